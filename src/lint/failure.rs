//! When and why a rule or a target fails.

use std::sync::Arc;

use super::study::Study;
use crate::analysis::{Item, Set};
use crate::engine::{Failure, Linker, NoFinder, Program, Top};
use crate::source::Span;
use crate::source::words::quote;
use crate::xacml::function::Op;
use crate::xacml::{Algorithm, Attribute, Body, Decision, Expr, Policy, Request, Rule, Target};

impl Study<'_> {
    /// The requests on which the error is the place's own, and not that of something inside it.
    pub fn fails(&self, place: usize) -> Set {
        match self.place(place).item {
            Item::Rule(..) => self.gives(place, Decision::Indeterminate),
            Item::Policy(_) => self.place(place).target.fails,
            Item::Top | Item::Dangling(_) => Set::NONE,
        }
    }

    /// Where the place fails on this request, a clause that can follow "when", and advice.
    pub fn failure(&self, place: usize, request: &Request) -> Option<(Span, String, &'static str)> {
        let (target, rules, span): (Target, Vec<Rule>, _) = match self.place(place).item {
            Item::Rule(_, rule) => (Target::default(), vec![rule.clone()], &rule.span),
            Item::Policy(policy) => (policy.target.clone(), Vec::new(), &policy.span),
            Item::Top | Item::Dangling(_) => return None,
        };
        let part = Arc::new(Policy::new("", target, Algorithm::FirstApplicable, Body::Rules(rules.into()), span));
        let program = Program::new(self.program.dialect(), Top::Alone, vec![Linker::alone(&part)]);
        let outcome = program.decide(request, &NoFinder).ok()?;
        let failure = outcome.failure()?;
        let (clause, help) = match (failure, sole_value_of(&part, failure.span())) {
            (Failure::Missing(lookup), _) => (
                format!("{} is missing", quote(lookup.short_name())),
                "drop `MustBePresent`, or narrow the target to the requests that have the attribute",
            ),
            (_, Some(attribute)) => {
                let count = if request.values(attribute).is_empty() { "is missing" } else { "has several values" };
                (
                    format!("{} {count}", quote(attribute.short_name())),
                    "`-one-and-only` needs exactly one value; test the bag with `-is-in`, `-at-least-one-member-of` or `any-of`",
                )
            }
            _ => (failure.to_string(), "write the test so that it cannot fail"),
        };
        Some((failure.span().clone(), clause, help))
    }
}

/// The attribute of the `-one-and-only` call at `span`, if that is what stands there.
fn sole_value_of(policy: &Policy, span: &Span) -> Option<Attribute> {
    let mut found = None;
    policy.expressions(&mut |expression| {
        if let Expr::Apply(apply) = expression
            && apply.function.op() == Op::OneAndOnly
            && apply.span.bytes() == span.bytes()
            && let Some(Expr::Lookup(lookup)) = apply.arguments.first().map(Expr::resolved)
        {
            found = lookup.attribute();
        }
    });
    found
}
