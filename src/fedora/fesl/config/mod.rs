//! FeSL's configuration files, in Spring's form and in the older one. What a site lacks is as Fedora ships it.

mod finder;
mod forms;

use std::path::{Path, PathBuf};

use roxmltree::Node;

pub use finder::{Lookup, Supplied};
use forms::{check_entries, check_kind, class, last_word, place, settings};

use super::actions::Mapping;
use crate::fedora::config_file;
use crate::server::{Fixed, Options};
use crate::source::words::{list, quote};
use crate::source::xml::{self, Xml};
use crate::source::{Diagnostic, Result, files};
use crate::xacml::{Algorithm, Attribute, Decision};

const RULE: &str = "fesl-config";
const RELATIONS: &str = "info:fedora/fedora-system:def/relations-external#";

type Reader = fn(&mut Config, &Xml<'_>) -> Result<()>;

/// Each file, how it is read, and what it settles that no other does.
const FILES: [(&str, Reader, Option<&str>); 8] = [
    ("config-melcoe-pep.xml", Config::read_links, Some("relationships")),
    ("config-melcoe-pep-mapping.xml", Config::read_mapping, Some("action mapping")),
    ("config-attribute-finder.xml", finder::read, Some("attributes")),
    ("config-policy-manager.xml", Config::read_algorithm, None),
    ("config-policy-storage.xml", Config::read_algorithm, None),
    ("config-pdp.xml", Config::read_algorithm, None),
    ("config-pdm-fedora.xml", Config::read_validation, None),
    ("security.xml", Config::read_filters, None),
];

pub struct Config {
    pub links: Links,
    pub mapping: Mapping,
    pub supplied: Vec<Supplied>,
    /// An unknown one is an error only if `--combine` does not replace it.
    pub algorithm: Result<Algorithm>,
    pub checks_schema: bool,
    pub switched_off: Option<Fixed>,
}

/// The relationships that make the hierarchy.
pub struct Links {
    pub to_parent: Vec<String>,
    pub to_child: Vec<String>,
    /// Without the resource index, only an object's own `RELS-EXT` and `RELS-INT` are known.
    pub has_index: bool,
}

impl Config {
    pub fn stock() -> Config {
        let relations = |names: [&str; 3]| names.map(|name| [RELATIONS, name].concat()).into();
        Config {
            links: Links {
                to_parent: relations(["isMemberOf", "isMemberOfCollection", "isPartOf"]),
                to_child: relations(["hasMember", "hasCollectionMember", "hasPart"]),
                has_index: true,
            },
            mapping: Mapping::stock(),
            supplied: finder::stock(),
            algorithm: Ok(Algorithm::LowestChildDenyOverrides),
            checks_schema: true,
            switched_off: None,
        }
    }

    /// Reads the files below `--fesl-config`, or else those of `--fedora-home`.
    pub fn read(options: &Options, findings: &mut Vec<Diagnostic>) -> Result<Config> {
        let mut config = Config::stock();
        let (top, roots) = match (&options.fesl_config, &options.fedora_home) {
            (Some(directory), _) => (directory, vec![directory.clone()]),
            (None, Some(home)) => {
                let roots = ["server/config", "pdp/conf"].map(|part| home.join(part));
                (home, roots.into_iter().filter(|root| root.symlink_metadata().is_ok()).collect())
            }
            (None, None) => return Ok(config),
        };
        let found: Vec<PathBuf> = roots.iter().flat_map(|root| files::walk(root)).collect::<Result<_>>()?;
        let (mut lacking, mut is_any_read) = (Vec::new(), false);
        for (name, read, settles) in FILES {
            let Some(file) = choose(&found, name, findings)? else {
                lacking.extend(settles);
                continue;
            };
            is_any_read = true;
            config_file::read(file, |xml| read(&mut config, xml))?;
        }
        if !is_any_read && options.fesl_config.is_some() {
            let error = Diagnostic::error(RULE, "none of FeSL's configuration files is here").in_file(top);
            return Err(error.with_help("name the directory that holds files such as `config-melcoe-pep.xml`"));
        }
        if !lacking.is_empty() && options.fesl_config.is_none() {
            let message = format!("no file here sets FeSL's {}, so Fedora's own are used", list(lacking, "or", 3));
            findings.push(Diagnostic::note(RULE, message).in_file(top));
        }
        Ok(config)
    }

    /// What is wrong with the attributes that `is_chosen` picks.
    pub fn check_queries(&self, is_chosen: impl Fn(Attribute) -> bool) -> Vec<Diagnostic> {
        let chosen = self.supplied.iter().filter(|supplied| is_chosen(supplied.attribute));
        chosen.filter_map(|supplied| supplied.fault(self.links.has_index)).collect()
    }

    fn read_links(&mut self, xml: &Xml<'_>) -> Result<()> {
        let is_resolver = |node: &Node<'_, '_>| class(*node).contains("RelationshipResolver");
        let resolver = xml.document.descendants().find(is_resolver).ok_or_else(|| {
            let error = xml.span(xml.root()).error(RULE, "this file names no relationship resolver");
            error.with_help("add the bean, or the `relationship-resolver` element, that Fedora ships")
        })?;
        let has_index = match class(resolver) {
            "RIRelationshipResolver" => true,
            "RELSRelationshipResolver" | "RelationshipResolverImpl" => false,
            other => {
                let error = xml.span(resolver).error(RULE, format!("fxacml cannot run the resolver {}", quote(other)));
                return Err(error.with_help("it knows `RIRelationshipResolver` and `RELSRelationshipResolver`"));
            }
        };
        check_entries(xml, resolver)?;
        let named = |stems: &[&str]| -> Vec<String> {
            let is_named = |(key, _): &(&str, String)| stems.iter().any(|stem| key.starts_with(stem));
            settings(resolver).filter(is_named).map(|(_, value)| value).collect()
        };
        let mut to_parent = named(&["xacml-parent-relationship", "parent-child-relationship"]);
        if to_parent.is_empty() {
            to_parent.push([RELATIONS, "isMemberOf"].concat());
        }
        let to_child = if has_index { named(&["xacml-child-relationship"]) } else { Vec::new() };
        self.links = Links { to_parent, to_child, has_index };
        Ok(())
    }

    fn read_mapping(&mut self, xml: &Xml<'_>) -> Result<()> {
        check_kind(xml, &["actionAttribute", "actionMap", "actionValueMap", "ContextUtil"], "action mapping")?;
        let pairs = |property: &str, element: &str| -> Result<_> {
            let is_holder = |node: &Node<'_, '_>| {
                node.tag_name().name() == element || xml::attribute(*node, "name") == Some(property)
            };
            let holders = xml.document.descendants().filter(is_holder);
            holders.clone().try_for_each(|holder| check_entries(xml, holder))?;
            Ok(holders.flat_map(settings).map(|(from, to)| (from.to_owned(), to)).collect())
        };
        self.mapping = Mapping {
            identifiers: pairs("actionMap", "actionAttribute")?,
            values: pairs("actionValueMap", "actionAttributeValue")?,
        };
        Ok(())
    }

    fn read_algorithm(&mut self, xml: &Xml<'_>) -> Result<()> {
        let is_named = |node: &Node<'_, '_>| {
            [Some(node.tag_name().name()), xml::attribute(*node, "id")].contains(&Some("PolicyCombiningAlgorithm"))
        };
        let nodes = || xml.document.descendants();
        let Some(node) = nodes().find(is_named).or_else(|| nodes().find(|node| class(*node).ends_with("PolicyAlg")))
        else {
            return Ok(());
        };
        let text = xml::text(node);
        let name = if class(node).is_empty() { last_word(&text) } else { class(node) };
        let is_it =
            |algorithm: &Algorithm| name.eq_ignore_ascii_case(&(algorithm.name().replace('-', "") + "PolicyAlg"));
        self.algorithm = Algorithm::ALL.into_iter().find(is_it).ok_or_else(|| {
            let error = place(xml, node).error(RULE, format!("fxacml cannot run the algorithm {}", quote(name)));
            error.with_help("choose the one that it acts like with `--combine`")
        });
        Ok(())
    }

    fn read_validation(&mut self, xml: &Xml<'_>) -> Result<()> {
        let in_spring = settings(xml.root()).find(|(key, _)| *key == "schemaValidation").map(|(_, value)| value);
        let older = || xml.document.descendants().find_map(|node| xml::attribute(node, "validation"));
        self.checks_schema = in_spring.as_deref().or_else(older).is_none_or(|switch| switch == "true");
        Ok(())
    }

    fn read_filters(&mut self, xml: &Xml<'_>) -> Result<()> {
        let chains: Vec<_> =
            xml.document.descendants().filter(|node| node.tag_name().name() == "filter-chain").collect();
        let enforces =
            |chain: &Node<'_, '_>| xml::attribute(*chain, "filters").is_none_or(|all| all.contains("PEPFilter"));
        if let Some(first) = chains.first().filter(|_| !chains.iter().any(enforces)) {
            let span = place(xml, *first);
            let reason = format!("FeSL is switched off: no filter chain at {span} has `PEPFilter`");
            self.switched_off = Some(Fixed { decision: Decision::Permit, reason, span: Some(span) });
        }
        Ok(())
    }
}

/// Whether a file has the name of one of FeSL's own.
pub fn is_config_file(path: &Path) -> bool {
    reader_of(path).is_some()
}

/// What is wrong in one configuration file, taken by itself.
pub fn check_config_file(path: &Path) -> Vec<Diagnostic> {
    let mut config = Config::stock();
    let fault = reader_of(path).and_then(|read| config_file::read(path, |xml| read(&mut config, xml)).err());
    config.check_queries(|_| true).into_iter().chain(fault).chain(config.algorithm.err()).collect()
}

/// `security.xml` is left out, as a policy may well have that name.
fn reader_of(path: &Path) -> Option<Reader> {
    FILES.iter().find(|(name, ..)| name.starts_with("config-") && path.ends_with(name)).map(|&(_, read, _)| read)
}

/// The file with this name. An upgraded server reads the one among its Spring files, and no longer the other.
fn choose<'a>(found: &'a [PathBuf], name: &str, notes: &mut Vec<Diagnostic>) -> Result<Option<&'a Path>> {
    let named = found.iter().filter(|path| path.file_name().is_some_and(|other| other == name));
    let (newer, older): (Vec<_>, Vec<_>) = named.partition(|path| path.iter().any(|part| part == "spring"));
    let (current, outdated) = if newer.is_empty() { (older, newer) } else { (newer, older) };
    if let [first, second, ..] = current[..] {
        let error = Diagnostic::error(RULE, format!("there is also {}", quote(first.to_string_lossy())));
        return Err(error.in_file(second).with_help("keep only the one that the server reads"));
    }
    let note = |path| Diagnostic::note(RULE, "this file is left out for the one under `spring`").in_file(path);
    notes.extend(outdated.into_iter().map(note));
    Ok(current.first().map(|path| path.as_path()))
}
