//! Which rules decided a case.

use std::fmt;

use foldhash::HashMap;

use crate::engine::{Outcome, Program};
use crate::server::Server;
use crate::source::words::quote;
use crate::source::{Diagnostic, Span};
use crate::xacml::{Policy, Rule};

/// A rule, apart from the policy that holds it: an object's own policy may be loaded more than once.
#[derive(Clone, Debug)]
pub struct RulePlace {
    pub policy: Box<str>,
    pub rule: Box<str>,
    pub span: Span,
}

impl RulePlace {
    pub(super) fn new(policy: &Policy, rule: &Rule) -> Self {
        RulePlace { policy: policy.id.clone(), rule: rule.id.clone(), span: rule.span.clone() }
    }

    pub(super) fn all_in(outcome: &Outcome<'_>) -> Vec<RulePlace> {
        outcome.deciders.iter().filter_map(|decider| Some(RulePlace::new(decider.policy, decider.rule?))).collect()
    }

    fn key(&self) -> (&str, usize, usize, &str, &str) {
        (self.span.file(), self.span.line(), self.span.bytes().start, &self.policy, &self.rule)
    }
}

impl PartialEq for RulePlace {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for RulePlace {}

impl std::hash::Hash for RulePlace {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

impl fmt::Display for RulePlace {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "rule {} of {} at {}", quote(&self.rule), quote(&self.policy), self.span)
    }
}

/// Every rule that a program can reach.
pub(super) fn rules_of(program: &Program) -> impl Iterator<Item = (&Policy, &Rule)> {
    program.nodes().into_iter().flat_map(|node| node.policy.rules().iter().map(|rule| (&*node.policy, rule)))
}

/// How many requests each rule decided.
#[derive(Default)]
pub struct Coverage(HashMap<RulePlace, usize>);

impl Coverage {
    pub(super) fn record(&mut self, deciders: impl IntoIterator<Item = RulePlace>) {
        deciders.into_iter().for_each(|rule| *self.0.entry(rule).or_default() += 1);
    }

    pub(super) fn merge(&mut self, other: Coverage) {
        other.0.into_iter().for_each(|(rule, hits)| *self.0.entry(rule).or_default() += hits);
    }

    /// Adds the rules that decided nothing. Reads the whole repository, and adds what is wrong in it to `findings`.
    pub fn complete(&mut self, server: &dyn Server, findings: &mut Vec<Diagnostic>) {
        let local = server.local_programs(findings);
        for program in std::iter::once(server.program()).chain(local.iter().map(|(_, program)| program)) {
            for (policy, rule) in rules_of(program) {
                self.0.entry(RulePlace::new(policy, rule)).or_default();
            }
        }
    }

    /// Each rule with the number of requests that it decided, by file and line.
    pub fn rules(&self) -> Vec<(&RulePlace, usize)> {
        let mut rules: Vec<_> = self.0.iter().map(|(rule, &hits)| (rule, hits)).collect();
        rules.sort_by(|(first, _), (second, _)| first.key().cmp(&second.key()));
        rules
    }

    pub fn uncovered(&self) -> Vec<&RulePlace> {
        self.rules().into_iter().filter(|&(_, hits)| hits == 0).map(|(rule, _)| rule).collect()
    }

    pub fn total(&self) -> usize {
        self.0.len()
    }

    pub fn covered(&self) -> usize {
        self.0.values().filter(|&&hits| hits > 0).count()
    }

    pub fn reaches(&self, percent: f64) -> bool {
        self.covered() as f64 * 100.0 >= percent * self.total() as f64
    }

    /// Rounded down to a tenth, so that only full coverage shows as 100.
    pub fn percent(&self) -> f64 {
        (self.covered() * 1000).checked_div(self.total()).map_or(100.0, |tenths| tenths as f64 / 10.0)
    }
}
