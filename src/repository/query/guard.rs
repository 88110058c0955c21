//! Refuses what would leave the graph or vary between runs, and exposes all of a query's work to the limit.

use std::mem::take;

use oxrdf::{Dataset, Literal, NamedNode, Term, Variable};
use spareval::{QueryEvaluator, QueryResults};
use spargebra::Query;
use spargebra::algebra::{AggregateExpression, Expression, Function, GraphPattern, OrderExpression};

use super::{THE_GRAPH, graph, refusal, work};
use crate::source::words::quote;
use crate::source::{Diagnostic, Result, files};

/// How many triple patterns, groups and clauses a query may have. Each can add a level to the evaluator's stack.
const MOST_PATTERNS: usize = 64;
/// A function that returns its first argument, having paid for the product of both arguments' lengths.
const PAY: &str = "urn:fxacml:pay";

/// It has no handler for SERVICE, and so no way to the network.
pub fn evaluator() -> QueryEvaluator {
    QueryEvaluator::new().with_custom_function(NamedNode::new_unchecked(PAY), |arguments: &[Term]| {
        work::spend_on_text(arguments.iter().map(|term| graph::length(term) + 1).fold(1, usize::saturating_mul));
        arguments.first().cloned()
    })
}

pub fn gives_triples() -> Diagnostic {
    refusal("the query gives triples, not values").with_help("write a SELECT query")
}

fn not_run(what: &str, help: &str) -> Diagnostic {
    refusal(format!("the query uses {what}, which fxacml does not run")).with_help(help)
}

pub fn prepare(query: &mut Query) -> Result<()> {
    let (Query::Select { dataset, pattern, .. } | Query::Ask { dataset, pattern, .. }) = query else {
        return Err(gives_triples());
    };
    if let Some(graphs) = dataset.take() {
        let other = graphs.default.iter().find(|name| *name != THE_GRAPH).or(graphs.named.iter().flatten().next());
        if let Some(name) = other {
            let what = format!("the graph {}", quote(name.as_str()));
            return Err(not_run(&what, "the repository is the only graph, and nothing is fetched: leave FROM out"));
        }
    }
    Guard::default().pattern(pattern)
}

#[derive(Default)]
struct Guard {
    marks: usize,
    patterns: usize,
}

impl Guard {
    fn pattern(&mut self, pattern: &mut GraphPattern) -> Result<()> {
        use GraphPattern as P;
        self.patterns += if let P::Bgp { patterns } = pattern { patterns.len() } else { 1 };
        if self.patterns > MOST_PATTERNS {
            let message = format!("the query has more than the limit of {MOST_PATTERNS} patterns and clauses");
            return Err(Diagnostic::error(files::LIMIT, message).with_help("simplify it"));
        }
        match pattern {
            P::Bgp { .. } | P::Path { .. } | P::Values { .. } => Ok(()),
            P::Join { left, right } => self.factor(left).and(self.factor(right)),
            P::LeftJoin { left, right, expression } => {
                self.factor(left).and(self.factor(right)).and(self.expressions(expression))
            }
            P::Union { left, right } | P::Minus { left, right } => self.pattern(left).and(self.pattern(right)),
            P::Filter { inner, expr: expression } | P::Extend { inner, expression, .. } => {
                self.pattern(inner).and(self.expression(expression))
            }
            P::OrderBy { inner, expression } => {
                let keys = expression.iter_mut().map(|(OrderExpression::Asc(key) | OrderExpression::Desc(key))| key);
                self.pattern(inner).and(self.expressions(keys))
            }
            P::Project { inner, .. } | P::Distinct { inner } | P::Reduced { inner } | P::Slice { inner, .. } => {
                self.pattern(inner)
            }
            P::Group { inner, aggregates, .. } => {
                self.pattern(inner).and(aggregates.iter_mut().try_for_each(|(_, aggregate)| self.aggregate(aggregate)))
            }
            P::Service { .. } => Err(not_run("SERVICE", "fxacml never uses the network")),
            _ => Err(not_run("GRAPH or LATERAL", "match the patterns directly; the repository is the only graph")),
        }
    }

    /// Rows that bind nothing would multiply for free, so each side of a join binds a variable of its own.
    fn factor(&mut self, pattern: &mut GraphPattern) -> Result<()> {
        self.pattern(pattern)?;
        if !matches!(pattern, GraphPattern::Bgp { .. } | GraphPattern::Join { .. }) {
            self.marks += 1;
            *pattern = GraphPattern::Extend {
                inner: Box::new(take(pattern)),
                variable: Variable::new_unchecked(format!("mark {}", self.marks)),
                expression: Literal::from(true).into(),
            };
        }
        Ok(())
    }

    fn aggregate(&mut self, aggregate: &mut AggregateExpression) -> Result<()> {
        match aggregate {
            // It would tell rows apart by their marks.
            AggregateExpression::CountSolutions { distinct: true } => {
                Err(not_run("COUNT(DISTINCT *)", "name the variable to count"))
            }
            AggregateExpression::CountSolutions { .. } => Ok(()),
            AggregateExpression::FunctionCall { expr, .. } => self.expression(expr),
        }
    }

    fn expressions<'a>(&mut self, expressions: impl IntoIterator<Item = &'a mut Expression>) -> Result<()> {
        expressions.into_iter().try_for_each(|expression| self.expression(expression))
    }

    fn expression(&mut self, expression: &mut Expression) -> Result<()> {
        use Expression as E;
        match expression {
            E::NamedNode(_) | E::Literal(_) | E::Variable(_) | E::Bound(_) => Ok(()),
            E::UnaryPlus(operand) | E::UnaryMinus(operand) | E::Not(operand) => self.expression(operand),
            E::Or(left, right)
            | E::And(left, right)
            | E::Equal(left, right)
            | E::SameTerm(left, right)
            | E::Greater(left, right)
            | E::GreaterOrEqual(left, right)
            | E::Less(left, right)
            | E::LessOrEqual(left, right)
            | E::Add(left, right)
            | E::Subtract(left, right)
            | E::Multiply(left, right)
            | E::Divide(left, right) => self.expressions([&mut **left, right]),
            E::If(condition, then, otherwise) => self.expressions([&mut **condition, then, otherwise]),
            E::In(needle, list) if is_plain(needle) => self.expression(needle).and(self.expressions(list)),
            // The planner copies the left side once for each item.
            E::In(..) => Err(not_run("IN after a compound expression", "BIND the expression to a variable first")),
            E::Coalesce(list) => self.expressions(list),
            E::Exists(pattern) => self.pattern(pattern),
            E::FunctionCall(function, arguments) => self.expressions(&mut *arguments).and(call(function, arguments)),
        }
    }
}

fn is_plain(expression: &Expression) -> bool {
    match expression {
        Expression::FunctionCall(_, arguments) => arguments.iter().all(is_plain),
        other => matches!(other, Expression::Variable(_) | Expression::NamedNode(_) | Expression::Literal(_)),
    }
}

fn call(function: &Function, arguments: &mut [Expression]) -> Result<()> {
    match (function, arguments) {
        (Function::Now, _) => Err(not_run("NOW()", "select the date, and let the policy compare it with the clock")),
        (Function::Rand | Function::Uuid | Function::StrUuid, _) => {
            Err(not_run(&format!("{function}()"), "a decision must not depend on chance"))
        }
        (Function::Regex | Function::Replace, [text, rest @ ..]) => {
            if !rest.iter().all(|argument| matches!(argument, Expression::Literal(_))) {
                return Err(not_run(&format!("{function} with a computed pattern"), "write the pattern as a string"));
            }
            if !compiles(function, rest) {
                let help = "check its syntax and flags; look-around, back references and huge repetitions are not run";
                return Err(refusal(format!("a pattern of {function} in the query cannot be used")).with_help(help));
            }
            // A replacement multiplies the text's length, and a pattern the time to search it.
            let factors = [text.clone()].into_iter().chain(rest.iter().take(2).cloned());
            *text = Expression::FunctionCall(Function::Custom(NamedNode::new_unchecked(PAY)), factors.collect());
            Ok(())
        }
        _ => Ok(()),
    }
}

/// The evaluator takes a pattern that it cannot compile for one that matches nothing, so each is tried on an empty text.
fn compiles(function: &Function, rest: &[Expression]) -> bool {
    let arguments = [Literal::from("").into()].into_iter().chain(rest.iter().cloned()).collect();
    let expr =
        Expression::FunctionCall(Function::IsLiteral, vec![Expression::FunctionCall(function.clone(), arguments)]);
    let trial =
        Query::Ask { dataset: None, pattern: GraphPattern::Filter { expr, inner: Box::default() }, base_iri: None };
    matches!(QueryEvaluator::new().prepare(&trial).execute(&Dataset::new()), Ok(QueryResults::Boolean(true)))
}
