//! The indivisible statements that formulas are made of.
//!
//! Some speak of a request. The others speak of one value, and stand only in the formulas within those.

use std::cmp::Ordering;
use std::rc::Rc;
use std::sync::Arc;

use foldhash::HashMap;
use regex_syntax::hir::Hir;

use super::circuit::{Gate, Interned};
use super::{Set, Space};
use crate::source::Span;
use crate::xacml::function::{Function, Operand, WithoutXPath};
use crate::xacml::pattern::Pattern;
use crate::xacml::value::{DataType, Value};
use crate::xacml::{Attribute, Dialect};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct BagId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct ValueId(u32);

impl ValueId {
    pub const FIRST: ValueId = ValueId(0);
    pub const LAST: ValueId = ValueId(u32::MAX);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Fact {
    Has(BagId, ValueId),
    /// The bag has at least this many values, repeats included.
    Size(BagId, u32),
    /// At least this many different values satisfy the formula, which is false of all but the request's and its own.
    Count(Set, u32),
    /// Some value that satisfies the first formula is less than one that satisfies the second, or equal if so marked.
    Precedes {
        lower: Set,
        upper: Set,
        or_equal: bool,
    },
    /// The opaque term with this number is true.
    OpaqueHolds(u32),
    OpaqueFails(u32),
    /// The value is in the bag.
    In(BagId),
    /// The value is this one.
    Is(ValueId),
    /// The value is in the list with this number.
    Among(u32),
    Passes(Test),
}

impl Fact {
    /// The formulas about one value that it holds.
    pub fn formulas(self) -> impl Iterator<Item = Set> {
        let formulas = match self {
            Fact::Count(formula, _) => [Some(formula), None],
            Fact::Precedes { lower, upper, .. } => [Some(lower), Some(upper)],
            _ => [None, None],
        };
        formulas.into_iter().flatten()
    }
}

/// A question about one value, by its number in [`Facts`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Test {
    Comparison(u32),
    Pattern(u32),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Comparison {
    pub function: &'static Function,
    pub constant: ValueId,
    pub is_constant_first: bool,
    pub dialect: Dialect,
}

pub(super) struct KnownPattern {
    pub pattern: Arc<Pattern>,
    pub hir: Hir,
    pub span: Option<Span>,
}

/// What a designator fetches. A bag with an issuer is part of the one without.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Bag {
    pub attribute: Attribute,
    pub issued: Option<(Arc<str>, BagId)>,
}

/// What a formula about one value mentions.
#[derive(Default)]
pub(super) struct Mentions {
    pub bags: Vec<BagId>,
    pub constants: Vec<ValueId>,
    pub tests: Vec<Test>,
}

#[derive(Default)]
pub(super) struct Facts {
    pub bags: Interned<Bag>,
    /// With the spelling too, where equality does not tell all that a function can see.
    values: Interned<(Value, Option<String>)>,
    /// Each is sorted.
    lists: Interned<Box<[ValueId]>>,
    pub comparisons: Interned<Comparison>,
    pub patterns: Vec<KnownPattern>,
    patterns_by_text: HashMap<String, Vec<u32>>,
    mentions: HashMap<Set, Rc<Mentions>>,
    /// Values that read well in an example, the best first.
    pub suggestions: HashMap<Attribute, Vec<Value>>,
}

/// Whether `-equal` is plain identity in every dialect.
pub(super) fn has_plain_equality(data_type: DataType) -> bool {
    !matches!(data_type, DataType::Double | DataType::Time)
}

/// Whether a function of two values gives true.
pub(super) fn holds(function: &Function, first: &Value, second: &Value, dialect: Dialect) -> bool {
    let result = function.call(&[first.into(), second.into()], &WithoutXPath(dialect));
    matches!(result, Ok(Operand::One(value)) if matches!(*value, Value::Boolean(true)))
}

impl Facts {
    pub fn bag_id(&mut self, attribute: Attribute, issuer: Option<&Arc<str>>) -> BagId {
        let issued = issuer.map(|issuer| (Arc::clone(issuer), self.bag_id(attribute, None)));
        BagId(self.bags.insert_full(Bag { attribute, issued }).0 as u32)
    }

    pub fn bag(&self, bag: BagId) -> &Bag {
        &self.bags[bag.0 as usize]
    }

    /// The bag without an issuer, if this one has one.
    pub fn whole_of(&self, bag: BagId) -> Option<BagId> {
        self.bag(bag).issued.as_ref().map(|&(_, whole)| whole)
    }

    pub fn value_id(&mut self, value: &Value) -> ValueId {
        let spelling = (!has_plain_equality(value.data_type())).then(|| value.to_string());
        ValueId(self.values.insert_full((value.clone(), spelling)).0 as u32)
    }

    pub fn value(&self, value: ValueId) -> &Value {
        &self.values[value.0 as usize].0
    }

    /// The order of two values of an ordered type.
    pub fn order(&self, first: ValueId, second: ValueId) -> Ordering {
        self.value(first).compare(self.value(second)).unwrap_or(Ordering::Equal)
    }

    pub fn is_among(&self, list: u32, value: ValueId) -> bool {
        self.lists[list as usize].binary_search(&value).is_ok()
    }

    pub fn comparison(&mut self, comparison: Comparison) -> Test {
        Test::Comparison(self.comparisons.insert_full(comparison).0 as u32)
    }

    /// One text can be two patterns, since the dialects read it differently.
    pub fn pattern(&mut self, pattern: &Arc<Pattern>, span: Option<&Span>) -> Test {
        let alike = self.patterns_by_text.entry(pattern.text().to_owned()).or_default();
        let hir = pattern.hir();
        let known = alike.iter().copied().find(|&number| self.patterns[number as usize].hir == hir);
        Test::Pattern(known.unwrap_or_else(|| {
            alike.push(self.patterns.len() as u32);
            self.patterns.push(KnownPattern { pattern: Arc::clone(pattern), hir, span: span.cloned() });
            self.patterns.len() as u32 - 1
        }))
    }

    pub fn passes(&self, test: Test, value: &Value) -> bool {
        match test {
            Test::Pattern(number) => {
                value.matched_text().is_some_and(|text| self.patterns[number as usize].pattern.is_match(text))
            }
            Test::Comparison(number) => {
                let Comparison { function, constant, is_constant_first, dialect } = self.comparisons[number as usize];
                let constant = self.value(constant);
                let (first, second) = if is_constant_first { (constant, value) } else { (value, constant) };
                holds(function, first, second, dialect)
            }
        }
    }
}

impl Space {
    pub(super) fn fact(&mut self, fact: Fact) -> Set {
        self.circuit.fact(fact)
    }

    /// The formula "it is one of these", for a type with plain equality.
    pub(super) fn member_of<'v>(&mut self, constants: impl IntoIterator<Item = &'v Value>) -> Set {
        let mut list: Vec<ValueId> = constants.into_iter().map(|value| self.facts.value_id(value)).collect();
        list.sort_unstable();
        list.dedup();
        let fact = match list[..] {
            [] => return Set::NONE,
            [only] => Fact::Is(only),
            _ => Fact::Among(self.facts.lists.insert_full(list.into()).0 as u32),
        };
        self.fact(fact)
    }

    pub(super) fn size(&mut self, bag: BagId, at_least: u32) -> Set {
        if at_least == 0 { Set::ALL } else { self.fact(Fact::Size(bag, at_least)) }
    }

    /// The requests in which at least so many different values satisfy `formula`.
    pub(super) fn count(&mut self, formula: Set, at_least: u32) -> Set {
        match (at_least, self.circuit.gate(formula)) {
            (0, _) => return Set::ALL,
            (_, Gate::Never) => return Set::NONE,
            (1, Gate::Fact(Fact::In(bag))) => return self.size(bag, 1),
            _ => {}
        }
        if at_least == 1
            && let Some(values) = self.only_values(formula)
        {
            let cases: Vec<Set> = values.into_iter().map(|value| self.instantiate(formula, value)).collect();
            return self.any(cases);
        }
        self.fact(Fact::Count(formula, at_least))
    }

    /// The constants outside which the formula is false, if its shape shows them.
    fn only_values(&self, formula: Set) -> Option<Vec<ValueId>> {
        match (self.circuit.gate(formula), formula.is_negated()) {
            (Gate::Fact(Fact::Is(value)), false) => Some(vec![value]),
            (Gate::Fact(Fact::Among(list)), false) => Some(self.facts.lists[list as usize].to_vec()),
            (Gate::And(left, right), false) => self.only_values(left).or_else(|| self.only_values(right)),
            (Gate::And(left, right), true) => Some([self.only_values(!left)?, self.only_values(!right)?].concat()),
            _ => None,
        }
    }

    /// The requests in which `formula` is true of `value`.
    pub(super) fn instantiate(&mut self, formula: Set, value: ValueId) -> Set {
        let positive = match self.circuit.gate(formula) {
            Gate::Fact(Fact::In(bag)) => self.fact(Fact::Has(bag, value)),
            Gate::Fact(Fact::Is(constant)) => Set::constant(constant == value),
            Gate::Fact(Fact::Among(list)) => Set::constant(self.facts.is_among(list, value)),
            Gate::Fact(Fact::Passes(test)) => Set::constant(self.facts.passes(test, self.facts.value(value))),
            Gate::And(left, right) => match self.instantiate(right, value) {
                Set::NONE => Set::NONE,
                right => {
                    let left = self.instantiate(left, value);
                    self.and(left, right)
                }
            },
            Gate::Never | Gate::Fact(_) => formula.positive(),
        };
        positive.negated_if(formula.is_negated())
    }

    pub(super) fn mentions(&mut self, formula: Set) -> Rc<Mentions> {
        let (circuit, lists) = (&self.circuit, &self.facts.lists);
        Rc::clone(self.facts.mentions.entry(formula).or_insert_with(|| {
            let (mut mentions, mut pending) = (Mentions::default(), vec![formula]);
            while let Some(part) = pending.pop() {
                match circuit.gate(part) {
                    Gate::Fact(Fact::In(bag)) => mentions.bags.push(bag),
                    Gate::Fact(Fact::Is(value)) => mentions.constants.push(value),
                    Gate::Fact(Fact::Among(list)) => mentions.constants.extend(&lists[list as usize]),
                    Gate::Fact(Fact::Passes(test)) => mentions.tests.push(test),
                    Gate::And(left, right) => pending.extend([left, right]),
                    Gate::Never | Gate::Fact(_) => {}
                }
            }
            Rc::new(mentions)
        }))
    }
}
