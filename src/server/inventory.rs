//! The resources of a repository, for commands that visit them all.

use std::path::Path;
use std::sync::Arc;

use crate::source::{Diagnostic, Result};
use crate::xacml::Request;

/// Can be read from many threads at once, each at its own position.
pub trait Inventory: Sync {
    fn count(&self) -> usize;

    /// An error that is only a warning stands for a file that turned out to be no resource.
    fn resource(&self, position: usize) -> Result<Resource>;

    /// Makes a request that `ask` built into what it would build for `user`, if that can be done more cheaply.
    fn change_user(&self, _request: &mut Request, _user: &str) -> bool {
        false
    }
}

#[derive(Clone, Debug, Default)]
pub struct Resource {
    /// As `--resource` takes it.
    pub id: String,
    pub datastreams: Vec<String>,
    /// The file that holds it and nothing else.
    pub file: Option<Arc<Path>>,
    pub restrictions: Vec<Restriction>,
}

/// What a resource's metadata says about who may use it. The server pays it no heed; search indexes do.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Restriction {
    /// The datastream that it is about, if not the whole resource.
    pub datastream: Option<String>,
    /// It is about changing, not reading.
    pub is_on_change: bool,
    pub users: Vec<String>,
    pub roles: Vec<String>,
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
