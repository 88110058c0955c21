//! Expressions that the analysis cannot see into. Each is a free fact in proofs, and is run for real on examples.

use std::fmt::Write;
use std::sync::Arc;

use foldhash::HashMap;

use super::Truth;
use super::condition::{Shape, Term, is_total};
use crate::analysis::facts::{BagId, Fact};
use crate::analysis::{Doubt, Set, Space};
use crate::engine::{Linker, NoFinder, Program, Top};
use crate::source::Span;
use crate::source::words::quote;
use crate::xacml::function::Op;
use crate::xacml::{
    Algorithm, AnyOf, Body, Decision, Dialect, Effect, Expr, Literal, Lookup, Match, Policy, Request, Rule, Section,
    Target,
};

pub struct OpaqueTerm {
    /// One rule, which permits where the term is true.
    program: Program,
    pub doubt: Doubt,
    pub bags: Vec<BagId>,
    pub literals: Vec<Literal>,
}

impl OpaqueTerm {
    /// Permit where it is true, and Indeterminate where it fails.
    pub fn result(&self, request: &Request) -> Decision {
        self.program.decide(request, &NoFinder).map_or(Decision::Indeterminate, |outcome| outcome.decision)
    }
}

#[derive(Default)]
pub struct OpaqueTerms {
    pub terms: Vec<OpaqueTerm>,
    /// By a spelling in which terms that mean the same are equal, wherever they stand.
    numbers: HashMap<(String, Dialect), u32>,
}

/// What is gathered in one walk over a term.
#[derive(Default)]
struct Parts {
    spelling: String,
    bags: Vec<BagId>,
    literals: Vec<Literal>,
    /// The likeliest reason why the term is opaque.
    culprit: Option<(String, Span)>,
}

impl Space {
    pub(super) fn opaque_condition(&mut self, condition: &Expr, term: &Term, dialect: Dialect) -> Truth {
        let mut parts = Parts::default();
        condition.walk(&mut |expression| self.spell(expression, &mut parts));
        let name = if let Expr::Apply(apply) = condition { apply.function.name() } else { "condition" };
        let rule = || rule(Target::default(), Some(condition), condition.span());
        let number = self.opaque_number(parts, name, rule, dialect);
        self.opaque_truth(number, term.fails, term.may_fail)
    }

    pub(super) fn opaque_match(&mut self, matching: &Match, bag: &Term, dialect: Dialect) -> Truth {
        let mut parts = Parts { spelling: format!("match {} ", matching.function.id()), ..Parts::default() };
        self.spell_literal(&matching.literal, &mut parts);
        self.spell_lookup(&matching.lookup, &mut parts);
        let rule = || {
            let section = AnyOf { section: Section::Resource, alternatives: [[matching.clone()].into()].into() };
            rule(Target { sections: [section].into() }, None, &matching.span)
        };
        let number = self.opaque_number(parts, matching.function.name(), rule, dialect);
        let is_total = is_total(matching.function, Some(&Shape::literal(&matching.literal)));
        let mut truth = self.opaque_truth(number, bag.fails, bag.may_fail || !is_total);
        if let Shape::Bag(values) = bag.shape {
            let has_value = self.at_least(values, 1);
            truth.holds = self.and(truth.holds, has_value);
        }
        truth
    }

    fn opaque_truth(&mut self, number: u32, known_failure: Set, may_fail: bool) -> Truth {
        let other_failure = if may_fail { self.fact(Fact::OpaqueFails(number)) } else { Set::NONE };
        let (holds, fails) = (self.fact(Fact::OpaqueHolds(number)), self.or(known_failure, other_failure));
        Truth { holds: self.and(holds, !fails), fails }
    }

    fn opaque_number(&mut self, parts: Parts, name: &str, rule: impl FnOnce() -> Rule, dialect: Dialect) -> u32 {
        let Parts { spelling, bags, literals, culprit } = parts;
        let OpaqueTerms { terms, numbers } = &mut self.opaque;
        *numbers.entry((spelling, dialect)).or_insert_with(|| {
            let rule = rule();
            let span = rule.span.clone();
            let (what, at) = culprit.unwrap_or_else(|| (format!("this use of {}", quote(name)), span.clone()));
            let doubt = Doubt { reason: format!("the analysis cannot see into {what}"), span: Some(at) };
            let policy =
                Policy::new("", Target::default(), Algorithm::FirstApplicable, Body::Rules([rule].into()), &span);
            let program = Program::new(dialect, Top::Alone, vec![Linker::alone(&Arc::new(policy))]);
            terms.push(OpaqueTerm { program, doubt, bags, literals });
            terms.len() as u32 - 1
        })
    }

    fn spell(&mut self, expression: &Expr, parts: &mut Parts) {
        match expression {
            Expr::Literal(literal) => self.spell_literal(literal, parts),
            Expr::Lookup(lookup) => self.spell_lookup(lookup, parts),
            Expr::Function(function, _) => _ = write!(parts.spelling, "{} ", function.id()),
            Expr::Variable(..) => {}
            Expr::Apply(apply) => {
                let function = apply.function;
                let _ = write!(parts.spelling, "{}/{}{:?} ", function.id(), apply.arguments.len(), apply.namespaces);
                if matches!(function.op(), Op::Other | Op::XPath | Op::Map) {
                    parts.culprit.get_or_insert_with(|| (quote(function.name()), apply.span.clone()));
                }
            }
        }
    }

    fn spell_literal(&mut self, literal: &Literal, parts: &mut Parts) {
        let pattern = literal.pattern.as_ref().map(|pattern| self.facts.pattern(pattern, Some(&literal.span)));
        let _ =
            write!(parts.spelling, "{}{:?}{pattern:?} ", literal.value.data_type().name(), literal.value.to_string());
        parts.literals.push(literal.clone());
    }

    fn spell_lookup(&mut self, lookup: &Lookup, parts: &mut Parts) {
        let _ = match lookup {
            Lookup::Designator(designator) => {
                let bag = self.facts.bag_id(designator.attribute, designator.issuer.as_ref());
                parts.bags.push(bag);
                write!(parts.spelling, "{bag:?}")
            }
            Lookup::Selector(selector) => {
                let what = || (format!("the path {}", quote(&selector.path)), selector.span.clone());
                parts.culprit.get_or_insert_with(what);
                write!(parts.spelling, "{:?}{:?}{:?}", selector.path, selector.namespaces, selector.data_type)
            }
        };
        let _ = write!(parts.spelling, "{} ", lookup.must_be_present());
    }
}

fn rule(target: Target, condition: Option<&Expr>, span: &Span) -> Rule {
    let condition = condition.cloned().map(Box::new);
    Rule { id: "".into(), effect: Effect::Permit, description: None, target, condition, span: span.clone() }
}
