//! The `fedora4` profile: Fedora 4's XACML delegate, over an RDF export.

mod attributes;
mod call;
pub mod common;
mod finder;
mod policies;
mod queries;
mod request;
mod roles;

use std::collections::BTreeSet;
use std::sync::{Arc, OnceLock};

pub use attributes::vocabulary;
use policies::Policies;
use queries::Queries;
use roles::Assignments;

use crate::engine::Program;
use crate::repository::rdf::{BaseUrl, Export};
use crate::repository::users::Users;
use crate::server::inventory::no_repository;
use crate::server::{
    Asked, Case, HeaderAttribute, Inventory, Options, Profile, Question, Ruling, Server, Visit, Vocabulary, load,
};
use crate::source::words::quote;
use crate::source::{Diagnostic, Result};
use crate::xacml::value::Clock;
use crate::xacml::{Attribute, Policy, Request, Section};

struct Delegate {
    policies: Policies,
    export: Option<Export>,
    base: BaseUrl,
    assignments: Assignments,
    users: Users,
    clock: Clock,
    mappings: Vec<HeaderAttribute>,
    queries: Queries,
    wanted: OnceLock<BTreeSet<Attribute>>,
    names_everyone: OnceLock<bool>,
    vocabulary: OnceLock<Vocabulary>,
}

pub fn open(options: &Options, findings: &mut Vec<Diagnostic>) -> Result<Box<dyn Server>> {
    let read = || Export::read(&options.repository, options.base_url.as_deref(), findings);
    let export = (!options.repository.is_empty()).then(read).transpose()?;
    let base = match &export {
        Some(export) if export.paths().len() == 0 => {
            return Err(Diagnostic::error(
                load::NO_POLICY,
                format!("the repository has no resource below {}", quote(export.base().as_str())),
            )
            .with_help("`--repository` takes an RDF export; if it is one, check `--base-url`"));
        }
        Some(export) => export.base().clone(),
        None => options.base_url.as_deref().map(BaseUrl::parse).transpose()?.unwrap_or_default(),
    };
    Ok(Box::new(Delegate {
        assignments: export.as_ref().map(|export| Assignments::read(export, findings)).unwrap_or_default(),
        policies: Policies::load(options, export.as_ref(), findings)?,
        export,
        base,
        users: load::users(options)?,
        clock: options.clock(),
        mappings: options.tables.header_attributes.clone(),
        queries: Queries::parse(&options.tables.sparql_attributes)?,
        wanted: OnceLock::new(),
        names_everyone: OnceLock::new(),
        vocabulary: OnceLock::new(),
    }))
}

impl Delegate {
    /// The path that a request is about, whichever name it gives the resource.
    fn path(&self, request: &Request) -> Option<String> {
        self.base.resource(request.resource_id()?).ok()
    }

    fn visit(&self, request: &Request, path: Option<&str>, visit: &mut Visit<'_>) -> Result<()> {
        let (program, link) = self.policies.governing(path.unwrap_or("/"))?;
        let notes = || {
            let in_force = program.members().next().map(|node| quote(&node.policy.id));
            let policy = in_force.filter(|_| self.export.is_some()).map(|id| match link {
                Some((holder, span)) => {
                    format!("the policy in force is {id}, which {} links to at {span}", quote(holder))
                }
                None => format!("no resource at or above this one links to a policy, so the default {id} is in force"),
            });
            let roles = path.and_then(|path| self.assignments.nearest(path)).map(|(holder, assignment)| {
                format!("the roles in force are those assigned on {}, in {}", quote(holder), assignment.file)
            });
            policy.into_iter().chain(roles).collect()
        };
        visit(&Case {
            request,
            resource: request.resource_id(),
            ruling: Ruling::Policies(program, self),
            notes: &notes,
        })
    }
}

impl Server for Delegate {
    fn profile(&self) -> Profile {
        Profile::Fedora4
    }

    fn vocabulary(&self) -> &Vocabulary {
        self.vocabulary.get_or_init(|| {
            let mut stock = vocabulary();
            let mapped = self.mappings.iter().map(|mapping| Attribute::string(Section::Subject, &mapping.id));
            stock
                .known
                .extend(mapped.chain(self.queries.attributes()).map(|attribute| (attribute.section(), attribute.id())));
            stock
        })
    }

    fn users(&self) -> &Users {
        &self.users
    }

    fn documents(&self) -> &[Arc<Policy>] {
        self.policies.documents()
    }

    fn program(&self) -> &Program {
        self.policies.default_program()
    }

    fn local_programs(&self, findings: &mut Vec<Diagnostic>) -> Vec<(String, Program)> {
        self.policies.linked(findings)
    }

    fn ask(&self, question: &Question) -> Result<Asked> {
        self.requests(question)
    }

    fn named(&self, question: &Question) -> Result<Request> {
        Ok(self.draft(question)?.request)
    }

    fn judge(&self, request: &Request, visit: &mut Visit<'_>) -> Result<()> {
        let scope = common::scope(request)?;
        if let Some(fixed) = common::bypass(&self.users, request) {
            return visit(&Case::new(request, request.resource_id(), Ruling::Fixed(fixed)));
        }
        let path = (self.export.is_some() || request.entry(attributes::OWN.changed_property).is_some())
            .then(|| self.path(request))
            .flatten();
        if self.export.is_some() && path.is_none() && request.resource_ids().next().is_some() {
            return Err(Diagnostic::error("bad-request", "the request does not name one resource of the repository")
                .with_help("give `resource-id` one value, a path such as `/a/b`"));
        }
        self.visit(request, path.as_deref(), visit)?;
        let Some(path) = &path else { return Ok(()) };
        if let Some(export) = &self.export {
            common::each_below(export, path, scope, |below| {
                self.visit(&self.narrowed(request, path, below), Some(below), visit)
            })?;
        }
        call::property_changes(request, path).try_for_each(|change| self.visit(&change, Some(path), visit))
    }

    fn inventory(&self) -> Result<Box<dyn Inventory + '_>> {
        let export = self.export.as_ref().ok_or_else(no_repository)?;
        Ok(Box::new(export.paths().map(str::to_owned).collect::<Vec<_>>()))
    }
}
