//! The totals of an audit, and the first few of each thing worth a look.

use super::examine::{Examined, Line, keep_notes};
use super::plan::Plan;
use crate::source::Diagnostic;
use crate::source::words::list;

/// How many names one entry spells out.
const NAMES: usize = 8;

pub struct Summary<'a> {
    plan: &'a Plan<'a>,
    limit: usize,
    pub resources: usize,
    pub datastreams: usize,
    /// For each action, how many things it can be done to.
    pub totals: Vec<usize>,
    /// For each user and action, to how many of them it is allowed.
    pub allowed: Vec<Vec<usize>>,
    pub open_to_visitors: Listed,
    pub open_to_nobody: Listed,
    pub write_without_read: Listed,
    pub unenforced: Listed,
    pub broken_policies: Listed,
    /// Resources that have no rows, because they or something that they need cannot be read.
    pub broken: Listed,
    pub gained: Listed,
    pub lost: Listed,
    pub notes: Vec<String>,
}

/// A count of resources, with the first of them by name and with a few words.
#[derive(Default)]
pub struct Listed {
    pub count: usize,
    pub first: Vec<(String, String)>,
}

impl Listed {
    fn add(&mut self, limit: usize, name: &str, detail: impl FnOnce() -> String) {
        self.count += 1;
        if self.first.len() < limit {
            self.first.push((name.into(), detail()));
        }
    }
}

impl<'a> Summary<'a> {
    /// Each list keeps its first `limit` entries.
    pub fn new(plan: &'a Plan<'a>, limit: usize) -> Self {
        Summary {
            plan,
            limit,
            resources: 0,
            datastreams: 0,
            totals: vec![0; plan.actions.len()],
            allowed: vec![vec![0; plan.actions.len()]; plan.users.len()],
            open_to_visitors: Listed::default(),
            open_to_nobody: Listed::default(),
            write_without_read: Listed::default(),
            unenforced: Listed::default(),
            broken_policies: Listed::default(),
            broken: Listed::default(),
            gained: Listed::default(),
            lost: Listed::default(),
            notes: Vec::new(),
        }
    }

    pub fn add_broken(&mut self, error: &Diagnostic) {
        let place = error.span.as_ref().map(ToString::to_string);
        self.broken.add(self.limit, place.as_deref().or(error.file()).unwrap_or_default(), || error.message.clone());
    }

    pub fn add(&mut self, examined: &Examined) {
        let (plan, limit, name) = (self.plan, self.limit, examined.name());
        self.resources += usize::from(examined.resource.is_some());
        self.datastreams += examined.resource.as_ref().map_or(0, |resource| resource.datastreams.len());
        for line in &examined.lines {
            self.totals[line.action] += 1;
            for (allowed, verdict) in self.allowed.iter_mut().zip(&line.verdicts) {
                allowed[line.action] += usize::from(verdict.is_allowed());
            }
        }
        if let Some(error) = &examined.broken_policy {
            self.broken_policies.add(limit, name, || error.message.clone());
        }
        examined.unenforced.iter().for_each(|each| self.unenforced.add(limit, &each.name, || each.detail.clone()));
        keep_notes(&mut self.notes, &examined.notes);
        if plan.other.is_some() {
            return self.add_changes(examined);
        }
        let is_open = |line: &Line| line.verdicts[0].is_allowed();
        if examined.lines.iter().any(is_open) {
            self.open_to_visitors.add(limit, name, || describe(plan, examined, is_open));
        }
        // Where reading is audited, that nobody may purge something is no news.
        let only_reading = plan.actions.iter().any(|action| action.is_read());
        let counts = |line: &Line| !only_reading || plan.actions[line.action].is_read();
        let is_shut = |part: &[Line]| {
            let mut verdicts = part.iter().filter(|line| counts(line)).flat_map(|line| &line.verdicts).peekable();
            verdicts.peek().is_some() && !verdicts.any(|verdict| verdict.is_allowed())
        };
        let shut: Vec<_> = examined.parts().filter(|part| is_shut(part)).map(|part| part[0].datastream).collect();
        if !shut.is_empty() {
            let is_listed = |line: &Line| counts(line) && shut.binary_search(&line.datastream).is_ok();
            self.open_to_nobody.add(limit, name, || describe(plan, examined, is_listed));
        }
        let blind: Vec<usize> = (0..plan.users.len()).filter(|&user| writes_blindly(plan, examined, user)).collect();
        if !blind.is_empty() {
            self.write_without_read
                .add(limit, name, || list(blind.iter().map(|&user| plan.user_name(user)), "and", NAMES));
        }
    }

    fn add_changes(&mut self, examined: &Examined) {
        let plan = self.plan;
        for line in &examined.lines {
            for (listed, is_gain) in [(&mut self.gained, true), (&mut self.lost, false)] {
                let mut users = line.altered().filter(|&user| line.others[user].is_allowed() == is_gain).peekable();
                if users.peek().is_some() {
                    listed.add(self.limit, line.name.as_deref().unwrap_or(Examined::SERVER), || {
                        let users = list(users.map(|user| plan.user_name(user)), "and", NAMES.max(self.limit));
                        format!("{}: {users}", plan.actions[line.action].name)
                    });
                }
            }
        }
    }

    /// Whether some resource has no answer, or has one only because its policy is broken.
    pub fn is_incomplete(&self) -> bool {
        self.broken.count + self.broken_policies.count > 0
    }
}

/// Whether the user may write to the resource, or to a datastream, and is refused every audited way to read it.
fn writes_blindly(plan: &Plan<'_>, examined: &Examined, user: usize) -> bool {
    let is_read = |line: &&Line| plan.actions[line.action].is_read();
    let is_allowed = |line: &Line| line.verdicts[user].is_allowed();
    examined.parts().any(|part| {
        // An object is read through its datastreams.
        let ways = if part[0].datastream.is_none() { &examined.lines } else { part };
        part.iter().any(|line| plan.actions[line.action].is_write() && is_allowed(line))
            && ways.iter().any(|line| is_read(&line))
            && !ways.iter().filter(is_read).any(is_allowed)
    })
}

/// The actions of the chosen lines, each with its datastreams: `getDatastreamDissemination of DC and TN`.
fn describe(plan: &Plan<'_>, examined: &Examined, is_chosen: impl Fn(&Line) -> bool) -> String {
    let ids = examined.resource.as_ref().map_or(&[][..], |resource| &resource.datastreams);
    let described = plan.actions.iter().enumerate().filter_map(|(position, action)| {
        let mut lines = examined.lines.iter().filter(|line| line.action == position && is_chosen(line)).peekable();
        Some(match lines.peek()?.datastream {
            None => action.name.clone(),
            Some(_) => {
                format!("{} of {}", action.name, list(lines.filter_map(|line| ids.get(line.datastream?)), "and", NAMES))
            }
        })
    });
    described.collect::<Vec<_>>().join("; ")
}
