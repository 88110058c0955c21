//! Simplifies a large formula that fixes an attribute's only value.
//!
//! A question about one object's policy fixes the pid, and the policies of all the other objects then fall away.
//! What is left of a part that does not name the value is worked out once, for all values.

use std::collections::VecDeque;

use foldhash::HashMap;

use super::instance::LIGHT;
use super::world::Entries;
use crate::analysis::circuit::Gate;
use crate::analysis::facts::{BagId, Fact, ValueId};
use crate::analysis::{Set, Space};
use crate::xacml::Section;

/// A formula lighter than this is not worth simplifying.
const HEAVY: u32 = if cfg!(test) { 16 } else { 4_000 };
/// How many of a conjunction's parts are searched for a fixed value.
const PARTS_SEARCHED: usize = 1_000;
const PINS_REMEMBERED: usize = 8;
const RESIDUES_REMEMBERED: usize = 1_500_000;

type Pin = (BagId, ValueId);
type Simplified = HashMap<Set, Set>;

#[derive(Default)]
pub(super) struct Memory {
    /// What was worked out for the latest pins, since questions about one policy come together.
    latest: VecDeque<(Pin, Simplified)>,
    residues: HashMap<(BagId, Set), Residue>,
}

/// What is left of a formula when a bag's only value lies outside `lowest..=highest`.
#[derive(Clone, Copy)]
struct Residue {
    set: Set,
    lowest: ValueId,
    highest: ValueId,
}

impl Residue {
    fn always(set: Set) -> Self {
        Residue { set, lowest: ValueId::LAST, highest: ValueId::FIRST }
    }
}

impl Space {
    /// An equal set that may be far quicker to evaluate.
    pub fn simplified(&mut self, set: Set) -> Set {
        self.pinned(set).0
    }

    /// An equal set that may be far smaller, and values that each of its requests has.
    pub(super) fn pinned(&mut self, mut set: Set) -> (Set, Entries) {
        if self.solver.pins.residues.len() > RESIDUES_REMEMBERED {
            self.solver.pins.residues.clear();
        }
        let (mut held, mut single) = (Entries::new(), Vec::new());
        let mut parts = VecDeque::from([set]);
        for _ in 0..PARTS_SEARCHED {
            let Some(part) = parts.pop_front() else { break };
            match (self.circuit.gate(part), part.is_negated()) {
                // Heavy parts wait their turn, so that the conjunction of all other policies cannot use up the search.
                (Gate::And(light, heavy), false) => {
                    for side in [heavy, light] {
                        if self.circuit.weight(side) <= LIGHT { parts.push_front(side) } else { parts.push_back(side) }
                    }
                }
                (Gate::Fact(Fact::Has(bag, value)), false) if !held.contains(&(bag, value)) => held.push((bag, value)),
                (Gate::Fact(Fact::Size(bag, 2)), true) => single.push(bag),
                _ => {}
            }
        }
        let mut pins: Entries = held.iter().copied().filter(|(bag, _)| single.contains(bag)).collect();
        pins.sort_by_key(|&(bag, _)| (self.facts.bag(bag).attribute.section() != Section::Resource, bag));
        for pin @ (bag, value) in pins {
            if self.circuit.weight(set) < HEAVY || self.solver.budget.is_spent() {
                break;
            }
            let memory = &mut self.solver.pins.latest;
            let known = memory.iter().position(|(known, _)| *known == pin).and_then(|position| memory.remove(position));
            let mut simplified = known.map(|(_, simplified)| simplified).unwrap_or_default();
            self.enter(&[pin]);
            let parts =
                [self.simplify(set, pin, &mut simplified), self.fact(Fact::Has(bag, value)), !self.size(bag, 2)];
            set = self.all(parts);
            self.solver.pins.latest.push_front((pin, simplified));
            self.solver.pins.latest.truncate(PINS_REMEMBERED);
        }
        (set, held)
    }

    fn residue(&mut self, set: Set, bag: BagId) -> Residue {
        let node = set.positive();
        let residue = match self.circuit.gate(node) {
            Gate::Fact(Fact::Has(about, value)) if about == bag => {
                Residue { set: Set::NONE, lowest: value, highest: value }
            }
            Gate::Fact(Fact::Size(about, size)) if about == bag => Residue::always(Set::constant(size <= 1)),
            Gate::Fact(Fact::Count(formula, _)) if self.mentions(formula).bags == [bag] => {
                Residue { set: node, lowest: ValueId::FIRST, highest: ValueId::LAST }
            }
            Gate::Never | Gate::Fact(_) => Residue::always(node),
            Gate::And(light, heavy) => self.solver.pins.residues.get(&(bag, node)).copied().unwrap_or_else(|| {
                let left = self.residue(light, bag);
                let right = if left.set == Set::NONE { left } else { self.residue(heavy, bag) };
                let (lowest, highest) = (left.lowest.min(right.lowest), left.highest.max(right.highest));
                let residue = Residue { set: self.and(left.set, right.set), lowest, highest };
                self.solver.world.visits += 4;
                self.solver.pins.residues.insert((bag, node), residue);
                residue
            }),
        };
        Residue { set: residue.set.negated_if(set.is_negated()), ..residue }
    }

    /// Replaces each fact about `bag` alone by its value on the request entered.
    fn simplify(&mut self, set: Set, pin @ (bag, value): Pin, simplified: &mut Simplified) -> Set {
        let node = set.positive();
        let residue = self.residue(node, bag);
        let result = match self.circuit.gate(node) {
            _ if !(residue.lowest..=residue.highest).contains(&value) => residue.set,
            Gate::Never | Gate::Fact(_) => Set::constant(self.value(node)),
            Gate::And(light, heavy) => simplified.get(&node).copied().unwrap_or_else(|| {
                let left = self.simplify(light, pin, simplified);
                if left == Set::NONE {
                    return left;
                }
                let right = self.simplify(heavy, pin, simplified);
                let result = if (left, right) == (light, heavy) { node } else { self.and(left, right) };
                self.solver.world.visits += 4;
                simplified.insert(node, result);
                result
            }),
        };
        result.negated_if(set.is_negated())
    }
}
