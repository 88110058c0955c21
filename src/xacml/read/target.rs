//! Reads targets, and the designators and selectors that conditions share with them.

use std::sync::Arc;

use roxmltree::Node;

use super::policy::{XPATH, xpath_version};
use super::{Reader, all};
use crate::source::words::quote;
use crate::source::xml;
use crate::xacml::function::{Op, Type};
use crate::xacml::value::DataType;
use crate::xacml::xpath;
use crate::xacml::{AnyOf, Attribute, Designator, Language, Lookup, Match, Section, Selector, Target};

pub(super) fn is_lookup(name: &str) -> bool {
    name == "AttributeSelector" || Section::of_element(name, "AttributeDesignator").is_some()
}

impl<'a, 'text> Reader<'a, 'text> {
    pub(super) fn target(&mut self, element: Node<'a, 'text>) -> Option<Target> {
        let errors = self.errors;
        let mut sections: Vec<AnyOf> = Vec::new();
        for child in xml::elements(element) {
            match Section::of_element(child.tag_name().name(), "s") {
                None => self.unexpected(child),
                Some(Section::Environment) if self.language == Language::V1 => self.unexpected(child),
                Some(section) if sections.iter().any(|known| known.section == section) => {
                    self.unclear::<()>(child, "is given twice", "merge the two");
                }
                Some(section) => sections.extend(self.any_of(child, section)),
            }
        }
        sections.retain(|any_of| !any_of.alternatives.is_empty());
        sections.sort_by_key(|any_of| any_of.section);
        (self.errors == errors).then(|| Target { sections: sections.into() })
    }

    fn any_of(&mut self, element: Node<'a, 'text>, section: Section) -> Option<AnyOf> {
        let mut alternatives = Vec::new();
        let mut anything = None;
        for child in xml::elements(element) {
            match child.tag_name().name() {
                name if name == section.element() => alternatives.push(self.all_of(child, section)),
                name if name.strip_prefix("Any") == Some(section.element()) => anything = Some(child),
                _ => self.unexpected(child),
            }
        }
        if let Some(anything) = anything.filter(|_| !alternatives.is_empty()) {
            return self.unclear(anything, "must stand alone", "remove it, or the alternatives beside it");
        }
        Some(AnyOf { section, alternatives: alternatives.into_iter().collect::<Option<_>>()? })
    }

    fn all_of(&mut self, element: Node<'a, 'text>, section: Section) -> Option<Box<[Match]>> {
        let is_match = |child: &Node<'_, '_>| Section::of_element(child.tag_name().name(), "Match") == Some(section);
        xml::elements(element).filter(|child| !is_match(child)).for_each(|child| self.unexpected(child));
        let matches = all(xml::elements(element).filter(is_match).map(|child| self.matching(child, section)))?;
        if matches.is_empty() {
            return self.malformed(element, "holds no match", "add one, or remove the element");
        }
        Some(matches.into())
    }

    fn matching(&mut self, element: Node<'a, 'text>, section: Section) -> Option<Match> {
        let function = self.function(element, "MatchId");
        let is_own_lookup = |child: &Node<'_, '_>| {
            let name = child.tag_name().name();
            name == "AttributeSelector" || Section::of_element(name, "AttributeDesignator") == Some(section)
        };
        let parts = (xml::children(element, "AttributeValue").next(), xml::elements(element).find(is_own_lookup));
        let ((Some(value), Some(lookup)), 2) = (parts, xml::elements(element).count()) else {
            let help = format!("write an `AttributeValue`, then a `{}AttributeDesignator`", section.element());
            return self.unclear(element, "needs one value and one designator", &help);
        };
        let (literal, lookup) = (self.literal(value), self.lookup(lookup));
        let (function, mut literal, lookup) = (function?, literal?, lookup?);
        let span = self.xml.span(element);
        match function.check(&[Type::One(literal.value.data_type()), Type::One(lookup.data_type())]) {
            Ok(Type::One(DataType::Boolean)) => {}
            Ok(result) => {
                let message = format!(
                    "a match needs a function that gives true or false, but {} gives {result}",
                    quote(function.name())
                );
                return self.fail(
                    span.error("type-mismatch", message).with_help("use an `-equal`, comparing or `-match` function"),
                );
            }
            Err(mismatch) => {
                let place = match mismatch.argument {
                    Some(0) => &literal.span,
                    Some(_) => lookup.span(),
                    None => &span,
                };
                let help = "a match gives its function the value first, then each of the attribute's values in turn";
                return self.fail(
                    place.error("type-mismatch", mismatch.message).with_help(mismatch.help.unwrap_or(help.into())),
                );
            }
        }
        if function.op() == Op::RegexpMatch {
            literal = self.pattern(literal)?;
        }
        Some(Match { function, literal, lookup, span })
    }

    pub(super) fn lookup(&mut self, element: Node<'a, 'text>) -> Option<Lookup> {
        let data_type = self.data_type(element);
        let must_be_present = self.must_be_present(element);
        let span = self.xml.span(element);
        let Some(section) = Section::of_element(element.tag_name().name(), "AttributeDesignator") else {
            let (path, namespaces) = (self.required(element, "RequestContextPath")?, xpath::namespaces(element));
            if let Err(reason) = xpath::check(path, &namespaces) {
                let error = self.xml.attribute_span(element, "RequestContextPath").error("bad-xpath", reason);
                return self.fail(error.with_help("write XPath 1.0, and declare its prefixes in this policy"));
            }
            let policy = element.ancestors().find(|above| matches!(above.tag_name().name(), "Policy" | "PolicySet"));
            let reason = policy.and_then(xpath_version).is_none().then_some("its policy has no `XPathVersion`");
            self.reject_in_fedora(&span, "this selector", reason, &format!("add `{XPATH}` to the policy's defaults"));
            let selector = Selector {
                path: path.into(),
                namespaces,
                data_type: data_type?,
                must_be_present: must_be_present?,
                span,
            };
            return Some(Lookup::Selector(Box::new(selector)));
        };
        let id = self.identifier(element, "AttributeId");
        self.check_java_uri(element, "Issuer");
        self.check_java_uri(element, "SubjectCategory");
        if self.dialect.is_fedora() && element.has_attribute("Issuer") {
            let message =
                "Fedora's finders ignore `Issuer`, so the server may find values here where fxacml finds none";
            self.report(
                self.xml.attribute_span(element, "Issuer").warning("engine-differs", message).with_help("remove it"),
            );
        }
        let category = xml::attribute(element, "SubjectCategory").map(xml::trim);
        Some(Lookup::Designator(Designator {
            attribute: Attribute::in_category(section, category, id?, data_type?),
            issuer: xml::attribute(element, "Issuer").map(Arc::from),
            must_be_present: must_be_present?,
            span,
        }))
    }

    fn must_be_present(&mut self, element: Node<'a, 'text>) -> Option<bool> {
        let Some(written) = xml::attribute(element, "MustBePresent") else { return Some(false) };
        match xml::trim(written) {
            trimmed if self.dialect.is_fedora() && written != "true" && !matches!(trimmed, "false" | "0") => {
                let message = format!("Fedora's engine reads `MustBePresent` {} as false", quote(written));
                self.report(
                    self.xml
                        .attribute_span(element, "MustBePresent")
                        .warning("engine-differs", message)
                        .with_help("write `true`"),
                );
                Some(false)
            }
            "true" | "1" => Some(true),
            "false" | "0" => Some(false),
            _ => self.malformed(
                element,
                &format!("has {} for `MustBePresent`", quote(written)),
                "write `true` or `false`",
            ),
        }
    }
}
