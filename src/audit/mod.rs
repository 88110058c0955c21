//! Who can do what: puts every user's every action on every resource to the server, as `eval` would.
//!
//! Resources are examined in parallel and handed on in order, a batch at a time, so memory does not grow with the rows.

mod examine;
mod matrix;
mod plan;
mod restrictions;
mod summary;

use std::collections::hash_map::Entry;
use std::path::Path;
use std::sync::Arc;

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
        let mut seen: HashMap<Box<str>, Arc<Path>> = HashMap::default();
        let batch = (BATCH_ROWS / (self.plan.users.len() * self.plan.actions.len())).max(16);
        for start in (0..self.steps()).step_by(batch) {
            let work = |step| self.examine(step).map(|examined| (digest(&examined), examined));
            let done: Vec<_> = (start..self.steps().min(start + batch)).into_par_iter().map(work).collect();
            for result in done {
                let result = match result {
                    Ok((digested, examined)) => match is_first(&mut seen, &examined) {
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
}

/// False for a file that overlapping paths list again; an error for a second file with the same resource.
fn is_first(seen: &mut HashMap<Box<str>, Arc<Path>>, examined: &Examined) -> Result<bool> {
    let Some((id, Some(file))) = examined.resource.as_ref().map(|resource| (&resource.id, &resource.file)) else {
        return Ok(true);
    };
    match seen.entry(id.as_str().into()) {
        Entry::Vacant(place) => {
            place.insert(Arc::clone(file));
            Ok(true)
        }
        Entry::Occupied(first) if first.get() == file => Ok(false),
        Entry::Occupied(first) => Err(foxml::duplicate(id, first.get(), file)),
    }
}
