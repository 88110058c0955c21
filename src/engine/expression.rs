//! Evaluates conditions, and fetches the bags that they and targets need.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::sync::Arc;

use smallvec::SmallVec;

use super::evaluate::Evaluator;
use super::{Failure, Finder, Found, Observer};
use crate::source::words::quote;
use crate::source::{Diagnostic, Result};
use crate::xacml::function::{Context, Function, Op, Operand};
use crate::xacml::value::{Bag, Value};
use crate::xacml::xpath::{Namespaces, RequestDocument};
use crate::xacml::{Apply, Attribute, Designator, Dialect, Expr, Fault, Literal, Lookup, Request, Selector, write};

type Supplied = Option<Arc<[Value]>>;
type Evaluated<'a, T> = Result<T, Box<Failure<'a>>>;

/// The request, with what the finder has added to it so far.
pub(super) struct Attributes<'a> {
    pub request: &'a Request,
    finder: &'a dyn Finder,
    asked: SmallVec<[(Attribute, Supplied); 8]>,
    /// The finder's first error. Evaluation runs on, and its result is then thrown away.
    pub error: Option<Diagnostic>,
    document: OnceCell<Box<Result<RequestDocument, Fault>>>,
}

impl<'a> Attributes<'a> {
    pub fn new(request: &'a Request, finder: &'a dyn Finder) -> Self {
        Attributes { request, finder, asked: SmallVec::new(), error: None, document: OnceCell::new() }
    }

    /// `None` if the finder fails. Plain evaluation might never ask for the attribute, so it is left to find out.
    #[inline(always)]
    pub fn try_bag(&mut self, attribute: Attribute) -> Option<Bag<'a>> {
        self.bag(attribute, |_| {}).ok()
    }

    #[inline(always)]
    fn bag(&mut self, attribute: Attribute, on_found: impl FnOnce(&Found)) -> Result<Bag<'a>> {
        match self.request.entry(attribute) {
            Some(entry) => Ok(Bag::Borrowed(entry.values())),
            None => self.find(attribute, on_found),
        }
    }

    #[inline(never)]
    fn find(&mut self, attribute: Attribute, on_found: impl FnOnce(&Found)) -> Result<Bag<'a>> {
        let values = match self.asked.iter().find(|(asked, _)| *asked == attribute) {
            Some((_, values)) => values.clone(),
            None => {
                let values = self.finder.find(attribute, self.request)?.inspect(on_found).map(|found| found.values);
                self.asked.push((attribute, values.clone()));
                values
            }
        };
        Ok(values.map_or(Bag::Borrowed(&[]), Bag::Shared))
    }

    fn document(&self) -> Result<&RequestDocument, Fault> {
        let parse = || match &self.request.document {
            Some(text) => RequestDocument::parse(text),
            None => RequestDocument::parse(&write::request::xml(self.request)),
        };
        self.document.get_or_init(|| Box::new(parse())).as_ref().as_ref().map_err(Clone::clone)
    }

    fn select(&self, selector: &Selector) -> Result<Bag<'a>, Fault> {
        let data_type = selector.data_type;
        let parse = |text: &String| {
            Value::parse(data_type, text)
                .map_err(|_| Fault::processing(format!("{} is not a valid {}", quote(text), data_type.name())))
        };
        self.document()?
            .values(&selector.path, &selector.namespaces)?
            .iter()
            .map(parse)
            .collect::<Result<_, _>>()
            .map(Bag::Shared)
    }
}

/// What a function may know beyond its arguments.
struct Call<'c, 'a> {
    dialect: Dialect,
    attributes: &'c Attributes<'a>,
    namespaces: Option<&'c Namespaces>,
}

impl Call<'_, '_> {
    /// The policy's prefixes, and for the rest those of the request's root.
    fn xpath(&self) -> Result<(&RequestDocument, Namespaces), Fault> {
        let own = self.namespaces.map_or(&[][..], |namespaces| namespaces);
        let document = self.attributes.document()?;
        let others = document.namespaces().iter().filter(|(prefix, _)| own.iter().all(|(known, _)| known != prefix));
        Ok((document, own.iter().chain(others).cloned().collect()))
    }
}

impl Context for Call<'_, '_> {
    fn dialect(&self) -> Dialect {
        self.dialect
    }

    fn node_count(&self, path: &str) -> Result<usize, Fault> {
        self.xpath().and_then(|(document, namespaces)| document.node_count(path, &namespaces))
    }

    fn node_equal(&self, first: &str, second: &str) -> Result<bool, Fault> {
        self.xpath().and_then(|(document, namespaces)| document.node_equal(first, second, &namespaces))
    }

    fn node_match(&self, first: &str, second: &str) -> Result<bool, Fault> {
        self.xpath().and_then(|(document, namespaces)| document.node_match(first, second, &namespaces))
    }
}

impl<'a> From<&'a Literal> for Operand<'a> {
    fn from(literal: &'a Literal) -> Self {
        literal.pattern.as_deref().map_or(Operand::One(Cow::Borrowed(&literal.value)), Operand::Pattern)
    }
}

pub(super) fn is_true(operand: &Operand<'_>) -> bool {
    matches!(operand, Operand::One(value) if matches!(**value, Value::Boolean(true)))
}

fn boolean<'a>(value: bool) -> Operand<'a> {
    Operand::One(Cow::Borrowed(if value { &Value::Boolean(true) } else { &Value::Boolean(false) }))
}

impl<'a, O: Observer<'a>> Evaluator<'a, '_, O> {
    pub(super) fn holds(&mut self, condition: &'a Expr) -> Evaluated<'a, bool> {
        self.expression(condition).map(|result| is_true(&result))
    }

    #[inline]
    fn expression(&mut self, expression: &'a Expr) -> Evaluated<'a, Operand<'a>> {
        let result = match expression {
            Expr::Literal(literal) => Ok(literal.into()),
            Expr::Lookup(lookup) => self.lookup(lookup).map(Operand::Bag),
            Expr::Apply(Apply { constant: Some(values), .. }) => Ok(Operand::Bag(Bag::Borrowed(values))),
            Expr::Apply(apply) => self.apply(apply),
            Expr::Function(function, _) => Ok(Operand::Function(function)),
            Expr::Variable(variable, _) => self.variable(&variable.value),
        };
        self.observer.evaluated(expression, result.as_ref().map_err(|failure| &**failure));
        result
    }

    #[inline(never)]
    fn variable(&mut self, value: &'a Expr) -> Evaluated<'a, Operand<'a>> {
        self.expression(value)
    }

    fn apply(&mut self, apply: &'a Apply) -> Evaluated<'a, Operand<'a>> {
        let failed = |fault: Fault| Box::new(Failure::Call(apply.function, &apply.span, fault));
        let namespaces = apply.namespaces.as_ref();
        match (apply.function.op(), &*apply.arguments) {
            (op @ (Op::And | Op::Or), arguments) => {
                let settling = op == Op::Or;
                for argument in arguments {
                    if self.truth(argument, apply)? == settling {
                        return Ok(boolean(settling));
                    }
                }
                Ok(boolean(!settling))
            }
            (Op::NOf, [wanted, arguments @ ..]) => self.n_of(wanted, arguments, apply).map(boolean),
            (_, [only]) => {
                let operands = [self.expression(only)?];
                self.call(apply.function, &operands, namespaces).map_err(failed)
            }
            (_, [first, second]) => {
                let operands = [self.expression(first)?, self.expression(second)?];
                self.call(apply.function, &operands, namespaces).map_err(failed)
            }
            (_, arguments) => {
                let operands: SmallVec<[Operand<'a>; 3]> =
                    arguments.iter().map(|argument| self.expression(argument)).collect::<Result<_, _>>()?;
                self.call(apply.function, &operands, namespaces).map_err(failed)
            }
        }
    }

    /// An argument of a logical function. Fedora's engine loads a bag there, and then fails on it.
    fn truth(&mut self, argument: &'a Expr, apply: &'a Apply) -> Evaluated<'a, bool> {
        match self.expression(argument)? {
            operand @ Operand::One(_) => Ok(is_true(&operand)),
            _ => Err(Box::new(Failure::Call(apply.function, &apply.span, Fault::processing("it was given a bag")))),
        }
    }

    /// Stops as soon as enough arguments are true, or too few are left.
    fn n_of(&mut self, wanted: &'a Expr, arguments: &'a [Expr], apply: &'a Apply) -> Evaluated<'a, bool> {
        let wanted = match self.expression(wanted)? {
            Operand::One(value) => {
                if let Value::Integer(number) = *value {
                    usize::try_from(number).ok()
                } else {
                    None
                }
            }
            _ => None,
        };
        let Some(mut needed) = wanted.filter(|&wanted| wanted <= arguments.len()) else {
            let fault = Fault::processing("the number asked for is negative, or more than the number of arguments");
            return Err(Box::new(Failure::Call(apply.function, &apply.span, fault)));
        };
        for (position, argument) in arguments.iter().enumerate() {
            if needed == 0 || needed > arguments.len() - position {
                break;
            }
            needed -= usize::from(self.truth(argument, apply)?);
        }
        Ok(needed == 0)
    }

    #[inline]
    pub(super) fn call<'v>(
        &self,
        function: &Function,
        operands: &[Operand<'v>],
        namespaces: Option<&Namespaces>,
    ) -> Result<Operand<'v>, Fault> {
        function.call(operands, &Call { dialect: self.dialect, attributes: &self.attributes, namespaces })
    }

    #[inline]
    pub(super) fn lookup(&mut self, lookup: &'a Lookup) -> Evaluated<'a, Bag<'a>> {
        let bag = match lookup {
            Lookup::Designator(designator) => self.designated(designator),
            Lookup::Selector(selector) => {
                self.attributes.select(selector).map_err(|fault| Box::new(Failure::Selector(lookup, fault)))?
            }
        };
        if bag.is_empty() && lookup.must_be_present() { Err(Box::new(Failure::Missing(lookup))) } else { Ok(bag) }
    }

    #[inline]
    fn designated(&mut self, designator: &Designator) -> Bag<'a> {
        let attribute = designator.attribute;
        if let Some(wanted) = designator.issuer.as_deref() {
            // What a finder supplies has no issuer.
            let issued = self.attributes.request.entry(attribute).into_iter().flat_map(|entry| entry.with_issuers());
            return Bag::Shared(
                issued.filter(|&(_, issuer)| issuer == Some(wanted)).map(|(value, _)| value.clone()).collect(),
            );
        }
        self.attributes.bag(attribute, |found| self.observer.found(attribute, found)).unwrap_or_else(|error| {
            self.attributes.error.get_or_insert(error);
            Bag::Borrowed(&[])
        })
    }
}
