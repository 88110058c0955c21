//! Matches targets, where the two dialects rank errors differently.

use std::borrow::Cow;

use super::evaluate::Evaluator;
use super::{Failure, Observer};
use crate::xacml::function::Operand;
use crate::xacml::value::{Bag, Value};
use crate::xacml::{AnyOf, Match, Target};

/// Match, no match, or Indeterminate.
pub type Matched<'a> = Result<bool, Box<Failure<'a>>>;

/// Which result decides a conjunction when both a mismatch and an error occur.
#[derive(Clone, Copy, PartialEq)]
enum Precedence {
    Mismatch,
    Error,
    First,
}

/// `OBSERVED` is false where a target is only probed, and will be matched again in the observer's sight.
impl<'a, O: Observer<'a>> Evaluator<'a, '_, O> {
    #[inline(never)]
    pub(super) fn target<const OBSERVED: bool>(&mut self, target: &'a Target) -> Matched<'a> {
        let precedence = if self.dialect.is_fedora() { Precedence::First } else { Precedence::Error };
        self.all::<OBSERVED, _>(&target.sections, precedence, Self::any_of::<OBSERVED>)
    }

    #[inline]
    pub(super) fn all_of<const OBSERVED: bool>(&mut self, matches: &'a [Match]) -> Matched<'a> {
        let precedence = if self.dialect.is_fedora() { Precedence::First } else { Precedence::Mismatch };
        self.all::<OBSERVED, _>(matches, precedence, Self::matching::<OBSERVED>)
    }

    #[inline(always)]
    fn all<const OBSERVED: bool, T>(
        &mut self,
        parts: &'a [T],
        precedence: Precedence,
        test: impl Fn(&mut Self, &'a T) -> Matched<'a>,
    ) -> Matched<'a> {
        let mut result = Ok(true);
        let mut parts = parts.iter();
        for part in parts.by_ref() {
            let found = test(self, part);
            let is_final = match found {
                Ok(true) => continue,
                Ok(false) => precedence != Precedence::Error,
                Err(_) => precedence != Precedence::Mismatch,
            };
            if is_final || matches!(result, Ok(true)) {
                result = found;
            }
            if is_final {
                break;
            }
        }
        if O::THOROUGH && OBSERVED {
            parts.for_each(|part| self.in_vain(|evaluator| test(evaluator, part)));
        }
        result
    }

    #[inline]
    fn any_of<const OBSERVED: bool>(&mut self, any_of: &'a AnyOf) -> Matched<'a> {
        let mut result = Ok(false);
        for matches in &any_of.alternatives {
            match self.all_of::<OBSERVED>(matches) {
                Ok(true) => return Ok(true),
                Err(failure) if result.is_ok() => result = Err(failure),
                _ => {}
            }
        }
        result
    }

    fn matching<const OBSERVED: bool>(&mut self, matching: &'a Match) -> Matched<'a> {
        let bag = self.lookup(&matching.lookup);
        let result = match &bag {
            Ok(bag) => self.any_value(matching, bag),
            Err(failure) => Err(failure.clone()),
        };
        if OBSERVED {
            self.observer.matched(matching, bag.as_ref().unwrap_or(&Bag::Borrowed(&[])), &result);
        }
        result
    }

    fn any_value(&self, matching: &'a Match, bag: &[Value]) -> Matched<'a> {
        let mut result = Ok(false);
        for value in bag {
            let arguments = [Operand::from(&matching.literal), Operand::One(Cow::Borrowed(value))];
            match self.call(matching.function, &arguments, None) {
                Ok(answer) if super::expression::is_true(&answer) => return Ok(true),
                Err(fault) if result.is_ok() => {
                    result = Err(Box::new(Failure::Call(matching.function, &matching.span, fault)))
                }
                _ => {}
            }
        }
        result
    }
}
