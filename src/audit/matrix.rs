//! Groups the resources and datastreams that give every user the same access, so that a page of them stays small.

use indexmap::IndexMap;

use super::examine::{Examined, Line};
use super::plan::Plan;
use crate::xacml::Decision;

/// How many cells of one user and one action the groups may have in all.
const CELLS: usize = 150_000;
/// How many names are kept beyond the first few of each group.
const NAMES: usize = 2_000;
const NAMES_OF_EACH: usize = 5;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Cell {
    Allowed,
    Refused,
    /// Refused because of an error.
    Failed,
    /// Allowed only under the other policies.
    Gained,
    Lost,
}

/// For each action that applies, by position, a cell for each user.
type Access = Vec<(usize, Vec<Cell>)>;

#[derive(Default)]
pub struct Group {
    pub count: usize,
    /// The first of its members.
    pub names: Vec<String>,
}

pub struct Matrix {
    groups: IndexMap<Access, Group, foldhash::fast::RandomState>,
    most_groups: usize,
    names: usize,
    /// How many belong to groups for which there was no room.
    pub left_out: usize,
}

impl Matrix {
    pub fn new(plan: &Plan<'_>) -> Self {
        let most_groups = (CELLS / (plan.users.len() * plan.actions.len())).clamp(50, 2_000);
        Matrix { groups: IndexMap::default(), most_groups, names: 0, left_out: 0 }
    }

    /// Under a comparison, only what is altered is added.
    pub fn add(&mut self, examined: &Examined) {
        let is_shown = |line: &Line| line.others.is_empty() || line.altered().next().is_some();
        for part in examined.parts().filter(|part| part.iter().any(is_shown)) {
            let access: Access = part.iter().map(|line| (line.action, cells(line))).collect();
            if self.groups.len() >= self.most_groups && !self.groups.contains_key(&access) {
                self.left_out += 1;
                continue;
            }
            let group = self.groups.entry(access).or_default();
            group.count += 1;
            if group.names.len() < NAMES_OF_EACH || self.names < NAMES {
                group.names.push(part[0].name.as_deref().unwrap_or(Examined::SERVER).into());
                self.names += 1;
            }
        }
    }

    /// The largest first.
    pub fn groups(&self) -> Vec<(&Access, &Group)> {
        let mut groups: Vec<_> = self.groups.iter().collect();
        groups.sort_by_key(|(_, group)| std::cmp::Reverse(group.count));
        groups
    }
}

fn cells(line: &Line) -> Vec<Cell> {
    let cell = |user: usize| match (line.verdicts[user].decision, line.others.get(user).map(|other| other.is_allowed()))
    {
        (Decision::Permit, Some(false)) => Cell::Lost,
        (Decision::Permit, _) => Cell::Allowed,
        (_, Some(true)) => Cell::Gained,
        (Decision::Indeterminate, _) => Cell::Failed,
        _ => Cell::Refused,
    };
    (0..line.verdicts.len()).map(cell).collect()
}
