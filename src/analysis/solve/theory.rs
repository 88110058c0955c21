//! Ties the facts of one SAT problem together, so that each solution is a request and each request a solution.
//!
//! Bags that a fact links form a group. The group's values fall into classes that its tests cannot tell apart, and
//! enough values of each class stand in for all of it. A fact then comes down to which bags hold which of those.

use std::collections::{BTreeMap, BTreeSet};

use batsat::Lit;

use super::Doubt;
use super::instance::Instance;
use super::world::Entries;
use crate::analysis::circuit::Gate;
use crate::analysis::facts::{BagId, Fact, Test, ValueId};
use crate::analysis::{Set, Space};

#[derive(Default)]
pub(super) struct Group {
    /// With the sizes that facts ask about.
    pub bags: BTreeMap<BagId, BTreeSet<u32>>,
    pub constants: BTreeSet<ValueId>,
    pub tests: BTreeSet<Test>,
    counts: Vec<(Set, u32)>,
    values: Vec<ValueId>,
}

impl Group {
    /// How many values of one class a request may need: one for each that a fact asks for, or for each mix of bags.
    pub fn values_for_a_class(&self) -> usize {
        let asked = self.counts.iter().map(|&(_, at_least)| at_least as usize);
        let mixes = (1 << self.bags.len().min(20)) - 1;
        (asked.clone().sum::<usize>() + self.bags.len()).min(mixes * asked.max().unwrap_or(1))
    }
}

/// The first bag of the group that `bag` is in.
fn leader(links: &BTreeMap<BagId, BagId>, bag: BagId) -> BagId {
    std::iter::successors(Some(bag), |bag| links.get(bag).copied()).last().unwrap_or(bag)
}

impl Space {
    pub(super) fn add_theory(&mut self, instance: &mut Instance) -> Result<Vec<Group>, Doubt> {
        let mut groups = self.groups(instance);
        for group in &mut groups {
            group.values = self.representatives(group)?;
            for (&bag, sizes) in &group.bags {
                self.add_bag(instance, bag, sizes, &group.values)?;
            }
            for &(formula, at_least) in &group.counts {
                let cases = group.values.len();
                self.solver.budget.spend(cases * (self.circuit.weight(formula) / 4 + at_least) as usize)?;
                let cases: Vec<Set> = group.values.iter().map(|&value| self.instantiate(formula, value)).collect();
                let cases = cases.into_iter().filter(|&case| case != Set::NONE);
                let cases: Vec<Lit> = cases.map(|case| self.spelled_out(instance, case)).collect();
                let enough = instance.counter(&cases, at_least as usize)[at_least as usize - 1];
                let fact = instance.literal(self.fact(Fact::Count(formula, at_least)));
                instance.require([!fact, enough]);
                instance.require([fact, !enough]);
            }
        }
        Ok(groups)
    }

    fn spelled_out(&self, instance: &mut Instance, set: Set) -> Lit {
        let Gate::And(left, right) = self.circuit.gate(set) else { return instance.literal(set) };
        let (left, right) = (self.spelled_out(instance, left), self.spelled_out(instance, right));
        instance.and(left, right) ^ set.is_negated()
    }

    fn groups(&mut self, instance: &Instance) -> Vec<Group> {
        let mut links = BTreeMap::new();
        let mut homes = Vec::new();
        for &(fact, _) in &instance.facts {
            let mut bags: smallvec::SmallVec<[BagId; 4]> = match fact {
                Fact::Has(bag, _) | Fact::Size(bag, _) => smallvec::smallvec![bag],
                Fact::Count(formula, _) => self.mentions(formula).bags.as_slice().into(),
                _ => continue,
            };
            bags.extend(bags.clone().into_iter().filter_map(|bag| self.facts.whole_of(bag)));
            for pair in bags.windows(2) {
                let (first, second) = (leader(&links, pair[0]), leader(&links, pair[1]));
                links.extend((first != second).then_some((first.max(second), first.min(second))));
            }
            homes.push((fact, bags));
        }
        let mut groups: BTreeMap<BagId, Group> = BTreeMap::new();
        for (fact, bags) in homes.into_iter().filter(|(_, bags)| !bags.is_empty()) {
            let group = groups.entry(leader(&links, bags[0])).or_default();
            for bag in bags {
                let sizes = group.bags.entry(bag).or_default();
                sizes.extend(if let Fact::Size(_, size) = fact { Some(size) } else { None });
            }
            match fact {
                Fact::Has(_, value) => _ = group.constants.insert(value),
                Fact::Count(formula, at_least) => {
                    let mentions = self.mentions(formula);
                    group.constants.extend(&mentions.constants);
                    group.tests.extend(&mentions.tests);
                    group.counts.push((formula, at_least));
                }
                _ => {}
            }
        }
        groups.into_values().collect()
    }

    /// A bag is at least as large as the number of different values in it, and repeats can make it any larger.
    fn add_bag(
        &mut self,
        instance: &mut Instance,
        bag: BagId,
        sizes: &BTreeSet<u32>,
        values: &[ValueId],
    ) -> Result<(), Doubt> {
        let held: Vec<Lit> = values.iter().map(|&value| instance.literal(self.fact(Fact::Has(bag, value)))).collect();
        if let Some(whole) = self.facts.whole_of(bag) {
            let holding = values.iter().map(|&value| [bag, whole].map(|bag| Fact::Has(bag, value)));
            for facts in holding.chain(sizes.iter().map(|&size| [bag, whole].map(|bag| Fact::Size(bag, size)))) {
                let [in_part, in_whole] = facts.map(|fact| instance.literal(self.fact(fact)));
                instance.require([!in_part, in_whole]);
            }
        }
        let Some(&largest) = sizes.last() else { return Ok(()) };
        let most = values.len().min(largest as usize).max(1);
        self.solver.budget.spend(most * held.len() * 4)?;
        let different = instance.counter(&held, most);
        let mut smaller = different[0];
        for &size in sizes {
            let fact = instance.literal(self.size(bag, size));
            instance.require([!fact, smaller]);
            if let Some(&so_many) = different.get(size as usize - 1) {
                instance.require([!so_many, fact]);
            }
            smaller = fact;
        }
        Ok(())
    }

    /// The request that a solution describes.
    pub(super) fn solution(&mut self, instance: &Instance, groups: &[Group]) -> Entries {
        let mut entries = Entries::new();
        for group in groups {
            let start = entries.len();
            // A bag with an issuer comes after the whole one, and its values count for both.
            for (&bag, sizes) in group.bags.iter().rev() {
                let mut is_solved = |fact: Fact| instance.solved(self.circuit.fact(fact)) == Some(true);
                let held: Vec<ValueId> =
                    group.values.iter().copied().filter(|&value| is_solved(Fact::Has(bag, value))).collect();
                let size =
                    sizes.iter().rfind(|&&size| is_solved(Fact::Size(bag, size))).map_or(0, |&size| size as usize);
                let issued = entries[start..].iter().filter(|&&(part, _)| self.facts.whole_of(part) == Some(bag));
                let issued: Vec<ValueId> = issued.map(|&(_, value)| value).collect();
                let mut own: Vec<ValueId> = held.iter().copied().filter(|value| !issued.contains(value)).collect();
                own.extend(held.iter().cycle().take(size.saturating_sub(own.len() + issued.len())));
                entries.extend(own.into_iter().map(|value| (bag, value)));
            }
        }
        entries
    }
}
