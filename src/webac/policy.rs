//! Turns the planned sections into a policy set. Every node points at the Turtle that it came from.

use std::collections::BTreeSet;
use std::sync::Arc;

use rayon::prelude::*;

use super::model::{Acls, Agents, Mode};
use super::plan::{Extent, Grant, Place, Section};
use super::{Dialect, wording};
use crate::repository::rdf::BaseUrl;
use crate::repository::rdf::vocabulary::TYPE;
use crate::source::files::LIMIT;
use crate::source::{Diagnostic, Result, Span};
use crate::xacml::function::Function;
use crate::xacml::names::{ACTION_ID, RESOURCE_ID, SUBJECT_GROUP, SUBJECT_ID};
use crate::xacml::value::{DataType, Value};
use crate::xacml::{
    self, Algorithm, AnyOf, Apply, Attribute, Body, Effect, Expr, Literal, Lookup, Match, Member, Policy, Rule, Target,
    pattern,
};

const ID: &str = "info:fedora/policies/WebACPolicySet";
/// How many names of users and groups the rules may hold in all. A group's members stand in each rule that names it.
const NAMES: usize = 2_000_000;
/// Past this many names, a list in a condition is shorter and plainer than matches in a target.
const NAMES_IN_A_TARGET: usize = 2;
/// Unlike `.*`, this takes line breaks too.
const ANYTHING: &str = r"[\s\S]*";

pub fn policy_set(acls: &Acls, sections: &[Section<'_>], base: &BaseUrl) -> Result<Policy> {
    let agents = sections.iter().flat_map(|section| &section.grants).map(|grant| &grant.authorization.agents);
    if agents.map(Agents::count).sum::<usize>() > NAMES {
        return Err(Diagnostic::error(LIMIT, format!("the rules would hold more than the limit of {NAMES} names"))
            .with_help("leave the large groups out of the input, and use `--external-groups`"));
    }
    let members = sections.par_iter().map(|section| Ok(Member::Policy(Arc::new(policy(section)?))));
    let body = Body::Members(members.collect::<Result<Vec<_>>>()?.into());
    let version = if acls.dialect == Dialect::Fedora4 { 4 } else { 6 };
    let description = format!(
        "The WebAC ACLs of {}, as Fedora {version} applies them. The nearest ACL governs alone, so deeper ones come first.",
        base.as_str()
    );
    let span = sections.first().map_or(&acls.root.span, |first| &first.acl.span);
    let set = Policy::new(ID, Target::default(), Algorithm::FirstApplicable, body, span);
    Ok(Policy { description: Some(description.into()), ..set })
}

fn policy(section: &Section<'_>) -> Result<Policy> {
    let acl = section.acl;
    let at = At(&acl.span);
    let governed = section.bearers.iter().map(|bearer| at.extent(Extent::from(bearer, acl.is_inherited)));
    let target = target([(xacml::Section::Resource, governed.collect::<Result<_>>()?)]);
    let otherwise = Rule {
        id: "not-granted".into(),
        effect: Effect::Deny,
        description: Some("Refuses whatever this ACL does not grant.".into()),
        target: Target::default(),
        condition: None,
        span: acl.span.clone(),
    };
    let rules =
        section.grants.iter().map(|grant| rule(section, grant)).chain([Ok(otherwise)]).collect::<Result<_>>()?;
    let id = match section.level {
        Some(level) => format!("{}{}level-{level}", acl.iri, if acl.iri.contains('#') { '-' } else { '#' }),
        None => acl.iri.clone(),
    };
    let description = match section.bearers[..] {
        [] => format!("The root ACL, for {}.", wording::domain(section)),
        _ => format!("The ACL of {}.", wording::domain(section)),
    };
    let policy = Policy::new(&id, target, Algorithm::FirstApplicable, Body::Rules(rules), &acl.span);
    Ok(Policy { description: Some(description.into()), ..policy })
}

fn rule(section: &Section<'_>, grant: &Grant<'_>) -> Result<Rule> {
    let authorization = grant.authorization;
    let at = At(&authorization.span);
    let (subjects, condition) = at.agents(&authorization.agents)?;
    let resources = grant.places.iter().map(|&place| at.place(place)).collect::<Result<_>>()?;
    let actions = vec![vec![at.modes(&authorization.modes)?]];
    let source = if section.bearers.is_empty() {
        "the root ACL".to_owned()
    } else {
        format!("the authorization {}", authorization.iri)
    };
    Ok(Rule {
        id: authorization.iri.as_str().into(),
        effect: Effect::Permit,
        description: Some(format!("Lets {}. From {source}.", wording::grant(section, grant)).into()),
        target: target([
            (xacml::Section::Subject, subjects),
            (xacml::Section::Resource, resources),
            (xacml::Section::Action, actions),
        ]),
        condition: condition.map(Box::new),
        span: authorization.span.clone(),
    })
}

type Alternatives = Vec<Vec<Match>>;

/// A section with no alternative, or with one that asks nothing, takes anything.
fn target<const N: usize>(sections: [(xacml::Section, Alternatives); N]) -> Target {
    let restricting = sections
        .into_iter()
        .filter(|(_, alternatives)| !alternatives.is_empty() && !alternatives.iter().any(Vec::is_empty));
    let any_of = |(section, alternatives): (_, Alternatives)| AnyOf {
        section,
        alternatives: alternatives.into_iter().map(Vec::into).collect(),
    };
    Target { sections: restricting.map(any_of).collect() }
}

/// Builds matches and expressions that stand at one place.
struct At<'a>(&'a Span);

impl At<'_> {
    fn function(&self, name: &str) -> Result<&'static Function> {
        Function::named(name)
            .ok_or_else(|| self.0.error("unknown-function", format!("the function `{name}` is unknown")))
    }

    fn matching(&self, name: &str, literal: Literal, attribute: Attribute) -> Result<Match> {
        Ok(Match {
            function: self.function(name)?,
            literal,
            lookup: Lookup::of(attribute, self.0),
            span: self.0.clone(),
        })
    }

    fn equals(&self, attribute: Attribute, text: &str) -> Result<Match> {
        self.matching("string-equal", Literal::new(Value::string(text), self.0), attribute)
    }

    fn matches(&self, attribute: Attribute, pattern: &str) -> Result<Match> {
        let literal = Literal::new(Value::string(pattern), self.0).into_pattern(xacml::Dialect::Standard);
        self.matching("string-regexp-match", literal.map_err(|error| self.0.error(LIMIT, error.message))?, attribute)
    }

    fn apply(&self, name: &str, arguments: Vec<Expr>) -> Result<Expr> {
        let applied = Apply::new(self.function(name)?, arguments, self.0);
        applied
            .map(Expr::Apply)
            .map_err(|_| self.0.error("type-mismatch", format!("`{name}` does not take these arguments")))
    }

    fn extent(&self, extent: Extent<'_>) -> Result<Vec<Match>> {
        let id = Attribute::string(xacml::Section::Resource, RESOURCE_ID);
        Ok(vec![match extent {
            Extent::Section => return Ok(Vec::new()),
            Extent::Resource(path) => self.equals(id, path)?,
            Extent::Tree("/") => self.matches(id, &format!("^/{ANYTHING}$"))?,
            Extent::Tree(path) => self.matches(id, &format!("^{}(/{ANYTHING})?$", pattern::escape(path)))?,
            Extent::Below("/") => self.matches(id, &format!("^/[^/]{ANYTHING}$"))?,
            Extent::Below(path) => self.matches(id, &format!("^{}/{ANYTHING}$", pattern::escape(path)))?,
        }])
    }

    fn place(&self, place: Place<'_>) -> Result<Vec<Match>> {
        let mut matches = self.extent(place.extent)?;
        if let Some(class) = place.class {
            let types = Attribute::new(xacml::Section::Resource, TYPE, DataType::AnyUri);
            matches.push(self.matching("anyURI-equal", Literal::new(Value::any_uri(class), self.0), types)?);
        }
        Ok(matches)
    }

    fn modes(&self, modes: &BTreeSet<Mode>) -> Result<Match> {
        let id = Attribute::string(xacml::Section::Action, ACTION_ID);
        let actions: indexmap::IndexSet<&str> = modes.iter().flat_map(|mode| mode.actions()).copied().collect();
        match Vec::from_iter(actions)[..] {
            [only] => self.equals(id, only),
            ref several => self.matches(id, &format!("^({})$", several.join("|"))),
        }
    }

    /// The subjects of a target, or else a condition.
    fn agents(&self, agents: &Agents) -> Result<(Alternatives, Option<Expr>)> {
        if agents.everyone {
            return Ok((Vec::new(), None));
        }
        let [user, group] = [SUBJECT_ID, SUBJECT_GROUP].map(|id| Attribute::string(xacml::Section::Subject, id));
        let names: BTreeSet<&str> = agents.principals().collect();
        let groups: BTreeSet<&str> =
            names.iter().copied().chain(agents.claimed_groups.iter().map(String::as_str)).collect();
        if groups.len() <= NAMES_IN_A_TARGET && !agents.authenticated {
            let pairs = names.iter().map(|name| (user, name)).chain(groups.iter().map(|name| (group, name)));
            return Ok((
                pairs.map(|(attribute, name)| Ok(vec![self.equals(attribute, name)?])).collect::<Result<_>>()?,
                None,
            ));
        }
        let lookup = |attribute| Expr::Lookup(Lookup::of(attribute, self.0));
        let literal = |value| Expr::Literal(Literal::new(value, self.0));
        let among = |attribute, names: &BTreeSet<&str>| {
            let bag = self.apply("string-bag", names.iter().map(|name| literal(Value::string(name))).collect())?;
            self.apply("string-at-least-one-member-of", vec![lookup(attribute), bag])
        };
        let mut either = Vec::new();
        if agents.authenticated {
            let size = self.apply("string-bag-size", vec![lookup(user)])?;
            either.push(self.apply("integer-greater-than", vec![size, literal(Value::Integer(0))])?);
        } else if !names.is_empty() {
            either.push(among(user, &names)?);
        }
        if !groups.is_empty() {
            either.push(among(group, &groups)?);
        }
        Ok((Vec::new(), if either.len() == 1 { either.pop() } else { Some(self.apply("or", either)?) }))
    }
}
