//! Picks out of a step the few matches and comparisons that settled it.

use std::fmt;

use super::phrase::{self, Side};
use super::trace::{Step, Tried, failures};
use crate::engine::Failure;
use crate::source::words::quote;
use crate::xacml::function::{Op, Type};
use crate::xacml::value::Value;
use crate::xacml::{Expr, Lookup, Request};

/// What a rule wanted, beside what the request had.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fact {
    pub statement: String,
    /// Empty where the statement already says it.
    pub seen: String,
    /// A likely slip, such as white space in a value.
    pub hint: Option<String>,
}

impl fmt::Display for Fact {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let joint = if self.statement.is_empty() || self.seen.is_empty() { "" } else { "; " };
        write!(formatter, "{}{joint}{}", self.statement, self.seen)
    }
}

/// The bags and constants that one comparison involves.
#[derive(Default)]
struct Operands<'s> {
    bags: Vec<(&'s Lookup, &'s [Value])>,
    constants: Vec<&'s Value>,
    compares_a_bag: bool,
}

impl<'s> Operands<'s> {
    fn of_matches(tried: &[&'s Tried<'_>]) -> Self {
        let bags = tried.iter().take(1).map(|first| (&first.matching.lookup, &first.bag[..])).collect();
        Operands {
            bags,
            constants: tried.iter().map(|each| &each.matching.literal.value).collect(),
            compares_a_bag: false,
        }
    }

    fn of_expression(step: &'s Step<'_>, expression: &'s Expr) -> Self {
        let mut operands = Operands::default();
        expression.walk(&mut |inner| match (inner, step.results.get(&std::ptr::from_ref(inner))) {
            (Expr::Lookup(lookup), Some(bag))
                if operands.bags.iter().all(|(known, _)| known.short_name() != lookup.short_name()) =>
            {
                operands.bags.push((lookup, bag));
            }
            (Expr::Literal(literal), _) => operands.constants.push(&literal.value),
            (Expr::Apply(apply), _) if apply.function.op() == Op::Equal => {
                operands.compares_a_bag |=
                    apply.arguments.iter().any(|argument| matches!(argument.result(), Type::Bag(_)));
            }
            _ => {}
        });
        operands
    }

    fn fact(&self, statement: String, request: &Request) -> Fact {
        let is_restated = matches!(self.bags[..], [(lookup, [only])] if statement == format!("{} is {}", lookup.short_name(), phrase::values([only], "")));
        let is_subject =
            |name: &str| self.bags.len() == 1 && statement.strip_prefix(name).is_some_and(|rest| rest.starts_with(' '));
        let seen = self.bags.iter().filter(|_| !is_restated).map(|(lookup, bag)| {
            let name = if is_subject(lookup.short_name()) { "it" } else { lookup.short_name() };
            if bag.is_empty() {
                format!("{name} has no value")
            } else {
                format!("{name} is {}", phrase::values(*bag, "and"))
            }
        });
        Fact { seen: seen.collect::<Vec<_>>().join(", "), hint: self.slip(request), statement }
    }

    fn slip(&self, request: &Request) -> Option<String> {
        if self.compares_a_bag {
            return Some("`-equal` is given a bag here, so it is always false; use `-is-in` or `-one-and-only`".into());
        }
        self.bags.iter().find_map(|&(lookup, bag)| match lookup.attribute() {
            Some(asked) if bag.is_empty() => {
                let other = request
                    .entries()
                    .iter()
                    .find(|entry| entry.attribute.has_name_of(asked) && entry.attribute != asked)?;
                let (given, asked) = (other.attribute.data_type().name(), asked.data_type().name());
                Some(format!("the request gives it the type {given}, but the policy asks for {asked}"))
            }
            _ if bag.iter().take(100).any(|value| self.constants.contains(&value)) => None,
            _ => bag
                .iter()
                .take(100)
                .find_map(|had| self.constants.iter().find_map(|wanted| almost_equal(wanted.as_str()?, had.as_str()?))),
        })
    }
}

fn almost_equal(wanted: &str, had: &str) -> Option<String> {
    if wanted.trim() == had.trim() {
        let whose = if wanted == wanted.trim() { "request's" } else { "policy's" };
        Some(format!("the white space around the {whose} value is part of the value"))
    } else if wanted.eq_ignore_ascii_case(had) {
        Some("the two differ only in case".into())
    } else {
        let looks_alike = phrase::shortened(wanted).is_some_and(|last| Some(last) == phrase::shortened(had));
        looks_alike.then(|| format!("in full, the policy has {} and the request {}", quote(wanted), quote(had)))
    }
}

/// The statement that one of these matches, which differ only in their literals, holds.
fn of_matches(tried: &[&Tried<'_>], request: &Request) -> Option<Fact> {
    let (first, operands) = (tried.first()?.matching, Operands::of_matches(tried));
    let literals = Side { words: phrase::values(operands.constants.iter().copied(), "or"), is_constant: true };
    let attribute = Side { words: first.lookup.short_name().into(), is_constant: false };
    Some(operands.fact(phrase::relation(first.function, literals, attribute, true), request))
}

/// The comparisons that gave a condition its truth value, each with its own.
fn settling<'s>(step: &Step<'_>, expression: &'s Expr, found: &mut Vec<(&'s Expr, bool)>) {
    let Some(truth) = step.truth(expression) else { return };
    match expression.resolved() {
        Expr::Apply(apply) if apply.function.op() == Op::Not => {
            apply.arguments.iter().for_each(|argument| settling(step, argument, found))
        }
        Expr::Apply(apply)
            if matches!(apply.function.op(), Op::And | Op::Or | Op::NOf) && !apply.arguments.is_empty() =>
        {
            let alike = apply.arguments.iter().filter(|argument| step.truth(argument) == Some(truth));
            alike.for_each(|argument| settling(step, argument, found));
        }
        _ => found.push((expression, truth)),
    }
}

fn settled<'a>(step: &Step<'a>, truth: bool) -> Vec<(&'a Expr, bool)> {
    let mut found = Vec::new();
    if let Some(condition) = step.condition().filter(|condition| step.truth(condition) == Some(truth)) {
        settling(step, condition, &mut found);
    }
    found
}

/// The failed matches of the nearest alternatives, grouped so that each group makes one statement.
fn missed<'s, 'a>(step: &'s Step<'a>) -> Vec<Vec<&'s Tried<'a>>> {
    let mut groups = Vec::new();
    for alternatives in step.sections() {
        let fewest = alternatives.iter().map(|tried| failures(tried)).min().unwrap_or_default();
        let nearest = alternatives.iter().filter(|tried| failures(tried) == fewest).take(if fewest == 1 {
            usize::MAX
        } else {
            1
        });
        let failed: Vec<&Tried<'a>> =
            nearest.flat_map(|tried| tried.iter()).filter(|tried| tried.result == Some(false)).collect();
        if fewest > 1 {
            groups.extend(failed.into_iter().map(|tried| vec![tried]));
        } else if let Some(chosen) =
            failed.iter().find(|tried| almost_held(tried)).or(failed.first()).map(|tried| tried.matching)
        {
            // Any one of these would do, so those on one attribute stand for them all.
            let is_alike = |other: &&Tried<'_>| {
                other.matching.function == chosen.function
                    && other.matching.lookup.short_name() == chosen.lookup.short_name()
            };
            groups.push(failed.into_iter().filter(is_alike).collect());
        }
    }
    groups
}

fn almost_held(tried: &Tried<'_>) -> bool {
    let wanted = tried.matching.literal.value.as_str();
    tried
        .bag
        .iter()
        .any(|had| wanted.zip(had.as_str()).is_some_and(|(wanted, had)| almost_equal(wanted, had).is_some()))
}

/// What is true of the request, and lets the part apply.
pub(super) fn holding(step: &Step<'_>, request: &Request) -> Vec<Fact> {
    let sections = step.sections();
    let held = sections
        .iter()
        .filter_map(|alternatives| alternatives.iter().find(|tried| failures(tried) == 0))
        .flat_map(|tried| tried.iter());
    let condition = settled(step, true).into_iter().map(|(expression, truth)| {
        Operands::of_expression(step, expression).fact(phrase::statement(expression, truth), request)
    });
    held.filter_map(|tried| of_matches(&[tried], request)).chain(condition).collect()
}

/// What would have to be true for the part to apply.
pub(super) fn lacking(step: &Step<'_>, request: &Request) -> Vec<Fact> {
    let condition = settled(step, false).into_iter().map(|(expression, truth)| {
        Operands::of_expression(step, expression).fact(phrase::statement(expression, !truth), request)
    });
    missed(step).iter().filter_map(|group| of_matches(group, request)).chain(condition).collect()
}

/// Whether what the part lacks looks like a slip.
pub(super) fn has_slip(step: &Step<'_>, request: &Request) -> bool {
    missed(step).iter().any(|group| Operands::of_matches(group).slip(request).is_some())
        || settled(step, false)
            .iter()
            .any(|(expression, _)| Operands::of_expression(step, expression).slip(request).is_some())
}

/// The values that a failed call was given, and any slip behind a missing attribute.
pub(super) fn around_failure(step: &Step<'_>, request: &Request) -> Vec<Fact> {
    let operands = match (step.tried.iter().find(|tried| tried.result.is_none()), step.failed) {
        (Some(tried), _) if step.target.is_none() => Operands::of_matches(&[tried]),
        (_, Some(Expr::Lookup(lookup))) => Operands { bags: vec![(lookup, &[])], ..Operands::default() },
        (_, Some(expression)) => Operands::of_expression(step, expression),
        (_, None) => Operands::default(),
    };
    let fact = operands.fact(String::new(), request);
    let is_missing = matches!(step.failure, Some(Failure::Missing(_)));
    (fact.hint.is_some() || !(fact.seen.is_empty() || is_missing)).then_some(fact).into_iter().collect()
}
