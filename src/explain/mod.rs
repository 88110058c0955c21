//! Which rule fired, and why not the others. It watches the real evaluator, so it cannot disagree with `eval`.

mod facts;
mod phrase;
mod trace;

use std::cmp::Reverse;

pub use facts::Fact;
pub use phrase::values;
pub use trace::{Step, Supplied};

use crate::engine::{Outcome, Part, Top};
use crate::server::{Case, Ruling};
use crate::source::Result;
use crate::xacml::{Algorithm, Decision, Effect, Policy, Rule};
use trace::Tracer;

const NEAR_MISSES: usize = 3;

pub struct Explanation<'a> {
    pub outcome: Outcome<'a>,
    /// What made the first deciding rule apply, or fail.
    pub reasons: Vec<Fact>,
    /// The algorithm that turned an error into Deny, if one did.
    pub error_denied_by: Option<Algorithm>,
    /// Other rules that apply and agree with the decision.
    pub agreeing: Vec<Applied<'a>>,
    /// Rules that apply and disagree with it, each with the algorithm under which it lost.
    pub overridden: Vec<(Applied<'a>, Algorithm)>,
    pub near_misses: Vec<NearMiss<'a>>,
    pub attributes: Vec<Supplied>,
    /// One step for each top-level policy.
    pub trace: Vec<Step<'a>>,
}

#[derive(Clone, Copy)]
pub struct Applied<'a> {
    pub policy: &'a Policy,
    pub rule: &'a Rule,
}

pub struct NearMiss<'a> {
    pub policy: &'a Policy,
    /// `None` when the policy's own target is too far off for its rules to matter.
    pub rule: Option<&'a Rule>,
    /// What would have to be true, and is not.
    pub needs: Vec<Fact>,
}

pub fn explain<'a>(case: &Case<'a>) -> Result<Explanation<'a>> {
    let mut tracer = Tracer::new(case.request);
    let outcome = case.observe(&mut tracer)?;
    let (trace, attributes) = tracer.finish();
    let top = match case.ruling {
        Ruling::Policies(program, _) => program.top(),
        Ruling::Fixed(_) => Top::Alone,
    };
    let top = if let Top::Combined(algorithm) | Top::Screened(algorithm) = top { Some(algorithm) } else { None };
    let mut explanation = Explanation {
        outcome,
        reasons: Vec::new(),
        error_denied_by: None,
        agreeing: Vec::new(),
        overridden: Vec::new(),
        near_misses: Vec::new(),
        attributes,
        trace: Vec::new(),
    };
    let mut survey = Survey { explanation: &mut explanation, top, case, has_decider: false, misses: Vec::new() };
    trace.iter().for_each(|step| survey.visit(step, &mut Vec::new()));
    survey.choose_near_misses();
    explanation.trace = trace;
    Ok(explanation)
}

/// From a top-level policy down to a step.
type Path<'t, 'a> = Vec<&'t Step<'a>>;

struct Survey<'e, 't, 'a> {
    explanation: &'e mut Explanation<'a>,
    top: Option<Algorithm>,
    case: &'e Case<'a>,
    has_decider: bool,
    misses: Vec<Path<'t, 'a>>,
}

fn policy_of<'a>(path: &[&Step<'a>]) -> Option<&'a Policy> {
    path.iter().rev().find_map(|step| if let Part::Policy(policy) = step.part { Some(policy) } else { None })
}

impl<'t, 'a> Survey<'_, 't, 'a> {
    fn visit(&mut self, step: &'t Step<'a>, path: &mut Path<'t, 'a>) {
        path.push(step);
        let is_reached = path[..path.len() - 1].iter().all(|outer| outer.target == Some(true));
        if is_reached && step.decision != Decision::NotApplicable {
            self.applied(step, path);
        } else if step.children.is_empty() && path.iter().any(|step| step.distance() > 0) {
            self.misses.push(path.clone());
        }
        step.children.iter().for_each(|child| self.visit(child, path));
        path.pop();
    }

    fn applied(&mut self, step: &Step<'a>, path: &[&Step<'a>]) {
        let outcome = &self.explanation.outcome;
        let is_decider = outcome.deciders.first().is_some_and(|decider| std::ptr::eq(decider.span(), step.span()));
        if is_decider && !self.has_decider && path.iter().all(|step| step.counts) {
            self.has_decider = true;
            if step.failure.is_some() {
                self.explanation.error_denied_by =
                    self.loses_under(path).filter(|_| outcome.decision == Decision::Deny);
                self.explanation.reasons = facts::around_failure(step, self.case.request);
            } else {
                self.explanation.reasons =
                    path.iter().flat_map(|step| facts::holding(step, self.case.request)).collect();
            }
        } else if let (Part::Rule(rule), Some(policy), None, false) =
            (step.part, policy_of(path), &step.failure, is_decider)
        {
            let (applied, explanation) = (Applied { policy, rule }, &*self.explanation);
            // A policy that several references share is reached more than once.
            let known = explanation.agreeing.iter().chain(explanation.overridden.iter().map(|(applied, _)| applied));
            if known.rev().take(100).any(|known| std::ptr::eq(known.rule, rule)) {
                return;
            }
            match self.loses_under(path) {
                Some(algorithm) if step.decision != outcome.decision => {
                    self.explanation.overridden.push((applied, algorithm))
                }
                None => self.explanation.agreeing.push(applied),
                Some(_) => {}
            }
        }
    }

    /// The innermost algorithm whose result is not that of the path's last step.
    fn loses_under(&self, path: &[&Step<'a>]) -> Option<Algorithm> {
        let own = path.last()?.decision;
        match path.iter().rev().find(|outer| outer.decision != own) {
            Some(outer) => policy_of(&[outer]).map(|policy| policy.algorithm),
            None => self.top.filter(|_| self.explanation.outcome.decision != own),
        }
    }

    /// Keeps the misses that bear on the decision: always those that a likely slip caused.
    fn choose_near_misses(&mut self) {
        let decision = self.explanation.outcome.decision;
        let wants_permit = decision == Decision::Deny
            && self.explanation.overridden.is_empty()
            && self.explanation.outcome.failure().is_none();
        let mut ranked = Vec::new();
        for path in &self.misses {
            let (Some(policy), Some(last)) = (policy_of(path), path.last()) else { continue };
            let rule = if let Part::Rule(rule) = last.part { Some(rule) } else { None };
            let distance: usize = path.iter().map(|step| step.distance()).sum();
            let has_slip = path.iter().any(|step| facts::has_slip(step, self.case.request));
            let permits = rule.is_some_and(|rule| rule.effect == Effect::Permit);
            let could_change = rule.is_some_and(|rule| rule.effect.decision() != decision);
            if decision == Decision::NotApplicable || (distance == 1 && could_change && (has_slip || wants_permit)) {
                let held: usize =
                    path.iter().map(|step| step.tried.iter().filter(|tried| tried.result == Some(true)).count()).sum();
                ranked.push(((rule.is_none(), distance, !has_slip, !permits, Reverse(held)), policy, rule, path));
            }
        }
        ranked.sort_by_key(|(rank, ..)| *rank);
        let mut seen = foldhash::HashSet::default();
        let distinct = ranked
            .into_iter()
            .filter(|(.., path)| seen.insert(path.last().map(|step| std::ptr::from_ref(step.span()))));
        let needs =
            |path: &Path<'_, 'a>| path.iter().flat_map(|step| facts::lacking(step, self.case.request)).collect();
        self.explanation.near_misses = distinct
            .take(NEAR_MISSES)
            .map(|(_, policy, rule, path)| NearMiss { policy, rule, needs: needs(path) })
            .collect();
    }
}

/// All that is known of one step, for the whole tree: what held, and what was lacking.
pub fn details(step: &Step<'_>, case: &Case<'_>) -> (Vec<Fact>, Vec<Fact>) {
    (facts::holding(step, case.request), facts::lacking(step, case.request))
}
