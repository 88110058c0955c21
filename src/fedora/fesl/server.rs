//! How FeSL decides: all policies are repository-wide, and the deepest that match the path count.

use std::collections::BTreeSet;
use std::sync::{Arc, OnceLock};

use super::config::Config;
use super::hierarchy::end_of;
use super::objects::Objects;
use super::policies::Loader;
use super::{ask, vocabulary};
use crate::engine::Program;
use crate::fedora::asking;
use crate::repository::users::Users;
use crate::server::inventory::no_repository;
use crate::server::{
    Asked, Case, Fixed, HeaderAttribute, Inventory, Profile, Question, Ruling, Scope, Server, Visit, Vocabulary, load,
};
use crate::source::{Diagnostic, Result, Severity};
use crate::xacml::value::Clock;
use crate::xacml::{Attribute, Catalog, Policy, Request};

pub struct Fesl {
    pub config: Config,
    pub loader: Loader,
    pub objects: Option<Objects>,
    pub catalog: Catalog,
    pub program: Program,
    /// What the policies in force ask for.
    pub wanted: BTreeSet<Attribute>,
    pub users: Users,
    pub has_home: bool,
    pub clock: Clock,
    pub mappings: Vec<HeaderAttribute>,
    pub vocabulary: OnceLock<Vocabulary>,
}

impl Fesl {
    fn require_policies(&self) -> Result<()> {
        if self.documents().is_empty() && self.unenforced().is_none() {
            return Err(Diagnostic::error(load::NO_POLICY, "no object has an active `FESLPOLICY`")
                .with_help("add the objects that hold the policies, or name bootstrap files with `--policies`"));
        }
        Ok(())
    }

    fn notes(&self, request: &Request) -> Vec<String> {
        let Some((pid, datastream)) = request.resource_id().and_then(end_of) else { return Vec::new() };
        let Some(objects) = &self.objects else {
            return vec![
                "no repository was given, so the object's relationships and all stored policies are unknown".into(),
            ];
        };
        let (Ok(loaded), Some(id)) = (objects.load(pid), datastream) else { return Vec::new() };
        Vec::from_iter(asking::absent_datastream_note(&loaded.object, id))
    }
}

impl Server for Fesl {
    fn profile(&self) -> Profile {
        Profile::Fesl
    }

    fn vocabulary(&self) -> &Vocabulary {
        self.vocabulary.get_or_init(|| vocabulary::of(&self.config))
    }

    fn users(&self) -> &Users {
        &self.users
    }

    fn documents(&self) -> &[Arc<Policy>] {
        self.catalog.documents()
    }

    fn program(&self) -> &Program {
        &self.program
    }

    /// No policy is tied to a resource, but this is where what no decision needs is checked.
    fn local_programs(&self, findings: &mut Vec<Diagnostic>) -> Vec<(String, Program)> {
        let unused =
            self.config.check_queries(|attribute| !self.wanted.iter().any(|other| other.has_name_of(attribute)));
        findings.extend(unused.into_iter().map(|fault| fault.with_severity(Severity::Warning)));
        if let Some(objects) = &self.objects {
            self.loader.stored(objects, false, findings);
            for (pid, fault) in objects.hierarchy.faults() {
                findings.push(objects.file(pid).into_iter().fold(fault, Diagnostic::in_file));
            }
        }
        Vec::new()
    }

    fn unenforced(&self) -> Option<&Fixed> {
        self.config.switched_off.as_ref()
    }

    fn ask(&self, question: &Question) -> Result<Asked> {
        ask::ask(self, question)
    }

    fn named(&self, question: &Question) -> Result<Request> {
        ask::named(self, question)
    }

    fn judge(&self, request: &Request, visit: &mut Visit<'_>) -> Result<()> {
        let scope = Scope::of(request)?;
        if scope != Scope::Immediate {
            let message = format!("FeSL decides for one resource at a time, never for the scope `{}`", scope.name());
            return Err(
                Diagnostic::error("bad-request", message).with_help("leave the scope out, or use `fxacml audit`")
            );
        }
        self.require_policies()?;
        let resource = request.resource_id();
        if let Some((objects, (pid, _))) = self.objects.as_ref().and_then(|objects| Some((objects, end_of(resource?)?)))
        {
            objects.require(pid)?;
        }
        let ruling = self.unenforced().map_or(Ruling::Policies(&self.program, self), Ruling::Fixed);
        visit(&Case { request, resource, ruling, notes: &|| self.notes(request) })
    }

    fn inventory(&self) -> Result<Box<dyn Inventory + '_>> {
        let objects = self.objects.as_ref().filter(|objects| objects.store.is_present()).ok_or_else(no_repository)?;
        self.require_policies()?;
        Ok(Box::new(objects))
    }
}
