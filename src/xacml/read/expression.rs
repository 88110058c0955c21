//! Reads conditions, checking types from the inside out and resolving variables.

use std::sync::Arc;

use foldhash::HashMap;
use roxmltree::Node;

use super::target::is_lookup;
use super::{Reader, all};
use crate::source::files::LIMIT;
use crate::source::words::quote;
use crate::source::{Span, limits, xml};
use crate::xacml::function::{Function, Mismatch, Op, Type};
use crate::xacml::value::DataType;
use crate::xacml::{Apply, Expr, Language, Variable, xpath};

/// One policy's variables, each read when it is first needed.
#[derive(Default)]
pub(super) struct Variables<'a, 'text> {
    definitions: HashMap<&'a str, Definition<'a, 'text>>,
    /// Of the expression being read, with variables written out.
    size: Size,
    depth: usize,
    growth: usize,
}

#[derive(Clone, Copy, Default)]
struct Size {
    terms: usize,
    deepest: usize,
}

#[derive(Clone)]
enum Definition<'a, 'text> {
    Unread(Node<'a, 'text>),
    BeingRead,
    Faulty,
    Read(Arc<Variable>, Size),
}

impl<'a, 'text> Reader<'a, 'text> {
    /// Reads all of a policy's definitions, so that unused ones are checked too.
    pub(super) fn variables(&mut self, policy: Node<'a, 'text>) -> Variables<'a, 'text> {
        let mut variables = Variables::default();
        let mut order = Vec::new();
        for element in xml::children(policy, "VariableDefinition") {
            let Some(id) = self.required(element, "VariableId") else { continue };
            if variables.definitions.insert(id, Definition::Unread(element)).is_some() {
                let error = self
                    .xml
                    .span(element)
                    .error("duplicate-variable", format!("the variable {} is defined twice", quote(id)));
                self.report(error.with_help("rename or remove one"));
            }
            order.push((id, element));
        }
        for (id, element) in order {
            self.definition(id, &self.xml.span(element), &mut variables);
        }
        variables.growth = 0;
        variables
    }

    pub(super) fn condition(&mut self, element: Node<'a, 'text>, variables: &mut Variables<'a, 'text>) -> Option<Expr> {
        let condition = match self.language {
            Language::V1 => self.apply(element, variables)?,
            Language::V2 => self.only_expression(element, variables)?,
        };
        if condition.result() != Type::One(DataType::Boolean) {
            let message = format!("a condition must be true or false, but this one is {}", condition.result());
            return self.fail(
                condition
                    .span()
                    .error("type-mismatch", message)
                    .with_help("compare it with something, as `-equal` and `-is-in` do"),
            );
        }
        Some(condition)
    }

    fn only_expression(&mut self, parent: Node<'a, 'text>, variables: &mut Variables<'a, 'text>) -> Option<Expr> {
        let mut inner = self.arguments(parent, variables)?;
        if inner.len() != 1 || parent.has_attribute("FunctionId") {
            return self.unclear(
                parent,
                "must hold exactly one expression",
                "put the function and its arguments in one `Apply`",
            );
        }
        inner.pop()
    }

    fn arguments(&mut self, parent: Node<'a, 'text>, variables: &mut Variables<'a, 'text>) -> Option<Vec<Expr>> {
        if variables.depth >= limits::EXPRESSION_DEPTH {
            return self.fail(too_deep(&self.xml.span(parent)));
        }
        let is_expression = |child: &Node<'_, '_>| {
            let name = child.tag_name().name();
            matches!(name, "Apply" | "AttributeValue" | "Function" | "VariableReference") || is_lookup(name)
        };
        xml::elements(parent).filter(|child| !is_expression(child)).for_each(|child| self.unexpected(child));
        variables.depth += 1;
        variables.size.deepest = variables.size.deepest.max(variables.depth);
        let arguments = all(xml::elements(parent).filter(is_expression).map(|child| self.expression(child, variables)));
        variables.depth -= 1;
        arguments
    }

    fn expression(&mut self, element: Node<'a, 'text>, variables: &mut Variables<'a, 'text>) -> Option<Expr> {
        variables.size.terms = variables.size.terms.saturating_add(1);
        match element.tag_name().name() {
            "Apply" => self.apply(element, variables),
            "AttributeValue" => self.literal(element).map(Expr::Literal),
            "Function" => Some(Expr::Function(self.function(element, "FunctionId")?, self.xml.span(element))),
            "VariableReference" => self.variable(element, variables),
            _ => self.lookup(element).map(Expr::Lookup),
        }
    }

    fn apply(&mut self, element: Node<'a, 'text>, variables: &mut Variables<'a, 'text>) -> Option<Expr> {
        let (function, arguments) = (self.function(element, "FunctionId"), self.arguments(element, variables));
        let (function, mut arguments, span) = (function?, arguments?, self.xml.span(element));
        let result = match function.check(&arguments.iter().map(Expr::result).collect::<Vec<_>>()) {
            Ok(result) => result,
            Err(mismatch) => self.mismatch(function, mismatch, &arguments, &span)?,
        };
        // A higher-order function hands its second argument to the function that it is given.
        let (called, first) = match arguments.first().map(Expr::resolved) {
            Some(Expr::Function(inner, _)) => (*inner, 1),
            _ => (function, 0),
        };
        if called.op() == Op::RegexpMatch && first < arguments.len() {
            self.compile_patterns(&mut arguments[first])?;
        }
        let namespaces = (called.op() == Op::XPath).then(|| xpath::namespaces(element));
        if let Some(namespaces) = &namespaces {
            arguments.iter().for_each(|argument| self.check_path(argument, namespaces));
        }
        Some(Expr::Apply(Apply { namespaces, ..Apply::with_result(function, arguments, result, &span) }))
    }

    /// Reports arguments that do not suit a function. Gives its result if the dialect loads it even so.
    fn mismatch(&mut self, function: &Function, mismatch: Mismatch, arguments: &[Expr], call: &Span) -> Option<Type> {
        let place = mismatch.argument.and_then(|position| arguments.get(position)).map_or(call, Expr::span);
        let help = mismatch.help.unwrap_or_else(|| format!("check the arguments of {}", quote(function.name())));
        let rule = if mismatch.bag_for_value { "bag-compared" } else { "type-mismatch" };
        let Some(result) = function.result().filter(|_| mismatch.bag_for_value && self.dialect.is_fedora()) else {
            return self.fail(place.error(rule, mismatch.message).with_help(help));
        };
        let consequence = match function.op() {
            Op::Equal => "the comparison is always false, so a rule that needs it to be true never fires",
            _ => "the call fails whenever it is reached",
        };
        self.report(
            place
                .warning(rule, format!("{}; Fedora loads the rule, but {consequence}", mismatch.message))
                .with_help(help),
        );
        Some(result)
    }

    fn compile_patterns(&mut self, argument: &mut Expr) -> Option<()> {
        match argument.resolved() {
            Expr::Literal(literal) => *argument = Expr::Literal(self.pattern(literal.clone())?),
            Expr::Apply(bag) if bag.constant.is_some() => {
                let mut bag = bag.clone();
                all(bag.arguments.iter_mut().map(|item| self.compile_patterns(item)))?;
                *argument = Expr::Apply(bag);
            }
            _ => {}
        }
        Some(())
    }

    fn check_path(&mut self, argument: &Expr, namespaces: &xpath::Namespaces) {
        if let Expr::Literal(literal) = argument.resolved()
            && let Some(path) = literal.value.as_str()
            && let Err(reason) = xpath::check(path, namespaces)
        {
            // Only a warning, because the request may yet declare the prefix.
            let warning = literal.span.warning("bad-xpath", reason);
            self.report(warning.with_help("write XPath 1.0, and declare its prefixes in this policy"));
        }
    }

    fn variable(&mut self, element: Node<'a, 'text>, variables: &mut Variables<'a, 'text>) -> Option<Expr> {
        let (id, span) = (self.required(element, "VariableId")?, self.xml.span(element));
        let (variable, size) = self.definition(id, &span, variables)?;
        variables.size.terms = variables.size.terms.saturating_add(size.terms);
        variables.size.deepest = variables.size.deepest.max(variables.depth + size.deepest);
        if variables.depth + size.deepest > limits::EXPRESSION_DEPTH {
            return self.fail(too_deep(&span));
        }
        variables.growth = variables.growth.saturating_add(size.terms);
        if variables.growth > limits::VARIABLE_GROWTH {
            let message =
                format!("written out, this policy's variables pass the limit of {} terms", limits::VARIABLE_GROWTH);
            return self.fail(span.error(LIMIT, message).with_help("let fewer variables repeat one another"));
        }
        Some(Expr::Variable(variable, span))
    }

    fn definition(
        &mut self,
        id: &'a str,
        used_at: &Span,
        variables: &mut Variables<'a, 'text>,
    ) -> Option<(Arc<Variable>, Size)> {
        let element = match variables.definitions.get(id).cloned() {
            Some(Definition::Unread(element)) => element,
            Some(Definition::Read(variable, size)) => return Some((variable, size)),
            Some(Definition::Faulty) => return None,
            Some(Definition::BeingRead) => {
                let error = used_at
                    .error("variable-cycle", format!("the variable {} is defined in terms of itself", quote(id)));
                return self.fail(error.with_help("break the circle of references"));
            }
            None => {
                let help = self.suggest(
                    id,
                    variables.definitions.keys().copied().take(1_000),
                    "add a `VariableDefinition` to this policy",
                );
                return self.fail(
                    used_at
                        .error("undefined-variable", format!("the variable {} is not defined", quote(id)))
                        .with_help(help),
                );
            }
        };
        variables.definitions.insert(id, Definition::BeingRead);
        let outer = std::mem::take(&mut variables.size);
        let value = self.only_expression(element, variables);
        let inner = std::mem::replace(&mut variables.size, outer);
        let size = Size { deepest: inner.deepest.saturating_sub(variables.depth), ..inner };
        let variable = value.map(|value| Arc::new(Variable { id: id.into(), value }));
        variables
            .definitions
            .insert(id, variable.clone().map_or(Definition::Faulty, |variable| Definition::Read(variable, size)));
        Some((variable?, size))
    }
}

fn too_deep(span: &Span) -> crate::source::Diagnostic {
    let message = format!(
        "with its variables written out, this expression nests deeper than the limit of {}",
        limits::EXPRESSION_DEPTH
    );
    span.error(LIMIT, message).with_help("shorten the chain of variables")
}
