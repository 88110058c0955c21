//! Each policy translated once, however many places and programs it stands in.

use std::rc::Rc;
use std::sync::Arc;

use foldhash::HashMap;

use super::combine::{Member, Method, Tree};
use super::{Results, Truth};
use crate::analysis::Space;
use crate::engine::{Child, Node, Program, Top};
use crate::xacml::{Algorithm, Decision, Dialect, Effect, Rule};

/// A change to one rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    Remove,
    /// Permit becomes Deny, and Deny Permit.
    Flip,
}

/// A policy, a policy set or the top level.
pub(super) struct Unit {
    pub target: Truth,
    pub method: Method,
    pub members: Vec<Member>,
    /// For each member that is a policy or policy set.
    pub inner: Vec<Option<Rc<Unit>>>,
    pub tree: Rc<Tree>,
    pub results: Results,
}

/// The node is kept so that its address stays its own.
#[derive(Default)]
pub struct Units(HashMap<Reading, (Arc<Node>, Rc<Unit>)>);

type Reading = (*const Node, Dialect);

impl Member {
    pub fn edited(&self, edit: Edit) -> Member {
        let mut member = self.clone();
        match edit {
            Edit::Remove => member.results = Results::always(Decision::NotApplicable),
            Edit::Flip => {
                member.results.0.swap(Decision::Permit as usize, Decision::Deny as usize);
                member.effect =
                    self.effect.map(|old| if old == Effect::Permit { Effect::Deny } else { Effect::Permit });
            }
        }
        member
    }
}

impl Space {
    pub(super) fn top_unit(&mut self, program: &Program) -> Unit {
        let (algorithm, lone_match_stands) = match program.top() {
            Top::Alone => (Algorithm::FirstApplicable, false),
            Top::Combined(algorithm) => (algorithm, false),
            Top::Screened(algorithm) => (algorithm, true),
        };
        let (members, inner) =
            program.members().map(|node| self.node_member(node, algorithm, program.dialect())).unzip();
        self.unit(Truth::TRUE, Method { algorithm, lone_match_stands }, members, inner)
    }

    fn unit(&mut self, target: Truth, method: Method, members: Vec<Member>, inner: Vec<Option<Rc<Unit>>>) -> Unit {
        let tree = self.tree(method, &members);
        Unit { results: self.unit_results(target, method, &tree), target, method, members, inner, tree }
    }

    pub(super) fn unit_results(&mut self, target: Truth, method: Method, tree: &Tree) -> Results {
        let combined = self.combined(method, tree);
        self.guarded(target, combined)
    }

    fn node_unit(&mut self, node: &Arc<Node>, dialect: Dialect) -> Rc<Unit> {
        let key = (Arc::as_ptr(node), dialect);
        if let Some((_, unit)) = self.units.0.get(&key) {
            return Rc::clone(unit);
        }
        let (policy, algorithm) = (&node.policy, node.policy.algorithm);
        let target = self.target(&policy.target, dialect);
        let mut members: Vec<_> = policy.rules().iter().map(|rule| (self.rule_member(rule, dialect), None)).collect();
        members.extend(node.children.iter().map(|child| match child {
            Child::Node(inner) => self.node_member(inner, algorithm, dialect),
            Child::Dangling(_) => {
                let results = Results::always(Decision::Indeterminate);
                (Member { target: Truth::FAILS, results, effect: None, depths: Vec::new() }, None)
            }
        }));
        let (members, inner) = members.into_iter().unzip();
        let unit = Rc::new(self.unit(target, Method { algorithm, lone_match_stands: false }, members, inner));
        self.units.0.insert(key, (Arc::clone(node), Rc::clone(&unit)));
        unit
    }

    fn node_member(&mut self, node: &Arc<Node>, under: Algorithm, dialect: Dialect) -> (Member, Option<Rc<Unit>>) {
        let unit = self.node_unit(node, dialect);
        let depths = if under.is_hierarchical() { self.depths(&node.policy.target, dialect) } else { Vec::new() };
        (Member { target: unit.target, results: unit.results, effect: None, depths }, Some(unit))
    }

    fn rule_member(&mut self, rule: &Rule, dialect: Dialect) -> Member {
        let target = self.target(&rule.target, dialect);
        let condition = rule.condition.as_ref().map_or(Truth::TRUE, |condition| self.condition(condition, dialect));
        let content = self.guarded(condition, Results::always(rule.effect.decision()));
        Member { target, results: self.guarded(target, content), effect: Some(rule.effect), depths: Vec::new() }
    }
}
