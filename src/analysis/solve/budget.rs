//! Bounds the work. It counts steps and not seconds, so that a verdict is the same on every machine.

use super::Doubt;
use crate::analysis::Space;

/// A step is about one clause written or one variable set.
const STEPS_FOR_A_QUESTION: u64 = 60_000_000;
const STEPS_IN_ALL: u64 = 600_000_000;

#[derive(Default)]
pub(super) struct Budget {
    spent: u64,
    /// What `spent` may reach in the present question.
    allowed: u64,
}

impl Budget {
    pub fn begin_question(&mut self) {
        self.allowed = (self.spent + STEPS_FOR_A_QUESTION).min(STEPS_IN_ALL);
    }

    pub fn is_spent(&self) -> bool {
        self.spent >= STEPS_IN_ALL
    }

    pub fn left(&self) -> u64 {
        self.allowed.saturating_sub(self.spent)
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Doubt> {
        self.spent += steps as u64;
        if self.left() == 0 { Err(too_much()) } else { Ok(()) }
    }
}

pub(super) fn too_much() -> Doubt {
    Doubt { reason: "the analysis reached its limit on work".to_owned(), span: None }
}

impl Space {
    pub(super) fn pay_for_visits(&mut self) -> Result<(), Doubt> {
        self.solver.budget.spend(std::mem::take(&mut self.solver.world.visits) / 8)
    }

    /// An error once the policies or their formulas have outgrown the space. Not even `Set::NONE` proves anything then.
    pub fn check_room(&self) -> Result<(), Doubt> {
        let reason = "the policies are too large for the analysis";
        if self.circuit.is_overrun { Err(Doubt { reason: reason.to_owned(), span: None }) } else { Ok(()) }
    }
}
