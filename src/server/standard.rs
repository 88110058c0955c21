//! The `xacml` profile: the OASIS standard, with a users file and an RDF graph as sources of attributes.

use std::collections::{BTreeSet, VecDeque};
use std::sync::{Arc, OnceLock};

use super::finders::UserFinder;
use super::inventory::no_repository;
use super::{
    Asked, Case, Draft, HeaderAttribute, Inventory, Options, Profile, Question, Ruling, Scope, Server, Visit,
    Vocabulary, load,
};
use crate::engine::{Finder, Found, Linker, Program, Top};
use crate::repository::rdf::Export;
use crate::repository::users::Users;
use crate::source::words::quote;
use crate::source::{Diagnostic, Result};
use crate::xacml::value::{Clock, DataType};
use crate::xacml::{Algorithm, Attribute, Catalog, Dialect, Policy, Request, Section, names};

struct Standard {
    catalog: Catalog,
    program: Program,
    users: Users,
    export: Option<Export>,
    clock: Clock,
    mappings: Vec<HeaderAttribute>,
    login: Attribute,
    wanted: OnceLock<BTreeSet<Attribute>>,
    vocabulary: OnceLock<Vocabulary>,
}

pub fn open(options: &Options, findings: &mut Vec<Diagnostic>) -> Result<Box<dyn Server>> {
    let algorithm = load::algorithm(options)?.unwrap_or(Algorithm::OrderedDenyOverrides);
    let catalog = load::checked(Catalog::new(load::policies(options, findings)?), findings);
    if catalog.documents().is_empty() {
        return Err(load::no_policy(&options.policies));
    }
    let roots = match &options.root {
        Some(id) => vec![load::root(&catalog, id)?],
        None => catalog.unreferenced(),
    };
    if roots.is_empty() {
        return Err(Diagnostic::usage("every policy is referenced by another, so none is at the top")
            .with_help("choose one with `--root`"));
    }
    let top = if roots.len() == 1 { Top::Alone } else { Top::Combined(algorithm) };
    let mut linker = Linker::new(&catalog);
    let program = Program::new(Dialect::Standard, top, roots.into_iter().map(|root| linker.link(root)).collect());
    Ok(Box::new(Standard {
        export: (!options.repository.is_empty()).then(|| export(options, findings)).transpose()?,
        users: load::users(options)?,
        clock: options.clock(),
        mappings: options.tables.header_attributes.clone(),
        login: Attribute::string(Section::Subject, names::SUBJECT_ID),
        wanted: OnceLock::new(),
        vocabulary: OnceLock::new(),
        catalog,
        program,
    }))
}

/// An export that failed and left nothing behind would lift every embargo.
fn export(options: &Options, findings: &mut Vec<Diagnostic>) -> Result<Export> {
    let export = Export::read(&options.repository, options.base_url.as_deref(), findings)?;
    if export.has_triples() {
        return Ok(export);
    }
    let error = Diagnostic::error(load::NO_POLICY, "the repository holds no RDF statement");
    Err(error.with_help("check `--repository`, or export it again"))
}

impl Standard {
    fn wanted(&self) -> &BTreeSet<Attribute> {
        self.wanted.get_or_init(|| self.program.attributes())
    }

    /// The first of `ids` that the policies ask for, in the type that they ask for.
    fn as_asked(&self, section: Section, ids: &[&str]) -> Attribute {
        let asked = |id: &&str| {
            self.wanted().iter().copied().find(|attribute| attribute.has_name_of(Attribute::string(section, id)))
        };
        ids.iter().find_map(asked).unwrap_or_else(|| Attribute::string(section, ids.first().unwrap_or(&"")))
    }

    fn draft(&self, question: &Question) -> Result<Draft<'_>> {
        if question.http.is_some() {
            return Err(Diagnostic::usage("`--http` needs a server's rules to map the call to an action")
                .with_help("choose a `--profile`"));
        }
        let mut draft = Draft::new(self.wanted());
        let role = self.vocabulary().role.map_or(names::SUBJECT_ROLE, Attribute::id);
        let group = self.vocabulary().group.map_or(names::SUBJECT_GROUP, Attribute::id);
        let address: Vec<String> = question.address()?.into_iter().map(String::from).collect();
        let scope: Vec<String> = question.scope.iter().map(|scope| scope.name().into()).collect();
        let given: [(Section, &str, &[String], &'static str); 7] = [
            (Section::Subject, names::SUBJECT_ID, question.user.as_slice(), "--user"),
            (Section::Subject, role, &question.roles, "--role"),
            (Section::Subject, group, &question.groups, "--group"),
            (Section::Subject, names::SUBJECT_ADDRESS, &address, "--ip"),
            (Section::Resource, names::RESOURCE_ID, question.resource.as_slice(), "--resource"),
            (Section::Resource, names::SCOPE, &scope, "--scope"),
            (Section::Action, names::ACTION_ID, question.action.as_slice(), "--action"),
        ];
        for (section, id, texts, flag) in given {
            texts.iter().try_for_each(|text| draft.add(section, id, text, flag))?;
        }
        draft.add_extras(question, &self.mappings)?;
        Ok(draft)
    }

    fn visit_scope(&self, request: &Request, scope: Scope, visit: &mut Visit<'_>) -> Result<()> {
        let refuse = |message: String, help: &str| Err(Diagnostic::error("bad-request", message).with_help(help));
        let (Some(export), Some(top)) = (&self.export, request.resource_id()) else {
            let help = "give the request one `resource-id`, and a `--repository` whose `ldp:contains` links show the hierarchy";
            return refuse(format!("cannot tell which resources the scope `{}` covers", scope.name()), help);
        };
        if !export.contains(top) {
            return refuse(
                format!("{} is not in the repository, so its children are unknown", quote(top)),
                "check the resource's identifier",
            );
        }
        let attributes: Vec<Attribute> = request.resource_ids().map(|entry| entry.attribute).collect();
        let mut seen: foldhash::HashSet<String> = [top.to_owned()].into_iter().collect();
        let mut pending = VecDeque::from([top.to_owned()]);
        while let Some(id) = pending.pop_front() {
            let mut narrowed = Draft::new(self.wanted());
            narrowed.request = request.clone();
            if id != top {
                narrowed.request.retain(|attribute| !attributes.contains(&attribute));
                attributes.iter().try_for_each(|&attribute| narrowed.add_as(attribute, &id, "the scope"))?;
            }
            visit(&Case::new(&narrowed.request, Some(&id), Ruling::Policies(&self.program, self)))?;
            if id == top || scope == Scope::Descendants {
                pending.extend(export.children(&id).into_iter().filter(|child| seen.insert(child.clone())));
            }
        }
        Ok(())
    }
}

impl Finder for Standard {
    fn find(&self, attribute: Attribute, request: &Request) -> Result<Option<Found>> {
        match (attribute.section(), &self.export) {
            (Section::Subject, _) => UserFinder { users: &self.users, login: self.login }.find(attribute, request),
            (Section::Resource, Some(export)) => {
                let objects = request.resource_id().map(|id| export.objects(id, attribute.id()));
                Found::parse(attribute, objects.unwrap_or_default(), "the repository")
            }
            (Section::Environment, _) => self.clock.find(attribute, request),
            _ => Ok(None),
        }
    }
}

impl Server for Standard {
    fn profile(&self) -> Profile {
        Profile::Xacml
    }

    fn vocabulary(&self) -> &Vocabulary {
        self.vocabulary.get_or_init(|| {
            let clock = [
                (names::CURRENT_TIME, DataType::Time),
                (names::CURRENT_DATE, DataType::Date),
                (names::CURRENT_DATE_TIME, DataType::DateTime),
            ];
            let clock = clock.map(|(id, data_type)| Attribute::new(Section::Environment, id, data_type));
            let login = self.as_asked(Section::Subject, &[names::SUBJECT_ID]);
            let action = self.as_asked(Section::Action, &[names::ACTION_ID]);
            let resource = self.as_asked(Section::Resource, &[names::RESOURCE_ID]);
            let address = self.as_asked(Section::Subject, &[names::SUBJECT_ADDRESS]);
            Vocabulary {
                login,
                visitor_login: None,
                role: Some(self.as_asked(Section::Subject, &[names::SUBJECT_ROLE, "fedoraRole", "role"])),
                group: Some(self.as_asked(Section::Subject, &[names::SUBJECT_GROUP, "group"])),
                administrator: None,
                action,
                actions: Vec::new(),
                usual_actions: ["read", "write", "delete"],
                resource,
                datastream: None,
                address: Some(address),
                single_valued: [login, action, resource, address].into_iter().chain(clock).collect(),
                always_present: clock.into(),
                known: Vec::new(),
                from_resource: Vec::new(),
                never_supplied: Vec::new(),
            }
        })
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

    fn ask(&self, question: &Question) -> Result<Asked> {
        let mut draft = self.draft(question)?;
        let address = self.as_asked(Section::Subject, &[names::SUBJECT_ADDRESS]);
        if self.wanted().contains(&address) && draft.request.entry(address).is_none() {
            draft.add(Section::Subject, address.id(), Question::DEFAULT_ADDRESS, "the default for --ip")?;
            draft.notes.push(Question::default_address_note());
        }
        if let Some(name) = &question.user {
            if draft.request.entry(self.login).is_none() {
                draft.add_as(self.login, name, "--user")?;
            }
            if self.users.iter().len() > 0 && self.users.get(name).is_none() {
                draft.notes.push(format!(
                    "{} is not in the users file, and has only the attributes that flags give",
                    quote(name)
                ));
            }
        }
        let is_stored = |wanted: &Attribute| wanted.section() == Section::Resource && wanted.id() != names::RESOURCE_ID;
        if let (Some(export), Some(id)) = (&self.export, &question.resource)
            && !export.contains(id)
            && self.wanted().iter().any(is_stored)
        {
            draft
                .notes
                .push(format!("{} is not in the repository, and has only the attributes that flags give", quote(id)));
        }
        Ok(draft.finish())
    }

    fn named(&self, question: &Question) -> Result<Request> {
        Ok(self.draft(question)?.request)
    }

    fn judge(&self, request: &Request, visit: &mut Visit<'_>) -> Result<()> {
        match Scope::of(request)? {
            Scope::Immediate => {
                visit(&Case::new(request, request.resource_id(), Ruling::Policies(&self.program, self)))
            }
            scope => self.visit_scope(request, scope, visit),
        }
    }

    fn inventory(&self) -> Result<Box<dyn Inventory + '_>> {
        Ok(Box::new(self.export.as_ref().ok_or_else(no_repository)?.resources()))
    }
}
