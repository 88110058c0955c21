//! Reads policies and requests into the model, reporting every problem that a schema cannot see.
//!
//! The readers do not rely on the schema, because Fedora loads some policies without one.

mod expression;
mod identifiers;
mod java;
pub mod json;
mod literal;
mod policy;
mod request;
mod target;

use roxmltree::Node;

pub use literal::bad_value;

use super::{Dialect, Language, Policy, Request};
use crate::source::files::LIMIT;
use crate::source::words::{did_you_mean, quote};
use crate::source::xml::{self, Xml};
use crate::source::{Diagnostic, Result, Severity};

/// The rule of faults that a schema reports too, and better.
pub const STRUCTURE: &str = "structure";
/// Likewise, for faults that an engine with no schema loads all the same, with a meaning of its own.
pub const UNCLEAR_STRUCTURE: &str = "unclear-structure";

/// A suggestion is a search, so only a document's first errors get one.
const SUGGESTIONS: usize = 50;

/// What a document's root element makes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DocumentKind {
    Policy,
    Request,
    Response,
}

impl DocumentKind {
    pub fn of_root(name: &str) -> Option<DocumentKind> {
        match name {
            "Policy" | "PolicySet" => Some(DocumentKind::Policy),
            "Request" => Some(DocumentKind::Request),
            "Response" => Some(DocumentKind::Response),
            _ => None,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            DocumentKind::Policy => "policy",
            DocumentKind::Request => "request",
            DocumentKind::Response => "response",
        }
    }

    fn namespace(self, language: Language) -> &'static str {
        if self == DocumentKind::Policy { language.policy_namespace() } else { language.context_namespace() }
    }
}

/// Checks that the document is of the `wanted` kind, and tells its version of XACML.
pub fn language(xml: &Xml<'_>, wanted: DocumentKind) -> Result<Language> {
    let (root, span) = (xml.root(), xml.span(xml.root()));
    let (name, namespace) = (root.tag_name().name(), root.tag_name().namespace().unwrap_or_default());
    if namespace.starts_with("urn:oasis:names:tc:xacml:3.0:") {
        return Err(span
            .error("unsupported-version", "XACML 3.0 is not supported")
            .with_help("Fedora and fxacml read XACML 1.0, 1.1 and 2.0"));
    }
    if DocumentKind::of_root(name) != Some(wanted) {
        let (message, help) = match (DocumentKind::of_root(name), name) {
            (Some(found), _) => (
                format!("this is a {}, not a {}", found.name(), wanted.name()),
                "keep policies in a directory of their own, given with `--policies`",
            ),
            (_, "digitalObject") => {
                (format!("this is a FOXML object, not a {}", wanted.name()), "give objects with `--repository`")
            }
            (_, "users") => (format!("this is a users file, not a {}", wanted.name()), "give it with `--users`"),
            _ => (
                format!("this is not an XACML {}: its root element is {}", wanted.name(), quote(name)),
                "check that this is the file you meant",
            ),
        };
        return Err(span.without_text().error("wrong-kind", message).with_help(help));
    }
    Language::ALL.into_iter().find(|&language| wanted.namespace(language) == namespace).ok_or_else(|| {
        let message = match namespace {
            "" => format!("{} is in no namespace", quote(name)),
            _ => format!("{} is not the namespace of an XACML {}", quote(namespace), wanted.name()),
        };
        let [first, second] = Language::ALL.map(|language| wanted.namespace(language));
        span.error("unknown-namespace", message)
            .with_help(format!("write `xmlns=\"{second}\"` for XACML 2.0, or `xmlns=\"{first}\"` for 1.0"))
    })
}

/// The policy or policy set at the document's root, unless reading it adds an error to `findings`.
pub fn policy(xml: &Xml<'_>, language: Language, dialect: Dialect, findings: &mut Vec<Diagnostic>) -> Option<Policy> {
    let mut reader = Reader::new(xml, language, dialect, findings);
    reader.root_policy().filter(|_| reader.errors == 0)
}

/// One request for each `Resource` in the document, unless reading it adds an error to `findings`.
pub fn requests(xml: &Xml<'_>, language: Language, findings: &mut Vec<Diagnostic>) -> Option<Vec<Request>> {
    let mut reader = Reader::new(xml, language, Dialect::Standard, findings);
    Some(reader.requests()).filter(|_| reader.errors == 0)
}

/// Its methods return `None` only after reporting an error, and go on where they can, to find the next.
struct Reader<'a, 'text> {
    xml: &'a Xml<'text>,
    language: Language,
    dialect: Dialect,
    findings: &'a mut Vec<Diagnostic>,
    errors: usize,
    warnings: usize,
    is_past_limit: bool,
}

impl<'a, 'text> Reader<'a, 'text> {
    fn new(xml: &'a Xml<'text>, language: Language, dialect: Dialect, findings: &'a mut Vec<Diagnostic>) -> Self {
        Reader { xml, language, dialect, findings, errors: 0, warnings: 0, is_past_limit: false }
    }

    fn report(&mut self, finding: Diagnostic) {
        let alike = if finding.is_error() { &mut self.errors } else { &mut self.warnings };
        // What follows a limit is mostly that limit again.
        if let Some(finding) = finding.within_limit(alike).filter(|_| !self.is_past_limit) {
            self.is_past_limit = finding.rule == LIMIT;
            self.findings.push(finding);
        }
    }

    fn suggest<'k>(&self, typed: &str, known: impl IntoIterator<Item = &'k str>, otherwise: &str) -> String {
        if self.errors < SUGGESTIONS { did_you_mean(typed, known, otherwise) } else { otherwise.to_owned() }
    }

    fn fail<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.report(error);
        None
    }

    fn malformed<T>(&mut self, element: Node<'a, 'text>, problem: &str, help: &str) -> Option<T> {
        self.fail(self.fault(STRUCTURE, element, problem).with_help(help))
    }

    fn unclear<T>(&mut self, element: Node<'a, 'text>, problem: &str, help: &str) -> Option<T> {
        self.fail(self.fault(UNCLEAR_STRUCTURE, element, problem).with_help(help))
    }

    fn fault(&self, rule: &'static str, element: Node<'a, 'text>, problem: &str) -> Diagnostic {
        self.xml.span(element).error(rule, format!("{} {problem}", quote(element.tag_name().name())))
    }

    fn required(&mut self, element: Node<'a, 'text>, name: &str) -> Option<&'a str> {
        xml::attribute(element, name)
            .or_else(|| self.malformed(element, &format!("lacks the attribute `{name}`"), "add it"))
    }

    /// The one child element with this name, if there is any.
    fn optional_child(&mut self, parent: Node<'a, 'text>, name: &'static str) -> Option<Node<'a, 'text>> {
        let mut found = xml::children(parent, name);
        let first = found.next();
        if let Some(second) = found.next() {
            self.unclear::<()>(second, "is given twice", "merge the two");
        }
        first
    }

    fn unexpected(&mut self, element: Node<'a, 'text>) {
        let parent = element.parent_element().map_or("", |parent| parent.tag_name().name());
        let (severity, consequence) = if self.dialect.is_fedora() {
            (Severity::Warning, ", and Fedora ignores it")
        } else {
            (Severity::Error, "")
        };
        let message = format!("{} does not belong in {}{consequence}", quote(element.tag_name().name()), quote(parent));
        self.report(
            Diagnostic::new(severity, STRUCTURE, message)
                .at(&self.xml.span(element))
                .with_help("move it, or correct its name"),
        );
    }
}

/// Reads every item, so that each reports its own problems, and then fails if any did.
fn all<T>(items: impl Iterator<Item = Option<T>>) -> Option<Vec<T>> {
    let mut complete = true;
    let read = items.filter_map(|item| {
        complete &= item.is_some();
        item
    });
    Some(read.collect()).filter(|_| complete)
}
