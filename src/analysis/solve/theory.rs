//! Ties the facts of one SAT problem together, so that each solution is a request and each request a solution.
//!
//! Bags that a fact links form a group. The group's values fall into classes that its tests cannot tell apart, and
//! enough values of each class stand in for all of it. A fact then comes down to which bags hold which of those.

use std::collections::{BTreeMap, BTreeSet};

use batsat::Lit;
use smallvec::{SmallVec, smallvec};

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
    /// The facts that put two of its values in order.
    pub orders: Vec<Fact>,
    values: Vec<ValueId>,
}

impl Group {
    /// How many values of one class a request may need: one for each that a fact asks for, or for each mix of bags.
    pub fn values_for_a_class(&self) -> usize {
        let asked = self.counts.iter().map(|&(_, at_least)| at_least as usize);
        let mixes = (1 << self.bags.len().min(20)) - 1;
        let witnesses = asked.clone().sum::<usize>() + 2 * self.orders.len() + self.bags.len();
        if self.orders.is_empty() { witnesses.min(mixes * asked.max().unwrap_or(1)) } else { witnesses }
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
                instance.pay(&mut self.solver.budget)?;
            }
            for &(formula, at_least) in &group.counts {
                self.solver.budget.spend(group.values.len() * at_least as usize)?;
                let mut cases = self.cases(instance, formula, &group.values)?;
                cases.retain(|&case| case != instance.never);
                let enough = instance.counter(&cases, at_least as usize)[at_least as usize - 1];
                instance.equate(self.fact(Fact::Count(formula, at_least)), enough);
                instance.pay(&mut self.solver.budget)?;
            }
            group.orders.iter().try_for_each(|&order| self.add_order(instance, order, &group.values))?;
        }
        Ok(groups)
    }

    /// For each value, whether the formula is true of it.
    fn cases(&mut self, instance: &mut Instance, formula: Set, values: &[ValueId]) -> Result<Vec<Lit>, Doubt> {
        self.solver.budget.spend(values.len() * (1 + self.circuit.weight(formula) as usize / 4))?;
        let cases: Vec<Set> = values.iter().map(|&value| self.instantiate(formula, value)).collect();
        Ok(cases.into_iter().map(|case| self.spelled_out(instance, case)).collect())
    }

    fn add_order(&mut self, instance: &mut Instance, order: Fact, values: &[ValueId]) -> Result<(), Doubt> {
        let Fact::Precedes { lower, upper, or_equal } = order else { return Ok(()) };
        let mut rising = values.to_vec();
        rising.sort_by(|&first, &second| self.facts.order(first, second));
        let (lower, upper) = (self.cases(instance, lower, &rising)?, self.cases(instance, upper, &rising)?);
        let (mut below, mut pairs) = (instance.never, Vec::new());
        for (is_lower, is_upper) in lower.into_iter().zip(upper) {
            let up_to_here = !instance.and(!below, !is_lower);
            pairs.push(instance.and(if or_equal { up_to_here } else { below }, is_upper));
            below = up_to_here;
        }
        let some_pair = instance.any(&pairs);
        instance.equate(self.fact(order), some_pair);
        instance.pay(&mut self.solver.budget)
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
            let mut bags: SmallVec<[BagId; 4]> = match fact {
                Fact::Has(bag, _) | Fact::Size(bag, _) => smallvec![bag],
                _ => fact.formulas().flat_map(|formula| self.mentions(formula).bags.clone()).collect(),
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
                Fact::Count(formula, at_least) => group.counts.push((formula, at_least)),
                Fact::Precedes { .. } => group.orders.push(fact),
                _ => {}
            }
            for mentions in fact.formulas().map(|formula| self.mentions(formula)) {
                group.constants.extend(&mentions.constants);
                group.tests.extend(&mentions.tests);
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
