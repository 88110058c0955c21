//! All the rows of one resource.

use super::Audit;
use super::plan::Plan;
use super::restrictions::{self, Unenforced};
use crate::server::inventory::Resource;
use crate::server::{Inventory, Question, Server};
use crate::source::words::quote;
use crate::source::{Diagnostic, Result};
use crate::xacml::{Decision, Request};

/// How many different notes on how requests were built are kept.
const NOTES: usize = 8;

#[derive(Default)]
pub struct Examined {
    /// `None` stands for the server itself, to which some actions are done.
    pub resource: Option<Resource>,
    /// The whole resource's first, then each datastream's.
    pub lines: Vec<Line>,
    /// The policy and rule of each [`Verdict::by`].
    rules: Vec<(Box<str>, Option<Box<str>>)>,
    /// Why the resource's own policy does not load, if it does not.
    pub(super) broken_policy: Option<Diagnostic>,
    pub unenforced: Vec<Unenforced>,
    pub notes: Vec<String>,
}

/// One action on one resource or datastream, for every user.
pub struct Line {
    /// As `--resource` takes it.
    pub name: Option<String>,
    pub datastream: Option<usize>,
    pub action: usize,
    pub verdicts: Vec<Verdict>,
    /// Under the other policies; empty if there are none.
    pub others: Vec<Verdict>,
}

#[derive(Clone, Copy)]
pub struct Verdict {
    pub decision: Decision,
    by: Option<u32>,
}

impl Verdict {
    pub fn is_allowed(self) -> bool {
        self.decision == Decision::Permit
    }
}

impl Line {
    /// The users who are allowed under only one of the two sets of policies.
    pub fn altered(&self) -> impl Iterator<Item = usize> {
        (0..self.others.len()).filter(|&user| self.verdicts[user].is_allowed() != self.others[user].is_allowed())
    }
}

impl Examined {
    pub(super) fn of(audit: &Audit<'_>, resource: Option<Resource>) -> Result<Self> {
        let plan = audit.plan;
        let mut examined = Examined::default();
        let mut question = plan.circumstances.clone();
        let name_failure = |error| about(resource.as_ref(), error);
        for (position, action) in plan.actions.iter().enumerate() {
            question.action = Some(action.name.clone());
            for datastream in action.parts(resource.as_ref()) {
                question.resource = resource.as_ref().map(|resource| part_name(resource, datastream));
                let mut ask_all =
                    |server, inventory| examined.verdicts(plan, server, inventory, &mut question).map_err(name_failure);
                let verdicts = ask_all(plan.server, Some(&*audit.inventory))?;
                let others =
                    plan.other.map_or(Ok(Vec::new()), |other| ask_all(other, audit.other_inventory.as_deref()))?;
                examined.lines.push(Line {
                    name: question.resource.take(),
                    datastream,
                    action: position,
                    verdicts,
                    others,
                });
            }
        }
        examined.lines.sort_by_key(|line| line.datastream);
        if let Some(resource) = resource.as_ref().filter(|_| plan.other.is_none()) {
            examined.unenforced = restrictions::unenforced(plan, resource).map_err(name_failure)?;
        }
        Ok(Examined { resource, ..examined })
    }

    /// The answers to one question for each user.
    fn verdicts(
        &mut self,
        plan: &Plan<'_>,
        server: &dyn Server,
        inventory: Option<&dyn Inventory>,
        question: &mut Question,
    ) -> Result<Vec<Verdict>> {
        let mut verdicts = Vec::with_capacity(plan.users.len());
        let mut requests = Vec::new();
        for user in &plan.users {
            let is_reused = match (&mut requests[..], user, inventory) {
                ([request], Some(user), Some(inventory)) => inventory.change_user(request, user),
                _ => false,
            };
            if !is_reused {
                question.user.clone_from(user);
                let asked = server.ask(question)?;
                keep_notes(&mut self.notes, &asked.notes);
                requests = asked.requests;
            }
            verdicts.push(self.verdict(server, &requests)?);
        }
        Ok(verdicts)
    }

    /// What `eval` says: the first answer that is not Permit, or else the first.
    pub(super) fn verdict(&mut self, server: &dyn Server, requests: &[Request]) -> Result<Verdict> {
        let mut verdict: Option<Verdict> = None;
        for request in requests {
            server.judge(request, &mut |case| {
                if verdict.is_some_and(|verdict| !verdict.is_allowed()) {
                    return Ok(());
                }
                let outcome = case.decide()?;
                if let Some(fixed) = case.fixed().filter(|fixed| fixed.decision == Decision::Indeterminate) {
                    self.broken_policy.get_or_insert_with(|| {
                        let mut error = Diagnostic::error("broken-policy", &fixed.reason);
                        error.span.clone_from(&fixed.span);
                        error.with_help("every request for it is refused; `fxacml validate` shows all its faults")
                    });
                }
                if verdict.is_none() || !outcome.is_allowed() {
                    let by = outcome.deciders.first().map(|by| self.rule(&by.policy.id, by.rule.map(|rule| &*rule.id)));
                    verdict = Some(Verdict { decision: outcome.decision, by });
                }
                Ok(())
            })?;
        }
        verdict.ok_or_else(|| Diagnostic::error("bad-request", "the server would make no request"))
    }

    fn rule(&mut self, policy: &str, rule: Option<&str>) -> u32 {
        let known = self.rules.iter().rposition(|known| (&*known.0, known.1.as_deref()) == (policy, rule));
        known.unwrap_or_else(|| {
            self.rules.push((policy.into(), rule.map(Box::from)));
            self.rules.len() - 1
        }) as u32
    }

    /// The error in its own policy, with its name in front.
    pub fn policy_error(&self) -> Option<Diagnostic> {
        self.broken_policy.clone().map(|error| about(self.resource.as_ref(), error))
    }

    /// The policy and the rule that decided.
    pub fn decider(&self, verdict: Verdict) -> (Option<&str>, Option<&str>) {
        let by = verdict.by.map(|position| &self.rules[position as usize]);
        (by.map(|(policy, _)| &**policy), by.and_then(|(_, rule)| rule.as_deref()))
    }

    /// The lines of the whole resource, then those of each datastream.
    pub fn parts(&self) -> impl Iterator<Item = &[Line]> {
        self.lines.chunk_by(|first, second| first.datastream == second.datastream)
    }

    /// For people.
    pub fn name(&self) -> &str {
        self.resource.as_ref().map_or(Self::SERVER, |resource| &resource.id)
    }

    pub const SERVER: &'static str = "(the server)";
}

fn about(resource: Option<&Resource>, mut error: Diagnostic) -> Diagnostic {
    if let Some(resource) = resource {
        error.message = format!("{}: {}", quote(&resource.id), error.message);
    }
    error
}

pub(super) fn part_name(resource: &Resource, datastream: Option<usize>) -> String {
    datastream
        .map_or_else(|| resource.id.clone(), |position| [&resource.id, "/", &resource.datastreams[position]].concat())
}

pub(super) fn keep_notes(kept: &mut Vec<String>, notes: &[String]) {
    for note in notes {
        if kept.len() < NOTES && !kept.contains(note) {
            kept.push(note.clone());
        }
    }
}
