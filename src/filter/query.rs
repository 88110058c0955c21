//! From a formula to a tree of tests on fields, which both query languages write out.

use indexmap::IndexMap;

use super::formula::{Formula, Formulas, LARGEST_FILTER, Node, Test};
use super::mapping::Field;
use super::{Language, UNTRANSLATABLE};
use crate::source::words::{closest, quote};
use crate::source::{Diagnostic, Result, Span, files};
use crate::xacml::Attribute;
use crate::xacml::value::{DataType, Value};

/// A query whose tests are already written.
pub enum Query {
    All(Vec<Query>),
    Any(Vec<Query>),
    Has(String),
    Lacks(String),
}

/// Where an index keeps an attribute.
pub struct Place<'a> {
    pub name: &'a str,
    pub prefix: &'a str,
    pub data_type: DataType,
    pub is_printable: bool,
    /// The index has each value percent-encoded.
    pub is_encoded: bool,
}

/// What a language cannot say, and what to do about it.
pub type Obstacle = (&'static str, &'static str);

impl Place<'_> {
    /// A value as the index has it. A date is its first instant, in UTC.
    pub fn text(&self, value: &Value) -> Result<String, Obstacle> {
        let (Value::Date(moment) | Value::DateTime(moment)) = value else {
            return Ok(format!("{}{value}", self.prefix));
        };
        let text = Value::DateTime(moment.in_utc()).to_string();
        let fits =
            text.find('-') == Some(4) && !text.starts_with("0000") && text.len() <= "2030-01-31T09:30:00.000Z".len();
        if fits { Ok(text) } else { Err(("this date", "an index holds the years 1 to 9999, to the millisecond")) }
    }

    pub fn is_text(&self) -> bool {
        matches!(self.data_type, DataType::String | DataType::AnyUri)
    }
}

pub struct Builder<'f, 'a> {
    formulas: &'f Formulas<'a>,
    language: Language,
    write: &'f dyn Fn(&Place, &Test) -> Result<String, Obstacle>,
    /// The attribute that each key of `[fields]` has been taken for.
    used: IndexMap<&'a str, Attribute>,
}

impl<'f, 'a> Builder<'f, 'a> {
    pub fn new(
        formulas: &'f Formulas<'a>,
        language: Language,
        write: &'f dyn Fn(&Place, &Test) -> Result<String, Obstacle>,
    ) -> Self {
        Builder { formulas, language, write, used: IndexMap::new() }
    }

    pub fn query(&mut self, formula: Formula) -> Result<Query> {
        if self.formulas.size(formula) > LARGEST_FILTER {
            return Err(Diagnostic::error(files::LIMIT, format!("the filter would have over {LARGEST_FILTER} tests"))
                .with_help(
                    "fix some attributes with `--resource-attr`, or index the answers of `fxacml audit` instead",
                ));
        }
        match self.formulas.node(formula) {
            Node::Unknown(position) => Err(self.formulas.refusals[*position].clone()),
            Node::Some(attribute, test) => self.test(formula, *attribute, test),
            Node::All(parts) => {
                let mut queries = self.parts(parts, formula.is_negated())?;
                let join = if formula.is_negated() { Query::Any } else { Query::All };
                Ok(if queries.len() == 1 { queries.remove(0) } else { join(queries) })
            }
        }
    }

    /// The parts of a conjunction, or their negations. The values that it excludes from a field become one list.
    fn parts(&mut self, parts: &[Formula], negate: bool) -> Result<Vec<Query>> {
        let mut lists: IndexMap<Attribute, (Formula, Vec<Value>)> = IndexMap::new();
        let mut queries = Vec::new();
        for &part in parts {
            let signed = if negate { !part } else { part };
            match self.formulas.node(part) {
                Node::Some(attribute, Test::In(values)) if part.is_negated() => {
                    lists.entry(*attribute).or_insert((signed, Vec::new())).1.extend_from_slice(values);
                }
                _ => queries.push(self.query(signed)?),
            }
        }
        for (attribute, (first, values)) in lists {
            queries.push(self.test(first, attribute, &Test::In(values))?);
        }
        Ok(queries)
    }

    fn test(&mut self, formula: Formula, attribute: Attribute, test: &Test) -> Result<Query> {
        let span = self.formulas.span(formula);
        let place = self.place(attribute, span)?;
        let text = (self.write)(&place, test).map_err(|(what, help)| {
            let (language, name) = (self.language.title(), quote(attribute.short_name()));
            refusal(span, format!("{language} cannot express {what}, in this test of {name}"), help)
        })?;
        Ok(if formula.is_negated() { Query::Lacks(text) } else { Query::Has(text) })
    }

    fn place(&mut self, attribute: Attribute, span: Option<&Span>) -> Result<Place<'a>> {
        let (fields, name) = (self.formulas.fields, attribute.short_name());
        let located = fields.entry(attribute).and_then(|(key, field)| Some((key, self.location(field)?)));
        let Some((key, (field, prefix))) = located else {
            let entry = match self.language {
                Language::Solr => format!("{name:?} = {{ solr = \"FIELD\" }}"),
                Language::Sparql if fields.is_identifier(attribute) => {
                    format!("{name:?} = {{ sparql = \"@id\", sparql-prefix = \"BASE-URL\" }}")
                }
                Language::Sparql => format!("{name:?} = {{ sparql = \"PREDICATE\" }}"),
            };
            let flag =
                ["--subject-attr", "--resource-attr", "--action-attr", "--env-attr"][attribute.section() as usize];
            let near = closest(name, fields.keys()).filter(|_| fields.entry(attribute).is_none());
            let near = near.map(|key| format!(" (it has {})", quote(key))).unwrap_or_default();
            let help =
                format!("add {} under `[fields]` in fxacml.toml{near}, or fix its value with `{flag}`", quote(entry));
            let message =
                format!("the filter depends on {}, which is not mapped to {}", quote(name), self.language.title());
            return Err(refusal(span, message, &help));
        };
        let first = *self.used.entry(key).or_insert(attribute);
        if !first.has_name_of(attribute) {
            let message =
                format!("the key {} fits both {} and {}", quote(key), quote(first.id()), quote(attribute.id()));
            return Err(refusal(span, message, "map each under its full identifier"));
        }
        let place = Place {
            name: field,
            prefix,
            data_type: attribute.data_type(),
            is_printable: fields.is_printable(attribute),
            is_encoded: false,
        };
        if !place.is_text() && !prefix.is_empty() {
            return Err(refusal(
                span,
                format!("{} is not text, so it cannot have a prefix", quote(name)),
                "remove the prefix",
            ));
        }
        Ok(place)
    }

    fn location(&self, field: &'a Field) -> Option<(&'a str, &'a str)> {
        let (name, prefix) = match self.language {
            Language::Solr => (&field.solr, &field.solr_prefix),
            Language::Sparql => (&field.sparql, &field.sparql_prefix),
        };
        name.as_deref().filter(|name| !name.is_empty()).map(|name| (name, prefix.as_str()))
    }
}

fn refusal(span: Option<&Span>, message: String, help: &str) -> Diagnostic {
    let mut refusal = Diagnostic::error(UNTRANSLATABLE, message).with_help(help);
    refusal.span = span.cloned();
    refusal
}
