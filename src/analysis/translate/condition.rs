//! Conditions: what each expression stands for, and where it fails.

use super::Truth;
use super::relation::Quantifier::{All, Any};
use crate::analysis::facts::{BagId, Fact, has_plain_equality};
use crate::analysis::{Set, Space};
use crate::source::Span;
use crate::xacml::function::{Function, Op, Operand, Type, WithoutXPath};
use crate::xacml::value::{DataType, Value};
use crate::xacml::{Apply, Designator, Dialect, Expr, Literal, Lookup};

/// The most cases that one `n-of` is written out in. A larger one is opaque.
const N_OF_CASES: usize = 2_500;

pub(super) struct Term<'e> {
    /// Meaningless where the expression fails.
    pub shape: Shape<'e>,
    pub fails: Set,
    /// It may also fail outside `fails`.
    pub may_fail: bool,
}

#[derive(Clone)]
pub(super) enum Shape<'e> {
    Constant(Operand<'e>, Option<&'e Literal>),
    Truth(Set),
    /// The only value of these.
    One(Values),
    Bag(Values),
    Size(Values),
    Unknown,
}

/// A bag that depends on the request.
#[derive(Clone, Copy)]
pub(super) struct Values {
    /// The formula that is true of its values.
    pub member: Set,
    pub data_type: DataType,
    size: Size,
}

#[derive(Clone, Copy)]
enum Size {
    Of(BagId),
    /// No value is repeated.
    Distinct,
    Fixed(usize),
}

impl<'e> Shape<'e> {
    pub fn literal(literal: &'e Literal) -> Self {
        Shape::Constant(literal.into(), Some(literal))
    }

    pub fn span(&self) -> Option<&'e Span> {
        if let Shape::Constant(_, Some(literal)) = self { Some(&literal.span) } else { None }
    }

    fn function(&self) -> Option<&'static Function> {
        if let Shape::Constant(Operand::Function(function), _) = self { Some(function) } else { None }
    }
}

impl<'e> Term<'e> {
    fn exact(shape: Shape<'e>, fails: Set) -> Self {
        Term { shape, fails, may_fail: false }
    }

    fn of(truth: Truth) -> Self {
        Term::exact(Shape::Truth(truth.holds), truth.fails)
    }
}

/// Whether the function gives a result for all arguments of its types.
pub(super) fn is_total(function: &Function, first_argument: Option<&Shape>) -> bool {
    use Op::*;
    match function.op() {
        Equal | Less | LessOrEqual | Greater | GreaterOrEqual | Not | BagSize | IsIn | Bag => true,
        Intersection | Union | AtLeastOneMemberOf | Subset | SetEquals => true,
        RegexpMatch => matches!(first_argument, Some(Shape::Constant(Operand::Pattern(_), _))),
        AnyOf | AllOf | AnyOfAny | AllOfAny | AnyOfAll | AllOfAll | Map => {
            first_argument.and_then(Shape::function).is_some_and(|inner| is_total(inner, None))
        }
        Other => {
            function.name().starts_with("string-normalize-")
                || matches!(function.name(), "time-in-range" | "rfc822Name-match" | "x500Name-match")
        }
        And | Or | NOf | OneAndOnly | XPath => false,
    }
}

impl Space {
    pub fn condition(&mut self, condition: &Expr, dialect: Dialect) -> Truth {
        let Term { shape, fails, .. } = self.term(condition, dialect);
        let holds = self.truth_of(&shape);
        Truth { holds: self.and(holds, !fails), fails }
    }

    /// A Boolean term is never `Unknown`: it becomes an opaque fact.
    fn term<'e>(&mut self, expression: &'e Expr, dialect: Dialect) -> Term<'e> {
        let term = match expression.resolved() {
            Expr::Literal(literal) => Term::exact(Shape::literal(literal), Set::NONE),
            Expr::Function(function, _) => Term::exact(Shape::Constant(Operand::Function(function), None), Set::NONE),
            Expr::Lookup(lookup) => self.assumed(lookup).unwrap_or_else(|| self.lookup(lookup)),
            Expr::Apply(apply) => self.apply(apply, dialect),
            Expr::Variable(variable, _) => self.term(&variable.value, dialect),
        };
        match (&term.shape, expression.result()) {
            (Shape::Unknown, Type::One(DataType::Boolean)) => {
                Term::of(self.opaque_condition(expression.resolved(), &term, dialect))
            }
            _ => term,
        }
    }

    fn assumed(&self, lookup: &Lookup) -> Option<Term<'static>> {
        let Lookup::Designator(Designator { attribute, issuer: None, .. }) = lookup else { return None };
        let values = self.known.entry(*attribute)?.values().iter().cloned().collect();
        Some(Term::exact(Shape::Constant(Operand::Bag(values), None), Set::NONE))
    }

    pub(super) fn lookup(&mut self, lookup: &Lookup) -> Term<'static> {
        let Lookup::Designator(designator) = lookup else {
            return Term { shape: Shape::Unknown, fails: Set::NONE, may_fail: true };
        };
        let bag = self.facts.bag_id(designator.attribute, designator.issuer.as_ref());
        let values = Values { member: self.fact(Fact::In(bag)), data_type: lookup.data_type(), size: Size::Of(bag) };
        Term::exact(Shape::Bag(values), if designator.must_be_present { !self.size(bag, 1) } else { Set::NONE })
    }

    fn apply<'e>(&mut self, apply: &'e Apply, dialect: Dialect) -> Term<'e> {
        let (function, arguments) = (apply.function, &*apply.arguments);
        match function.op() {
            Op::And | Op::Or => return Term::of(self.connective(function.op() == Op::Or, arguments, dialect)),
            Op::NOf => return self.n_of(arguments, dialect),
            _ => {}
        }
        let terms: Vec<Term> = arguments.iter().map(|argument| self.term(argument, dialect)).collect();
        let (fails, may_fail) = (self.any(terms.iter().map(|term| term.fails)), terms.iter().any(|term| term.may_fail));
        let shapes: Vec<Shape> = terms.into_iter().map(|term| term.shape).collect();
        // Fedora's engine loads a bag in the place of a value. It equals nothing, and other functions fail on it.
        let is_misplaced = |(position, argument): (usize, &Expr)| {
            matches!((function.parameter(position), argument.result()), (Some(Type::One(_)), Type::Bag(_)))
        };
        let (shape, own_failure) = match (arguments.iter().enumerate().any(is_misplaced), function.op()) {
            (true, Op::Equal) if !may_fail => (Some(Shape::Truth(Set::NONE)), Set::NONE),
            (true, Op::Equal) => (None, Set::NONE),
            (true, _) => (None, Set::ALL),
            (false, _) => self.call(function, &shapes, dialect),
        };
        let fails = self.or(fails, own_failure);
        shape.map_or_else(
            || Term { shape: Shape::Unknown, fails, may_fail: may_fail || !is_total(function, shapes.first()) },
            |shape| Term::exact(shape, fails),
        )
    }

    /// The result of a function that evaluates all its arguments, if it is known, and where the function itself fails.
    fn call<'e>(
        &mut self,
        function: &'static Function,
        shapes: &[Shape<'e>],
        dialect: Dialect,
    ) -> (Option<Shape<'e>>, Set) {
        let constant =
            |shape: &Shape<'e>| if let Shape::Constant(operand, _) = shape { Some(operand.clone()) } else { None };
        if let Some(operands) = shapes.iter().map(constant).collect::<Option<Vec<_>>>()
            && function.op() != Op::XPath
        {
            let result = function.call(&operands, &WithoutXPath(dialect));
            return result.map_or((None, Set::ALL), |operand| (Some(Shape::Constant(operand, None)), Set::NONE));
        }
        let shape = match (function.op(), shapes) {
            (Op::OneAndOnly, [Shape::Bag(values)]) => {
                let sizes = [!self.at_least(*values, 1), self.at_least(*values, 2)];
                return (Some(Shape::One(*values)), self.any(sizes));
            }
            (Op::BagSize, [Shape::Bag(values)]) => Some(Shape::Size(*values)),
            (Op::Not, [only]) => Some(Shape::Truth(!self.truth_of(only))),
            (Op::Bag | Op::Union | Op::Intersection, _) => self.collection(function, shapes).map(Shape::Bag),
            _ => self.predicate(function, shapes, dialect).map(Shape::Truth),
        };
        (shape, Set::NONE)
    }

    /// Where a term is the Boolean true.
    fn truth_of(&mut self, shape: &Shape) -> Set {
        match shape {
            Shape::Truth(holds) => *holds,
            Shape::Constant(Operand::One(value), _) => Set::constant(**value == Value::Boolean(true)),
            Shape::One(values) if values.data_type == DataType::Boolean => {
                let is_true = self.member_of(&[Value::Boolean(true)]);
                let formula = self.and(values.member, is_true);
                self.count(formula, 1)
            }
            _ => Set::NONE,
        }
    }

    pub(super) fn at_least(&mut self, values: Values, size: u32) -> Set {
        match values.size {
            Size::Of(bag) => self.size(bag, size),
            Size::Distinct => self.count(values.member, size),
            Size::Fixed(fixed) => Set::constant(fixed >= size as usize),
        }
    }

    fn collection(&mut self, function: &Function, shapes: &[Shape]) -> Option<Values> {
        let Some(Type::Bag(data_type)) = function.result() else { return None };
        let member = |shape: &Shape| match shape {
            Shape::Constant(Operand::One(value), _) => Some(self.member_of([&**value])),
            Shape::Constant(Operand::Bag(values), _) => Some(self.member_of(values.iter())),
            Shape::One(values) | Shape::Bag(values) => Some(values.member),
            _ => None,
        };
        let members: Vec<Set> = shapes.iter().map(member).collect::<Option<_>>()?;
        let (member, size) = match function.op() {
            Op::Bag => (self.any(members), Size::Fixed(shapes.len())),
            Op::Union => (self.any(members), Size::Distinct),
            _ => (self.all(members), Size::Distinct),
        };
        has_plain_equality(data_type).then_some(Values { member, data_type, size })
    }

    /// Each comparison, set test and higher-order function says that a relation holds between any or all of two sides.
    fn predicate(&mut self, function: &'static Function, shapes: &[Shape], dialect: Dialect) -> Option<Set> {
        if let [inner, left, right] = shapes {
            let (outer_quantifier, inner_quantifier) = match function.op() {
                Op::AnyOf | Op::AnyOfAny => (Any, Any),
                Op::AllOf | Op::AllOfAll => (All, All),
                Op::AllOfAny => (All, Any),
                Op::AnyOfAll => return self.converse(inner.function()?, (All, right), (Any, left), dialect),
                _ => return None,
            };
            return self.relation(inner.function()?, (outer_quantifier, left), (inner_quantifier, right), dialect);
        }
        let [left, right] = shapes else { return None };
        let equal = || match function.parameter(1)? {
            Type::Bag(data_type) => Function::named(&format!("{}-equal", data_type.name())),
            _ => None,
        };
        match function.op() {
            Op::IsIn | Op::AtLeastOneMemberOf => self.relation(equal()?, (Any, left), (Any, right), dialect),
            Op::Subset => self.relation(equal()?, (All, left), (Any, right), dialect),
            Op::SetEquals => {
                let within = self.relation(equal()?, (All, left), (Any, right), dialect)?;
                let covers = self.relation(equal()?, (All, right), (Any, left), dialect)?;
                Some(self.and(within, covers))
            }
            _ => self.relation(function, (Any, left), (Any, right), dialect),
        }
    }

    /// An argument of a logical function, which fails on a bag.
    fn argument(&mut self, argument: &Expr, dialect: Dialect) -> Truth {
        if matches!(argument.result(), Type::One(_)) { self.condition(argument, dialect) } else { Truth::FAILS }
    }

    fn connective(&mut self, is_or: bool, arguments: &[Expr], dialect: Dialect) -> Truth {
        let mut parts: Vec<Truth> = arguments.iter().map(|argument| self.argument(argument, dialect)).collect();
        if !is_or {
            return self.in_turn(&parts);
        }
        parts.iter_mut().for_each(|part| *part = self.negation(*part));
        let none = self.in_turn(&parts);
        self.negation(none)
    }

    fn n_of(&mut self, arguments: &[Expr], dialect: Dialect) -> Term<'static> {
        let [wanted, conditions @ ..] = arguments else { return Term::of(Truth::FAILS) };
        let wanted = self.term(wanted, dialect);
        let unknown = Term { shape: Shape::Unknown, fails: wanted.fails, may_fail: true };
        let Shape::Constant(Operand::One(number), _) = &wanted.shape else { return unknown };
        let Value::Integer(number) = **number else { return unknown };
        let Some(number) = usize::try_from(number).ok().filter(|&number| number <= conditions.len()) else {
            return Term::of(Truth::FAILS);
        };
        if number * conditions.len() > N_OF_CASES {
            return unknown;
        }
        // From the last argument back: the result when so many are still needed.
        let mut needing = vec![Truth::FALSE; number + 1];
        needing[0] = Truth::TRUE;
        for (later, condition) in conditions.iter().rev().enumerate() {
            let truth = self.argument(condition, dialect);
            let is_false = self.negation(truth).holds;
            for needed in (1..=number.min(later + 1)).rev() {
                let (if_true, if_false) = (needing[needed - 1], needing[needed]);
                let holds = [self.and(truth.holds, if_true.holds), self.and(is_false, if_false.holds)];
                let fails = [truth.fails, self.and(truth.holds, if_true.fails), self.and(is_false, if_false.fails)];
                needing[needed] = Truth { holds: self.any(holds), fails: self.any(fails) };
            }
        }
        Term::exact(Shape::Truth(needing[number].holds), self.or(wanted.fails, needing[number].fails))
    }
}
