//! Evaluates formulas on one request.

use foldhash::HashMap;
use smallvec::SmallVec;

use crate::analysis::circuit::Gate;
use crate::analysis::facts::{BagId, Fact, ValueId};
use crate::analysis::{Set, Space};
use crate::xacml::{Decision, Request};

/// A request as the solver holds it. A value with an issuer is listed once, in the issuer's bag.
pub(super) type Entries = Vec<(BagId, ValueId)>;

/// The request that formulas are being evaluated on.
#[derive(Default)]
pub(super) struct World {
    entries: Entries,
    bags: HashMap<BagId, SmallVec<[ValueId; 2]>>,
    /// Made when an opaque term needs it.
    request: Option<Request>,
    /// For each node, its value in the lowest bit and above it the `epoch` in which that was found.
    known: Vec<u32>,
    epoch: u32,
    /// Nodes evaluated and not yet paid for.
    pub visits: usize,
}

impl World {
    fn values(&self, bag: BagId) -> &[ValueId] {
        self.bags.get(&bag).map_or(&[], |values| values)
    }
}

impl Space {
    pub fn contains(&mut self, set: Set, request: &Request) -> bool {
        self.enter_request(request);
        self.value(set)
    }

    pub(in crate::analysis) fn enter_request(&mut self, request: &Request) {
        let mut entries = Entries::new();
        for entry in request.entries() {
            for (value, issuer) in entry.with_issuers() {
                let bag = self.facts.bag_id(entry.attribute, issuer.map(Into::into).as_ref());
                entries.push((bag, self.facts.value_id(value)));
            }
        }
        self.enter(&entries);
        self.solver.world.request = Some(request.clone());
    }

    pub(super) fn enter(&mut self, entries: &[(BagId, ValueId)]) {
        let world = &mut self.solver.world;
        if world.epoch == u32::MAX >> 1 {
            *world = World::default();
        }
        world.epoch += 1;
        world.request = None;
        entries.clone_into(&mut world.entries);
        world.bags.clear();
        for &(bag, value) in entries {
            for bag in [bag].into_iter().chain(self.facts.whole_of(bag)) {
                world.bags.entry(bag).or_default().push(value);
            }
        }
    }

    pub(super) fn holds_on(&mut self, set: Set, entries: &[(BagId, ValueId)]) -> bool {
        self.enter(entries);
        self.value(set)
    }

    pub(super) fn request_of(&self, entries: &[(BagId, ValueId)]) -> Request {
        let mut sorted = entries.to_vec();
        sorted.sort_by_key(|&(bag, _)| self.facts.bag(bag).attribute);
        let mut request = Request::default();
        for (bag, value) in sorted {
            let bag = self.facts.bag(bag);
            let issuer = bag.issued.as_ref().map(|(issuer, _)| &**issuer);
            request.add_issued(bag.attribute, self.facts.value(value).clone(), issuer, Request::WRITTEN);
        }
        request
    }

    /// Takes `set` to be true or false until the next request is entered.
    pub(super) fn assume(&mut self, set: Set, truth: bool) {
        let world = &mut self.solver.world;
        if world.known.len() <= set.node() {
            world.known.resize(self.circuit.len(), 0);
        }
        world.known[set.node()] = world.epoch << 1 | u32::from(truth != set.is_negated());
    }

    /// Whether the request last entered is in the set.
    pub(in crate::analysis) fn value(&mut self, set: Set) -> bool {
        let world = &mut self.solver.world;
        if let Some(known) = world.known.get(set.node()).filter(|&known| known >> 1 == world.epoch) {
            return (known & 1 == 1) != set.is_negated();
        }
        world.visits += 1;
        let truth = match self.circuit.gate(set) {
            Gate::Never => false,
            Gate::And(left, right) => self.value(left) && self.value(right),
            Gate::Fact(fact) => self.fact_value(fact),
        };
        self.assume(set.positive(), truth);
        truth != set.is_negated()
    }

    #[inline(never)]
    fn fact_value(&mut self, fact: Fact) -> bool {
        match fact {
            Fact::Has(bag, value) => self.solver.world.values(bag).contains(&value),
            Fact::Size(bag, size) => self.solver.world.values(bag).len() >= size as usize,
            Fact::Count(formula, at_least) => self.satisfying(formula).len() >= at_least as usize,
            Fact::Precedes { lower, upper, or_equal } => {
                let (lower, upper) = (self.satisfying(lower), self.satisfying(upper));
                let precedes =
                    |low: ValueId, high: ValueId| self.facts.order(low, high).is_lt() || (or_equal && low == high);
                lower.iter().any(|&low| upper.iter().any(|&high| precedes(low, high)))
            }
            Fact::OpaqueHolds(number) => self.opaque_result(number) == Decision::Permit,
            Fact::OpaqueFails(number) => self.opaque_result(number) == Decision::Indeterminate,
            Fact::In(_) | Fact::Is(_) | Fact::Among(_) | Fact::Passes(_) => false,
        }
    }

    /// The different values of which a formula is true.
    fn satisfying(&mut self, formula: Set) -> SmallVec<[ValueId; 8]> {
        let mentions = self.mentions(formula);
        let present = mentions.bags.iter().flat_map(|&bag| self.solver.world.values(bag));
        let mut values: SmallVec<[ValueId; 8]> = present.chain(&mentions.constants).copied().collect();
        values.sort_unstable();
        values.dedup();
        self.solver.world.visits += values.len() * self.circuit.weight(formula) as usize;
        values.retain(|value| self.is_true_of(formula, *value));
        values
    }

    fn is_true_of(&self, formula: Set, value: ValueId) -> bool {
        let truth = match self.circuit.gate(formula) {
            Gate::Fact(Fact::In(bag)) => self.solver.world.values(bag).contains(&value),
            Gate::Fact(Fact::Is(constant)) => constant == value,
            Gate::Fact(Fact::Among(list)) => self.facts.is_among(list, value),
            Gate::Fact(Fact::Passes(test)) => self.facts.passes(test, self.facts.value(value)),
            Gate::And(left, right) => self.is_true_of(left, value) && self.is_true_of(right, value),
            Gate::Never | Gate::Fact(_) => false,
        };
        truth != formula.is_negated()
    }

    fn opaque_result(&mut self, number: u32) -> Decision {
        let request = self.solver.world.request.take().unwrap_or_else(|| self.request_of(&self.solver.world.entries));
        let term = &self.opaque.terms[number as usize];
        self.solver.world.visits += 50 * (1 + term.bags.len() + term.literals.len());
        term.result(self.solver.world.request.insert(request))
    }
}
