//! The places where a policy compares a constant with an attribute, in a target or in a condition alike.

use std::sync::Arc;

use crate::xacml::function::{Function, Op};
use crate::xacml::pattern::Pattern;
use crate::xacml::{Attribute, Expr, Literal, Lookup, Policy, Rule, Target};

pub struct Comparison<'a> {
    pub function: &'static Function,
    pub literal: &'a Literal,
    /// `None` when the other side is computed, or is a selector.
    pub attribute: Option<Attribute>,
    /// `None` in the policy's own target.
    pub rule: Option<&'a Rule>,
    /// Whether it stands under an odd number of `not`s.
    pub is_negated: bool,
}

impl<'a> Comparison<'a> {
    /// The constant, if it is text that must equal a value.
    pub fn exact_text(&self) -> Option<&'a str> {
        let is_exact =
            matches!(self.function.op(), Op::Equal | Op::IsIn | Op::AtLeastOneMemberOf | Op::Subset | Op::SetEquals);
        self.literal.value.as_str().filter(|_| is_exact)
    }

    pub fn pattern(&self) -> Option<&'a Arc<Pattern>> {
        self.literal.pattern.as_ref()
    }
}

/// Those in the policy's own target and rules.
pub fn comparisons(policy: &Policy) -> Vec<Comparison<'_>> {
    let mut found: Vec<Comparison<'_>> = in_target(&policy.target, None).collect();
    for rule in policy.rules() {
        found.extend(in_target(&rule.target, Some(rule)));
        rule.condition.iter().for_each(|condition| in_expression(condition, rule, false, &mut found));
    }
    found
}

fn in_target<'a>(target: &'a Target, rule: Option<&'a Rule>) -> impl Iterator<Item = Comparison<'a>> {
    target.matches().map(move |matching| Comparison {
        function: matching.function,
        literal: &matching.literal,
        attribute: matching.lookup.attribute(),
        rule,
        is_negated: false,
    })
}

fn in_expression<'a>(expression: &'a Expr, rule: &'a Rule, is_negated: bool, found: &mut Vec<Comparison<'a>>) {
    let Expr::Apply(apply) = expression.resolved() else { return };
    let function = match apply.arguments.first() {
        Some(Expr::Function(applied, _)) => applied,
        _ => apply.function,
    };
    if compares(function.op()) {
        let attribute = apply.arguments.iter().find_map(looked_up).and_then(Lookup::attribute);
        let literals = apply.arguments.iter().flat_map(constants);
        found.extend(literals.map(|literal| Comparison { function, literal, attribute, rule: Some(rule), is_negated }));
    }
    let is_negated = is_negated != (apply.function.op() == Op::Not);
    apply.arguments.iter().for_each(|argument| in_expression(argument, rule, is_negated, found));
}

fn compares(op: Op) -> bool {
    use Op::*;
    matches!(
        op,
        Equal
            | Less
            | LessOrEqual
            | Greater
            | GreaterOrEqual
            | IsIn
            | AtLeastOneMemberOf
            | Subset
            | SetEquals
            | Intersection
            | RegexpMatch
    )
}

/// The bag whose values an expression gives unchanged.
fn looked_up(expression: &Expr) -> Option<&Lookup> {
    match expression.resolved() {
        Expr::Lookup(lookup) => Some(lookup),
        Expr::Apply(apply) if apply.function.op() == Op::OneAndOnly => looked_up(apply.arguments.first()?),
        _ => None,
    }
}

/// The literal that an expression is, or those in the bag that it makes.
fn constants(expression: &Expr) -> Vec<&Literal> {
    match expression.resolved() {
        Expr::Literal(literal) => vec![literal],
        Expr::Apply(apply) if matches!(apply.function.op(), Op::Bag | Op::Union) => {
            apply.arguments.iter().flat_map(constants).collect()
        }
        _ => Vec::new(),
    }
}
