//! What every profile provides: a server that turns questions into requests, and requests into decisions.

pub mod finders;
pub mod inventory;
pub mod load;
mod options;
mod question;
pub mod standard;
mod vocabulary;

use std::sync::Arc;

pub use inventory::Inventory;
pub use options::{HeaderAttribute, Options, Profile, SparqlAttribute, Tables, WebacDialect, WebacOptions};
pub use question::{Asked, Draft, Question, Scope};
pub use vocabulary::{Action, ActionKind, Takes, Vocabulary};

use crate::engine::{Finder, Observer, Outcome, Program};
use crate::repository::users::Users;
use crate::source::{Diagnostic, Result, Span};
use crate::xacml::{Decision, Policy, Request};

/// Receives each evaluation that a request calls for.
pub type Visit<'v> = dyn FnMut(&Case<'_>) -> Result<()> + 'v;

/// A site's policies, users and resources, deciding as one profile does.
pub trait Server: Send + Sync {
    fn profile(&self) -> Profile;

    fn vocabulary(&self) -> &Vocabulary;

    fn users(&self) -> &Users;

    /// Every policy document that was loaded, in force or not.
    fn documents(&self) -> &[Arc<Policy>];

    /// The policies in force wherever a resource brings none of its own.
    fn program(&self) -> &Program;

    /// Each resource that brings its own policy, with all that is in force there.
    ///
    /// Reads the whole repository, and adds what is wrong in it to `findings`.
    fn local_programs(&self, _findings: &mut Vec<Diagnostic>) -> Vec<(String, Program)> {
        Vec::new()
    }

    /// The answer to every request, if the server is set to ignore its policies.
    fn unenforced(&self) -> Option<&Fixed> {
        None
    }

    /// The requests that the server would make. There are several only where it might make any one of them.
    fn ask(&self, question: &Question) -> Result<Asked>;

    /// Only the attributes that the question names, with no defaults, for reasoning over all the others.
    fn named(&self, question: &Question) -> Result<Request>;

    /// Visits one case for each resource in the request's scope. The request passes only if all of them do.
    fn judge(&self, request: &Request, visit: &mut Visit<'_>) -> Result<()>;

    /// The resources of the repository.
    fn inventory(&self) -> Result<Box<dyn Inventory + '_>>;
}

/// One evaluation, ready to run.
pub struct Case<'a> {
    pub request: &'a Request,
    pub resource: Option<&'a str>,
    pub ruling: Ruling<'a>,
    /// Sentences for `explain`, such as which ACL is in force. Made only when asked for.
    pub notes: &'a dyn Fn() -> Vec<String>,
}

#[derive(Clone, Copy)]
pub enum Ruling<'a> {
    Policies(&'a Program, &'a dyn Finder),
    Fixed(&'a Fixed),
}

/// A decision that the server makes without its policies.
#[derive(Clone, Debug)]
pub struct Fixed {
    pub decision: Decision,
    /// A clause that can follow "because".
    pub reason: String,
    pub span: Option<Span>,
}

impl<'a> Case<'a> {
    /// A case with no notes.
    pub fn new(request: &'a Request, resource: Option<&'a str>, ruling: Ruling<'a>) -> Self {
        Case { request, resource, ruling, notes: &Vec::new }
    }

    pub fn decide(&self) -> Result<Outcome<'a>> {
        self.observe(&mut ())
    }

    pub fn observe(&self, observer: &mut impl Observer<'a>) -> Result<Outcome<'a>> {
        match self.ruling {
            Ruling::Policies(program, finder) => program.observe(self.request, finder, observer),
            Ruling::Fixed(fixed) => Ok(Outcome::fixed(fixed.decision)),
        }
    }

    /// What an outcome needs said beyond its rules: the error behind it, or why no policy was asked.
    pub fn remark(&self, outcome: &Outcome<'_>) -> Option<String> {
        self.fixed().map(|fixed| fixed.reason.clone()).or_else(|| outcome.failure().map(ToString::to_string))
    }

    pub fn fixed(&self) -> Option<&'a Fixed> {
        match self.ruling {
            Ruling::Policies(..) => None,
            Ruling::Fixed(fixed) => Some(fixed),
        }
    }
}
