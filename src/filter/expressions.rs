//! Partial evaluation of matches and conditions. What is known is computed by the functions themselves.

use std::borrow::Cow;

use super::formula::{FALSE, Formula, TRUE, Test};
use super::policies::{Partial, Truth};
use super::relations::Relation;
use crate::source::words::quote;
use crate::source::{Diagnostic, Span};
use crate::xacml::function::{Function, Op, Operand, Type, WithoutXPath};
use crate::xacml::value::{Bag, DataType, Value};
use crate::xacml::{Apply, Attribute, Expr, Literal, Lookup, Match};

/// The work on `n-of` grows with the square of this.
const N_OF_ARGUMENTS: usize = 500;

/// An expression's value, wherever it does not fail.
#[derive(Clone)]
pub enum Symbol<'e> {
    Known(Operand<'e>),
    Boolean(Formula),
    /// The values of an attribute of the resource, as a bag or, after `-one-and-only`, as one value.
    Values(Attribute),
    Size(Attribute),
    /// It cannot be translated, for the reason given.
    Unknown(Diagnostic),
}

struct Term<'e> {
    symbol: Symbol<'e>,
    fails: Formula,
}

impl Term<'_> {
    const FAILED: Self = Term { symbol: Symbol::Boolean(FALSE), fails: TRUE };
}

pub fn untranslatable(span: &Span, what: &str, help: &str) -> Diagnostic {
    span.error(super::UNTRANSLATABLE, format!("a filter cannot express {what}")).with_help(help)
}

fn literal(literal: &Literal) -> Operand<'_> {
    literal.pattern.as_deref().map_or(Operand::One(Cow::Borrowed(&literal.value)), Operand::Pattern)
}

fn is_true(operand: &Operand) -> bool {
    matches!(operand, Operand::One(value) if **value == Value::Boolean(true))
}

impl Partial<'_, '_> {
    pub fn matching(&mut self, matching: &Match) -> Truth {
        let (function, span) = (matching.function, &matching.span);
        let Term { symbol, fails } = self.lookup(&matching.lookup);
        let wanted = literal(&matching.literal);
        if let Symbol::Known(Operand::Bag(bag)) = &symbol {
            let results: Vec<_> =
                bag.iter().map(|value| self.call(function, &[wanted.clone(), value.into()])).collect();
            let holds = results.iter().flatten().any(is_true);
            let fails = if !holds && results.iter().any(Option::is_none) { TRUE } else { fails };
            return Truth { holds: Formula::of(holds), fails };
        }
        let symbols = [Symbol::Known(wanted), symbol];
        let holds = self.relation(Relation::any(function), &symbols, span);
        let term = holds.map(|holds| Term { symbol: Symbol::Boolean(holds), fails });
        let term = term.unwrap_or_else(|| self.give_up(function, &symbols, span));
        self.truth_of(term, span)
    }

    pub fn truth(&mut self, expression: &Expr) -> Truth {
        // Fedora's engine loads a bag where a boolean belongs, and fails on it.
        let term =
            if expression.result() == Type::One(DataType::Boolean) { self.term(expression) } else { Term::FAILED };
        self.truth_of(term, expression.span())
    }

    fn truth_of(&mut self, Term { symbol, fails }: Term, span: &Span) -> Truth {
        let value = match symbol {
            Symbol::Known(operand) => Formula::of(is_true(&operand)),
            Symbol::Boolean(formula) => formula,
            Symbol::Values(attribute) | Symbol::Size(attribute) => {
                self.formulas.some(attribute, Test::In(vec![Value::Boolean(true)]), Some(span))
            }
            Symbol::Unknown(refusal) => self.formulas.unknown(refusal),
        };
        Truth { holds: self.formulas.all([value, !fails]), fails }
    }

    fn negation(&mut self, truth: Truth) -> Truth {
        Truth { holds: self.formulas.all([!truth.holds, !truth.fails]), fails: truth.fails }
    }

    fn term<'e>(&mut self, expression: &'e Expr) -> Term<'e> {
        let known = |operand| Term { symbol: Symbol::Known(operand), fails: FALSE };
        match expression {
            Expr::Literal(value) => known(literal(value)),
            Expr::Function(function, _) => known(Operand::Function(function)),
            Expr::Variable(variable, _) => self.term(&variable.value),
            Expr::Lookup(lookup) => self.lookup(lookup),
            Expr::Apply(apply) => match self.logic(apply) {
                Some(Truth { holds: holds @ (TRUE | FALSE), fails }) => Term { fails, ..known((holds == TRUE).into()) },
                Some(Truth { holds, fails }) => Term { symbol: Symbol::Boolean(holds), fails },
                None => self.apply(apply),
            },
        }
    }

    fn lookup<'e>(&mut self, lookup: &Lookup) -> Term<'e> {
        let Lookup::Designator(designator) = lookup else {
            let help = "an index has no request document; use a designator";
            return self.unknown(untranslatable(lookup.span(), "an `AttributeSelector`", help));
        };
        let (symbol, exists) = match self.known.values(designator) {
            Some(values) => (Symbol::Known(Operand::Bag(Bag::Shared(values.clone()))), Formula::of(!values.is_empty())),
            None => (Symbol::Values(designator.attribute), self.exists(designator.attribute, &designator.span)),
        };
        Term { symbol, fails: if designator.must_be_present { !exists } else { FALSE } }
    }

    fn exists(&mut self, attribute: Attribute, span: &Span) -> Formula {
        self.formulas.some(attribute, Test::Exists, Some(span))
    }

    fn unknown<'e>(&mut self, refusal: Diagnostic) -> Term<'e> {
        Term { fails: self.formulas.unknown(refusal.clone()), symbol: Symbol::Unknown(refusal) }
    }

    fn call<'e>(&self, function: &Function, operands: &[Operand<'e>]) -> Option<Operand<'e>> {
        function.call(operands, &WithoutXPath(self.dialect)).ok()
    }

    /// The functions that stop at the first argument to settle them.
    fn logic(&mut self, apply: &Apply) -> Option<Truth> {
        match (apply.function.op(), &*apply.arguments) {
            (Op::Not, [argument]) => {
                let truth = self.truth(argument);
                Some(self.negation(truth))
            }
            (Op::And, arguments) => {
                let truths: Vec<Truth> = arguments.iter().map(|argument| self.truth(argument)).collect();
                Some(self.in_order(&truths))
            }
            (Op::Or, arguments) => {
                let truths: Vec<Truth> = arguments.iter().map(|argument| self.truth(argument)).collect();
                let negations: Vec<Truth> = truths.into_iter().map(|truth| self.negation(truth)).collect();
                let none = self.in_order(&negations);
                Some(self.negation(none))
            }
            (Op::NOf, [_, arguments @ ..]) if arguments.len() > N_OF_ARGUMENTS => {
                let what = format!("`n-of` with more than {N_OF_ARGUMENTS} arguments");
                let term = self.unknown(untranslatable(&apply.span, &what, "use `or`, or a function on sets"));
                Some(self.truth_of(term, &apply.span))
            }
            (Op::NOf, [wanted, arguments @ ..]) => {
                let Term { symbol: Symbol::Known(Operand::One(wanted)), fails: FALSE } = self.term(wanted) else {
                    let help = "give `n-of` a fixed number";
                    let term = self.unknown(untranslatable(&apply.span, "`n-of` with a number that varies", help));
                    return Some(self.truth_of(term, &apply.span));
                };
                let wanted = if let Value::Integer(number) = *wanted { usize::try_from(number).ok() } else { None };
                let wanted = wanted.filter(|wanted| *wanted <= arguments.len());
                Some(wanted.map_or(Truth::FAILED, |wanted| self.n_of(wanted, arguments)))
            }
            _ => None,
        }
    }

    /// Works back from the last argument: `rest[n]` is the result of needing `n` of those after this one.
    fn n_of(&mut self, wanted: usize, arguments: &[Expr]) -> Truth {
        let mut rest: Vec<Truth> =
            (0..=wanted).map(|needed| Truth { holds: Formula::of(needed == 0), fails: FALSE }).collect();
        for (after, argument) in arguments.iter().rev().enumerate() {
            let here = self.truth(argument);
            let is_false = self.negation(here).holds;
            for needed in (1..=wanted.min(after + 1)).rev() {
                let mut either = |part: fn(Truth) -> Formula| {
                    let ways = [[here.holds, part(rest[needed - 1])], [is_false, part(rest[needed])]];
                    let ways = ways.map(|way| self.formulas.all(way));
                    self.formulas.any(ways)
                };
                let (holds, fails_later) = (either(|truth| truth.holds), either(|truth| truth.fails));
                rest[needed] = Truth { holds, fails: self.formulas.any([here.fails, fails_later]) };
            }
        }
        rest[wanted]
    }

    fn apply<'e>(&mut self, apply: &'e Apply) -> Term<'e> {
        let terms = apply.arguments.iter().map(|argument| self.term(argument));
        let (symbols, mut failures): (Vec<_>, Vec<_>) = terms.map(|term| (term.symbol, term.fails)).unzip();
        let result = if failures.contains(&TRUE) { Term::FAILED } else { self.result(apply, &symbols) };
        failures.push(result.fails);
        Term { fails: self.formulas.any(failures), ..result }
    }

    /// The result of a call whose arguments do not fail.
    fn result<'e>(&mut self, apply: &Apply, symbols: &[Symbol<'e>]) -> Term<'e> {
        let (function, span) = (apply.function, &apply.span);
        let sure = |symbol| Term { symbol, fails: FALSE };
        if function.check(&apply.arguments.iter().map(Expr::result).collect::<Vec<_>>()).is_err() {
            // Fedora's engine was given a bag for a value.
            return if function.op() == Op::Equal { sure(Symbol::Known(false.into())) } else { Term::FAILED };
        }
        let is_xpath =
            |symbol: &Symbol| matches!(symbol, Symbol::Known(Operand::Function(applied)) if applied.op() == Op::XPath);
        if function.op() == Op::XPath || symbols.iter().any(is_xpath) {
            return self.unknown(untranslatable(span, "XPath", "an index has no request document; use a designator"));
        }
        let operand =
            |symbol: &Symbol<'e>| if let Symbol::Known(operand) = symbol { Some(operand.clone()) } else { None };
        if let Some(operands) = symbols.iter().map(operand).collect::<Option<Vec<_>>>() {
            return self.call(function, &operands).map_or(Term::FAILED, |result| sure(Symbol::Known(result)));
        }
        let holds = match (function.op(), symbols) {
            (Op::BagSize, &[Symbol::Values(attribute)]) => return sure(Symbol::Size(attribute)),
            (Op::OneAndOnly, &[Symbol::Values(attribute)]) => {
                let exists = self.exists(attribute, span);
                let several = self.has_several(attribute, span);
                return Term { symbol: Symbol::Values(attribute), fails: self.formulas.any([!exists, several]) };
            }
            (_, [Symbol::Known(Operand::One(other)), counted @ (Symbol::Size(_) | Symbol::Boolean(_))]) => {
                self.by_cases(function, counted, other, false, span)
            }
            (_, [counted @ (Symbol::Size(_) | Symbol::Boolean(_)), Symbol::Known(Operand::One(other))]) => {
                self.by_cases(function, counted, other, true, span)
            }
            _ => self.predicate(function, symbols, span),
        };
        holds.map_or_else(|| self.give_up(function, symbols, span), |holds| sure(Symbol::Boolean(holds)))
    }

    fn has_several(&mut self, attribute: Attribute, span: &Span) -> Formula {
        if self.formulas.fields.is_single(attribute) {
            return FALSE;
        }
        let name = quote(attribute.short_name());
        let help =
            format!("if no resource has more than one, give {name} `single = true` under `[fields]` in fxacml.toml");
        self.formulas.unknown(untranslatable(span, &format!("how many values {name} has"), &help))
    }

    /// Compares a boolean, or the size of a bag, with a known value by trying each value that it can have.
    fn by_cases(
        &mut self,
        function: &Function,
        symbol: &Symbol,
        other: &Value,
        is_first: bool,
        span: &Span,
    ) -> Option<Formula> {
        if !matches!(function.op(), Op::Equal | Op::Less | Op::LessOrEqual | Op::Greater | Op::GreaterOrEqual) {
            return None;
        }
        let context = WithoutXPath(self.dialect);
        let answer = |value: Value| {
            let operands = if is_first { [value.into(), other.into()] } else { [other.into(), value.into()] };
            function.call(&operands, &context).is_ok_and(|result| is_true(&result))
        };
        let (condition, if_so, if_not) = match (symbol, other) {
            (&Symbol::Boolean(formula), _) => (formula, answer(Value::Boolean(true)), answer(Value::Boolean(false))),
            (&Symbol::Size(attribute), &Value::Integer(bound)) => {
                let [for_none, for_one] = [0, 1].map(|size| answer(Value::Integer(size)));
                let is_alike =
                    [2, bound.max(2), i64::MAX].into_iter().all(|size| answer(Value::Integer(size)) == for_one);
                let several = if is_alike { FALSE } else { self.has_several(attribute, span) };
                if several != FALSE {
                    return Some(several);
                }
                (self.exists(attribute, span), for_one, for_none)
            }
            _ => return None,
        };
        let cases = [if_so.then_some(condition), if_not.then_some(!condition)];
        Some(self.formulas.any(cases.into_iter().flatten()))
    }

    /// Blames the innermost expression that cannot be translated.
    fn give_up<'e>(&mut self, function: &Function, symbols: &[Symbol], span: &Span) -> Term<'e> {
        let inner =
            symbols.iter().find_map(|symbol| if let Symbol::Unknown(refusal) = symbol { Some(refusal) } else { None });
        let name = |symbol: &Symbol| match symbol {
            Symbol::Values(attribute) | Symbol::Size(attribute) => Some(quote(attribute.short_name())),
            _ => None,
        };
        let of = symbols.iter().find_map(name).unwrap_or_else(|| "a condition on the resource".to_owned());
        let what = format!("this use of `{}` on {of}", function.name());
        let help = "a filter compares one attribute of the resource, unchanged, with values that are known beforehand";
        self.unknown(inner.cloned().unwrap_or_else(|| untranslatable(span, &what, help)))
    }
}
