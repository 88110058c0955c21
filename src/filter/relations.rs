//! The predicates between known values and an attribute of the resource, all reduced to one form.

use std::sync::Arc;

use super::expressions::Symbol;
use super::formula::{Formula, Test};
use super::policies::Partial;
use crate::source::Span;
use crate::xacml::function::{Function, Op, Operand};
use crate::xacml::pattern::Pattern;
use crate::xacml::value::Value;

/// How many pairs, each of one value from either side, must satisfy a function.
#[derive(Clone, Copy, PartialEq)]
enum Pairs {
    Any,
    All,
    /// One for each value of the side with this index.
    OneForEach(usize),
}

#[derive(Clone, Copy)]
pub struct Relation(Op, Pairs);

impl Relation {
    pub fn any(function: &Function) -> Relation {
        Relation(function.op(), Pairs::Any)
    }
}

impl Partial<'_, '_> {
    /// When a function that gives a boolean holds, if a filter can say so.
    pub fn predicate(&mut self, function: &Function, symbols: &[Symbol], span: &Span) -> Option<Formula> {
        let pairs = match function.op() {
            Op::AllOf | Op::AllOfAll => Pairs::All,
            Op::AllOfAny | Op::Subset | Op::SetEquals => Pairs::OneForEach(0),
            Op::AnyOfAll => Pairs::OneForEach(1),
            _ => Pairs::Any,
        };
        match (function.op(), symbols) {
            (_, [Symbol::Known(Operand::Function(applied)), sides @ ..]) => {
                self.relation(Relation(applied.op(), pairs), sides, span)
            }
            (Op::SetEquals, _) => {
                let [first, second] =
                    [0, 1].map(|side| self.relation(Relation(Op::Equal, Pairs::OneForEach(side)), symbols, span));
                Some(self.formulas.all([first?, second?]))
            }
            (Op::IsIn | Op::AtLeastOneMemberOf | Op::Subset, _) => {
                self.relation(Relation(Op::Equal, pairs), symbols, span)
            }
            (op, _) => self.relation(Relation(op, pairs), symbols, span),
        }
    }

    pub fn relation(&mut self, Relation(op, pairs): Relation, sides: &[Symbol], span: &Span) -> Option<Formula> {
        let (attribute, side, known) = match sides {
            [Symbol::Values(attribute), Symbol::Known(known)] => (*attribute, 0, known),
            [Symbol::Known(known), Symbol::Values(attribute)] => (*attribute, 1, known),
            _ => return None,
        };
        let values: Vec<Value> = match known {
            Operand::One(value) => vec![(**value).clone()],
            Operand::Bag(bag) => bag.to_vec(),
            Operand::Pattern(pattern) => vec![Value::string(pattern.text())],
            Operand::Function(_) => return None,
        };
        let tests: Vec<Test> = values.iter().map(|value| self.test(op, side, value)).collect::<Option<_>>()?;
        let (formulas, span) = (&mut *self.formulas, Some(span));
        if pairs == Pairs::All {
            let each: Vec<Formula> = tests.into_iter().map(|test| formulas.every(attribute, test, span)).collect();
            return Some(formulas.all(each));
        }
        let each: Vec<Formula> = tests.iter().map(|test| formulas.some(attribute, test.clone(), span)).collect();
        match (pairs, &tests[..]) {
            (Pairs::OneForEach(of), _) if of != side => Some(formulas.all(each)),
            (Pairs::OneForEach(_), _) if formulas.fields.is_single(attribute) || tests.is_empty() => {
                let exists = formulas.some(attribute, Test::Exists, span);
                Some(formulas.any(each.into_iter().chain([!exists])))
            }
            (Pairs::OneForEach(_), [only]) => Some(formulas.every(attribute, only.clone(), span)),
            (Pairs::OneForEach(_), _) => (op == Op::Equal).then(|| formulas.every(attribute, Test::In(values), span)),
            _ => Some(formulas.any(each)),
        }
    }

    /// The test that `op` puts to the resource's value, which is the argument with the index `side`.
    fn test(&self, op: Op, side: usize, other: &Value) -> Option<Test> {
        // Indexes do not compare the other types as XACML does.
        let is_ordered = match other {
            // Past this character, Fedora's order by UTF-16 units is not that of an index.
            Value::String(text) => !self.dialect.is_fedora() || text.chars().all(|character| character < '\u{e000}'),
            Value::Integer(_) | Value::Date(_) | Value::DateTime(_) => true,
            Value::AnyUri(_) | Value::Boolean(_) => false,
            _ => return None,
        };
        let mirrored = match op {
            Op::Equal => return Some(Test::In(vec![other.clone()])),
            Op::RegexpMatch if side == 1 => {
                return Some(Test::Matches(Arc::new(Pattern::new(other.as_str()?, self.dialect).ok()?)));
            }
            Op::Less => Op::Greater,
            Op::LessOrEqual => Op::GreaterOrEqual,
            Op::Greater => Op::Less,
            Op::GreaterOrEqual => Op::LessOrEqual,
            _ => return None,
        };
        is_ordered.then(|| Test::Compare(if side == 0 { op } else { mirrored }, other.clone()))
    }
}
