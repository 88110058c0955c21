//! Formulas as one graph of and-gates with negated edges, in which equal formulas are one node.

use std::ops::Not;

use foldhash::fast::FixedState;
use indexmap::IndexSet;

use super::Space;
use super::facts::Fact;

/// Formulas take about 50 bytes a node, and are never freed.
const MOST_NODES: usize = 7_000_000;

pub(super) type Interned<T> = IndexSet<T, FixedState>;

/// A set of requests: a node of the graph, and in the lowest bit whether it is negated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Set(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Gate {
    Never,
    Fact(Fact),
    /// The lighter side is first.
    And(Set, Set),
}

impl Set {
    pub const NONE: Set = Set(0);
    pub const ALL: Set = Set(1);

    pub(super) fn constant(truth: bool) -> Set {
        Set(truth.into())
    }

    pub(super) fn node(self) -> usize {
        (self.0 >> 1) as usize
    }

    pub(super) fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }

    pub(super) fn positive(self) -> Set {
        Set(self.0 & !1)
    }

    pub(super) fn negated_if(self, negate: bool) -> Set {
        Set(self.0 ^ u32::from(negate))
    }
}

impl Not for Set {
    type Output = Set;

    fn not(self) -> Set {
        self.negated_if(true)
    }
}

pub(super) struct Circuit {
    gates: Interned<Gate>,
    /// The size of each node's formula if it were written out as a tree.
    weights: Vec<u32>,
    /// Something did not fit, so sets made since then mean nothing.
    pub is_overrun: bool,
}

impl Default for Circuit {
    fn default() -> Self {
        Circuit { gates: [Gate::Never].into_iter().collect(), weights: vec![0], is_overrun: false }
    }
}

impl Circuit {
    pub fn len(&self) -> usize {
        self.weights.len()
    }

    #[inline]
    pub fn gate(&self, set: Set) -> Gate {
        self.gates[set.node()]
    }

    #[inline]
    pub fn weight(&self, set: Set) -> u32 {
        self.weights[set.node()]
    }

    fn intern(&mut self, gate: Gate, weight: u32) -> Set {
        let (node, is_new) = self.gates.insert_full(gate);
        if is_new {
            self.weights.push(weight);
        }
        Set((node as u32) << 1)
    }

    pub fn fact(&mut self, fact: Fact) -> Set {
        self.intern(Gate::Fact(fact), 1)
    }

    /// `whole` and `part` together, where one look inside `whole` settles it.
    fn absorbed(&self, whole: Set, part: Set) -> Option<Set> {
        let Gate::And(left, right) = self.gate(whole) else { return None };
        match (whole.is_negated(), part == left || part == right, part == !left || part == !right) {
            (false, true, _) => Some(whole),
            (false, _, true) => Some(Set::NONE),
            (true, _, true) => Some(part),
            _ => None,
        }
    }
}

impl Space {
    pub fn and(&mut self, first: Set, second: Set) -> Set {
        let circuit = &mut self.circuit;
        let is_ordered = (circuit.weight(first), first) <= (circuit.weight(second), second);
        let (light, heavy) = if is_ordered { (first, second) } else { (second, first) };
        if light == Set::NONE || light == !heavy {
            return Set::NONE;
        }
        if light == Set::ALL || light == heavy {
            return heavy;
        }
        if circuit.len() >= MOST_NODES {
            circuit.is_overrun = true;
            return light;
        }
        let weight = circuit.weight(light).saturating_add(circuit.weight(heavy)).saturating_add(1);
        circuit.absorbed(heavy, light).unwrap_or_else(|| circuit.intern(Gate::And(light, heavy), weight))
    }

    pub fn or(&mut self, first: Set, second: Set) -> Set {
        !self.and(!first, !second)
    }

    pub fn all(&mut self, sets: impl IntoIterator<Item = Set>) -> Set {
        let sets: smallvec::SmallVec<[Set; 8]> = sets.into_iter().filter(|&set| set != Set::ALL).collect();
        self.balanced(&sets, &mut Space::and).unwrap_or(Set::ALL)
    }

    pub fn any(&mut self, sets: impl IntoIterator<Item = Set>) -> Set {
        !self.all(sets.into_iter().map(Set::not))
    }

    /// For each of the sets, the union of those before it. They share their parts, and stay shallow.
    pub fn unions_before(&mut self, sets: &[Set]) -> Vec<Set> {
        let mut unions = vec![Set::NONE; sets.len()];
        for end in 1..sets.len() {
            let start = end & (end - 1);
            let rest = self.any(sets[start..end].iter().copied());
            unions[end] = self.or(unions[start], rest);
        }
        unions
    }

    pub(super) fn choose(&mut self, condition: Set, then: Set, otherwise: Set) -> Set {
        let sides = [self.and(condition, then), self.and(!condition, otherwise)];
        self.any(sides)
    }

    /// Joins neighbours as a balanced tree, which keeps formulas shallow.
    pub(super) fn balanced<T: Copy>(&mut self, items: &[T], join: &mut impl FnMut(&mut Self, T, T) -> T) -> Option<T> {
        if items.len() <= 1 {
            return items.first().copied();
        }
        let (left, right) = items.split_at(items.len() / 2);
        let (left, right) = (self.balanced(left, join)?, self.balanced(right, join)?);
        Some(join(self, left, right))
    }
}
