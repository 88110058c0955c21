//! ACLs and authorizations, reduced to what Fedora makes of them.

use std::collections::BTreeSet;
use std::sync::Arc;

use indexmap::IndexMap;

use super::Dialect;
use crate::repository::rdf::names::lineage;
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mode {
    Read,
    Write,
    Append,
    Control,
}

impl Mode {
    pub const ALL: [Mode; 4] = [Mode::Read, Mode::Write, Mode::Append, Mode::Control];

    /// Its name in the `acl:` namespace.
    pub fn name(self) -> &'static str {
        match self {
            Mode::Read => "Read",
            Mode::Write => "Write",
            Mode::Append => "Append",
            Mode::Control => "Control",
        }
    }

    /// The values of `action-id` that it grants: its own, then ModeShape's.
    pub fn actions(self) -> &'static [&'static str] {
        match self {
            Mode::Read => &["read"],
            Mode::Write => &["write", "append", "add_node", "set_property", "remove", "remove_child_nodes"],
            Mode::Append => &["append"],
            Mode::Control => &["control", "read_access_control", "modify_access_control"],
        }
    }
}

/// Whom an authorization is for.
#[derive(Default)]
pub struct Agents {
    pub everyone: bool,
    pub authenticated: bool,
    /// Each is compared with the user's name and with every header principal.
    pub names: BTreeSet<String>,
    /// None of them is empty.
    pub groups: Vec<Arc<Group>>,
    /// Groups that the input lacks, left to the request to claim.
    pub claimed_groups: BTreeSet<String>,
}

pub struct Group {
    pub name: String,
    pub members: BTreeSet<String>,
}

impl Agents {
    pub fn is_nobody(&self) -> bool {
        !self.everyone
            && !self.authenticated
            && self.names.is_empty()
            && self.groups.is_empty()
            && self.claimed_groups.is_empty()
    }

    pub fn has_principal(&self, name: &str) -> bool {
        self.names.contains(name) || self.groups.iter().any(|group| group.members.contains(name))
    }
}

pub struct Authorization {
    pub iri: String,
    pub span: Span,
    pub agents: Agents,
    /// Only those that have an effect in the dialect.
    pub modes: BTreeSet<Mode>,
    /// The paths that `acl:accessTo` names.
    pub resources: Vec<(String, Span)>,
    pub classes: BTreeSet<String>,
    /// It names no target, so Fedora 6 fills in the resource whose ACL holds it.
    pub is_for_bearer: bool,
    /// It counts for resources below the bearer too: always in Fedora 4, with `acl:default` in Fedora 6.
    pub is_inherited: bool,
}

impl Authorization {
    pub fn grants_something(&self) -> bool {
        let has_target = self.is_for_bearer || !self.resources.is_empty() || !self.classes.is_empty();
        has_target && !self.modes.is_empty() && !self.agents.is_nobody()
    }
}

pub struct Acl {
    pub iri: String,
    pub span: Span,
    pub authorizations: Vec<Arc<Authorization>>,
    /// It also governs what lies below its bearers.
    pub is_inherited: bool,
}

/// A resource that has an ACL of its own.
pub struct Bearer {
    /// An index into [`Acls::acls`].
    pub acl: usize,
    pub types: BTreeSet<String>,
}

/// All the ACLs of a repository.
pub struct Acls {
    pub dialect: Dialect,
    pub acls: Vec<Acl>,
    /// By path.
    pub bearers: IndexMap<String, Bearer, foldhash::fast::RandomState>,
    /// Governs where no other does.
    pub root: Acl,
}

impl Acls {
    /// The bearers whose ACLs could govern `path`, nearest first. The first one does.
    pub fn candidates<'a>(&'a self, path: &str) -> impl Iterator<Item = (&'a str, &'a Bearer)> {
        let bearers = lineage(path).filter_map(|above| self.bearers.get_key_value(above));
        bearers
            .filter(move |(above, bearer)| *above == path || self.acls[bearer.acl].is_inherited)
            .map(|(above, bearer)| (above.as_str(), bearer))
    }

    pub fn authorization_count(&self) -> usize {
        self.acls.iter().map(|acl| acl.authorizations.len()).sum()
    }
}
