//! Whose access a change of policies alters.

mod areas;
mod changes;
mod narrowing;
mod replay;
mod scope;
#[cfg(test)]
mod tests;
mod version;
mod wording;

use foldhash::HashMap;

pub use narrowing::Narrowing;

use crate::analysis::{Doubt, Space};
use crate::engine::Program;
use crate::server::{Action, Server};
use crate::source::words::quote;
use crate::source::{Result, Span};
use crate::xacml::{Decision, Request};

/// The site before or after the change.
pub struct Site<'a> {
    pub server: &'a dyn Server,
    /// From `Server::local_programs`.
    pub local_programs: &'a [(String, Program)],
}

/// In the order in which changes are listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Direction {
    /// Permitted now, and not before.
    Widened,
    Narrowed,
    /// Refused in another way, or with other obligations.
    Neutral,
}

impl Direction {
    pub const ALL: [Direction; 3] = [Direction::Widened, Direction::Narrowed, Direction::Neutral];

    pub fn name(self) -> &'static str {
        ["widened", "narrowed", "neutral"][self as usize]
    }

    fn of(old: Decision, new: Decision) -> Self {
        match (old == Decision::Permit, new == Decision::Permit) {
            (false, true) => Direction::Widened,
            (true, false) => Direction::Narrowed,
            _ => Direction::Neutral,
        }
    }
}

/// The requests on which one rule decided before, and one decides now.
#[derive(Clone, Debug)]
pub struct Change {
    pub direction: Direction,
    /// A sentence that is true of the example, with the action left as wide as it can be.
    pub summary: String,
    /// Who and what else the same change touches.
    pub also: Vec<String>,
    pub old: Verdict,
    pub new: Verdict,
    pub request: Request,
    /// The profile's server could make the request.
    pub is_realistic: bool,
    is_anonymous: bool,
    /// Why `eval` would not answer the request with the same flags.
    pub remark: Option<String>,
}

/// What one version says of an example.
#[derive(Clone, Debug)]
pub struct Verdict {
    pub decision: Decision,
    pub decider: Option<Decider>,
    /// The error behind it, or why the policies were not asked.
    pub reason: Option<String>,
    pub obligations: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct Decider {
    pub span: Span,
    pub policy: String,
    pub rule: Option<String>,
}

#[derive(Debug, Default)]
pub struct Report {
    /// Widened access first, and within a direction that of visitors.
    pub changes: Vec<Change>,
    /// The directions in which there is neither a change nor a proof that there is none.
    pub unsettled: Vec<Direction>,
    pub doubts: Vec<Doubt>,
    /// Some changes were left out, as being too many or too like those listed.
    pub is_abridged: bool,
}

/// What a report comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conclusion {
    Equivalent,
    Changed,
    Undecided,
}

impl Conclusion {
    pub fn name(self) -> &'static str {
        ["equivalent", "changed", "undecided"][self as usize]
    }
}

impl Report {
    pub fn conclusion(&self) -> Conclusion {
        match (&self.changes[..], &self.unsettled[..]) {
            ([], []) => Conclusion::Equivalent,
            ([], _) => Conclusion::Undecided,
            _ => Conclusion::Changed,
        }
    }

    pub fn count(&self, direction: Direction) -> usize {
        self.changes.iter().filter(|change| change.direction == direction).count()
    }

    fn add_doubt(&mut self, doubt: Doubt) {
        let place = |doubt: &Doubt| doubt.span.as_ref().map(ToString::to_string);
        if !self.doubts.iter().any(|known| known.reason == doubt.reason && place(known) == place(&doubt)) {
            self.doubts.push(doubt);
        }
    }
}

pub fn compare(sites: &[Site; 2], narrowing: Narrowing) -> Result<Report> {
    let mut space = Space::new();
    let areas = areas::of(sites);
    // What is realistic depends on the attributes that all the policies read.
    areas.iter().flat_map(|area| area.programs).for_each(|program| _ = space.model(program));
    let scope = scope::Scope::new(&mut space, sites, narrowing)?;
    let mut search = changes::Search { space, sites, scope, report: Report::default(), listed: HashMap::default() };
    areas.iter().for_each(|area| search.area(area));
    let mut report = search.report;
    for doubt in search.space.check_room().err().into_iter().chain(other_mapping(sites)) {
        report.unsettled.extend(Direction::ALL);
        report.add_doubt(doubt);
    }
    report.changes.sort_by_key(|change| (change.direction, !change.is_realistic, !change.is_anonymous));
    report.unsettled = Direction::ALL
        .into_iter()
        .filter(|&direction| report.unsettled.contains(&direction) && report.count(direction) == 0)
        .collect();
    Ok(report)
}

/// Where one call becomes two different requests, equal decisions on each request prove nothing.
fn other_mapping(sites: &[Site; 2]) -> Option<Doubt> {
    let [old, new] = sites.each_ref().map(|site| &site.server.vocabulary().actions);
    let is_remapped = |one: &&Action| old.iter().any(|other| other.name == one.name && other.values != one.values);
    let action = new.iter().find(is_remapped).filter(|_| sites[0].server.profile() == sites[1].server.profile())?;
    let reason = format!("the two configurations map the action {} differently", quote(action.name));
    Some(Doubt { reason, span: None })
}
