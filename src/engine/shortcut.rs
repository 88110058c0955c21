//! A policy's targets, packed into one array of jumps, so that matching them touches little memory.
//!
//! A shortcut settles only the plain outcomes, match and mismatch. Wherever an error is possible it
//! gives way to the evaluator's own matching, which alone knows how the dialects rank errors.

use std::sync::Arc;

use smallvec::SmallVec;

use crate::xacml::function::Op;
use crate::xacml::pattern::Pattern;
use crate::xacml::value::{Bag, DataType, Value};
use crate::xacml::{Attribute, Lookup, Match, Policy, Target};

#[derive(Debug)]
pub(super) struct Shortcuts {
    /// For the policy's own target, and then for each rule's.
    starts: SmallVec<[Jump; 6]>,
    tests: Box<[Test]>,
}

/// A position in `tests`, or one of three ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Jump(u32);

const MATCH: Jump = Jump(u32::MAX);
const MISMATCH: Jump = Jump(u32::MAX - 1);
const GIVE_WAY: Jump = Jump(u32::MAX - 2);

#[derive(Debug)]
struct Test {
    attribute: Attribute,
    check: Check,
    passed: Jump,
    failed: Jump,
}

/// What some value of the attribute must satisfy.
#[derive(Debug)]
enum Check {
    Exists,
    Equals(SmallVec<[u8; 24]>),
    Matches(Arc<Pattern>),
}

impl Shortcuts {
    pub fn new(policy: &Policy) -> Self {
        let mut tests = Vec::new();
        let targets = std::iter::once(&policy.target).chain(policy.rules().iter().map(|rule| &rule.target));
        let starts = targets.map(|target| pack(target, &mut tests).unwrap_or(GIVE_WAY)).collect();
        Shortcuts { starts, tests: tests.into() }
    }

    /// Whether the target of the rule at this position, or else of the policy, matches. `None` if it cannot tell.
    #[inline(always)]
    pub fn matches<'a>(&self, rule: Option<usize>, bag: &mut impl FnMut(Attribute) -> Option<Bag<'a>>) -> Option<bool> {
        let mut next = *self.starts.get(rule.map_or(0, |position| position + 1))?;
        while let Some(test) = self.tests.get(next.0 as usize) {
            let bag = bag(test.attribute)?;
            let mut texts = bag.iter().filter_map(Value::as_str);
            let has_passed = match &test.check {
                Check::Exists => !bag.is_empty(),
                Check::Equals(wanted) => texts.any(|text| text.as_bytes() == &wanted[..]),
                Check::Matches(pattern) => texts.any(|text| pattern.is_match(text)),
            };
            next = if has_passed { test.passed } else { test.failed };
        }
        (next != GIVE_WAY).then_some(next == MATCH)
    }
}

fn check(matching: &Match) -> Option<(Attribute, Check)> {
    let Lookup::Designator(designator) = &matching.lookup else { return None };
    let is_text = matches!(designator.attribute.data_type(), DataType::String | DataType::AnyUri);
    let check = match (matching.function.op(), &matching.literal.pattern) {
        (Op::Equal, _) => Check::Equals(matching.literal.value.as_str()?.as_bytes().into()),
        (_, pattern) => Check::Matches(Arc::clone(pattern.as_ref()?)),
    };
    (is_text && designator.issuer.is_none()).then_some((designator.attribute, check))
}

/// Appends a target's tests, last first so that each knows where to go next, and returns its start.
fn pack(target: &Target, tests: &mut Vec<Test>) -> Option<Jump> {
    let mut checks: Vec<(Attribute, Check)> = target.matches().map(check).collect::<Option<_>>()?;
    let mut push = |(attribute, check): (Attribute, Check), passed: Jump, failed: Jump| {
        tests.push(Test { attribute, check, passed, failed });
        u32::try_from(tests.len() - 1).ok().map(Jump)
    };
    let mut next_section = MATCH;
    for any_of in target.sections.iter().rev() {
        let mut next_alternative = MISMATCH;
        for matches in any_of.alternatives.iter().rev() {
            next_alternative =
                matches.iter().try_fold(next_section, |next, _| push(checks.pop()?, next, next_alternative))?;
        }
        next_section = next_alternative;
    }
    let required: indexmap::IndexSet<Attribute> = target
        .matches()
        .filter(|each| each.lookup.must_be_present())
        .filter_map(|each| each.lookup.attribute())
        .collect();
    required.into_iter().try_fold(next_section, |next, attribute| push((attribute, Check::Exists), next, GIVE_WAY))
}
