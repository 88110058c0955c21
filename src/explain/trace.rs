//! Records an evaluation as a tree.

use foldhash::HashMap;

use crate::engine::{Failure, Found, Matched, Observer, Part};
use crate::source::Span;
use crate::xacml::function::Operand;
use crate::xacml::value::{Bag, Value};
use crate::xacml::{AnyOf, Attribute, Decision, Expr, Match, Origin, Request};

/// Past this many failed matches on the way down, what lies below is no near miss.
const FARTHEST: usize = 2;

pub struct Step<'a> {
    pub part: Part<'a>,
    /// False when the algorithm had no use for the result.
    pub counts: bool,
    /// `None` when Indeterminate.
    pub target: Option<bool>,
    pub decision: Decision,
    pub failure: Option<Failure<'a>>,
    /// Under a target that did not match, these show what would have happened.
    pub(super) children: Vec<Step<'a>>,
    pub(super) tried: Vec<Tried<'a>>,
    /// The values of the expressions that were evaluated without error.
    pub(super) results: HashMap<*const Expr, Bag<'a>>,
    /// The innermost expression that failed.
    pub(super) failed: Option<&'a Expr>,
    failed_matches: usize,
}

pub(super) struct Tried<'a> {
    pub matching: &'a Match,
    pub bag: Bag<'a>,
    pub result: Option<bool>,
}

/// An attribute that had a value, and where that came from.
pub struct Supplied {
    pub attribute: Attribute,
    pub values: Vec<Value>,
    pub origin: Origin,
    /// Whether a policy asked for it.
    pub is_read: bool,
}

impl<'a> Step<'a> {
    pub fn span(&self) -> &'a Span {
        match self.part {
            Part::Policy(policy) => &policy.span,
            Part::Rule(rule) => &rule.span,
            Part::Dangling(reference) => &reference.span,
        }
    }

    /// The members that were really evaluated.
    pub fn reached(&self) -> &[Step<'a>] {
        if self.target == Some(true) { &self.children } else { &[] }
    }

    pub(super) fn condition(&self) -> Option<&'a Expr> {
        if let Part::Rule(rule) = self.part { rule.condition.as_deref() } else { None }
    }

    pub(super) fn truth(&self, expression: &Expr) -> Option<bool> {
        match self.results.get(&std::ptr::from_ref(expression))?[..] {
            [Value::Boolean(truth)] => Some(truth),
            _ => None,
        }
    }

    /// How many things would have to change for this part to apply.
    pub(super) fn distance(&self) -> usize {
        self.failed_matches
            + usize::from(self.condition().is_some_and(|condition| self.truth(condition) == Some(false)))
    }

    /// For each section of the target, what was tried of each alternative, up to the first that held.
    pub(super) fn sections(&self) -> Vec<Vec<&[Tried<'a>]>> {
        let sections: &[AnyOf] = match self.part {
            Part::Policy(policy) => &policy.target.sections,
            Part::Rule(rule) => &rule.target.sections,
            Part::Dangling(_) => &[],
        };
        let mut rest = &self.tried[..];
        let mut take = |matches: &[Match]| {
            let was_tried =
                rest.first().zip(matches.first()).is_some_and(|(tried, first)| std::ptr::eq(tried.matching, first));
            was_tried.then(|| rest.split_off(..matches.len()))?
        };
        sections.iter().map(|any_of| any_of.alternatives.iter().map_while(|matches| take(matches)).collect()).collect()
    }
}

pub(super) fn failures(alternative: &[Tried<'_>]) -> usize {
    alternative.iter().filter(|tried| tried.result != Some(true)).count()
}

pub(super) struct Tracer<'a> {
    open: Vec<Step<'a>>,
    done: Vec<Step<'a>>,
    supplied: indexmap::IndexMap<Attribute, Supplied>,
}

impl<'a> Tracer<'a> {
    pub fn new(request: &Request) -> Self {
        let written = request.entries().iter().map(|entry| {
            let supplied = Supplied {
                attribute: entry.attribute,
                values: entry.values().into(),
                origin: entry.origin.clone(),
                is_read: false,
            };
            (entry.attribute, supplied)
        });
        Tracer { open: Vec::new(), done: Vec::new(), supplied: written.collect() }
    }

    pub fn finish(self) -> (Vec<Step<'a>>, Vec<Supplied>) {
        let mut supplied: Vec<Supplied> = self.supplied.into_values().collect();
        supplied.sort_by_key(|each| each.attribute.section());
        (self.done, supplied)
    }

    fn mark_read(&mut self, attribute: Option<Attribute>) {
        if let Some(supplied) = attribute.and_then(|attribute| self.supplied.get_mut(&attribute)) {
            supplied.is_read = true;
        }
    }
}

impl<'a> Observer<'a> for Tracer<'a> {
    const THOROUGH: bool = true;

    fn enter(&mut self, part: Part<'a>, counts: bool) {
        self.open.push(Step {
            part,
            counts,
            target: None,
            decision: Decision::NotApplicable,
            failure: None,
            children: Vec::new(),
            tried: Vec::new(),
            results: HashMap::default(),
            failed: None,
            failed_matches: 0,
        });
    }

    fn matched(&mut self, matching: &'a Match, bag: &Bag<'a>, result: &Matched<'a>) {
        self.mark_read(matching.lookup.attribute());
        if let Some(step) = self.open.last_mut() {
            step.tried.push(Tried { matching, bag: bag.clone(), result: result.as_ref().ok().copied() });
        }
    }

    fn targeted(&mut self, result: &Matched<'a>) -> bool {
        let Some(step) = self.open.last_mut() else { return false };
        step.target = result.as_ref().ok().copied();
        step.failed_matches = step
            .sections()
            .iter()
            .filter_map(|alternatives| alternatives.iter().map(|tried| failures(tried)).min())
            .sum();
        result.is_ok() && self.open.iter().map(|step| step.failed_matches).sum::<usize>() <= FARTHEST
    }

    fn evaluated(&mut self, expression: &'a Expr, result: Result<&Operand<'a>, &Failure<'a>>) {
        if let Expr::Lookup(lookup) = expression {
            self.mark_read(lookup.attribute());
        }
        let Some(step) = self.open.last_mut() else { return };
        let values = match result {
            Ok(Operand::One(value)) => Bag::from_iter([value.clone().into_owned()]),
            Ok(Operand::Bag(bag)) => bag.clone(),
            Ok(Operand::Function(_) | Operand::Pattern(_)) => return,
            Err(_) => {
                step.failed.get_or_insert(expression);
                return;
            }
        };
        step.results.insert(expression, values);
    }

    fn found(&mut self, attribute: Attribute, found: &Found) {
        self.supplied.insert(
            attribute,
            Supplied { attribute, values: found.values.to_vec(), origin: found.origin.clone(), is_read: true },
        );
    }

    fn leave(&mut self, decision: Decision, failure: Option<&Failure<'a>>) {
        let Some(step) = self.open.pop() else { return };
        let step = Step { decision, failure: failure.cloned(), ..step };
        self.open.last_mut().map_or(&mut self.done, |parent| &mut parent.children).push(step);
    }
}
