//! Puts matches and expressions into words.

use crate::source::words::{clip, list, quote};
use crate::xacml::function::{Function, Op};
use crate::xacml::value::{DataType, Value};
use crate::xacml::{Apply, Expr};

const MOST_VALUES: usize = 12;

/// A long URN, down to the segment that tells it from its neighbours.
pub(super) fn shortened(text: &str) -> Option<&str> {
    let is_long_urn = text.starts_with("urn:") && text.matches(':').count() >= 5 && !text.contains(char::is_whitespace);
    text.rsplit(':').next().filter(|last| is_long_urn && !last.is_empty())
}

fn value(value: &Value) -> String {
    let text = value.to_string();
    match shortened(&text) {
        Some(last) => quote(format!("…:{last}")),
        None if text.is_empty() => "empty".into(),
        None => quote(text),
    }
}

/// `` `a`, `b` or `c` ``.
pub fn values<'v>(values: impl IntoIterator<Item = &'v Value>, conjunction: &str) -> String {
    list(values.into_iter().map(value), conjunction, MOST_VALUES)
}

/// One side of a comparison.
pub(super) struct Side {
    pub words: String,
    pub is_constant: bool,
}

impl Side {
    fn of(expression: &Expr) -> Side {
        let is_constant =
            matches!(expression.resolved(), Expr::Literal(_) | Expr::Apply(Apply { constant: Some(_), .. }));
        Side { words: term(expression, 4), is_constant }
    }
}

fn term(expression: &Expr, depth: usize) -> String {
    match expression.resolved() {
        Expr::Literal(literal) => value(&literal.value),
        Expr::Lookup(lookup) => lookup.short_name().into(),
        Expr::Function(function, _) => function.name().into(),
        Expr::Apply(Apply { constant: Some(bag), .. }) if bag.is_empty() => "in the empty bag".into(),
        Expr::Apply(Apply { constant: Some(bag), .. }) => values(bag.iter(), "or"),
        Expr::Apply(apply) if depth > 0 => match (apply.function.op(), &*apply.arguments) {
            (Op::OneAndOnly | Op::Bag, [only]) => term(only, depth - 1),
            (Op::BagSize, [bag]) => format!("the number of values of {}", term(bag, depth - 1)),
            (_, arguments) => {
                let inner: Vec<String> =
                    arguments.iter().take(MOST_VALUES).map(|argument| term(argument, depth - 1)).collect();
                format!("{}({})", apply.function.name(), clip(&inner.join(", "), 200))
            }
        },
        Expr::Apply(_) | Expr::Variable(..) => "…".into(),
    }
}

/// The statement that a boolean expression is true, or that it is false.
pub(super) fn statement(expression: &Expr, truth: bool) -> String {
    let plainly = || format!("{} is {truth}", term(expression, 4));
    let Expr::Apply(apply) = expression.resolved() else { return plainly() };
    let not = if truth { "" } else { "not " };
    match (apply.function.op(), &*apply.arguments) {
        (Op::Subset, [part, whole]) => format!("{not}every value of {} is {}", term(part, 4), among(Side::of(whole))),
        (Op::SetEquals, [first, second]) => {
            format!("the values of {} are {not}exactly those of {}", term(first, 4), term(second, 4))
        }
        (Op::And | Op::Or | Op::NOf, _) => plainly(),
        (_, [first, second]) => relation(apply.function, Side::of(first), Side::of(second), truth),
        (op @ (Op::AnyOf | Op::AnyOfAny | Op::AllOf), [Expr::Function(function, _), first, bag]) => {
            let bag = Side::of(bag);
            match op {
                Op::AllOf => {
                    format!("it is {truth} that for every value, {}", relation(function, Side::of(first), bag, true))
                }
                _ => relation(function, Side::of(first), bag, truth),
            }
        }
        _ => plainly(),
    }
}

fn among(bag: Side) -> String {
    if bag.is_constant { bag.words } else { format!("among those of {}", bag.words) }
}

/// The statement that `function(first, second)` is true or false, with the side that varies as its subject.
pub(super) fn relation(function: &Function, first: Side, second: Side, truth: bool) -> String {
    let not = if truth { "" } else { "not " };
    let is_match = function.name().ends_with("-match") && function.op() != Op::XPath;
    let is_swapped = is_match || (first.is_constant && !second.is_constant);
    let (subject, object) = if is_swapped { (&second.words, &first.words) } else { (&first.words, &second.words) };
    let is_moment =
        [DataType::Date, DataType::Time].iter().any(|data_type| function.name().starts_with(data_type.name()));
    let order = |is_less: bool, or_equal: bool| match (is_less != is_swapped, or_equal, is_moment) {
        (true, false, true) => "before",
        (true, true, true) => "at or before",
        (false, false, true) => "after",
        (false, true, true) => "at or after",
        (true, false, false) => "less than",
        (true, true, false) => "at most",
        (false, false, false) => "more than",
        (false, true, false) => "at least",
    };
    match function.op() {
        Op::Equal | Op::IsIn | Op::AtLeastOneMemberOf if first.is_constant || second.is_constant => {
            format!("{subject} is {not}{object}")
        }
        Op::Equal | Op::IsIn | Op::AtLeastOneMemberOf => format!("{subject} is {not}the same as {object}"),
        op @ (Op::Less | Op::LessOrEqual | Op::Greater | Op::GreaterOrEqual) => {
            let order =
                order(matches!(op, Op::Less | Op::LessOrEqual), matches!(op, Op::LessOrEqual | Op::GreaterOrEqual));
            format!("{subject} is {not}{order} {object}")
        }
        _ if is_match => format!("{subject} {} {object}", if truth { "matches" } else { "does not match" }),
        _ => format!("{}({}, {}) is {truth}", function.name(), first.words, second.words),
    }
}
