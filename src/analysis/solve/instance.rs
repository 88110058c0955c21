//! One SAT problem: the open part of a formula, in which each closed node is a free variable.

use std::collections::BinaryHeap;

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, lbool};
use foldhash::{HashMap, HashSet};

use super::Doubt;
use super::budget::{Budget, too_much};
use crate::analysis::circuit::Gate;
use crate::analysis::facts::{Fact, Test};
use crate::analysis::{Set, Space};

/// A formula up to this weight is always open.
pub(super) const LIGHT: u32 = if cfg!(test) { 8 } else { 128 };

/// Each takes about 200 bytes with its clauses.
const MOST_VARIABLES: u32 = 1_500_000;

/// How many more heavy nodes, and facts with patterns, to open on the way.
#[derive(Clone, Copy)]
pub(super) struct Allowance {
    pub nodes: usize,
    pub patterns: usize,
}

/// Stops the solver after so many conflicts.
struct Conflicts(u64);

impl Callbacks for Conflicts {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        self.0 = self.0.saturating_sub(matches!(kind, ClauseKind::Learnt).into());
    }

    fn stop(&self) -> bool {
        self.0 == 0
    }
}

pub(super) struct Instance {
    solver: Solver<Conflicts>,
    literals: HashMap<Set, Lit>,
    clause: Vec<Lit>,
    /// Clauses written and not yet paid for.
    unpaid: usize,
    pub never: Lit,
    pub facts: Vec<(Fact, Set)>,
    pub closed: Vec<Set>,
}

impl Instance {
    /// Defines the `roots`, and requires the first. What the allowance opens is added to `open`.
    pub fn new(space: &mut Space, roots: &[Set], open: &mut HashSet<Set>, mut allowance: Allowance) -> Self {
        let mut solver = Solver::new(SolverOpts::default(), Conflicts(0));
        let never = Lit::new(solver.new_var_default(), true);
        let literals = [(Set::NONE, never)].into_iter().collect();
        let (clause, facts, closed) = (Vec::new(), Vec::new(), Vec::new());
        let mut instance = Instance { solver, literals, clause, unpaid: 0, never, facts, closed };
        instance.require([!never]);
        // The newest nodes are the question's own, so they are opened first.
        let mut pending = BinaryHeap::new();
        let roots: Vec<Lit> = roots.iter().map(|&root| instance.reach(root, &mut pending)).collect();
        instance.require(roots.first().copied());
        while let Some(node) = pending.pop().filter(|_| !instance.is_full()) {
            let gate = space.circuit.gate(node);
            let cost = match gate {
                Gate::And(..) if space.circuit.weight(node) > LIGHT => Some(&mut allowance.nodes),
                Gate::Fact(Fact::Count(formula, _)) if space.has_pattern(formula) => Some(&mut allowance.patterns),
                _ => None,
            };
            if let Some(left) = cost.filter(|_| !open.contains(&node)) {
                if *left == 0 {
                    instance.closed.push(node);
                    continue;
                }
                *left -= 1;
                open.insert(node);
            }
            match gate {
                Gate::And(left, right) => {
                    let sides = [instance.reach(left, &mut pending), instance.reach(right, &mut pending)];
                    instance.define_and(instance.literals[&node], sides);
                }
                Gate::Fact(fact) => instance.facts.push((fact, node)),
                Gate::Never => {}
            }
        }
        instance
    }

    /// A full problem is left unfinished, and `pay` refuses it.
    fn is_full(&self) -> bool {
        self.solver.num_vars() > MOST_VARIABLES
    }

    fn reach(&mut self, set: Set, pending: &mut BinaryHeap<Set>) -> Lit {
        if !self.literals.contains_key(&set.positive()) {
            pending.push(set.positive());
        }
        self.literal(set)
    }

    pub fn variable(&mut self) -> Lit {
        // False first, so that examples start out small.
        Lit::new(self.solver.new_var(lbool::FALSE, true), true)
    }

    /// The literal that stands for a set, made if need be and then free.
    pub fn literal(&mut self, set: Set) -> Lit {
        let literal = self.literals.get(&set.positive()).copied().unwrap_or_else(|| {
            let literal = self.variable();
            self.literals.insert(set.positive(), literal);
            literal
        });
        literal ^ set.is_negated()
    }

    pub fn require(&mut self, any: impl IntoIterator<Item = Lit>) {
        self.clause.clear();
        self.clause.extend(any);
        self.unpaid += self.clause.len();
        self.solver.add_clause_reuse(&mut self.clause);
    }

    pub fn equate(&mut self, set: Set, definition: Lit) {
        let literal = self.literal(set);
        self.require([!literal, definition]);
        self.require([literal, !definition]);
    }

    fn define_and(&mut self, both: Lit, [left, right]: [Lit; 2]) {
        self.require([!both, left]);
        self.require([!both, right]);
        self.require([both, !left, !right]);
    }

    pub fn and(&mut self, left: Lit, right: Lit) -> Lit {
        if left == self.never || right == !self.never || self.is_full() {
            return left;
        }
        if right == self.never || left == !self.never {
            return right;
        }
        let both = self.variable();
        self.define_and(both, [left, right]);
        both
    }

    pub fn any(&mut self, literals: &[Lit]) -> Lit {
        let any = self.variable();
        literals.iter().for_each(|&literal| self.require([!literal, any]));
        self.require(literals.iter().copied().chain([!any]));
        any
    }

    /// For each number from 1 to `most`, a literal that says at least so many of `literals` are true.
    pub fn counter(&mut self, literals: &[Lit], most: usize) -> Vec<Lit> {
        if most == 1 {
            return vec![self.any(literals)];
        }
        let mut at_least = vec![self.never; most];
        for (seen, &literal) in literals.iter().enumerate() {
            for number in (0..most.min(seen + 1)).rev() {
                let reaches = if number == 0 { literal } else { self.and(at_least[number - 1], literal) };
                at_least[number] = !self.and(!at_least[number], !reaches);
            }
        }
        at_least
    }

    pub fn pay(&mut self, budget: &mut Budget) -> Result<(), Doubt> {
        budget.spend(std::mem::take(&mut self.unpaid))?;
        if self.is_full() { Err(too_much()) } else { Ok(()) }
    }

    /// Whether there is a solution. It keeps to the preferences and hunches, but for those that stand in its way:
    /// hunches go first, and then the later preferences.
    pub fn solve(
        &mut self,
        mut preferences: Vec<Lit>,
        mut hunches: Vec<Lit>,
        budget: &mut Budget,
    ) -> Result<bool, Doubt> {
        self.pay(budget)?;
        let conflict_cost = 50 + u64::from(self.solver.num_vars()) / 16;
        loop {
            let work = |solver: &Solver<Conflicts>| solver.num_propagations() + solver.num_conflicts() * conflict_cost;
            let before = work(&self.solver);
            self.solver.cb_mut().0 = budget.left() / conflict_cost + 1;
            let wishes = [&preferences[..], &hunches].concat();
            let result = self.solver.solve_limited(&wishes);
            budget.spend((work(&self.solver) - before) as usize + wishes.len())?;
            if result == lbool::TRUE {
                return Ok(true);
            } else if result != lbool::FALSE {
                return Err(too_much());
            }
            if !self.solver.is_ok() || wishes.is_empty() {
                return Ok(false);
            }
            let is_at_fault = |wish: &Lit| self.solver.unsat_core_contains_var(wish.var());
            if hunches.iter().any(is_at_fault) {
                hunches.retain(|hunch| !is_at_fault(hunch));
            } else if let Some(last) = preferences.iter().rposition(is_at_fault) {
                preferences.remove(last);
            } else {
                (preferences, hunches) = (Vec::new(), Vec::new());
            }
        }
    }

    /// What the solution says of a set, if the problem has it.
    pub fn solved(&self, set: Set) -> Option<bool> {
        let literal = *self.literals.get(&set.positive())? ^ set.is_negated();
        Some(self.solver.value_lit(literal) == lbool::TRUE)
    }
}

impl Space {
    fn has_pattern(&mut self, formula: Set) -> bool {
        self.mentions(formula).tests.iter().any(|test| matches!(test, Test::Pattern(_)))
    }
}
