//! A program as sets of requests: its decisions, and the part that each policy and rule plays in them.

use std::collections::BTreeMap;
use std::rc::Rc;

use foldhash::HashMap;

use super::combine::Member;
use super::unit::{Edit, Unit};
use super::{Results, Truth};
use crate::analysis::{Set, Space};
use crate::engine::{Child, Node, Program};
use crate::source::Span;
use crate::xacml::{Algorithm, Decision, Policy, Reference, Request, Rule};

/// References can multiply places beyond what memory holds. Past this many, every question is undecided.
const MOST_PLACES: usize = 1_000_000;

#[derive(Clone, Copy, Debug)]
pub enum Item<'p> {
    Top,
    Policy(&'p Policy),
    Rule(&'p Policy, &'p Rule),
    Dangling(&'p Reference),
}

impl<'p> Item<'p> {
    pub fn span(self) -> Option<&'p Span> {
        match self {
            Item::Top => None,
            Item::Policy(policy) => Some(&policy.span),
            Item::Rule(_, rule) => Some(&rule.span),
            Item::Dangling(reference) => Some(&reference.span),
        }
    }
}

/// An item on one path from the top.
pub struct Place<'p> {
    pub item: Item<'p>,
    pub parent: Option<usize>,
    pub children: Vec<usize>,
    /// How it combines its children.
    pub algorithm: Option<Algorithm>,
    pub target: Truth,
    /// Its own, as if it were reached.
    pub results: Results,
    /// Among its parent's children.
    position: usize,
    unit: Option<Rc<Unit>>,
}

pub struct Model<'p> {
    pub program: &'p Program,
    pub results: Results,
    /// In document order. The first is the top.
    pub places: Vec<Place<'p>>,
    rule_places: HashMap<*const Rule, Vec<usize>>,
}

impl<'p> Model<'p> {
    fn add(&mut self, item: Item<'p>, parent: usize) -> Option<usize> {
        let (number, position) = (self.places.len(), self.places[parent].children.len());
        let above = self.places[parent].unit.as_ref().filter(|_| number < MOST_PLACES)?;
        let (Member { target, results, .. }, unit) = (&above.members[position], above.inner[position].clone());
        let (target, results, algorithm) = (*target, *results, unit.as_ref().map(|unit| unit.method.algorithm));
        let children = Vec::new();
        self.places.push(Place { item, parent: Some(parent), children, algorithm, target, results, position, unit });
        self.places[parent].children.push(number);
        Some(number)
    }

    fn add_node(&mut self, node: &'p Node, parent: usize) -> Option<()> {
        let place = self.add(Item::Policy(&node.policy), parent)?;
        for rule in node.policy.rules() {
            let number = self.add(Item::Rule(&node.policy, rule), place)?;
            self.rule_places.entry(rule).or_default().push(number);
        }
        node.children.iter().try_for_each(|child| match child {
            Child::Node(inner) => self.add_node(inner, place),
            Child::Dangling(reference) => self.add(Item::Dangling(reference), place).map(drop),
        })
    }

    /// The place and its ancestors, upwards.
    fn lineage(&self, place: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(place), |&place| self.places[place].parent)
    }

    /// All the places of the rule that stands at this one.
    fn twins(&self, place: usize) -> &[usize] {
        let Item::Rule(_, rule) = self.places[place].item else { return &[] };
        self.rule_places.get(&std::ptr::from_ref(rule)).map_or(&[], Vec::as_slice)
    }
}

impl Space {
    pub fn model<'p>(&mut self, program: &'p Program) -> Model<'p> {
        let unit = self.top_unit(program);
        let results = unit.results;
        let top = Place {
            item: Item::Top,
            parent: None,
            children: Vec::new(),
            algorithm: Some(unit.method.algorithm),
            target: Truth::TRUE,
            results,
            position: 0,
            unit: Some(Rc::new(unit)),
        };
        let mut model = Model { program, results, places: vec![top], rule_places: HashMap::default() };
        if program.members().try_for_each(|node| model.add_node(node, 0)).is_none() {
            self.circuit.is_overrun = true;
        }
        model
    }

    /// The targets of all its ancestors match.
    pub fn reached(&mut self, model: &Model, place: usize) -> Set {
        self.all(model.lineage(place).skip(1).map(|above| model.places[above].target.holds))
    }

    /// It is reached, and its result is not NotApplicable.
    pub fn applies(&mut self, model: &Model, place: usize) -> Set {
        let reached = self.reached(model, place);
        self.and(reached, !model.places[place].results[Decision::NotApplicable])
    }

    /// Its parent's algorithm takes its result.
    pub fn prevails(&mut self, model: &Model, place: usize) -> Set {
        self.taken_from(model, place, false)
    }

    /// It is, or holds, one of the outcome's deciders.
    pub fn decides(&mut self, model: &Model, place: usize) -> Set {
        self.taken_throughout(model, place, false)
    }

    /// The outcome's first decider is this very item, and not one inside it. These sets do not overlap.
    pub fn decides_first(&mut self, model: &Model, place: usize) -> Set {
        let mut parts = vec![self.taken_throughout(model, place, true)];
        let own = &model.places[place];
        if own.unit.is_some() {
            let children: Vec<Set> = own.children.iter().map(|&child| self.taken_from(model, child, true)).collect();
            let by_child = self.any(children);
            parts.push(!self.and(own.target.holds, by_child));
        }
        self.all(parts)
    }

    /// The place for which `decides_first` holds on the request: the top, if nothing applies.
    pub fn first_decider(&mut self, model: &Model, request: &Request) -> usize {
        self.enter_request(request);
        let mut place = 0;
        while self.value(model.places[place].target.holds) {
            let is_taken = |&child: &usize| {
                !self.value(model.places[child].results[Decision::NotApplicable]) && {
                    let taken = self.taken_from(model, child, true);
                    self.value(taken)
                }
            };
            let Some(child) = model.places[place].children.iter().copied().find(is_taken) else { break };
            place = child;
        }
        place
    }

    fn taken_from(&mut self, model: &Model, place: usize, only_first: bool) -> Set {
        let place = &model.places[place];
        let above = place.parent.and_then(|parent| model.places[parent].unit.as_ref());
        above.map_or(Set::ALL, |above| self.taken(above.method, &above.tree, place.position, only_first))
    }

    fn taken_throughout(&mut self, model: &Model, place: usize, only_first: bool) -> Set {
        let mut parts: Vec<Set> = model.lineage(place).map(|step| self.taken_from(model, step, only_first)).collect();
        parts.extend((place > 0).then(|| self.applies(model, place)));
        self.all(parts)
    }

    /// The whole decision with the rule at `place` edited, in every place where it stands.
    pub fn edited(&mut self, model: &Model, place: usize, edit: Edit) -> Results {
        // Children come after their parents, so going backwards meets each place with all its changes known.
        let mut changes: BTreeMap<usize, Vec<(usize, Option<Results>)>> = BTreeMap::new();
        for twin in model.twins(place).iter().map(|&twin| &model.places[twin]) {
            changes.entry(twin.parent.unwrap_or_default()).or_default().push((twin.position, None));
        }
        let mut results = model.results;
        while let Some((number, members)) = changes.pop_last() {
            let Place { unit: Some(unit), parent, position, .. } = &model.places[number] else { continue };
            let mut tree = Rc::clone(&unit.tree);
            for (position, inner) in members {
                let old = &unit.members[position];
                let new = inner.map_or_else(|| old.edited(edit), |results| Member { results, ..old.clone() });
                tree = self.replaced(unit.method, &tree, position, &new);
            }
            results = self.unit_results(unit.target, unit.method, &tree);
            if let Some(parent) = parent {
                changes.entry(*parent).or_default().push((*position, Some(results)));
            }
        }
        results
    }

    /// The requests whose decision the edit changes.
    pub fn affected(&mut self, model: &Model, place: usize, edit: Edit) -> Set {
        let edited = self.edited(model, place, edit);
        // The first part is implied, and tells the solver where to look.
        let applies: Vec<Set> = model.twins(place).iter().map(|&twin| self.applies(model, twin)).collect();
        let parts = [self.any(applies), self.differ(model.results, edited)];
        self.all(parts)
    }
}
