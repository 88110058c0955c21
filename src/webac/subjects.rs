//! Writes whom a rule is for, in the plainest form that stays small.
//!
//! XACML cannot define a group once for many policies, so its members stand in each rule that names it.

use std::collections::{BTreeSet, HashMap};

use super::matches::{ANYTHING, Alternatives, At};
use super::model::{Agents, Group};
use super::plan::Section;
use crate::source::Result;
use crate::xacml::names::{SUBJECT_GROUP, SUBJECT_ID};
use crate::xacml::value::Value;
use crate::xacml::{self, Attribute, Expr, Literal, Lookup, pattern};

/// Past this many names, a list in a condition is shorter than matches in a target.
const NAMES_IN_A_TARGET: usize = 2;
/// Past this many members, a group is written as a pattern, which takes a tenth of the room of a list.
const MEMBERS_IN_A_LIST: usize = 20;
const NAMES_IN_A_PATTERN: usize = 500;

pub struct Subjects<'a> {
    user: Attribute,
    group: Attribute,
    /// The patterns of each large group, by its name. All rules share them.
    large: HashMap<&'a str, Vec<Literal>>,
}

impl<'a> Subjects<'a> {
    pub fn new(sections: &[Section<'a>]) -> Result<Self> {
        let mut large = HashMap::new();
        for authorization in sections.iter().flat_map(|section| &section.grants).map(|grant| grant.authorization) {
            for group in authorization.agents.groups.iter().filter(|group| group.members.len() > MEMBERS_IN_A_LIST) {
                if !large.contains_key(group.name.as_str()) {
                    large.insert(group.name.as_str(), patterns(&At(&authorization.span), &group.members)?);
                }
            }
        }
        let [user, group] = [SUBJECT_ID, SUBJECT_GROUP].map(|id| Attribute::string(xacml::Section::Subject, id));
        Ok(Subjects { user, group, large })
    }

    /// The subjects of a target, or else a condition.
    pub fn of(&self, at: &At<'_>, agents: &Agents) -> Result<(Alternatives, Option<Expr>)> {
        if agents.everyone {
            return Ok((Vec::new(), None));
        }
        let (large, small): (Vec<&Group>, Vec<&Group>) =
            agents.groups.iter().map(|group| &**group).partition(|group| self.large.contains_key(group.name.as_str()));
        let names: BTreeSet<&String> =
            agents.names.iter().chain(small.iter().flat_map(|group| &group.members)).collect();
        let groups: BTreeSet<&String> = names.iter().copied().chain(&agents.claimed_groups).collect();
        if large.is_empty() && (agents.authenticated || groups.len() > NAMES_IN_A_TARGET) {
            return Ok((Vec::new(), Some(self.condition(at, agents.authenticated, &names, &groups)?)));
        }
        let mut matches = Vec::new();
        matches.extend(agents.authenticated.then(|| at.matches(self.user, &format!("^{ANYTHING}$"))));
        for (attribute, names) in [(self.user, names), (self.group, groups)] {
            matches.extend(names.iter().map(|name| at.equals(attribute, name)));
            let patterns = large.iter().flat_map(|group| &self.large[group.name.as_str()]);
            let here = |pattern: &Literal| Literal { span: at.0.clone(), ..pattern.clone() };
            matches.extend(patterns.map(|pattern| at.matching("string-regexp-match", here(pattern), attribute)));
        }
        Ok((matches.into_iter().map(|matched| Ok(vec![matched?])).collect::<Result<_>>()?, None))
    }

    fn condition(
        &self,
        at: &At<'_>,
        any_user: bool,
        users: &BTreeSet<&String>,
        groups: &BTreeSet<&String>,
    ) -> Result<Expr> {
        let lookup = |attribute| Expr::Lookup(Lookup::of(attribute, at.0));
        let literal = |value| Expr::Literal(Literal::new(value, at.0));
        let among = |attribute, names: &BTreeSet<&String>| {
            let bag = at.apply("string-bag", names.iter().map(|name| literal(Value::string(name))).collect())?;
            at.apply("string-at-least-one-member-of", vec![lookup(attribute), bag])
        };
        let mut either = Vec::new();
        if any_user {
            let size = at.apply("string-bag-size", vec![lookup(self.user)])?;
            either.push(at.apply("integer-greater-than", vec![size, literal(Value::Integer(0))])?);
        } else if !users.is_empty() {
            either.push(among(self.user, users)?);
        }
        if !groups.is_empty() {
            either.push(among(self.group, groups)?);
        }
        if either.len() == 1 { Ok(either.remove(0)) } else { at.apply("or", either) }
    }
}

fn patterns(at: &At<'_>, names: &BTreeSet<String>) -> Result<Vec<Literal>> {
    let escaped: Vec<String> = names.iter().map(|name| pattern::escape(name)).collect();
    escaped.chunks(NAMES_IN_A_PATTERN).map(|names| at.pattern(&format!("^({})$", names.join("|")))).collect()
}
