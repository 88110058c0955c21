//! A limit on a query's work that counts steps, so that it gives the same answer on every machine.
//!
//! spareval looks at its cancellation token only when it reads the graph, which a cross product of rows that it
//! already holds never does. So each copy of a term is a step, and the last step unwinds out of the evaluator.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use crate::source::{Diagnostic, Result, files};

/// How many steps one run of a short query may take.
const MOST_STEPS: usize = 4_000_000;
/// Each further run of this many tokens makes a step dearer, as rows grow wider and expressions longer.
const TOKENS_A_STEP: usize = 40;
const BYTES_A_STEP: usize = 8;

thread_local! {
    static STEPS_LEFT: Cell<usize> = const { Cell::new(0) };
}

struct Exhausted;

pub fn spend(steps: usize) {
    match STEPS_LEFT.get().checked_sub(steps) {
        Some(left) => STEPS_LEFT.set(left),
        // Unlike a panic, this runs no hook and prints nothing.
        None => resume_unwind(Box::new(Exhausted)),
    }
}

pub fn spend_on_text(bytes: usize) {
    spend(1 + bytes / BYTES_A_STEP);
}

/// Runs a query of this many tokens.
pub fn within_limit<T>(tokens: usize, run: impl FnOnce() -> Result<T>) -> Result<T> {
    STEPS_LEFT.set(MOST_STEPS / (1 + tokens / TOKENS_A_STEP));
    match catch_unwind(AssertUnwindSafe(run)) {
        Ok(result) => result,
        Err(cause) if cause.is::<Exhausted>() => {
            Err(Diagnostic::error(files::LIMIT, "the query needs more work than the limit allows")
                .with_help("start its patterns from the resource, and let each share a variable with another"))
        }
        Err(cause) => resume_unwind(cause),
    }
}
