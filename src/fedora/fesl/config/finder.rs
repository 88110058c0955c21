//! `config-attribute-finder.xml`: the attributes that FeSL looks up when a policy asks for them.

use std::sync::OnceLock;

use foldhash::HashMap;
use roxmltree::Node;

use super::forms::{check_entries, check_kind, class, contents, last_word, place, settings};
use super::{Config, RULE};
use crate::repository::foxml::{MODEL, VIEW};
use crate::repository::query::{Language, Query};
use crate::source::words::{did_you_mean, quote};
use crate::source::xml::{self, Xml};
use crate::source::{Diagnostic, Result, Span};
use crate::xacml::{Attribute, Section};

const INDEX_FINDER: &str = "FedoraRIAttributeFinder";

pub struct Supplied {
    /// As a string. The finder gives it in whichever type a policy asks for.
    pub attribute: Attribute,
    pub lookup: Lookup,
}

pub enum Lookup {
    Relationship {
        predicate: String,
        /// Of the object, even when a datastream is asked for.
        is_of_object: bool,
    },
    Query(Definition),
    /// By a class that fxacml cannot run. For a subject, the users file stands in.
    Foreign(String, Span),
}

/// A query, which is parsed when it is first needed.
pub struct Definition {
    settings: HashMap<String, String>,
    pub place: Span,
    parsed: OnceLock<Result<Query>>,
}

impl Definition {
    fn setting(&self, name: &str) -> Result<&str> {
        let value = self.settings.get(name).map(String::as_str);
        value.ok_or_else(|| {
            let error = Diagnostic::error(RULE, format!("the query has no `{name}`"));
            error.with_help("give it `queryLang`, and as `value` the variable that holds the attribute's values")
        })
    }

    /// Of the things given for the resource and for its object, those that the query has a placeholder for.
    fn used<T>(&self, both: [T; 2]) -> impl Iterator<Item = (&str, T)> {
        ["resource", "object"].into_iter().zip(both).filter_map(|(name, item)| Some((self.setting(name).ok()?, item)))
    }

    pub fn arguments<'a>(&self, resource: &'a str, object: &'a str) -> Vec<&'a str> {
        self.used([resource, object]).map(|(_, iri)| iri).collect()
    }

    pub fn query(&self) -> Result<&Query> {
        self.parsed.get_or_init(|| self.parse().map_err(|error| error.at(&self.place))).as_ref().map_err(Clone::clone)
    }

    fn parse(&self) -> Result<Query> {
        let language = match self.setting("queryLang")? {
            "sparql" => Language::IndexSparql,
            "itql" | "tql" => Language::Itql,
            "spo" => Language::Spo,
            other => {
                let help = did_you_mean(other, ["sparql", "itql", "spo"], "write `sparql`, `itql` or `spo`");
                let message = format!("FeSL knows no query language {}", quote(other));
                return Err(Diagnostic::error(RULE, message).with_help(help));
            }
        };
        let placeholders: Vec<&str> = self.used([(); 2]).map(|(placeholder, ())| placeholder).collect();
        Query::parse(language, self.setting("query")?, &placeholders, Some(self.setting("value")?))
    }
}

impl Supplied {
    pub fn fault(&self, has_index: bool) -> Option<Diagnostic> {
        let name = quote(self.attribute.id());
        match &self.lookup {
            Lookup::Query(definition) if has_index => definition.query().err().map(|mut error| {
                error.message = format!("{}; it defines {name}", error.message);
                error
            }),
            Lookup::Query(definition) => {
                let message = format!("{name} never has a value, as `RELSRelationshipResolver` runs no queries");
                Some(definition.place.warning(RULE, message).with_help("define it by a relationship"))
            }
            Lookup::Foreign(class, place) if self.attribute.section() != Section::Subject => {
                let message = format!("{name} comes from {}, which fxacml cannot run", quote(class));
                Some(place.warning(RULE, message).with_help("give its values in the request"))
            }
            Lookup::Foreign(..) | Lookup::Relationship { .. } => None,
        }
    }
}

pub fn stock() -> Vec<Supplied> {
    let relationship = |predicate: String, is_of_object| Supplied {
        attribute: Attribute::string(Section::Resource, &predicate),
        lookup: Lookup::Relationship { predicate, is_of_object },
    };
    let properties = ["ownerId", "state", "createdDate", "label"].map(|name| [MODEL, name].concat());
    let others = [[VIEW, "mimeType"].concat(), oxrdf::vocab::rdf::TYPE.as_str().to_owned()];
    let of_resource = properties.into_iter().chain(others).map(|predicate| relationship(predicate, false));
    of_resource.chain([relationship("http://purl.org/dc/elements/1.1/subject".into(), true)]).collect()
}

pub fn read(config: &mut Config, xml: &Xml<'_>) -> Result<()> {
    check_kind(xml, &["AttributeFinder", "attribute"], "attribute finder")?;
    config.supplied.clear();
    for node in xml.document.descendants() {
        let name = xml::attribute(node, "name");
        match (node.tag_name().name(), name.and_then(|name| name.strip_suffix("Attributes"))) {
            ("attribute", _) => {
                let holder = node.ancestors().find(|ancestor| ancestor.tag_name().name() == "AttributeFinder");
                let finder = holder.and_then(|holder| xml::attribute(holder, "name")).map_or(INDEX_FINDER, last_word);
                let section = xml::attribute(node, "designator").unwrap_or_default();
                config.supplied.push(supplied(xml, node, finder, section, name)?);
            }
            ("property", Some(section)) => {
                check_entries(xml, node)?;
                let finder = node.parent().map(class).unwrap_or_default();
                let is_entry = |inner: &Node<'_, '_>| inner.tag_name().name() == "entry";
                for entry in contents(node).filter(|inner| inner.ancestors().filter(is_entry).eq([*inner])) {
                    config.supplied.push(supplied(xml, entry, finder, section, xml::attribute(entry, "key"))?);
                }
            }
            _ => {}
        }
    }
    Ok(())
}

fn supplied(xml: &Xml<'_>, node: Node<'_, '_>, finder: &str, section: &str, id: Option<&str>) -> Result<Supplied> {
    let place = place(xml, node);
    let (Some(section), Some(id)) = (Section::ALL.into_iter().find(|known| known.name() == section), id) else {
        let error = place.error(RULE, "this attribute has no name, or no known designator");
        return Err(error.with_help("the designators are `subject`, `resource`, `action` and `environment`"));
    };
    let mut settings: HashMap<String, String> = settings(node).map(|(key, value)| (key.to_owned(), value)).collect();
    let lookup = if finder != INDEX_FINDER {
        Lookup::Foreign(finder.to_owned(), place)
    } else if settings.contains_key("query") {
        Lookup::Query(Definition { settings, place, parsed: OnceLock::new() })
    } else {
        Lookup::Relationship {
            predicate: settings.remove("relationship").unwrap_or_else(|| id.to_owned()),
            is_of_object: settings.get("target").is_some_and(|target| target == "object"),
        }
    };
    Ok(Supplied { attribute: Attribute::string(section, id), lookup })
}
