//! Who can do what: puts every user's every action on every resource to the server, as `eval` would.
//!
//! Resources are examined in parallel and handed on in order, a batch at a time, so memory does not grow with the rows.

mod examine;
mod matrix;
mod plan;
mod restrictions;
mod summary;

use foldhash::HashMap;
use rayon::prelude::*;

pub use examine::{Examined, Line, Verdict};
pub use matrix::{Cell, Group, Matrix};
pub use plan::Plan;
pub use summary::{Listed, Summary};

use crate::repository::foxml;
use crate::server::Inventory;
use crate::source::{Diagnostic, Result};

/// About how many rows are in memory at once.
const BATCH_ROWS: usize = 50_000;

pub struct Audit<'a> {
    pub plan: &'a Plan<'a>,
    inventory: Box<dyn Inventory + 'a>,
    /// The same resources as the other server sees them.
    other_inventory: Option<Box<dyn Inventory + 'a>>,
}

impl<'a> Audit<'a> {
    pub fn new(plan: &'a Plan<'a>) -> Result<Self> {
        let inventory = plan.server.inventory()?;
        if inventory.count() == 0 {
            return Err(Diagnostic::usage("the repository holds no resource").with_help("check `--repository`"));
        }
        let other_inventory = plan.other.map(|other| other.inventory()).transpose()?;
        Ok(Audit {
            plan,
            other_inventory: other_inventory.filter(|other| other.count() == inventory.count()),
            inventory,
        })
    }

    /// How many times [`Audit::run`] calls `consume`, at most.
    pub fn steps(&self) -> usize {
        self.inventory.count() + usize::from(self.plan.has_server_actions())
    }

    /// Examines everything. `digest` runs in parallel; `consume` gets each resource in order, or why it is broken.
    pub fn run<T: Send>(&self, digest: impl Fn(&Examined) -> T + Sync, mut consume: impl FnMut(Result<(Examined, T)>)) {
        let mut seen = HashMap::default();
        let batch = (BATCH_ROWS / (self.plan.users.len() * self.plan.actions.len())).max(16);
        for start in (0..self.steps()).step_by(batch) {
            let work = |step| self.examine(step).map(|examined| (digest(&examined), examined));
            let done: Vec<_> = (start..self.steps().min(start + batch)).into_par_iter().map(work).collect();
            for (step, result) in (start..).zip(done) {
                let result = match result {
                    Ok((digested, examined)) => match self.is_first(&mut seen, step, &examined) {
                        Ok(false) => continue,
                        first => first.map(|_| (examined, digested)),
                    },
                    Err(error) => Err(error),
                };
                consume(result);
            }
        }
    }

    fn examine(&self, step: usize) -> Result<Examined> {
        if step == self.inventory.count() {
            return Examined::of(self, None);
        }
        let resource = self.inventory.resource(step)?;
        // The other server then has the object at hand, and need not search for it.
        let _ = self.other_inventory.as_ref().map(|other| other.resource(step));
        Examined::of(self, Some(resource))
    }

    /// False for a file that overlapping paths list again; an error for a second file with the same resource.
    ///
    /// `seen` keeps the step and not the file, which would take 100 MB for a million objects.
    fn is_first(&self, seen: &mut HashMap<Box<str>, usize>, step: usize, examined: &Examined) -> Result<bool> {
        let Some((id, Some(file))) = examined.resource.as_ref().map(|resource| (&resource.id, &resource.file)) else {
            return Ok(true);
        };
        let first = *seen.entry(id.as_str().into()).or_insert(step);
        if first == step {
            return Ok(true);
        }
        match self.inventory.resource(first)?.file.filter(|earlier| earlier != file) {
            Some(earlier) => Err(foxml::duplicate(id, &earlier, file)),
            None => Ok(false),
        }
    }
}
