//! Solves a formula while looking at as little of it as possible.
//!
//! Most nodes start closed, as free variables. If even so there is no solution, the set is empty. Otherwise the
//! solution's request is tried on the whole formula, and the nodes about which the solver guessed wrong are opened.

use foldhash::HashSet;

use super::Doubt;
use super::budget::too_much;
use super::instance::{Allowance, Instance, LIGHT};
use super::world::Entries;
use crate::analysis::circuit::Gate;
use crate::analysis::facts::Fact;
use crate::analysis::{Set, Space};

/// How often a solution is dropped because an opaque term would not do as it asked.
const OPAQUE_ATTEMPTS: usize = 12;
/// The most nodes that one wrong guess opens.
const OPENED_FOR_A_GUESS: usize = 64;

/// After a few rounds that open only what was guessed wrong, each opens four times as much as the last.
fn allowance(round: u32) -> Allowance {
    match round {
        0 => Allowance { nodes: if cfg!(test) { 2 } else { 64 }, patterns: 4 },
        1..4 => Allowance { nodes: 0, patterns: 0 },
        _ => {
            let growth = 4_usize.saturating_pow(round - 3);
            Allowance { nodes: growth.saturating_mul(64), patterns: growth / 16 }
        }
    }
}

/// A request that is in the set if the opaque facts are as the solver wishes.
struct Sketch {
    /// The set, and the preferences that could be met.
    goal: Set,
    entries: Entries,
    opaque: Vec<(u32, Set)>,
}

impl Space {
    /// True only if the set is proved empty.
    pub fn is_empty(&mut self, set: Set) -> bool {
        self.solver.budget.begin_question();
        let (set, held) = self.pinned(set);
        matches!(self.sketch(set, &[], held), Ok(None)) && self.check_room().is_ok()
    }

    /// Whether the set holds a request. Quicker than finding an example, since none is polished or replayed.
    pub fn is_inhabited(&mut self, set: Set) -> Result<bool, Doubt> {
        let found = self.search(set, &[]);
        self.check_room().and(found).map(|found| found.is_some())
    }

    /// A request in the set, with the part of the set that meets the same preferences. `None` proves that there is none.
    pub(super) fn search(&mut self, set: Set, preferred: &[Set]) -> Result<Option<(Set, Entries)>, Doubt> {
        self.solver.budget.begin_question();
        let (set, held) = self.pinned(set);
        let (mut narrowed, mut doubt) = (set, None);
        for _ in 0..OPAQUE_ATTEMPTS {
            let Some(Sketch { goal, entries, opaque }) = self.sketch(narrowed, preferred, held.clone())? else { break };
            if self.holds_on(goal, &entries) {
                return Ok(Some((goal, entries)));
            }
            let unmet: Vec<(u32, Set)> = opaque.into_iter().filter(|&(_, wish)| !self.value(wish)).collect();
            let terms: Vec<u32> = unmet.iter().map(|&(number, _)| number).collect();
            if let Some(entries) = self.guess(goal, &entries, &terms)? {
                return Ok(Some((goal, entries)));
            }
            let first = terms.first().map(|&number| self.opaque.terms[number as usize].doubt.clone());
            doubt.get_or_insert(first.unwrap_or_else(too_much));
            let all_met = self.all(unmet.into_iter().map(|(_, wish)| wish));
            narrowed = self.and(narrowed, !all_met);
        }
        doubt.map_or(Ok(None), Err)
    }

    fn sketch(&mut self, set: Set, preferred: &[Set], mut entries: Entries) -> Result<Option<Sketch>, Doubt> {
        self.check_room()?;
        if set == Set::NONE {
            return Ok(None);
        }
        self.pay_for_visits()?;
        // What the set demands outright is often all that it needs.
        let goal = self.all([&[set], preferred].concat());
        if self.holds_on(goal, &entries) {
            return Ok(Some(Sketch { goal, entries, opaque: Vec::new() }));
        }
        let mut open = HashSet::default();
        for round in 0.. {
            let mut instance = Instance::new(self, &[&[set], preferred].concat(), &mut open, allowance(round));
            let groups = self.add_theory(&mut instance)?;
            // A closed node is likeliest to be as it was on the last request.
            let closed = std::mem::take(&mut instance.closed);
            let preferences = preferred.iter().map(|&preference| instance.literal(preference)).collect();
            let hunches = closed.iter().map(|&node| instance.literal(node.negated_if(!self.value(node)))).collect();
            self.pay_for_visits()?;
            if !instance.solve(preferences, hunches, &mut self.solver.budget)? {
                return Ok(None);
            }
            entries = self.solution(&instance, &groups);
            self.enter(&entries);
            let mut opaque = Vec::new();
            for &(fact, node) in &instance.facts {
                if let Fact::OpaqueHolds(number) | Fact::OpaqueFails(number) = fact {
                    let wish = node.negated_if(instance.solved(node) == Some(false));
                    self.assume(wish, true);
                    opaque.push((number, wish));
                }
            }
            let mut goals = vec![set];
            goals.extend(preferred.iter().filter(|&&preference| instance.solved(preference) == Some(true)));

            if goals.iter().all(|&goal| self.value(goal)) {
                return Ok(Some(Sketch { goal: self.all(goals), entries, opaque }));
            }
            if !self.open_wrong_guesses(&goals, &instance, closed.into_iter().collect(), &mut open) {
                break;
            }
        }
        // Only the sizes of bags with issuers are left loose in a problem.
        Err(Doubt { reason: "the analysis cannot count values by their issuers".to_owned(), span: None })
    }

    /// Follows the disagreement between the solution and the request down to closed nodes. Tells whether it met any.
    fn open_wrong_guesses(
        &mut self,
        roots: &[Set],
        instance: &Instance,
        closed: HashSet<Set>,
        open: &mut HashSet<Set>,
    ) -> bool {
        let opened_before = open.len();
        let (mut pending, mut seen) = (Vec::from_iter(roots.iter().map(|root| root.positive())), HashSet::default());
        while let Some(node) = pending.pop() {
            if !seen.insert(node) || instance.solved(node) == Some(self.value(node)) {
                continue;
            }
            match self.circuit.gate(node) {
                _ if closed.contains(&node) => self.open_reasons(node, open),
                Gate::And(left, right) => pending.extend([left.positive(), right.positive()]),
                Gate::Never | Gate::Fact(_) => {}
            }
        }
        open.len() > opened_before
    }

    /// Opens a node, and those below it that give it its value on the request.
    fn open_reasons(&mut self, node: Set, open: &mut HashSet<Set>) {
        let (mut pending, limit) = (vec![node], open.len() + OPENED_FOR_A_GUESS);
        while let Some(node) = pending.pop().filter(|_| open.len() < limit) {
            if let (true, Gate::And(light, heavy)) = (open.insert(node), self.circuit.gate(node)) {
                let reasons = match (self.value(light), self.value(node)) {
                    (false, _) => &[light][..],
                    (true, false) => &[heavy],
                    (true, true) => &[heavy, light],
                };
                pending.extend(
                    reasons.iter().filter(|&&side| self.circuit.weight(side) > LIGHT).map(|side| side.positive()),
                );
            }
        }
    }
}
