//! Writes a policy as indented XACML 2.0. Combiner parameters, which the model does not keep, are left out.

use std::collections::HashSet;
use std::io::{self, Write};

use quick_xml::Writer;
use quick_xml::escape::partial_escape;
use quick_xml::events::{BytesDecl, BytesEnd, BytesStart, BytesText, Event};

use super::response;
use crate::xacml::xpath::Namespaces;
use crate::xacml::{
    Expr, Kind, Language, Literal, Lookup, Member, Policy, Reference, Rule, Section, Target, Variable, Version,
};

pub fn document(out: impl Write, policy: &Policy) -> io::Result<()> {
    let mut xml = Xml(Writer::new_with_indent(out, b' ', 2));
    xml.0.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    xml.policy(policy, Some(Language::V2.policy_namespace()))?;
    xml.0.into_inner().write_all(b"\n")
}

struct Xml<W>(Writer<W>);

/// A start tag with those of the attributes that have a value.
fn tag<const N: usize>(name: impl Into<String>, attributes: [(&str, Option<&str>); N]) -> BytesStart<'static> {
    BytesStart::new(name.into()).with_attributes(attributes.into_iter().filter_map(|(key, value)| Some((key, value?))))
}

fn declare(tag: &mut BytesStart<'_>, namespaces: &Namespaces) {
    for (prefix, uri) in namespaces.iter().filter(|(prefix, _)| !prefix.is_empty() && prefix != "xml") {
        tag.push_attribute((format!("xmlns:{prefix}").as_str(), uri.as_str()));
    }
}

impl<W: Write> Xml<W> {
    fn parent(&mut self, tag: BytesStart<'_>, children: impl FnOnce(&mut Self) -> io::Result<()>) -> io::Result<()> {
        let end: BytesEnd<'_> = tag.to_end();
        self.0.write_event(Event::Start(tag.borrow()))?;
        children(self)?;
        self.0.write_event(Event::End(end))
    }

    fn empty(&mut self, tag: BytesStart<'_>) -> io::Result<()> {
        self.0.write_event(Event::Empty(tag))
    }

    fn text(&mut self, tag: BytesStart<'_>, text: &str) -> io::Result<()> {
        // A reader would turn a bare carriage return into a line feed.
        let escaped = partial_escape(text).replace('\r', "&#13;");
        self.parent(tag, |xml| xml.0.write_event(Event::Text(BytesText::from_escaped(escaped))))
    }

    fn description(&mut self, description: Option<&str>) -> io::Result<()> {
        description.map_or(Ok(()), |text| self.text(tag("Description", []), text))
    }

    fn policy(&mut self, policy: &Policy, namespace: Option<&str>) -> io::Result<()> {
        let kind = policy.kind();
        let (id, combining) = match kind {
            Kind::Policy => ("PolicyId", "RuleCombiningAlgId"),
            Kind::PolicySet => ("PolicySetId", "PolicyCombiningAlgId"),
        };
        let version = (policy.version != Version::default()).then(|| policy.version.to_string());
        let algorithm = policy.algorithm.urn(kind);
        let attributes = [
            ("xmlns", namespace),
            (id, Some(&policy.id)),
            ("Version", version.as_deref()),
            (combining, Some(&algorithm)),
        ];
        self.parent(tag(kind.element(), attributes), |xml| {
            xml.description(policy.description.as_deref())?;
            xml.target(&policy.target)?;
            for variable in variables(policy) {
                let start = tag("VariableDefinition", [("VariableId", Some(&variable.id))]);
                xml.parent(start, |xml| xml.expression(&variable.value))?;
            }
            policy.rules().iter().try_for_each(|rule| xml.rule(rule))?;
            policy.members().iter().try_for_each(|member| match member {
                Member::Policy(inner) => xml.policy(inner, None),
                Member::Reference(reference) => xml.reference(reference),
            })?;
            if policy.obligations.is_empty() {
                return Ok(());
            }
            xml.parent(tag("Obligations", []), |xml| {
                policy.obligations.iter().try_for_each(|obligation| response::obligation(&mut xml.0, obligation))
            })
        })
    }

    fn reference(&mut self, reference: &Reference) -> io::Result<()> {
        let bounds = [
            ("Version", &reference.version),
            ("EarliestVersion", &reference.earliest),
            ("LatestVersion", &reference.latest),
        ];
        let bounds = bounds.map(|(name, pattern)| (name, pattern.as_ref().map(|pattern| pattern.text())));
        self.text(tag(format!("{}IdReference", reference.kind.element()), bounds), &reference.id)
    }

    fn rule(&mut self, rule: &Rule) -> io::Result<()> {
        let start = tag("Rule", [("RuleId", Some(&rule.id)), ("Effect", Some(rule.effect.decision().name()))]);
        if rule.description.is_none() && rule.target.is_empty() && rule.condition.is_none() {
            return self.empty(start);
        }
        self.parent(start, |xml| {
            xml.description(rule.description.as_deref())?;
            if !rule.target.is_empty() {
                xml.target(&rule.target)?;
            }
            rule.condition
                .iter()
                .try_for_each(|condition| xml.parent(tag("Condition", []), |xml| xml.expression(condition)))
        })
    }

    fn target(&mut self, target: &Target) -> io::Result<()> {
        if target.is_empty() {
            return self.empty(tag("Target", []));
        }
        self.parent(tag("Target", []), |xml| {
            target.sections.iter().try_for_each(|any_of| {
                xml.parent(tag(format!("{}s", any_of.section.element()), []), |xml| {
                    any_of.alternatives.iter().try_for_each(|matches| xml.alternative(any_of.section, matches))
                })
            })
        })
    }

    fn alternative(&mut self, section: Section, matches: &[crate::xacml::Match]) -> io::Result<()> {
        self.parent(tag(section.element(), []), |xml| {
            matches.iter().try_for_each(|matched| {
                xml.parent(
                    tag(format!("{}Match", section.element()), [("MatchId", Some(matched.function.id()))]),
                    |xml| {
                        xml.literal(&matched.literal)?;
                        xml.lookup(&matched.lookup)
                    },
                )
            })
        })
    }

    fn expression(&mut self, expression: &Expr) -> io::Result<()> {
        match expression {
            Expr::Literal(literal) => self.literal(literal),
            Expr::Lookup(lookup) => self.lookup(lookup),
            Expr::Function(function, _) => self.empty(tag("Function", [("FunctionId", Some(function.id()))])),
            Expr::Variable(variable, _) => self.empty(tag("VariableReference", [("VariableId", Some(&variable.id))])),
            Expr::Apply(apply) => {
                let mut start = tag("Apply", [("FunctionId", Some(apply.function.id()))]);
                apply.namespaces.iter().for_each(|namespaces| declare(&mut start, namespaces));
                self.parent(start, |xml| apply.arguments.iter().try_for_each(|argument| xml.expression(argument)))
            }
        }
    }

    fn literal(&mut self, literal: &Literal) -> io::Result<()> {
        self.text(
            tag("AttributeValue", [("DataType", Some(literal.value.data_type().urn()))]),
            &literal.value.to_string(),
        )
    }

    fn lookup(&mut self, lookup: &Lookup) -> io::Result<()> {
        let data_type = ("DataType", Some(lookup.data_type().urn()));
        let required = ("MustBePresent", lookup.must_be_present().then_some("true"));
        self.empty(match lookup {
            Lookup::Designator(designator) => {
                let attribute = designator.attribute;
                let (category, issuer) =
                    (("SubjectCategory", attribute.category()), ("Issuer", designator.issuer.as_deref()));
                let name = format!("{}AttributeDesignator", attribute.section().element());
                tag(name, [("AttributeId", Some(attribute.id())), data_type, category, issuer, required])
            }
            Lookup::Selector(selector) => {
                let mut start =
                    tag("AttributeSelector", [("RequestContextPath", Some(&selector.path)), data_type, required]);
                declare(&mut start, &selector.namespaces);
                start
            }
        })
    }
}

/// The variables that a policy's rules use, each once.
fn variables(policy: &Policy) -> Vec<&Variable> {
    let (mut found, mut seen) = (Vec::new(), HashSet::new());
    policy.expressions(&mut |expression| match expression {
        Expr::Variable(variable, _) if seen.insert(&variable.id) => found.push(&**variable),
        _ => {}
    });
    found
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::source::Source;
    use crate::validate::Checker;
    use crate::validate::schema::Schema;
    use crate::xacml::Dialect;

    #[test]
    fn every_construct_is_written_as_it_was_read() {
        let text = r#"<?xml version="1.0" encoding="UTF-8"?>
<PolicySet xmlns="urn:oasis:names:tc:xacml:2.0:policy:schema:os" PolicySetId="s" Version="2.1" PolicyCombiningAlgId="X:policy-combining-algorithm:deny-overrides">
  <Description>a &lt; b</Description>
  <Target/>
  <PolicyIdReference EarliestVersion="1.*">other</PolicyIdReference>
  <Policy PolicyId="p" RuleCombiningAlgId="X:rule-combining-algorithm:first-applicable">
    <Target>
      <Subjects>
        <Subject>
          <SubjectMatch MatchId="X:function:string-equal">
            <AttributeValue STRING> a&#13;&amp; </AttributeValue>
            <SubjectAttributeDesignator AttributeId="id" STRING SubjectCategory="urn:c" Issuer="i" MustBePresent="true"/>
          </SubjectMatch>
        </Subject>
      </Subjects>
    </Target>
    <VariableDefinition VariableId="v">
      <AttributeSelector RequestContextPath="//m:a/text()" STRING xmlns:m="urn:m"/>
    </VariableDefinition>
    <Rule RuleId="r" Effect="Permit">
      <Condition>
        <Apply FunctionId="X:function:any-of">
          <Function FunctionId="X:function:string-equal"/>
          <AttributeValue STRING></AttributeValue>
          <VariableReference VariableId="v"/>
        </Apply>
      </Condition>
    </Rule>
    <Rule RuleId="d" Effect="Deny"/>
    <Obligations>
      <Obligation ObligationId="o" FulfillOn="Deny">
        <AttributeAssignment AttributeId="a" STRING>b</AttributeAssignment>
      </Obligation>
    </Obligations>
  </Policy>
</PolicySet>
"#;
        let text = text
            .replace("X:", "urn:oasis:names:tc:xacml:1.0:")
            .replace("STRING", r#"DataType="http://www.w3.org/2001/XMLSchema#string""#);
        let (mut findings, mut written) = (Vec::new(), Vec::new());
        let checker = Checker { dialect: Dialect::Standard, schema: Some(&Schema::embedded()) };
        let policy = checker.policy(&Source::new("f", &text), &mut findings).unwrap_or_else(|| panic!("{findings:?}"));
        document(&mut written, &policy).unwrap();
        assert_eq!(String::from_utf8(written).unwrap(), text);
    }
}
