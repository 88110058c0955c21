//! Attributes that are unknown or missing.

use roxmltree::Node;

use super::super::grammar::Attribute;
use super::{RULE, Wording, name, named};
use crate::source::words::{self, quote};
use crate::source::{Diagnostic, xml};

impl Wording<'_, '_> {
    pub(super) fn unexpected_attribute(&self, element: Node<'_, '_>, attribute: &str) -> Diagnostic {
        let prefixed = element.attributes().find(|found| found.name() == attribute && found.namespace().is_some());
        let (message, help) = match prefixed {
            Some(_) if self.form(element).is_some_and(|form| form.has_attribute(attribute)) => {
                (format!("the attribute {} has a prefix", quote(attribute)), "write it without one".into())
            }
            _ => self.attribute_of_other_version(element, attribute).unwrap_or_else(|| {
                let message = format!("unknown attribute {} on {}", quote(attribute), named(element));
                (message, self.attribute_advice(element, attribute))
            }),
        };
        let span = prefixed
            .map_or_else(|| self.xml.attribute_span(element, attribute), |found| self.xml.source.span(found.range()));
        span.error(RULE, message).with_help(help)
    }

    /// Nothing if the attribute is there but misspelt, since that is reported.
    pub(super) fn missing_attribute(&self, element: Node<'_, '_>, attribute: &str) -> Option<Diagnostic> {
        let form = self.form(element);
        // An element that takes any attribute draws no other error for the misspelt one.
        let takes_any = matches!(name(element), "AttributeValue" | "AttributeAssignment");
        let strangers = element
            .attributes()
            .map(|found| found.name())
            .filter(|&found| found == attribute || form.is_some_and(|form| !form.has_attribute(found)));
        let misspelt = strangers.into_iter().find(|found| self.meant_attribute(element, found) == Some(attribute));
        match misspelt {
            Some(found) if takes_any => return Some(self.unexpected_attribute(element, found)),
            Some(_) => return None,
            None => {}
        }
        let message = format!("{} lacks the attribute {}", named(element), quote(attribute));
        let help = match (name(element), attribute) {
            ("Condition", "FunctionId") if self.is_version("1.0") => {
                let call = xml::children(element, "Apply").next().and_then(|call| xml::attribute(call, "FunctionId"));
                let form = quote(format!("<Condition FunctionId=\"{}\">", call.unwrap_or("…")));
                format!(
                    "in XACML 1.0 the condition is itself the call: write {form} with the arguments directly inside; only XACML 2.0 wraps an `Apply`"
                )
            }
            _ => format!("add {}", quote(format!("{attribute}=\"{}\"", example(attribute)))),
        };
        Some(self.error(element, message, help))
    }

    fn attribute_of_other_version(&self, element: Node<'_, '_>, attribute: &str) -> Option<(String, String)> {
        self.other_form(element).filter(|form| form.has_attribute(attribute))?;
        let rewrite = match attribute {
            "FunctionId" => "write `<Condition><Apply FunctionId=\"…\">…</Apply></Condition>`",
            _ => "remove it",
        };
        self.wrong_version(&format!("{} on {}", quote(attribute), named(element)), rewrite)
    }

    /// The attribute, not yet on the element, that `typed` is close to.
    fn meant_attribute(&self, element: Node<'_, '_>, typed: &str) -> Option<&'static str> {
        words::closest(
            typed,
            self.form(element)?.attribute_names().filter(|known| xml::attribute(element, known).is_none()),
        )
    }

    fn attribute_advice(&self, element: Node<'_, '_>, typed: &str) -> String {
        match (self.meant_attribute(element, typed), self.form(element)) {
            (Some(meant), _) => format!("did you mean {}?", quote(meant)),
            (None, Some(form)) if form.attributes.is_empty() => {
                format!("remove it: {} takes no attributes", named(element))
            }
            (None, Some(form)) => {
                let describe = |attribute: &Attribute| {
                    format!("{}{}", quote(&attribute.name), if attribute.is_required { "" } else { " (optional)" })
                };
                format!("{} takes {}", named(element), words::list(form.attributes.iter().map(describe), "and", 8))
            }
            (None, None) => "remove it, or check its spelling against the schema".into(),
        }
    }
}

fn example(attribute: &str) -> &'static str {
    match attribute {
        "Effect" | "FulfillOn" => "Deny",
        "DataType" => "http://www.w3.org/2001/XMLSchema#string",
        "MatchId" => "urn:oasis:names:tc:xacml:1.0:function:string-equal",
        "RuleCombiningAlgId" => "urn:oasis:names:tc:xacml:1.0:rule-combining-algorithm:deny-overrides",
        "PolicyCombiningAlgId" => "urn:oasis:names:tc:xacml:1.0:policy-combining-algorithm:deny-overrides",
        _ => "…",
    }
}
