//! "For any (or all) of these values, and any (or all) of those, the function holds", where that can be said exactly.

use std::sync::Arc;

use super::condition::{Shape, Values};
use crate::analysis::facts::{Comparison, Fact, has_plain_equality, holds};
use crate::analysis::{Set, Space};
use crate::xacml::Dialect;
use crate::xacml::function::{Function, Op, Operand, Type};
use crate::xacml::pattern::Pattern;
use crate::xacml::value::{DataType, Value};

/// A bag's size is compared exactly with numbers up to this one.
const LARGEST_SIZE: i64 = 1_000;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Quantifier {
    Any,
    All,
}

use Quantifier::{All, Any};

type Side<'s, 'e> = (Quantifier, &'s Shape<'e>);

#[derive(Clone, Copy)]
struct Relation {
    function: &'static Function,
    /// The outer side gives the function's first argument.
    is_outer_first: bool,
    dialect: Dialect,
}

impl Relation {
    fn turned(self) -> Self {
        Relation { is_outer_first: !self.is_outer_first, ..self }
    }

    fn holds(self, outer: &Value, inner: &Value) -> bool {
        let (first, second) = if self.is_outer_first { (outer, inner) } else { (inner, outer) };
        holds(self.function, first, second, self.dialect)
    }
}

/// The values that a side can have, each with the requests in which it has it.
fn listed(shape: &Shape) -> Option<Vec<(Set, Value)>> {
    match shape {
        Shape::Constant(_, Some(literal)) => Some(vec![(Set::ALL, literal.value.clone())]),
        Shape::Constant(Operand::One(value), _) => Some(vec![(Set::ALL, (**value).clone())]),
        Shape::Constant(Operand::Bag(bag), _) => Some(bag.iter().map(|value| (Set::ALL, value.clone())).collect()),
        Shape::Truth(holds) => Some(vec![(*holds, Value::Boolean(true)), (!*holds, Value::Boolean(false))]),
        _ => None,
    }
}

fn is_single(shape: &Shape) -> bool {
    !matches!(shape, Shape::Bag(_) | Shape::Constant(Operand::Bag(_), _))
}

impl Space {
    pub(super) fn relation(
        &mut self,
        function: &'static Function,
        outer: Side,
        inner: Side,
        dialect: Dialect,
    ) -> Option<Set> {
        self.quantify(Relation { function, is_outer_first: true, dialect }, outer, inner)
    }

    /// As `relation`, with the outer side as the function's second argument.
    pub(super) fn converse(
        &mut self,
        function: &'static Function,
        outer: Side,
        inner: Side,
        dialect: Dialect,
    ) -> Option<Set> {
        self.quantify(Relation { function, is_outer_first: false, dialect }, outer, inner)
    }

    fn quantify(&mut self, relation: Relation, outer: Side, inner: Side) -> Option<Set> {
        use Op::*;
        let op = relation.function.op();
        let is_known = matches!(op, Equal | Less | LessOrEqual | Greater | GreaterOrEqual | RegexpMatch);
        if !is_known || matches!(outer.1, Shape::Unknown) || matches!(inner.1, Shape::Unknown) {
            return None;
        }
        if let Some(cases) = listed(outer.1) {
            let case = |(when, value): (Set, Value)| {
                let result = self.against(relation, (&value, outer.1), inner)?;
                Some(if outer.0 == Any { self.and(when, result) } else { self.or(!when, result) })
            };
            let cases: Vec<Set> = cases.into_iter().map(case).collect::<Option<_>>()?;
            return Some(self.fold(outer.0, cases));
        }
        let Some(constants) = listed(inner.1) else { return self.between(relation, outer, inner) };
        if outer.0 == inner.0 || is_single(outer.1) || is_single(inner.1) {
            return self.quantify(relation.turned(), inner, outer);
        }
        let Shape::Bag(values) = outer.1 else { return None };
        if op == Equal && inner.0 == Any && has_plain_equality(values.data_type) {
            let formula = self.member_of(constants.iter().map(|(_, constant)| constant));
            return Some(self.over(outer.0, *values, formula));
        }
        let tests = constants.iter().map(|(_, constant)| self.test(relation.turned(), (constant, inner.1)));
        let tests: Vec<Set> = tests.collect::<Option<_>>()?;
        let formula = self.fold(inner.0, tests);
        Some(self.over(outer.0, *values, formula))
    }

    fn fold(&mut self, quantifier: Quantifier, sets: Vec<Set>) -> Set {
        if quantifier == Any { self.any(sets) } else { self.all(sets) }
    }

    /// The requests in which `formula` is true of any, or all, of the values.
    fn over(&mut self, quantifier: Quantifier, values: Values, formula: Set) -> Set {
        let sought = self.and(values.member, formula.negated_if(quantifier == All));
        self.count(sought, 1).negated_if(quantifier == All)
    }

    /// The relation between one constant of the outer side and the inner side.
    fn against(&mut self, relation: Relation, constant: (&Value, &Shape), (quantifier, inner): Side) -> Option<Set> {
        match inner {
            Shape::One(values) | Shape::Bag(values) => {
                let formula = self.test(relation, constant)?;
                Some(self.over(if is_single(inner) { Any } else { quantifier }, *values, formula))
            }
            Shape::Size(values) => {
                let number = match *constant.0 {
                    Value::Integer(number) if number <= LARGEST_SIZE => number.max(-1),
                    _ => return None,
                };
                let [below, at, above] =
                    [-1, 0, 1].map(|step| Set::constant(relation.holds(constant.0, &Value::Integer(number + step))));
                let [reaches, exceeds] = [0, 1].map(|step| self.at_least(*values, (number + step).max(0) as u32));
                let from_there = self.choose(exceeds, above, at);
                Some(if at == above {
                    self.choose(reaches, at, below)
                } else {
                    self.choose(reaches, from_there, below)
                })
            }
            _ if relation.function.op() == Op::RegexpMatch => None,
            _ => {
                let deciding = |(_, value): &(Set, Value)| relation.holds(constant.0, value) == (quantifier == Any);
                let cases = listed(inner)?.into_iter().filter(deciding).map(|(when, _)| when);
                Some(self.any(cases).negated_if(quantifier == All))
            }
        }
    }

    /// The formula that is true of the values to which the outer side's constant is related.
    fn test(&mut self, relation: Relation, (constant, shape): (&Value, &Shape)) -> Option<Set> {
        let Relation { function, is_outer_first: is_constant_first, dialect } = relation;
        let fact = match function.op() {
            Op::Equal if has_plain_equality(constant.data_type()) => Fact::Is(self.facts.value_id(constant)),
            Op::RegexpMatch => {
                let is_text = matches!(function.parameter(1), Some(Type::One(DataType::String | DataType::AnyUri)));
                let pattern = match shape {
                    _ if !is_text || !is_constant_first => return None,
                    Shape::Constant(_, Some(literal)) if literal.pattern.is_some() => literal.pattern.clone()?,
                    _ => Arc::new(Pattern::new(constant.as_str()?, dialect).ok()?),
                };
                Fact::Passes(self.facts.pattern(&pattern, shape.span()))
            }
            _ => {
                let constant = self.facts.value_id(constant);
                Fact::Passes(self.facts.comparison(Comparison { function, constant, is_constant_first, dialect }))
            }
        };
        Some(self.fact(fact))
    }

    /// The relation between two sides that both depend on the request.
    fn between(&mut self, relation: Relation, outer: Side, inner: Side) -> Option<Set> {
        let (Shape::One(left) | Shape::Bag(left), Shape::One(right) | Shape::Bag(right)) = (outer.1, inner.1) else {
            return None;
        };
        if relation.function.op() != Op::Equal {
            let quantifier = if is_single(outer.1) { inner.0 } else { outer.0 };
            let is_uniform = quantifier == inner.0 || is_single(inner.1);
            return is_uniform.then(|| self.ordered(relation, quantifier, [*left, *right]))?;
        } else if !has_plain_equality(left.data_type) {
            return None;
        }
        let simplest = |side: Side| if is_single(side.1) { Any } else { side.0 };
        match (simplest(outer), simplest(inner)) {
            (quantifier, Any) => Some(self.over(quantifier, *left, right.member)),
            (Any, All) if is_single(outer.1) => Some(self.over(All, *right, left.member)),
            (Any, All) => None,
            (All, All) => {
                let either = self.or(left.member, right.member);
                let ways = [!self.count(left.member, 1), !self.count(right.member, 1), !self.count(either, 2)];
                Some(self.any(ways))
            }
        }
    }

    /// An order between any two, or all two, values of the sides, for the types whose order is the same in every dialect.
    fn ordered(&mut self, relation: Relation, quantifier: Quantifier, [outer, inner]: [Values; 2]) -> Option<Set> {
        if !matches!(outer.data_type, DataType::Integer | DataType::Date | DataType::DateTime) {
            return None;
        }
        let op = relation.function.op();
        // All pairs are in order if no pair is out of it.
        let is_negated = quantifier == All;
        let is_outer_lower = (matches!(op, Op::Less | Op::LessOrEqual) == relation.is_outer_first) != is_negated;
        let (lower, upper) = if is_outer_lower { (outer.member, inner.member) } else { (inner.member, outer.member) };
        let or_equal = matches!(op, Op::LessOrEqual | Op::GreaterOrEqual) != is_negated;
        Some(self.fact(Fact::Precedes { lower, upper, or_equal }).negated_if(is_negated))
    }
}
