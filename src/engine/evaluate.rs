//! The one evaluator: walks policies and rules, and combines their results.

use smallvec::SmallVec;

use super::expression::Attributes;
use super::index::{Candidates, Index};
use super::{Child, Decider, Failure, Finder, Matched, Node, Observer, Outcome, Part, Program, Top};
use crate::source::Result;
use crate::xacml::{
    Algorithm, Body, Claim, Decision, Dialect, Effect, Obligation, Policy, Reference, Request, Rule, Target,
};

pub(super) struct Evaluator<'a, 'o, O> {
    pub dialect: Dialect,
    pub attributes: Attributes<'a>,
    pub observer: &'o mut O,
    /// Stacks on which each part leaves what stands behind its result, for its parent to keep or drop.
    deciders: SmallVec<[Decider<'a>; 4]>,
    obligations: Vec<&'a Obligation>,
}

/// The heights of the two stacks.
#[derive(Clone, Copy)]
struct Mark(usize, usize);

/// A member of a policy, of a policy set, or of the top level.
#[derive(Clone, Copy)]
enum Item<'a> {
    /// With its position in its policy.
    Rule(&'a Node, &'a Rule, usize),
    Node(&'a Node),
    Dangling(&'a Policy, &'a Reference),
}

impl<'a> Item<'a> {
    fn effect(self) -> Option<Effect> {
        match self {
            Item::Rule(_, rule, _) => Some(rule.effect),
            Item::Node(_) | Item::Dangling(..) => None,
        }
    }

    fn policy(self) -> &'a Policy {
        match self {
            Item::Rule(node, ..) | Item::Node(node) => &node.policy,
            Item::Dangling(policy, _) => policy,
        }
    }
}

impl<'a, 'o, O: Observer<'a>> Evaluator<'a, 'o, O> {
    pub fn new(dialect: Dialect, request: &'a Request, finder: &'a dyn Finder, observer: &'o mut O) -> Self {
        Evaluator {
            dialect,
            attributes: Attributes::new(request, finder),
            observer,
            deciders: SmallVec::new(),
            obligations: Vec::new(),
        }
    }

    pub fn program(mut self, program: &'a Program) -> Result<Outcome<'a>> {
        let (shared, index, last) = program.parts();
        let candidates = self.candidates(index, shared.len());
        let items = candidates.iter().map(|position| &*shared[position]).chain(last).map(Item::Node);
        let decision = match program.top() {
            Top::Alone => self.combine(Algorithm::FirstApplicable, items),
            Top::Combined(algorithm) => self.members(algorithm, items),
            Top::Screened(algorithm) => self.screen(algorithm, true, items),
        };
        match self.attributes.error {
            Some(error) => Err(error),
            None => Ok(Outcome { decision, deciders: self.deciders, obligations: self.obligations }),
        }
    }

    /// The positions of the members whose targets could match.
    #[inline]
    fn candidates(&mut self, index: Option<&Index>, count: usize) -> Candidates {
        let Some(index) = index.filter(|_| !O::THOROUGH) else { return Candidates::All(count) };
        index.candidates(&mut |attribute| self.attributes.try_bag(attribute)).unwrap_or(Candidates::All(count))
    }

    #[inline]
    fn members(&mut self, algorithm: Algorithm, items: impl Iterator<Item = Item<'a>> + Clone) -> Decision {
        if algorithm == Algorithm::OnlyOneApplicable || algorithm.is_hierarchical() {
            self.screen(algorithm, false, items)
        } else {
            self.combine(algorithm, items)
        }
    }

    fn combine(&mut self, algorithm: Algorithm, mut items: impl Iterator<Item = Item<'a>>) -> Decision {
        let start = self.mark();
        let mut best = Claim::NONE;
        for item in items.by_ref() {
            let mark = self.mark();
            let result = self.item(item, true);
            if result == Decision::NotApplicable {
                continue;
            }
            let claim = algorithm.claim(result, item.effect());
            if claim.strength > best.strength {
                self.drop_between(start, mark);
                best = claim;
                if best.strength == Claim::FINAL {
                    break;
                }
            } else if claim.strength < best.strength {
                self.drop_since(mark);
            }
        }
        if O::THOROUGH {
            items.for_each(|item| self.in_vain(|evaluator| evaluator.item(item, false)));
        }
        best.decision
    }

    /// Combines by looking at all targets first. `lone_match_stands` is the rule of [`Top::Screened`].
    #[inline(never)]
    fn screen(
        &mut self,
        algorithm: Algorithm,
        lone_match_stands: bool,
        items: impl Iterator<Item = Item<'a>> + Clone,
    ) -> Decision {
        let mut chosen: SmallVec<[(usize, &'a Node); 8]> = SmallVec::new();
        let mut failed: Option<(&'a Policy, Box<Failure<'a>>)> = None;
        for (position, item) in items.clone().enumerate() {
            let matched = match item {
                Item::Node(node) => {
                    self.targets::<false>(node, None, &node.policy.target).map(|holds| holds.then_some(node))
                }
                Item::Dangling(_, reference) => Err(Box::new(Failure::Dangling(reference))),
                Item::Rule(..) => Ok(None),
            };
            match (matched, chosen.first()) {
                (Ok(None), _) => {}
                (Ok(Some(second)), Some((_, first))) if algorithm == Algorithm::OnlyOneApplicable => {
                    failed = Some((&second.policy, Box::new(Failure::BothApply(&first.policy, &second.policy))));
                }
                (Ok(Some(node)), _) => chosen.push((position, node)),
                (Err(failure), _) => failed = Some((item.policy(), failure)),
            }
            if failed.is_some() {
                chosen.clear();
                break;
            }
        }
        let algorithm = if lone_match_stands && chosen.len() == 1 { Algorithm::FirstApplicable } else { algorithm };
        if algorithm.is_hierarchical() {
            let depths: SmallVec<[Option<usize>; 8]> =
                chosen.iter().map(|(_, node)| self.depth(&node.policy.target)).collect();
            let deepest = depths.iter().max();
            chosen = chosen
                .into_iter()
                .zip(&depths)
                .filter(|(_, depth)| depth.is_some() && Some(*depth) == deepest)
                .map(|(kept, _)| kept)
                .collect();
        }
        let decision = match failed {
            Some((policy, failure)) => self.fail(policy, None, failure),
            None => self.combine(algorithm, chosen.iter().map(|&(_, node)| Item::Node(node))),
        };
        if O::THOROUGH {
            let others = items
                .enumerate()
                .filter(|(position, _)| chosen.binary_search_by_key(position, |&(kept, _)| kept).is_err());
            others.for_each(|(_, item)| self.in_vain(|evaluator| evaluator.item(item, false)));
        }
        decision
    }

    #[inline(always)]
    fn item(&mut self, item: Item<'a>, counts: bool) -> Decision {
        let (part, node, position, target) = match item {
            Item::Rule(node, rule, position) => (Part::Rule(rule), node, Some(position), &rule.target),
            Item::Node(node) => (Part::Policy(&node.policy), node, None, &node.policy.target),
            Item::Dangling(_, reference) => {
                self.observer.enter(Part::Dangling(reference), counts);
                return self.conclude(item, Err(Box::new(Failure::Dangling(reference))));
            }
        };
        self.observer.enter(part, counts);
        let matched = self.targets::<true>(node, position, target);
        if self.observer.targeted(&matched) && !matches!(matched, Ok(true)) {
            self.in_vain(|evaluator| evaluator.content(item));
        }
        let result = match matched {
            Ok(true) => self.content(item),
            Ok(false) => Ok(Decision::NotApplicable),
            Err(failure) => Err(failure),
        };
        self.conclude(item, result)
    }

    /// Matches the target of the node, or of its rule at `position`, by its shortcut if that can tell.
    #[inline(always)]
    fn targets<const OBSERVED: bool>(
        &mut self,
        node: &'a Node,
        position: Option<usize>,
        target: &'a Target,
    ) -> Matched<'a> {
        let quick = if O::THOROUGH {
            None
        } else {
            node.shortcuts.matches(position, &mut |attribute| self.attributes.try_bag(attribute))
        };
        quick.map_or_else(|| self.target::<OBSERVED>(target), Ok)
    }

    #[inline(always)]
    fn conclude(&mut self, item: Item<'a>, result: Result<Decision, Box<Failure<'a>>>) -> Decision {
        match result {
            Ok(decision) => {
                self.observer.leave(decision, None);
                decision
            }
            Err(failure) => {
                self.observer.leave(Decision::Indeterminate, Some(&failure));
                self.fail(item.policy(), if let Item::Rule(_, rule, _) = item { Some(rule) } else { None }, failure)
            }
        }
    }

    /// The result of a part whose target matches.
    #[inline(always)]
    fn content(&mut self, item: Item<'a>) -> Result<Decision, Box<Failure<'a>>> {
        match item {
            Item::Rule(node, rule, _) => {
                if let Some(condition) = &rule.condition
                    && !self.holds(condition)?
                {
                    return Ok(Decision::NotApplicable);
                }
                self.deciders.push(Decider { policy: &node.policy, rule: Some(rule), failure: None });
                Ok(rule.effect.decision())
            }
            Item::Node(node) => Ok(self.node(node)),
            Item::Dangling(_, reference) => Err(Box::new(Failure::Dangling(reference))),
        }
    }

    fn node(&mut self, node: &'a Node) -> Decision {
        let policy: &'a Policy = &node.policy;
        let decision = match &policy.body {
            Body::Rules(rules) => {
                let candidates = self.candidates(node.index.as_deref(), rules.len());
                self.combine(
                    policy.algorithm,
                    candidates.iter().map(|position| Item::Rule(node, &rules[position], position)),
                )
            }
            Body::Members(_) => {
                let candidates = self.candidates(node.index.as_deref(), node.children.len());
                let item = |position: usize| match &node.children[position] {
                    Child::Node(inner) => Item::Node(inner),
                    Child::Dangling(reference) => Item::Dangling(policy, reference),
                };
                self.members(policy.algorithm, candidates.iter().map(item))
            }
        };
        if !policy.obligations.is_empty() {
            self.obligations
                .extend(policy.obligations.iter().filter(|obligation| obligation.fulfill_on.decision() == decision));
        }
        decision
    }

    #[cold]
    fn fail(&mut self, policy: &'a Policy, rule: Option<&'a Rule>, failure: Box<Failure<'a>>) -> Decision {
        self.deciders.push(Decider { policy, rule, failure: Some(failure) });
        Decision::Indeterminate
    }

    /// Does work for the observer's sake alone, leaving no trace in the outcome.
    pub fn in_vain<T>(&mut self, work: impl FnOnce(&mut Self) -> T) {
        let (mark, error) = (self.mark(), self.attributes.error.take());
        work(self);
        self.drop_since(mark);
        self.attributes.error = error;
    }

    fn mark(&self) -> Mark {
        Mark(self.deciders.len(), self.obligations.len())
    }

    fn drop_since(&mut self, mark: Mark) {
        self.deciders.truncate(mark.0);
        self.obligations.truncate(mark.1);
    }

    fn drop_between(&mut self, start: Mark, end: Mark) {
        if start.0 < end.0 {
            self.deciders.drain(start.0..end.0);
            self.obligations.drain(start.1..end.1);
        }
    }
}
