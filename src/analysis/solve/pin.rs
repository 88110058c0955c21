//! Simplifies a large formula that fixes an attribute's only value.
//!
//! A question about one object's policy fixes the pid, and the policies of all the other objects then fall away.

use std::collections::VecDeque;

use foldhash::HashMap;

use super::world::Entries;
use crate::analysis::circuit::Gate;
use crate::analysis::facts::{BagId, Fact, ValueId};
use crate::analysis::{Set, Space};
use crate::xacml::Section;

/// A formula lighter than this is not worth simplifying.
const HEAVY: u32 = if cfg!(test) { 16 } else { 20_000 };
/// How many of a conjunction's parts are searched for a fixed value.
const PARTS_SEARCHED: usize = 1_000;
const PINS_REMEMBERED: usize = 8;

type Pin = (BagId, ValueId);
type Simplified = HashMap<Set, Set>;

/// What was worked out for the latest pins, since questions about one policy come together.
#[derive(Default)]
pub(super) struct Memory(VecDeque<(Pin, Simplified)>);

impl Space {
    /// An equal set that may be far quicker to evaluate.
    pub fn simplified(&mut self, set: Set) -> Set {
        self.pinned(set).0
    }

    /// An equal set that may be far smaller, and values that each of its requests has.
    pub(super) fn pinned(&mut self, mut set: Set) -> (Set, Entries) {
        let (mut held, mut single) = (Entries::new(), Vec::new());
        let mut parts = vec![set];
        for _ in 0..PARTS_SEARCHED {
            let Some(part) = parts.pop() else { break };
            match (self.circuit.gate(part), part.is_negated()) {
                (Gate::And(light, heavy), false) => parts.extend([heavy, light]),
                (Gate::Fact(Fact::Has(bag, value)), false) if !held.contains(&(bag, value)) => held.push((bag, value)),
                (Gate::Fact(Fact::Size(bag, 2)), true) => single.push(bag),
                _ => {}
            }
        }
        let mut pins: Entries = held.iter().copied().filter(|(bag, _)| single.contains(bag)).collect();
        pins.sort_by_key(|&(bag, _)| (self.facts.bag(bag).attribute.section() != Section::Resource, bag));
        for pin @ (bag, value) in pins {
            if self.circuit.weight(set) < HEAVY {
                break;
            }
            let memory = &mut self.solver.pins.0;
            let known = memory.iter().position(|(known, _)| *known == pin).and_then(|position| memory.remove(position));
            let mut simplified = known.map(|(_, simplified)| simplified).unwrap_or_default();
            self.enter(&[pin]);
            let parts =
                [self.simplify(set, bag, &mut simplified), self.fact(Fact::Has(bag, value)), !self.size(bag, 2)];
            set = self.all(parts);
            self.solver.pins.0.push_front((pin, simplified));
            self.solver.pins.0.truncate(PINS_REMEMBERED);
        }
        (set, held)
    }

    /// Replaces each fact about `bag` alone by its value on the request entered.
    fn simplify(&mut self, set: Set, bag: BagId, simplified: &mut Simplified) -> Set {
        let node = set.positive();
        let result = match self.circuit.gate(node) {
            Gate::Fact(Fact::Has(about, _) | Fact::Size(about, _)) if about == bag => Set::constant(self.value(node)),
            Gate::Fact(Fact::Count(formula, _)) if self.mentions(formula).bags == [bag] => {
                Set::constant(self.value(node))
            }
            Gate::Never | Gate::Fact(_) => node,
            Gate::And(light, heavy) => simplified.get(&node).copied().unwrap_or_else(|| {
                let left = self.simplify(light, bag, simplified);
                if left == Set::NONE {
                    return left;
                }
                let right = self.simplify(heavy, bag, simplified);
                let result = if (left, right) == (light, heavy) { node } else { self.and(left, right) };
                self.solver.world.visits += 4;
                simplified.insert(node, result);
                result
            }),
        };
        result.negated_if(set.is_negated())
    }
}
