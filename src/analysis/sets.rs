//! Sets of requests that are described by their attributes, or by what a profile knows.

use std::collections::BTreeSet;
use std::sync::{Arc, LazyLock};

use foldhash::HashSet;

use super::circuit::Gate;
use super::facts::{Comparison, Fact, has_plain_equality};
use super::{Set, Space};
use crate::server::{Action, Question, Takes, Vocabulary};
use crate::xacml::function::Function;
use crate::xacml::pattern::Pattern;
use crate::xacml::value::{DataType, Value};
use crate::xacml::{Attribute, Dialect, Request, Section};

/// The name that an example gives a user who could be anyone.
pub(super) const ANY_USER: &str = "someone";
const OCTET: &str = "(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])";

fn whole(pattern: &str) -> Arc<Pattern> {
    let compiled = Pattern::new(&format!("^({pattern})$"), Dialect::Standard);
    Arc::new(compiled.unwrap_or_else(|error| unreachable!("{}", error.message)))
}

/// Matches exactly the IPv4 addresses.
pub fn ipv4() -> &'static Arc<Pattern> {
    static PATTERN: LazyLock<Arc<Pattern>> = LazyLock::new(|| whole(&format!(r"({OCTET}\.){{3}}{OCTET}")));
    &PATTERN
}

/// Matches every IPv6 address, with or without brackets and a zone, and a little more.
fn ipv6() -> &'static Arc<Pattern> {
    static PATTERN: LazyLock<Arc<Pattern>> =
        LazyLock::new(|| whole(r"\[?[0-9a-fA-F]*:[0-9a-fA-F]*:[0-9a-fA-F:.]*(%[!-~]*)?\]?"));
    &PATTERN
}

impl Space {
    /// The requests with some value of the attribute that satisfies `formula`.
    fn some_value(&mut self, attribute: Attribute, formula: Set) -> Set {
        let bag = self.facts.bag_id(attribute, None);
        let member = self.fact(Fact::In(bag));
        let formula = self.and(member, formula);
        self.count(formula, 1)
    }

    /// The formula "it equals `value`".
    fn equal_to(&mut self, value: &Value) -> Set {
        let (constant, data_type) = (self.facts.value_id(value), value.data_type());
        let function = (!has_plain_equality(data_type)).then(|| format!("{}-equal", data_type.name()));
        let fact = function.as_deref().and_then(Function::named).map_or(Fact::Is(constant), |function| {
            let comparison = Comparison { function, constant, is_constant_first: true, dialect: Dialect::Standard };
            Fact::Passes(self.facts.comparison(comparison))
        });
        self.fact(fact)
    }

    pub fn has(&mut self, attribute: Attribute, value: &Value) -> Set {
        let formula = self.equal_to(value);
        self.some_value(attribute, formula)
    }

    pub fn present(&mut self, attribute: Attribute) -> Set {
        self.some_value(attribute, Set::ALL)
    }

    pub fn at_most_one(&mut self, attribute: Attribute) -> Set {
        let bag = self.facts.bag_id(attribute, None);
        !self.size(bag, 2)
    }

    /// The bag holds these values, in all as many, and no others.
    pub fn exactly(&mut self, attribute: Attribute, values: &[Value]) -> Set {
        let (bag, size) = (self.facts.bag_id(attribute, None), values.len() as u32);
        let mut parts: Vec<Set> = values.iter().map(|value| self.has(attribute, value)).collect();
        parts.sort_unstable();
        parts.dedup();
        // A repeat counts for `bag-size` and `one-and-only`.
        if parts.len() < values.len() {
            let listed: Vec<Set> = values.iter().map(|value| self.equal_to(value)).collect();
            let listed = self.any(listed);
            parts.extend([self.size(bag, size), !self.some_value(attribute, !listed)]);
        }
        parts.push(!self.size(bag, size + 1));
        self.all(parts)
    }

    /// The bag holds one value, which is among these.
    pub fn one_of(&mut self, attribute: Attribute, values: &[Value]) -> Set {
        let choices: Vec<Set> = values.iter().map(|value| self.has(attribute, value)).collect();
        let parts = [self.any(choices), self.at_most_one(attribute)];
        self.all(parts)
    }

    /// Some value of a string or URI attribute matches.
    pub fn matching(&mut self, attribute: Attribute, pattern: &Arc<Pattern>) -> Set {
        let test = self.facts.pattern(pattern, None);
        let formula = self.fact(Fact::Passes(test));
        self.some_value(attribute, formula)
    }

    /// The attributes that the sets so far speak of.
    pub fn attributes(&self) -> Vec<Attribute> {
        self.facts.bags.iter().filter(|bag| bag.issued.is_none()).map(|bag| bag.attribute).collect()
    }

    /// The values that a set asks an attribute to have or to lack, in the order in which they were first met.
    pub fn values_named(&mut self, set: Set, attribute: Attribute) -> Vec<Value> {
        let wanted = self.facts.bag_id(attribute, None);
        let (mut pending, mut seen, mut values) = (vec![set], HashSet::default(), BTreeSet::new());
        while let Some(part) = pending.pop() {
            match self.circuit.gate(part) {
                Gate::And(left, right) if seen.insert(part.node()) => pending.extend([left, right]),
                Gate::Fact(Fact::Has(bag, value)) if bag == wanted => _ = values.insert(value),
                Gate::Fact(Fact::Count(formula, _)) if self.mentions(formula).bags.contains(&wanted) => {
                    values.extend(&self.mentions(formula).constants);
                }
                _ => {}
            }
        }
        values.into_iter().map(|value| self.facts.value(value).clone()).collect()
    }

    /// The requests for this action.
    pub fn action(&mut self, action: &Action) -> Set {
        let parts: Vec<Set> = action
            .values
            .iter()
            .map(|(attribute, value)| self.one_of(*attribute, std::slice::from_ref(value)))
            .collect();
        self.all(parts)
    }

    /// The requests that the profile's server could make, as far as the attributes met so far go.
    pub fn realistic(&mut self, vocabulary: &Vocabulary) -> Set {
        self.suggest_values(vocabulary);
        let met = self.attributes();
        let matters = |attribute: &Attribute| {
            met.contains(attribute) || [vocabulary.login, vocabulary.action, vocabulary.resource].contains(attribute)
        };
        let mut parts = Vec::new();
        parts.extend(vocabulary.single_valued.iter().copied().filter(matters).map(|one| self.at_most_one(one)));
        parts.extend(vocabulary.always_present.iter().copied().filter(matters).map(|one| self.present(one)));
        if !vocabulary.actions.is_empty() {
            let actions: Vec<Set> = vocabulary.actions.iter().map(|action| self.action(action)).collect();
            parts.extend([self.any(actions), self.at_most_one(vocabulary.action)]);
        }
        let is_text = |address: &Attribute| address.data_type() == DataType::String;
        if let Some(address) = vocabulary.address.filter(matters).filter(is_text) {
            let forms = [!self.present(address), self.matching(address, ipv4()), self.matching(address, ipv6())];
            parts.push(self.any(forms));
        }
        self.all(parts)
    }

    /// The requests that name a resource and a datastream just where their action takes one.
    ///
    /// Servers make a few others, so this suits a preference and not a proof.
    pub fn well_aimed(&mut self, vocabulary: &Vocabulary) -> Set {
        let resource = self.present(vocabulary.resource);
        let datastream = vocabulary.datastream.map(|datastream| self.present(datastream));
        let mut parts = Vec::new();
        for takes in [Takes::Nothing, Takes::Resource, Takes::Datastream] {
            let actions = vocabulary.actions.iter().filter(|action| action.takes == takes);
            let actions = actions.filter_map(|action| action.values.first());
            let actions: Vec<Set> = actions.map(|(attribute, value)| self.has(*attribute, value)).collect();
            let resource = if takes == Takes::Nothing { Set::ALL } else { resource };
            let datastream = datastream.map_or(Set::ALL, |named| named.negated_if(takes != Takes::Datastream));
            let is_such = self.any(actions);
            parts.push(self.all([is_such, resource, datastream]));
        }
        if vocabulary.actions.is_empty() { Set::ALL } else { self.any(parts) }
    }

    fn suggest_values(&mut self, vocabulary: &Vocabulary) {
        let resource = match vocabulary.resource.short_name() {
            "object:pid" => "other:1",
            _ if vocabulary.actions.is_empty() => "other",
            _ => "/other",
        };
        let addresses = [Question::DEFAULT_ADDRESS, "127.0.0.1", "0:0:0:0:0:0:0:1", "2001:db8:0:0:0:0:0:7"];
        let texts: [(Option<Attribute>, &[&str]); 4] = [
            (Some(vocabulary.login), &[ANY_USER]),
            (Some(vocabulary.resource), &[resource]),
            (vocabulary.datastream, &["OTHER"]),
            (vocabulary.address, &addresses),
        ];
        for (attribute, texts) in texts.into_iter().filter_map(|(attribute, texts)| Some((attribute?, texts))) {
            let values = texts.iter().filter_map(|text| Value::parse(attribute.data_type(), text).ok());
            self.facts.suggestions.insert(attribute, values.collect());
        }
    }

    /// The requests of a visitor who has not logged in.
    pub fn anonymous(&mut self, vocabulary: &Vocabulary) -> Set {
        let is_personal = |attribute: &Attribute| {
            attribute.section() == Section::Subject
                && !vocabulary.address.is_some_and(|address| address.has_name_of(*attribute))
        };
        let mut parts = Vec::new();
        for attribute in self.attributes().into_iter().filter(is_personal).chain([vocabulary.login]) {
            // A server that names its visitors does so in each attribute that it always writes.
            let is_written = attribute == vocabulary.login || vocabulary.always_present.contains(&attribute);
            let name = vocabulary.visitor_login.and_then(|name| Value::parse(attribute.data_type(), name).ok());
            match name.filter(|_| is_written) {
                None if is_written && attribute != vocabulary.login => {}
                name => parts.push(self.exactly(attribute, name.as_slice())),
            }
        }
        self.all(parts)
    }

    /// The requests that agree with `request` on each attribute that it has.
    pub fn named(&mut self, request: &Request, vocabulary: &Vocabulary) -> Set {
        self.suggest_values(vocabulary);
        let parts: Vec<Set> =
            request.entries().iter().map(|entry| self.exactly(entry.attribute, entry.values())).collect();
        self.all(parts)
    }
}
