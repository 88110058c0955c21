//! Finds the policies, in files and in the export's binaries, and the one that governs each resource.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;

use crate::engine::{Linker, Program, Top};
use crate::repository::rdf::names::{INTERNAL_ROOT, encode_path, is_below, lineage};
use crate::repository::rdf::vocabulary::{HAS_MIME_TYPE, XACML_POLICY};
use crate::repository::rdf::{Export, Node};
use crate::server::{Options, load};
use crate::source::words::{did_you_mean, list, quote};
use crate::source::{Diagnostic, Result, Span, decode, xml};
use crate::validate::Checker;
use crate::xacml::{Algorithm, Catalog, Dialect, Policy};

const STOCK_DEFAULT: &str = "info:fedora/policies/GlobalRolesPolicySet";
const LINK: &str = "policy-link";

pub struct Policies {
    catalog: Catalog,
    default: Program,
    /// Why no policy can be taken as the default. Then `default` only lists the candidates.
    doubt: Option<Diagnostic>,
    /// By the path of the resource that has the link.
    links: BTreeMap<String, Result<(Program, Span)>>,
}

impl Policies {
    pub fn load(options: &Options, export: Option<&Export>, findings: &mut Vec<Diagnostic>) -> Result<Policies> {
        let mut documents = load::policies(options, findings)?;
        let links = export.map(links).unwrap_or_default();
        let linked: HashSet<&str> = links.values().flatten().map(|(id, _)| id.as_str()).collect();
        if let Some(export) = export {
            let named = linked.iter().copied().chain(options.root.as_deref()).chain([STOCK_DEFAULT]);
            add_binaries(options, export, named, &mut documents, findings)?;
        }
        let catalog = load::checked(Catalog::new(documents), findings);
        if catalog.documents().is_empty() && links.is_empty() {
            return Err(load::no_policy(&[&options.policies[..], &options.repository].concat()));
        }
        let mut linker = Linker::new(&catalog);
        let mut program = |top, roots: &[&Arc<Policy>]| {
            Program::new(Dialect::Fedora, top, roots.iter().map(|root| linker.link(root)).collect())
        };

        let mut programs: HashMap<&str, Option<Program>> = HashMap::new();
        let mut resolve = |(id, span): &'_ (String, Span)| {
            let id: &str = linked.get(id.as_str()).copied().unwrap_or_default();
            let found =
                programs.entry(id).or_insert_with(|| Some(program(Top::Alone, &[load::root(&catalog, id).ok()?])));
            Ok((found.clone().ok_or_else(|| dangling(&catalog, id, span))?, span.clone()))
        };
        let links: BTreeMap<_, _> = links
            .iter()
            .map(|(path, link)| (path.clone(), link.as_ref().map_err(Clone::clone).and_then(&mut resolve)))
            .collect();

        let (candidates, algorithm) = (default_candidates(options, &catalog, &linked)?, load::algorithm(options)?);
        let (default, doubt) = match (links.get("/"), &candidates[..], algorithm) {
            (Some(Ok((at_root, _))), ..) => (at_root.clone(), None),
            (_, [_], _) => (program(Top::Alone, &candidates), None),
            (_, [_, ..], Some(algorithm)) => (program(Top::Combined(algorithm), &candidates), None),
            _ => (program(Top::Combined(Algorithm::DenyOverrides), &candidates), Some(no_default(&candidates))),
        };
        findings.extend(doubt.clone().map(|doubt| doubt.with_severity(crate::source::Severity::Note)));
        Ok(Policies { catalog, default, doubt, links })
    }

    pub fn documents(&self) -> &[Arc<Policy>] {
        self.catalog.documents()
    }

    pub fn default_program(&self) -> &Program {
        &self.default
    }

    /// The policy in force at `path`, and the resource and link that put it there.
    pub fn governing(&self, path: &str) -> Result<(&Program, Option<(&str, &Span)>)> {
        match lineage(path).find_map(|above| self.links.get_key_value(above)) {
            Some((holder, Ok((program, span)))) => Ok((program, Some((holder, span)))),
            Some((_, Err(error))) => Err(error.clone()),
            None => self.doubt.clone().map_or(Ok((&self.default, None)), Err),
        }
    }

    pub fn linked(&self, findings: &mut Vec<Diagnostic>) -> Vec<(String, Program)> {
        findings.extend(self.links.values().filter_map(|link| link.as_ref().err().cloned()));
        self.links.iter().filter_map(|(path, link)| Some((path.clone(), link.as_ref().ok()?.0.clone()))).collect()
    }
}

/// The identifier that each resource's link names.
fn links(export: &Export) -> BTreeMap<String, Result<(String, Span)>> {
    let link = |node: Node<'_>| {
        let mut named = node.values(XACML_POLICY).map(|link| {
            (
                export.base().path_of(link.text()).map_or_else(|| link.text().to_owned(), |path| id_of(&path)),
                link.span(),
            )
        });
        let first = named.next()?;
        let link = match named.find(|(other, _)| *other != first.0) {
            Some((_, span)) => Err(span
                .error(LINK, "a resource can link to one policy only")
                .with_related(&first.1, "the other link is here")
                .with_help("combine the policies in a policy set, and link to that")),
            None => Ok(first),
        };
        Some(match node.resource_path() {
            Some(path) => (path.to_owned(), link),
            // Not knowing what it governs, nothing can be answered.
            None => {
                let message = format!(
                    "{} links to a policy, but is not a resource below {}",
                    quote(node.iri()),
                    quote(export.base().as_str())
                );
                ("/".to_owned(), Err(node.span().error(LINK, message).with_help("check `--base-url`")))
            }
        })
    };
    let (sound, broken): (Vec<_>, Vec<_>) = export.nodes().filter_map(link).partition(|(_, link)| link.is_ok());
    sound.into_iter().chain(broken).collect()
}

fn id_of(path: &str) -> String {
    format!("{INTERNAL_ROOT}{}", encode_path(path))
}

fn dangling(catalog: &Catalog, id: &str, link: &Span) -> Diagnostic {
    let known = catalog.documents().iter().map(|document| &*document.id);
    let help = did_you_mean(id, known, "give its file with `--policies`, or export its binary with the repository");
    link.error(LINK, format!("the linked policy {} is not loaded, or not just once", quote(id))).with_help(help)
}

/// A link counts as a reference, unless nothing else is left.
fn default_candidates<'a>(
    options: &Options,
    catalog: &'a Catalog,
    linked: &HashSet<&str>,
) -> Result<Vec<&'a Arc<Policy>>> {
    if let Some(id) = &options.root {
        return Ok(vec![load::root(catalog, id)?]);
    }
    let unreferenced = catalog.unreferenced();
    let free: Vec<_> = unreferenced.iter().copied().filter(|policy| !linked.contains(&*policy.id)).collect();
    Ok(match load::root(catalog, STOCK_DEFAULT) {
        Ok(stock) if free.len() != 1 => vec![stock],
        _ if free.is_empty() => unreferenced,
        _ => free,
    })
}

fn no_default(candidates: &[&Arc<Policy>]) -> Diagnostic {
    let message = match candidates {
        [] => "no policy can be the default".to_owned(),
        _ => {
            format!("the default policy could be {}", list(candidates.iter().map(|policy| quote(&policy.id)), "or", 4))
        }
    };
    Diagnostic::usage(message).with_help("name the server's default with `--root`")
}

/// Loads the binaries that are `named`, those that declare themselves policies, and all that these refer to.
/// A file under `--policies` stands in for the binary with its identifier.
fn add_binaries<'a>(
    options: &Options,
    export: &Export,
    named: impl Iterator<Item = &'a str>,
    documents: &mut Vec<Arc<Policy>>,
    findings: &mut Vec<Diagnostic>,
) -> Result<()> {
    let schema = load::schema(options)?;
    let checker = Checker { dialect: Dialect::Fedora, schema: Some(&schema) };
    let references = |document: &Arc<Policy>| {
        let mut ids = Vec::new();
        document.walk(&mut |policy| ids.extend(policy.references().map(|reference| reference.id.to_string())));
        ids
    };
    let declared = export.binaries().par_iter().filter(|(path, file)| declares_policy(export, path, file));
    let mut pending: Vec<String> = declared.map(|(path, _)| id_of(path)).collect();
    pending.extend(named.map(str::to_owned).chain(documents.iter().flat_map(references)));
    pending.sort_by(|left, right| right.cmp(left));
    let mut seen: HashSet<String> = documents.iter().map(|document| document.id.to_string()).collect();
    while let Some(id) = pending.pop() {
        let file: Option<&PathBuf> = export.base().path_of(&id).and_then(|path| export.binaries().get(&path));
        let Some(file) = file.filter(|_| seen.insert(id.clone())) else { continue };
        let Some(mut policy) = checker.policy_files(std::slice::from_ref(file), findings).pop() else { continue };
        if *policy.id != id {
            let message =
                format!("Fedora finds this policy by its path, as {}, and not as {}", quote(&id), quote(&policy.id));
            findings.push(policy.span.warning("policy-id", message).with_help("make its identifier match its path"));
            Arc::make_mut(&mut policy).id = id.into();
        }
        pending.extend(references(&policy));
        documents.push(policy);
    }
    Ok(())
}

/// Other XACML in a repository, such as the `POLICY` of a migrated object, is mere content.
fn declares_policy(export: &Export, path: &str, file: &Path) -> bool {
    let types = export.objects(path, HAS_MIME_TYPE);
    if !types.is_empty() && !types.iter().any(|found| ["xml", "text/", "octet"].iter().any(|part| found.contains(part)))
    {
        return false;
    }
    let mut bytes = Vec::new();
    // One that cannot be read is reported if anything names it.
    let _ = std::fs::File::open(file).and_then(|file| file.take(8 << 10).read_to_end(&mut bytes));
    let head = decode::detect("", &bytes).map(|(encoding, _)| encoding.decode(&bytes).0).unwrap_or_default();
    matches!(xml::root_name(&head), Some("Policy" | "PolicySet"))
        && (is_below(path, "/policies") || ["Id=\"info:fedora/", "Id='info:fedora/"].iter().any(|id| head.contains(id)))
}
