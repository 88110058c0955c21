//! Finds values that stand for all those of a type, as far as some tests can tell them apart.

mod line;
mod text;

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::net::Ipv4Addr;

use foldhash::HashMap;
pub(super) use line::near;
pub(super) use text::Automata;

use super::Doubt;
use super::theory::Group;
use crate::analysis::Space;
use crate::analysis::facts::{Test, ValueId};
use crate::xacml::Attribute;
use crate::xacml::value::{DataType, Value};

/// Different values of a type, which no policy is likely to name. Only the Booleans run out.
fn arbitrary(data_type: DataType) -> impl Iterator<Item = Value> {
    (1_u32..).map_while(move |number| {
        let other = if number == 1 { "other".to_owned() } else { format!("other{number}") };
        let text = match data_type {
            DataType::String | DataType::AnyUri => other,
            DataType::Boolean | DataType::Integer | DataType::Double => (number - 1).to_string(),
            DataType::Time if number == 1 => "12:00:00".to_owned(),
            DataType::Time => format!("12:00:00.{number}1"),
            DataType::Date => format!("{}-01-01", 2029 + number),
            DataType::DateTime => format!("{}-01-01T00:00:00Z", 2029 + number),
            DataType::DayTimeDuration => format!("P{number}D"),
            DataType::YearMonthDuration => format!("P{number}M"),
            DataType::HexBinary | DataType::Base64Binary => format!("{number:012}"),
            DataType::Rfc822Name => format!("{other}@example.org"),
            DataType::X500Name => format!("cn={other}"),
            DataType::IpAddress => Ipv4Addr::from_bits(Ipv4Addr::new(203, 0, 113, 6).to_bits() + number).to_string(),
            DataType::DnsName => format!("{other}.example.org"),
        };
        Value::parse(data_type, &text).ok()
    })
}

impl Space {
    /// Values for an attribute that say "any will do", the best first.
    pub fn plain_values(&self, attribute: Attribute) -> Vec<Value> {
        let suggested = self.facts.suggestions.get(&attribute).into_iter().flatten().cloned();
        suggested.chain(arbitrary(attribute.data_type()).take(2)).collect()
    }

    pub fn plain_value(&self, attribute: Attribute) -> Value {
        self.plain_values(attribute).swap_remove(0)
    }

    /// The group's constants, and of every class of the other values as many as the group may need, or all it has.
    pub(super) fn representatives(&mut self, group: &Group) -> Result<Vec<ValueId>, Doubt> {
        let Some(&bag) = group.bags.keys().next() else { return Ok(Vec::new()) };
        let attribute = self.facts.bag(bag).attribute;
        let (data_type, wanted) = (attribute.data_type(), group.values_for_a_class());
        let compared = group.tests.iter().filter_map(|test| match *test {
            Test::Comparison(number) => Some(self.facts.comparisons[number as usize].constant),
            Test::Pattern(_) => None,
        });
        let mut values = group.constants.clone();
        values.extend(compared);
        let constants: foldhash::HashSet<Value> = values.iter().map(|&value| self.facts.value(value).clone()).collect();
        let others: Vec<Value> = match data_type {
            _ if group.tests.is_empty() && group.orders.is_empty() => {
                arbitrary(data_type).filter(|value| !constants.contains(value)).take(wanted).collect()
            }
            DataType::String | DataType::AnyUri => {
                let make = if data_type == DataType::String { Value::string } else { Value::any_uri };
                let is_constant = |text: &str| constants.contains(&make(text));
                let texts = self.texts_of_classes(
                    &group.tests,
                    data_type,
                    wanted,
                    &self.plain_values(attribute),
                    &is_constant,
                )?;
                texts.iter().map(|text| make(text)).collect()
            }
            _ => self.points_of_classes(group, &values, attribute)?,
        };
        values.extend(others.iter().map(|value| self.facts.value_id(value)));
        Ok(values.into_iter().collect())
    }

    fn points_of_classes(
        &mut self,
        group: &Group,
        constants: &BTreeSet<ValueId>,
        attribute: Attribute,
    ) -> Result<Vec<Value>, Doubt> {
        let wanted = group.values_for_a_class();
        let mut points: Vec<Value> = constants.iter().map(|&value| self.facts.value(value).clone()).collect();
        points.extend(points.is_empty().then(|| self.plain_value(attribute)));
        self.solver.budget.spend(points.len() * wanted * (group.tests.len() + 20))?;
        // Where values are put in order, each interval between constants is a class of its own.
        let cuts = if group.orders.is_empty() { &[][..] } else { &points };
        let (mut sizes, mut seen) = (HashMap::<(Vec<bool>, usize), usize>::default(), constants.clone());
        let mut others = line::around(attribute.data_type(), &points, wanted);
        others.retain(|value| {
            let answers = group.tests.iter().map(|&test| self.facts.passes(test, value)).collect();
            let interval = cuts.iter().filter(|cut| cut.compare(value).is_some_and(Ordering::is_lt)).count();
            let size = sizes.entry((answers, interval)).or_default();
            let is_kept = *size < wanted && seen.insert(self.facts.value_id(value));
            *size += usize::from(is_kept);
            is_kept
        });
        Ok(others)
    }
}
