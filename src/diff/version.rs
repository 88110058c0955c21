//! The program that is in force in one area, before or after the change.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use super::{Decider, Verdict};
use crate::analysis::{Item, Model, Place, Results, Set, Space};
use crate::engine::{NoFinder, Outcome, Program};
use crate::server::{Fixed, Server};
use crate::source::Span;
use crate::source::words::short_id;
use crate::xacml::{Decision, Obligation, Request};

/// Identifies a rule or policy in all the places where it stands. Null is "no rule applies".
pub(super) type Key = *const Span;

/// When a policy of up to this many rules changes, all of them are taken as touched, and asked about together.
const SMALL_POLICY: usize = 8;

/// All that a rule's part in a decision depends on, short of other policies.
#[derive(PartialEq, Eq, Hash)]
struct Meaning {
    reached: Set,
    own: Results,
    small_policy: Option<Results>,
}

pub(super) struct Version<'a> {
    pub server: &'a dyn Server,
    pub model: Model<'a>,
    pub results: Results,
    /// Set if the server ignores its policies.
    fixed: Option<&'a Fixed>,
    places: HashMap<Key, Vec<usize>>,
    deciding: HashMap<Key, Set>,
}

fn key(item: Item) -> Key {
    item.span().map_or(std::ptr::null(), std::ptr::from_ref)
}

/// `log (level = 2)`
fn obligation_in_words(obligation: &Obligation) -> String {
    let assignments: Vec<String> =
        obligation.assignments.iter().map(|each| format!("{} = {}", short_id(&each.id), each.value)).collect();
    match &assignments[..] {
        [] => short_id(&obligation.id).to_owned(),
        _ => format!("{} ({})", short_id(&obligation.id), assignments.join(", ")),
    }
}

impl<'a> Version<'a> {
    pub fn new(space: &mut Space, server: &'a dyn Server, program: &'a Program) -> Self {
        let (model, fixed) = (space.model(program), server.unenforced());
        let mut places: HashMap<Key, Vec<usize>> = HashMap::default();
        model
            .places
            .iter()
            .enumerate()
            .for_each(|(number, place)| places.entry(key(place.item)).or_default().push(number));
        let results = fixed.map_or(model.results, |fixed| Results::always(fixed.decision));
        Version { server, model, results, fixed, places, deciding: HashMap::default() }
    }

    /// The requests that this rule or policy decides.
    pub fn deciding(&mut self, space: &mut Space, key: Key) -> Set {
        if self.fixed.is_some() {
            return if key.is_null() { Set::ALL } else { Set::NONE };
        }
        *self.deciding.entry(key).or_insert_with(|| {
            let places = self.places.get(&key).into_iter().flatten();
            let sets: Vec<Set> = places.map(|&place| space.decides_first(&self.model, place)).collect();
            space.any(sets)
        })
    }

    pub fn decider(&self, space: &mut Space, request: &Request) -> Key {
        let place = if self.fixed.is_some() { 0 } else { space.first_decider(&self.model, request) };
        key(self.model.places[place].item)
    }

    fn rules(&self, space: &mut Space) -> Vec<(Key, Meaning)> {
        let places = &self.model.places;
        let meaning = |(number, rule): (usize, &Place)| {
            let policy = &places[rule.parent.unwrap_or_default()];
            let small_policy = (policy.children.len() <= SMALL_POLICY).then_some(policy.results);
            (key(rule.item), Meaning { reached: space.reached(&self.model, number), own: rule.results, small_policy })
        };
        places.iter().enumerate().filter(|(_, place)| matches!(place.item, Item::Rule(..))).map(meaning).collect()
    }

    /// The rules that `other` lacks or has in another form, in batches, with where each batch is reached.
    pub fn touched(&self, space: &mut Space, other: &Version) -> Vec<(Set, Vec<Key>)> {
        let kept: HashSet<Meaning> = other.rules(space).into_iter().map(|(_, meaning)| meaning).collect();
        let mut rules = self.rules(space);
        rules.retain(|(_, meaning)| !kept.contains(meaning));
        let batches = rules.chunk_by(|(_, first), (_, second)| {
            first.small_policy.is_some() && (first.reached, first.small_policy) == (second.reached, second.small_policy)
        });
        batches.map(|batch| (batch[0].1.reached, batch.iter().map(|&(key, _)| key).collect())).collect()
    }

    /// Each obligation, with the requests whose answer carries it.
    pub fn obligations(&self, space: &mut Space) -> BTreeMap<String, Set> {
        let mut carrying = BTreeMap::new();
        for (number, place) in self.model.places.iter().enumerate().filter(|_| self.fixed.is_none()) {
            let Item::Policy(policy) = place.item else { continue };
            for obligation in &policy.obligations {
                let decides = space.decides(&self.model, number);
                let carries = space.and(decides, place.results[obligation.fulfill_on.decision()]);
                let assignments = obligation
                    .assignments
                    .iter()
                    .map(|each| (&each.id, each.value.data_type(), each.value.to_string()));
                let name = format!("{:?}", (&obligation.id, assignments.collect::<Vec<_>>()));
                let known = carrying.entry(name).or_insert(Set::NONE);
                *known = space.or(*known, carries);
            }
        }
        carrying
    }

    /// What the evaluator says of the request as it stands.
    pub fn verdict(&self, request: &Request) -> Verdict {
        let outcome = match self.fixed {
            Some(fixed) => Outcome::fixed(fixed.decision),
            None => self.model.program.decide(request, &NoFinder).unwrap_or(Outcome::fixed(Decision::Indeterminate)),
        };
        let decider = outcome.deciders.first().map(|decider| Decider {
            span: decider.span().clone(),
            policy: decider.policy.id.to_string(),
            rule: decider.rule.map(|rule| rule.id.to_string()),
        });
        Verdict {
            decision: outcome.decision,
            decider,
            reason: self.fixed.map(|fixed| fixed.reason.clone()).or_else(|| outcome.failure().map(ToString::to_string)),
            obligations: outcome.obligations.iter().map(|obligation| obligation_in_words(obligation)).collect(),
        }
    }
}
