//! Makes a solution fit to show: as small and plain as it can be, and confirmed by the evaluator.

use super::world::Entries;
use super::{Answer, Doubt};
use crate::analysis::{Model, Set, Space};
use crate::engine::NoFinder;

impl Space {
    /// Proves the set empty or gives an example, which is replayed on the programs of `models`.
    ///
    /// The example is also in as many of the `preferred` sets as it can be, the earlier ones first.
    pub fn find_preferring(&mut self, set: Set, preferred: &[Set], models: &[&Model]) -> Answer {
        let found = match self.search(set, preferred) {
            Err(_) if !preferred.is_empty() => self.search(set, &[]),
            found => found,
        };
        let answer =
            found.map(|found| found.map_or(Answer::Empty, |(set, entries)| self.example(set, entries, models)));
        self.check_room().and(answer).unwrap_or_else(Answer::Undecided)
    }

    #[cfg(test)]
    pub fn find(&mut self, set: Set, models: &[&Model]) -> Answer {
        self.find_preferring(set, &[], models)
    }

    fn example(&mut self, set: Set, mut entries: Entries, models: &[&Model]) -> Answer {
        self.drop_needless(set, &mut entries);
        if self.use_plain_values(set, &mut entries) {
            self.drop_needless(set, &mut entries);
        }
        let request = self.request_of(&entries);
        for model in models {
            let outcome = model.program.decide(&request, &NoFinder);
            let expected = self.and(set, outcome.map_or(Set::NONE, |outcome| model.results[outcome.decision]));
            let expected = self.simplified(expected);
            if !self.holds_on(expected, &entries) {
                let reason = "the evaluator did not confirm an example, which is a fault in fxacml".to_owned();
                return Answer::Undecided(Doubt { reason, span: None });
            }
        }
        Answer::Example(request)
    }

    fn drop_needless(&mut self, set: Set, entries: &mut Entries) {
        loop {
            let before = entries.len();
            for position in (0..before).rev() {
                let entry = entries.remove(position);
                if !self.holds_on(set, entries) {
                    entries.insert(position, entry);
                }
            }
            if entries.len() == before {
                return;
            }
        }
    }

    /// Where a value does not matter, puts one that shows so. Tells whether any changed.
    fn use_plain_values(&mut self, set: Set, entries: &mut Entries) -> bool {
        let before = entries.clone();
        for position in 0..entries.len() {
            let (bag, old) = entries[position];
            for plain in self.plain_values(self.facts.bag(bag).attribute) {
                let plain = self.facts.value_id(&plain);
                if plain == old {
                    break;
                }
                if !entries.contains(&(bag, plain)) {
                    entries[position].1 = plain;
                    if self.holds_on(set, entries) {
                        break;
                    }
                    entries[position].1 = old;
                }
            }
        }
        *entries != before
    }
}
