//! The resources of a repository, for commands that visit them all.

use crate::source::{Diagnostic, Result};

/// Can be read from many threads at once, each at its own position.
pub trait Inventory: Sync {
    fn count(&self) -> usize;

    fn resource(&self, position: usize) -> Result<Resource>;
}

#[derive(Clone, Debug, Default)]
pub struct Resource {
    /// As `--resource` takes it.
    pub id: String,
    pub datastreams: Vec<String>,
}

/// Resources that are no more than their identifiers.
impl Inventory for Vec<String> {
    fn count(&self) -> usize {
        self.len()
    }

    fn resource(&self, position: usize) -> Result<Resource> {
        Ok(Resource { id: self.get(position).cloned().unwrap_or_default(), ..Resource::default() })
    }
}

pub fn no_repository() -> Diagnostic {
    Diagnostic::usage("no repository was given").with_help("name it with `--repository`")
}
