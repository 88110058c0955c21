//! Checks a document against its XML schema, and says in plain words what is wrong.

mod embedded;
mod grammar;
mod parts;
mod wording;

use std::path::Path;

use roxmltree::Node;

use self::embedded::Embedded;
use self::wording::Wording;
use crate::source::libxml::{CompiledSchema, Problem, Violation};
use crate::source::words::quote;
use crate::source::xml::Xml;
use crate::source::{Diagnostic, Result, Source};

const RULE: &str = "schema";

const MOST_ERRORS: usize = crate::source::limits::FINDINGS;

/// The schema that documents are held to.
pub struct Schema {
    /// Without one, each document's namespace chooses an embedded schema.
    custom: Option<CompiledSchema>,
}

impl Schema {
    pub fn embedded() -> Schema {
        Schema { custom: None }
    }

    /// Reads a schema with all that it includes and imports. Nothing is fetched.
    pub fn from_file(path: &Path) -> Result<Schema> {
        Ok(Schema { custom: Some(parts::compile(Source::read(path)?, Some(path))?) })
    }

    /// Every way in which the document breaks the schema, in document order.
    pub fn check(&self, xml: &Xml<'_>) -> Vec<Diagnostic> {
        let root = xml.root();
        let namespace = root.tag_name().namespace().unwrap_or_default();
        let standard = Embedded::of(namespace).filter(|_| self.custom.is_none());
        let schema = match (&self.custom, standard.map(Embedded::compiled)) {
            (Some(schema), _) | (None, Some(Ok(schema))) => schema,
            (None, Some(Err(error))) => return vec![error.clone()],
            (None, None) => {
                let message = format!("there is no schema for the namespace {}", quote(namespace));
                return vec![xml.span(root).error(RULE, message)];
            }
        };
        let violations = self.violations(schema, root);
        let wording = Wording { xml, standard };
        let mut found = wording.describe(&violations[..violations.len().min(MOST_ERRORS)]);
        found.sort_by_key(|diagnostic| diagnostic.span.as_ref().map(|span| span.bytes().start));
        if violations.len() > MOST_ERRORS {
            let message = format!("checking stopped after {MOST_ERRORS} schema errors");
            found.push(xml.source.error(RULE, message).with_help("correct these, then validate again"));
        }
        found
    }

    /// libxml2 skips an element that is out of place and all its later siblings, so those are checked one by one.
    fn violations<'a, 'text>(&self, schema: &CompiledSchema, root: Node<'a, 'text>) -> Vec<Violation<'a, 'text>> {
        let mut found = schema.validate(root, MOST_ERRORS + 1);
        let mut next = 0;
        // In another schema, an element may mean something else when it stands alone.
        while self.custom.is_none()
            && let Some(violation) = found.get(next)
        {
            next += 1;
            if !matches!(violation.problem, Problem::UnexpectedElement { .. }) {
                continue;
            }
            let misplaced = violation.element;
            for skipped in misplaced.next_siblings().filter(Node::is_element) {
                if found.len() > MOST_ERRORS {
                    return found;
                }
                let is_news = |violation: &Violation<'_, '_>| {
                    violation.element != misplaced || violation.problem != Problem::Undeclared
                };
                found.extend(schema.validate(skipped, MOST_ERRORS).into_iter().filter(is_news));
            }
        }
        found
    }
}

#[cfg(test)]
mod tests;
