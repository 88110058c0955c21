//! The expressions of a condition. One that exists is well typed.

use std::sync::Arc;

use super::function::{Function, Mismatch, Op, Type};
use super::pattern::{Pattern, PatternError};
use super::value::{DataType, Value};
use super::xpath::Namespaces;
use super::{Attribute, Dialect};
use crate::source::Span;

#[derive(Clone, Debug)]
pub enum Expr {
    Literal(Literal),
    Lookup(Lookup),
    Apply(Apply),
    /// The first argument of a higher-order function.
    Function(&'static Function, Span),
    /// A reference, at its own place, to a definition that other references share.
    Variable(Arc<Variable>, Span),
}

#[derive(Clone, Debug)]
pub struct Literal {
    pub value: Value,
    /// Present when the literal is the pattern of a regexp function.
    pub pattern: Option<Arc<Pattern>>,
    pub span: Span,
}

/// A bag taken from the request.
#[derive(Clone, Debug)]
pub enum Lookup {
    Designator(Designator),
    Selector(Box<Selector>),
}

#[derive(Clone, Debug)]
pub struct Designator {
    pub attribute: Attribute,
    pub issuer: Option<Arc<str>>,
    pub must_be_present: bool,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Selector {
    pub path: String,
    pub namespaces: Namespaces,
    pub data_type: DataType,
    pub must_be_present: bool,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Apply {
    pub function: &'static Function,
    pub arguments: Box<[Expr]>,
    pub result: Type,
    /// The result of a `-bag` function whose arguments are all literals.
    pub constant: Option<Arc<[Value]>>,
    /// The prefixes in scope, kept only where an XPath function needs them.
    pub namespaces: Option<Namespaces>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub id: String,
    pub value: Expr,
}

impl Expr {
    pub fn result(&self) -> Type {
        match self {
            Expr::Literal(literal) => Type::One(literal.value.data_type()),
            Expr::Lookup(lookup) => Type::Bag(lookup.data_type()),
            Expr::Apply(apply) => apply.result,
            Expr::Function(function, _) => Type::Function(function),
            Expr::Variable(variable, _) => variable.value.result(),
        }
    }

    pub fn span(&self) -> &Span {
        match self {
            Expr::Literal(literal) => &literal.span,
            Expr::Lookup(lookup) => lookup.span(),
            Expr::Apply(apply) => &apply.span,
            Expr::Function(_, span) | Expr::Variable(_, span) => span,
        }
    }

    /// The expression itself, or what a variable stands for.
    pub fn resolved(&self) -> &Expr {
        match self {
            Expr::Variable(variable, _) => variable.value.resolved(),
            _ => self,
        }
    }

    /// Calls `visit` on this expression and all within it, variables written out, outermost first.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        visit(self);
        match self {
            Expr::Apply(apply) => apply.arguments.iter().for_each(|argument| argument.walk(visit)),
            Expr::Variable(variable, _) => variable.value.walk(visit),
            Expr::Literal(_) | Expr::Lookup(_) | Expr::Function(..) => {}
        }
    }
}

impl Literal {
    pub fn new(value: Value, span: &Span) -> Self {
        Literal { value, pattern: None, span: span.clone() }
    }

    /// The literal, compiled for use as the pattern of a regexp function.
    pub fn into_pattern(self, dialect: Dialect) -> Result<Self, PatternError> {
        let pattern = self.value.as_str().map(|text| Pattern::shared(text, dialect)).transpose()?;
        Ok(Literal { pattern, ..self })
    }
}

impl Lookup {
    /// A designator with no issuer, for which a missing attribute is an empty bag.
    pub fn of(attribute: Attribute, span: &Span) -> Self {
        Lookup::Designator(Designator { attribute, issuer: None, must_be_present: false, span: span.clone() })
    }

    pub fn attribute(&self) -> Option<Attribute> {
        match self {
            Lookup::Designator(designator) => Some(designator.attribute),
            Lookup::Selector(_) => None,
        }
    }

    pub fn data_type(&self) -> DataType {
        match self {
            Lookup::Designator(designator) => designator.attribute.data_type(),
            Lookup::Selector(selector) => selector.data_type,
        }
    }

    pub fn must_be_present(&self) -> bool {
        match self {
            Lookup::Designator(designator) => designator.must_be_present,
            Lookup::Selector(selector) => selector.must_be_present,
        }
    }

    pub fn span(&self) -> &Span {
        match self {
            Lookup::Designator(designator) => &designator.span,
            Lookup::Selector(selector) => &selector.span,
        }
    }

    /// A name for people.
    pub fn short_name(&self) -> &str {
        match self {
            Lookup::Designator(designator) => designator.attribute.short_name(),
            Lookup::Selector(selector) => &selector.path,
        }
    }
}

impl Apply {
    /// A call whose arguments suit the function.
    pub fn new(function: &'static Function, arguments: Vec<Expr>, span: &Span) -> Result<Self, Mismatch> {
        let result = function.check(&arguments.iter().map(Expr::result).collect::<Vec<_>>())?;
        Ok(Self::with_result(function, arguments, result, span))
    }

    pub(super) fn with_result(function: &'static Function, arguments: Vec<Expr>, result: Type, span: &Span) -> Self {
        let literal = |argument: &Expr| match argument.resolved() {
            Expr::Literal(literal) => Some(literal.value.clone()),
            _ => None,
        };
        let constant = (function.op() == Op::Bag).then(|| arguments.iter().map(literal).collect()).flatten();
        Apply { function, arguments: arguments.into(), result, constant, namespaces: None, span: span.clone() }
    }
}
