//! Resolves the identifiers of types, functions and algorithms, in the reader's dialect.

use roxmltree::Node;

use super::{Reader, java};
use crate::source::words::{last_segment, quote};
use crate::source::{Diagnostic, Span, xml};
use crate::xacml::function::Function;
use crate::xacml::value::DataType;
use crate::xacml::{Algorithm, Kind};

const FEDORA_REJECTS: &str = "fedora-rejects";
const FEDORA_SPELLING: &str = "fedora-spelling";

impl<'a, 'text> Reader<'a, 'text> {
    /// Reports what the standard allows, but keeps Fedora's engine from loading the policy.
    pub(super) fn reject_in_fedora(&mut self, span: &Span, what: &str, reason: Option<&str>, help: &str) {
        if let Some(reason) = reason.filter(|_| self.dialect.is_fedora()) {
            let message = format!("Fedora's engine cannot read {what}, because {reason}, so the policy does not load");
            self.report(span.error(FEDORA_REJECTS, message).with_help(help));
        }
    }

    /// An attribute that Fedora's engine hands to Java's URI parser.
    pub(super) fn check_java_uri(&mut self, element: Node<'a, 'text>, name: &str) {
        let text = xml::attribute(element, name).filter(|_| self.dialect.is_fedora());
        if let Some((text, reason)) = text.zip(text.and_then(java::uri_fault)) {
            let what = format!("the `{name}` {}", quote(text));
            let help = "write a URI, such as `urn:example:staff-only`";
            self.reject_in_fedora(&self.xml.attribute_span(element, name), &what, Some(reason), help);
        }
    }

    /// A required attribute that holds a URI.
    pub(super) fn identifier(&mut self, element: Node<'a, 'text>, name: &str) -> Option<&'a str> {
        let text = self.identifier_without_spaces(element, name)?;
        self.check_java_uri(element, name);
        Some(text)
    }

    fn identifier_without_spaces(&mut self, element: Node<'a, 'text>, name: &str) -> Option<&'a str> {
        let written = self.required(element, name)?;
        let text = if self.dialect.is_fedora() { written } else { xml::trim(written) };
        let refuse = |rule: &'static str, message: String, help: &str| {
            self.xml.attribute_span(element, name).error(rule, message).with_help(help)
        };
        // Java's URI parser refuses more than the schema does.
        let is_refused = |character: char| {
            character.is_whitespace() || (self.dialect.is_fedora() && "\"<>\\^`{|}".contains(character))
        };
        if text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b":-./#_".contains(&byte)) {
            Some(text)
        } else if let Some(range) = xml::placeholder(text) {
            let message = format!("the template placeholder {} was left in `{name}`", quote(&text[range]));
            self.fail(refuse("template-placeholder", message, "fill in the template first"))
        } else if let Some(character) = text.chars().find(|&character| is_refused(character)) {
            let found = if character.is_whitespace() { "a space".into() } else { quote(character.to_string()) };
            let message = format!("the `{name}` {} holds {found}, which a URI cannot", quote(text));
            self.fail(refuse(
                "bad-identifier",
                message,
                "an identifier is a URI, such as `urn:example:staff-only`; use `-` between words",
            ))
        } else {
            Some(text)
        }
    }

    pub(super) fn data_type(&mut self, element: Node<'a, 'text>) -> Option<DataType> {
        let text = self.identifier(element, "DataType")?;
        let known = DataType::from_urn(text);
        if let Some(known) = known.filter(|known| known.urn() != text) {
            let (span, help) = (self.xml.attribute_span(element, "DataType"), format!("write {}", quote(known.urn())));
            self.reject_in_fedora(&span, &quote(text), Some("it knows the type by another name"), &help);
        }
        known.or_else(|| {
            let error = self
                .xml
                .attribute_span(element, "DataType")
                .error("unknown-type", format!("unknown data type {}", quote(text)));
            let usual = "the usual type is `http://www.w3.org/2001/XMLSchema#string`";
            self.fail(error.with_help(self.suggest(text, DataType::ALL.map(DataType::urn), usual)))
        })
    }

    pub(super) fn function(&mut self, element: Node<'a, 'text>, name: &str) -> Option<&'static Function> {
        let text = self.identifier(element, name)?;
        let span = || self.xml.attribute_span(element, name);
        let is_fedora = self.dialect.is_fedora();
        let usable = || {
            Function::all()
                .filter(|known| if is_fedora { known.fedora_knows() } else { known.is_standard() })
                .map(Function::id)
        };
        let Some(function) = Function::find(text) else {
            let help = self.suggest(
                text,
                usable(),
                "functions are named like `urn:oasis:names:tc:xacml:1.0:function:string-equal`",
            );
            return self
                .fail(span().error("unknown-function", format!("unknown function {}", quote(text))).with_help(help));
        };
        let same_name =
            || usable().find(|id| last_segment(id) == function.name()).map(|id| format!("write {}", quote(id)));
        if is_fedora && !function.fedora_knows() {
            let message =
                format!("Fedora's engine does not know the function {}, so the policy does not load", quote(text));
            self.report(
                span()
                    .error(FEDORA_REJECTS, message)
                    .with_help(same_name().unwrap_or("say it with other functions".into())),
            );
        } else if !is_fedora && !function.is_standard() {
            self.report(nonstandard(&span(), text, same_name().unwrap_or("other engines will not load it".into())));
        }
        Some(function)
    }

    pub(super) fn algorithm(&mut self, element: Node<'a, 'text>, kind: Kind) -> Option<Algorithm> {
        let name = if kind == Kind::Policy { "RuleCombiningAlgId" } else { "PolicyCombiningAlgId" };
        let text = self.identifier(element, name)?;
        let span = || self.xml.attribute_span(element, name);
        let is_fedora = self.dialect.is_fedora();
        let spelling = |algorithm: Algorithm| if is_fedora { algorithm.fedora_urn(kind) } else { algorithm.urn(kind) };
        let find = |kind: Kind| {
            Algorithm::find(text, kind).filter(|algorithm| algorithm.suits(kind) && text != algorithm.name())
        };
        let Some(algorithm) = find(kind) else {
            let (rule, message) = match (find(kind.other()), kind) {
                (Some(_), Kind::PolicySet) => {
                    ("wrong-algorithm", format!("{} combines rules, but a policy set holds policies", quote(text)))
                }
                (Some(_), Kind::Policy) => {
                    ("wrong-algorithm", format!("{} combines policies, but a policy holds rules", quote(text)))
                }
                (None, _) => ("unknown-algorithm", format!("unknown combining algorithm {}", quote(text))),
            };
            let known: Vec<String> =
                Algorithm::ALL.into_iter().filter(|algorithm| algorithm.suits(kind)).map(spelling).collect();
            let usual = format!("the usual one is {}", quote(spelling(Algorithm::DenyOverrides)));
            return self.fail(span().error(rule, message).with_help(self.suggest(
                text,
                known.iter().map(String::as_str),
                &usual,
            )));
        };
        if algorithm.is_ordered() && text != spelling(algorithm) {
            let help = format!("write {}", quote(spelling(algorithm)));
            self.report(if is_fedora {
                let message =
                    format!("Fedora's engine does not know the spelling {}, so the policy does not load", quote(text));
                span().error(FEDORA_REJECTS, message).with_help(help)
            } else {
                nonstandard(
                    &span(),
                    text,
                    format!("for other engines {help}; for Fedora keep it, and choose a `--profile`"),
                )
            });
        }
        Some(algorithm)
    }

    /// Fedora's engine picks the root by its written name.
    pub(super) fn check_root_prefix(&mut self) {
        let name = self.xml.written_name(self.xml.root());
        if self.dialect.is_fedora() && name.contains(':') {
            let message =
                format!("Fedora does not load a policy whose root element has a prefix, as {} does", quote(name));
            self.report(
                self.xml
                    .span(self.xml.root())
                    .error(FEDORA_REJECTS, message)
                    .with_help("make XACML's the default namespace, with `xmlns=`"),
            );
        }
    }
}

fn nonstandard(span: &Span, text: &str, help: String) -> Diagnostic {
    span.warning(FEDORA_SPELLING, format!("{} is known to Fedora's engine, but is not in the standard", quote(text)))
        .with_help(help)
}
