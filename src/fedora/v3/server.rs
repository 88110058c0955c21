//! How Fedora 3 decides: every repository-wide policy, then the object's own, under one algorithm.

use std::sync::{Arc, OnceLock};

use super::actions::{self, Target};
use super::attributes::Finders;
use super::objects::{Loaded, Objects};
use super::prepared::Prepared;
use super::vocabulary::CORE;
use super::{ask, check, inventory, pid};
use crate::engine::Program;
use crate::repository::users::Users;
use crate::server::inventory::no_repository;
use crate::server::{
    Asked, Case, Fixed, HeaderAttribute, Inventory, Profile, Question, Ruling, Scope, Server, Visit, Vocabulary, load,
};
use crate::source::words::quote;
use crate::source::{Diagnostic, Result};
use crate::xacml::value::Clock;
use crate::xacml::{Catalog, Policy, Request};

pub struct Fedora3 {
    pub catalog: Catalog,
    pub program: Program,
    pub unenforced: Option<Fixed>,
    pub users: Users,
    pub objects: Option<Objects>,
    /// The objects were named by a flag, not only by a home's configuration.
    pub is_store_given: bool,
    pub has_home: bool,
    pub port: String,
    pub clock: Clock,
    pub mappings: Vec<HeaderAttribute>,
    pub prepared: OnceLock<Prepared>,
    pub vocabulary: OnceLock<Vocabulary>,
}

impl Fedora3 {
    /// The object that a request is about, if there is a repository and the policies are enforced.
    pub fn object(&self, request: &Request) -> Result<Option<Arc<Loaded>>> {
        let Some(objects) = self.objects.as_ref().filter(|_| self.unenforced.is_none()) else { return Ok(None) };
        let named_by = if request.values(CORE.pid).is_empty() { CORE.resource_id } else { CORE.pid };
        for (attribute, noun) in [(named_by, "object"), (CORE.datastream, "datastream")] {
            if request.values(attribute).len() > 1 {
                let message = format!("the request names several {noun}s, so their attributes cannot be found");
                return Err(
                    Diagnostic::error("bad-request", message).with_help(format!("ask about one {noun} at a time"))
                );
            }
        }
        let Some((pid, _)) = resource(request) else { return Ok(None) };
        let is_ingest = |id| actions::get(id).is_some_and(|action| action.target == Target::NewObject);
        objects.get(pid, &|| request.text(CORE.action).is_some_and(is_ingest))
    }

    /// Islandora logs the public in as `anonymous`, so rules on that name are often taken to cover visitors.
    fn visitor_note(request: &Request, ruling: Ruling<'_>) -> Option<String> {
        let Ruling::Policies(program, _) = ruling else { return None };
        (request.values(CORE.login).is_empty() && program.attributes().contains(&CORE.login))
            .then(|| "a visitor has no `loginId` at all, and is not the user `anonymous`".into())
    }

    fn object_notes(&self, loaded: Option<&Loaded>, is_about_object: bool) -> Vec<String> {
        let Some(loaded) = loaded else {
            let unknown = "no repository was given, so the object's state, owner and own `POLICY` are unknown";
            return Vec::from_iter((is_about_object && self.objects.is_none()).then(|| unknown.into()));
        };
        let pid = quote(&loaded.object.pid);
        match (&loaded.policy, loaded.object.datastream("POLICY")) {
            (Ok(Some(own)), Some(datastream)) => {
                let place = loaded.object.place(datastream.line);
                let joined = own
                    .ruling
                    .is_ok()
                    .then(|| format!("the `POLICY` of {pid} ({place}) joins the repository-wide policies"));
                let warnings =
                    own.findings.iter().filter(|finding| own.ruling.is_ok() && finding.rule != "duplicate-id");
                joined.into_iter().chain(warnings.take(8).map(ToString::to_string)).collect()
            }
            (_, Some(_)) => vec![format!("`--root` leaves out the `POLICY` of {pid}")],
            (_, None) => vec![format!("{pid} has no `POLICY` of its own")],
        }
    }
}

/// The pid and datastream of a request. One written by hand may have only the standard's `resource-id`.
fn resource(request: &Request) -> Option<(&str, Option<&str>)> {
    let datastream = request.text(CORE.datastream).filter(|id| !id.is_empty());
    let (pid, implied) = match request.text(CORE.pid) {
        Some(pid) => (pid, None),
        None => pid::split_resource(request.resource_id()?).ok()?,
    };
    (!pid.is_empty()).then_some((pid, datastream.or(implied)))
}

impl Server for Fedora3 {
    fn profile(&self) -> Profile {
        Profile::Fedora3
    }

    fn vocabulary(&self) -> &Vocabulary {
        self.vocabulary.get_or_init(super::vocabulary)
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

    fn local_programs(&self, findings: &mut Vec<Diagnostic>) -> Vec<(String, Program)> {
        match &self.objects {
            Some(objects) if self.is_store_given || objects.store.is_present() => {
                check::all(objects, self.documents(), self.has_home, findings)
            }
            Some(_) => {
                findings.push(Diagnostic::note(
                    "fedora-home",
                    "this copy has no object store, so no object's own policy is checked",
                ));
                Vec::new()
            }
            None => Vec::new(),
        }
    }

    fn unenforced(&self) -> Option<&Fixed> {
        self.unenforced.as_ref()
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
            let message =
                format!("Fedora 3 has no hierarchy of resources, so the scope `{}` means nothing", scope.name());
            return Err(Diagnostic::error("bad-request", message).with_help("leave the scope out"));
        }
        let about = resource(request);
        let joined = about.and_then(|(pid, datastream)| Some([pid, "/", datastream?].concat()));
        let name = joined
            .as_deref()
            .or(about.map(|(pid, _)| pid))
            .or_else(|| request.resource_id().filter(|id| !id.is_empty()));
        if let Some(fixed) = &self.unenforced {
            return visit(&Case::new(request, name, Ruling::Fixed(fixed)));
        }
        let loaded = self.object(request)?;
        let loaded = loaded.as_deref();
        let finders = Finders {
            users: &self.users,
            clock: &self.clock,
            object: self.objects.as_ref().zip(loaded),
            datastream: about.and_then(|(_, datastream)| datastream),
        };
        let own = loaded.map_or(&Ok(None), |loaded| &loaded.policy).as_ref().map_err(Clone::clone)?;
        let ruling = match own.as_ref().map(|own| &own.ruling) {
            Some(Ok(program)) => Ruling::Policies(program, &finders),
            Some(Err(fixed)) => Ruling::Fixed(fixed),
            None if self.documents().is_empty() => return Err(load::no_policy(&[])),
            None => Ruling::Policies(&self.program, &finders),
        };
        let notes = || {
            self.object_notes(loaded, about.is_some()).into_iter().chain(Self::visitor_note(request, ruling)).collect()
        };
        visit(&Case { request, resource: name, ruling, notes: &notes })
    }

    fn inventory(&self) -> Result<Box<dyn Inventory + '_>> {
        let objects = self.objects.as_ref().ok_or_else(no_repository)?;
        if self.documents().is_empty() {
            return Err(load::no_policy(&[]));
        }
        inventory::of(self, objects)
    }
}
