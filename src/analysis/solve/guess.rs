//! Looks for values on which opaque terms do as a solution needs, by trying likely ones. It proves nothing.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use foldhash::fast::FixedState;

use super::Doubt;
use super::theory::Group;
use super::world::Entries;
use crate::analysis::facts::{BagId, ValueId};
use crate::analysis::{Set, Space, ipv4};
use crate::xacml::Literal;
use crate::xacml::value::{DataType, Value};

const TRIALS: usize = 400;
/// How many of a term's literals are used as hints.
const LITERALS: usize = 16;

impl Space {
    /// A request in `set` that differs from `start` only in what the opaque `terms` read.
    pub(super) fn guess(&mut self, set: Set, start: &Entries, terms: &[u32]) -> Result<Option<Entries>, Doubt> {
        let mut hints: BTreeMap<BagId, Vec<ValueId>> = BTreeMap::new();
        for &number in terms {
            let term = &self.opaque.terms[number as usize];
            let literals: Vec<Literal> = term.literals.iter().take(LITERALS).cloned().collect();
            for bag in term.bags.clone() {
                let likely = self.likely_values(bag, &literals, start)?;
                hints.entry(bag).or_default().extend(likely);
            }
        }
        for trial in (0..TRIALS).take_while(|_| !hints.is_empty()) {
            let roll = |bag: BagId, die: usize, sides: usize| {
                FixedState::default().hash_one((trial, bag, die)) as usize % sides
            };
            let mut entries = start.clone();
            for (&bag, values) in hints.iter().filter(|(bag, _)| roll(**bag, 0, 4) > 0) {
                let size = [1, 1, 1, 1, 1, 2, 2, 0][roll(bag, 1, 8)];
                if roll(bag, 2, 4) > 0 {
                    entries.retain(|&(other, _)| other != bag);
                }
                entries.extend((0..size).map(|die| (bag, values[roll(bag, 3 + die, values.len())])));
            }
            if self.holds_on(set, &entries) {
                return Ok(Some(entries));
            }
            self.pay_for_visits()?;
        }
        Ok(None)
    }

    /// The literals and the request's other values in the bag's type, with their neighbours and matches of patterns.
    fn likely_values(&mut self, bag: BagId, literals: &[Literal], start: &Entries) -> Result<Vec<ValueId>, Doubt> {
        let data_type = self.facts.bag(bag).attribute.data_type();
        let mut texts: Vec<String> = start.iter().map(|&(_, value)| self.facts.value(value).to_string()).collect();
        for literal in literals {
            let text = literal.value.to_string();
            if let Some(pattern) = &literal.pattern {
                let tests = [pattern, ipv4()].map(|pattern| self.facts.pattern(pattern, None));
                texts.extend(self.texts_of_classes(&tests.into(), DataType::String, 1, &[], &|_| false)?);
            }
            texts.extend(match literal.value {
                Value::String(_) => vec![text.to_uppercase(), format!("someone@{text}"), format!("someone@a{text}")],
                Value::Integer(number) => [2, 10].map(|factor| number.saturating_mul(factor).to_string()).into(),
                _ => Vec::new(),
            });
            texts.push(text);
        }
        let far =
            ["0", "1", "-1", "1000000", "1970-01-01", "2100-01-01", "1970-01-01T00:00:00Z", "2100-01-01T00:00:00Z"];
        texts.extend(
            far.into_iter().filter(|_| !matches!(data_type, DataType::String | DataType::AnyUri)).map(String::from),
        );
        let mut group = Group::default();
        group.bags.insert(bag, Default::default());
        let values = texts.iter().filter_map(|text| Value::parse(data_type, text).ok());
        group.constants.extend(values.map(|value| self.facts.value_id(&value)));
        let around: Vec<Value> = group.constants.iter().map(|&value| self.facts.value(value).clone()).collect();
        let mut likely = self.representatives(&group)?;
        let neighbours = super::classes::near(data_type, &around, 1);
        likely.extend(neighbours.iter().map(|value| self.facts.value_id(value)));
        Ok(likely)
    }
}
