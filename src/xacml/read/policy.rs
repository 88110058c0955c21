//! Reads policies, policy sets, rules, references and obligations.

use std::sync::Arc;

use roxmltree::Node;

use super::expression::Variables;
use super::{Reader, all, java};
use crate::source::words::{quote, single_spaced};
use crate::source::xml;
use crate::xacml::{
    Assignment, Body, Effect, Kind, Language, Member, Obligation, Policy, Reference, Rule, Target, Version,
    VersionPattern,
};

/// The one `XPathVersion` that Fedora's engine knows. The W3C's own has `REC`.
pub(super) const XPATH: &str = "http://www.w3.org/TR/1999/Rec-xpath-19991116";

pub(super) fn xpath_version<'a, 'text>(policy: Node<'a, 'text>) -> Option<Node<'a, 'text>> {
    let is_heading = |child: &Node<'_, '_>| !matches!(child.tag_name().name(), "Rule" | "VariableDefinition");
    let defaults =
        xml::elements(policy).take_while(is_heading).find(|child| child.tag_name().name().ends_with("Defaults"))?;
    xml::children(defaults, "XPathVersion").next()
}

fn description(parent: Node<'_, '_>) -> Option<Box<str>> {
    let text = xml::text(xml::children(parent, "Description").next()?);
    Some(single_spaced(&text, char::is_whitespace).into_boxed_str()).filter(|words| !words.is_empty())
}

impl<'a, 'text> Reader<'a, 'text> {
    pub(super) fn root_policy(&mut self) -> Option<Policy> {
        self.check_root_prefix();
        self.policy(self.xml.root())
    }

    fn policy(&mut self, element: Node<'a, 'text>) -> Option<Policy> {
        let kind = if element.tag_name().name() == "Policy" { Kind::Policy } else { Kind::PolicySet };
        let id = self.identifier(element, if kind == Kind::Policy { "PolicyId" } else { "PolicySetId" });
        let version = self.versioned(element, "Version", Version::parse);
        let algorithm = self.algorithm(element, kind);
        if let Some(version) = xpath_version(element).filter(|version| xml::text(*version) != XPATH) {
            let (span, help) = (self.xml.content_span(version), format!("write `{XPATH}`"));
            self.reject_in_fedora(&span, "this `XPathVersion`", Some("it knows one spelling only"), &help);
        }
        let target = match self.optional_child(element, "Target") {
            Some(target) => self.target(target),
            None => self.malformed(element, "lacks a `Target`", "add one; an empty one matches every request"),
        };
        let mut variables = self.variables(element);
        let (mut rules, mut members, mut parameters) = (Vec::new(), Vec::new(), Vec::new());
        for child in xml::elements(element) {
            match (kind, child.tag_name().name()) {
                (Kind::Policy, "Rule") => rules.extend(self.rule(child, &mut variables)),
                (Kind::PolicySet, "Policy" | "PolicySet") => {
                    members.extend(self.policy(child).map(Arc::new).map(Member::Policy))
                }
                (Kind::PolicySet, "PolicyIdReference") => members.extend(self.reference(child, Kind::Policy)),
                (Kind::PolicySet, "PolicySetIdReference") => members.extend(self.reference(child, Kind::PolicySet)),
                (_, name) if name.ends_with("CombinerParameters") => parameters.push(self.xml.span(child)),
                (Kind::Policy, "VariableDefinition" | "PolicyDefaults") | (Kind::PolicySet, "PolicySetDefaults") => {}
                (_, "Description" | "Target" | "Obligations") => {}
                _ => self.unexpected(child),
            }
        }
        let listed = self
            .optional_child(element, "Obligations")
            .into_iter()
            .flat_map(|parent| xml::children(parent, "Obligation"));
        let obligations = all(listed.map(|child| self.obligation(child)));
        Some(Policy {
            id: id?.into(),
            version: version?.unwrap_or_default(),
            language: self.language,
            description: description(element),
            target: target?,
            algorithm: algorithm?,
            body: if kind == Kind::Policy { Body::Rules(rules.into()) } else { Body::Members(members.into()) },
            obligations: obligations?.into(),
            parameters: parameters.into(),
            span: self.xml.span(element),
        })
    }

    /// An optional attribute that holds a version or a pattern of versions.
    fn versioned<T>(
        &mut self,
        element: Node<'a, 'text>,
        name: &str,
        parse: fn(&str) -> Option<T>,
    ) -> Option<Option<T>> {
        let Some(text) = xml::attribute(element, name) else { return Some(None) };
        parse(text).map(Some).or_else(|| {
            self.unclear(
                element,
                &format!("has {} for `{name}`", quote(text)),
                "write numbers joined by dots, as in `1.2`",
            )
        })
    }

    fn effect(&mut self, element: Node<'a, 'text>, name: &str) -> Option<Effect> {
        match self.required(element, name)? {
            "Permit" => Some(Effect::Permit),
            "Deny" => Some(Effect::Deny),
            other => self.malformed(element, &format!("has {} for `{name}`", quote(other)), "write `Permit` or `Deny`"),
        }
    }

    fn rule(&mut self, element: Node<'a, 'text>, variables: &mut Variables<'a, 'text>) -> Option<Rule> {
        // Only XACML 2.0 lets a rule's identifier be any text, and Fedora's engine does not follow it there.
        let is_uri = self.language == Language::V1 || self.dialect.is_fedora();
        let id = if is_uri { self.identifier(element, "RuleId") } else { self.required(element, "RuleId") };
        let effect = self.effect(element, "Effect");
        let is_stray =
            |child: &Node<'_, '_>| !matches!(child.tag_name().name(), "Description" | "Target" | "Condition");
        xml::elements(element).filter(is_stray).for_each(|child| self.unexpected(child));
        let target =
            self.optional_child(element, "Target").map_or(Some(Target::default()), |target| self.target(target));
        let condition = match self.optional_child(element, "Condition") {
            Some(condition) => Some(Box::new(self.condition(condition, variables)?)),
            None => None,
        };
        Some(Rule {
            id: id?.into(),
            effect: effect?,
            description: description(element),
            target: target?,
            condition,
            span: self.xml.span(element),
        })
    }

    fn reference(&mut self, element: Node<'a, 'text>, kind: Kind) -> Option<Member> {
        let [version, earliest, latest] = ["Version", "EarliestVersion", "LatestVersion"]
            .map(|name| self.versioned(element, name, VersionPattern::parse));
        let written = xml::text(element);
        let (what, help) =
            (format!("the reference {}", quote(&written)), "put nothing between the identifier and its tags");
        self.reject_in_fedora(&self.xml.content_span(element), &what, java::uri_fault(&written), help);
        let id = xml::trim(&written).into();
        let reference = Reference {
            kind,
            id,
            version: version?,
            earliest: earliest?,
            latest: latest?,
            span: self.xml.span(element),
        };
        Some(Member::Reference(Arc::new(reference)))
    }

    fn obligation(&mut self, element: Node<'a, 'text>) -> Option<Obligation> {
        let (id, fulfill_on) = (self.identifier(element, "ObligationId"), self.effect(element, "FulfillOn"));
        let assignments = all(xml::children(element, "AttributeAssignment").map(|child| {
            let (id, data_type) = (self.identifier(child, "AttributeId"), self.data_type(child));
            Some(Assignment { value: self.value(child, data_type?)?, id: id?.into() })
        }));
        Some(Obligation {
            id: id?.into(),
            fulfill_on: fulfill_on?,
            assignments: assignments?.into(),
            span: self.xml.span(element),
        })
    }
}
