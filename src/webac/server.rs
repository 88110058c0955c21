//! The `webac` profile: the ACLs of a repository, converted in memory.

use std::collections::BTreeSet;
use std::sync::{Arc, LazyLock};

use super::model::Mode;
use super::notes::{Asking, notes};
use super::vocabulary::{ACL, ACL_DOCUMENT};
use super::{Conversion, convert, http};
use crate::engine::{Finder, Found, Linker, Program, Top};
use crate::fedora::v4::common::{self, ADMINISTRATOR, ATTRIBUTES, texts};
use crate::repository::rdf::Node;
use crate::repository::rdf::names::{child, lineage, split_endpoint, tree_order};
use crate::repository::rdf::vocabulary::TYPE;
use crate::repository::users::Users;
use crate::server::inventory::no_repository;
use crate::server::{
    ActionKind, Asked, Case, Draft, HeaderAttribute, Inventory, Options, Profile, Question, Ruling, Scope, Server,
    Visit, Vocabulary, load,
};
use crate::source::words::quote;
use crate::source::{Diagnostic, Result};
use crate::xacml::value::Value;
use crate::xacml::{Attribute, Dialect, Policy, Request, Section, names};

const ACTIONS: [(&str, ActionKind); 10] = [
    ("read", ActionKind::Read),
    ("write", ActionKind::Change),
    ("append", ActionKind::Change),
    ("control", ActionKind::Administer),
    ("add_node", ActionKind::Change),
    ("set_property", ActionKind::Change),
    ("remove", ActionKind::Delete),
    ("remove_child_nodes", ActionKind::Delete),
    ("read_access_control", ActionKind::Administer),
    ("modify_access_control", ActionKind::Administer),
];
const GROUP_IDS: [&str; 2] = [names::SUBJECT_GROUP, "group"];

/// Other resources on which the request needs Write, because it changes their membership.
static MEMBERSHIP: LazyLock<Attribute> =
    LazyLock::new(|| Attribute::string(Section::Resource, "urn:fxacml:resource:membership-resource"));

struct Webac {
    conversion: Conversion,
    program: Program,
    users: Users,
    mappings: Vec<HeaderAttribute>,
    wanted: BTreeSet<Attribute>,
    vocabulary: Vocabulary,
}

pub fn open(options: &Options, findings: &mut Vec<Diagnostic>) -> Result<Box<dyn Server>> {
    if options.root.is_some() || options.combine.is_some() {
        return Err(Diagnostic::usage(
            "under `--profile webac` the nearest ACL decides, so `--root` and `--combine` do not apply",
        )
        .with_help("the server's default ACL is given with `--root-acl`"));
    }
    let paths = if options.repository.is_empty() { &options.policies } else { &options.repository };
    if paths.is_empty() {
        return Err(no_repository());
    }
    if !options.repository.is_empty() && !load::policies(options, findings)?.is_empty() {
        findings.push(Diagnostic::note(
            "profile",
            "under `--profile webac` the ACLs decide, and the XACML policies take no part",
        ));
    }
    let conversion = convert(paths, options.base_url.as_deref(), &options.webac, findings)?;
    let (dialect, base) = (conversion.dialect_name(), conversion.export.base().as_str());
    findings.push(Diagnostic::note(
        "webac-dialect",
        format!("the ACLs are read in the dialect `{dialect}`, with the base URL {}", quote(base)),
    ));
    let attributes = &*ATTRIBUTES;
    Ok(Box::new(Webac {
        program: Program::new(Dialect::Standard, Top::Alone, vec![Linker::alone(&conversion.policy)]),
        conversion,
        users: load::users(options)?,
        mappings: options.tables.header_attributes.clone(),
        wanted: [attributes.user, attributes.group, attributes.action, attributes.resource, attributes.types].into(),
        vocabulary: common::vocabulary(&ACTIONS, "write"),
    }))
}

impl Conversion {
    /// The resource by which Fedora judges a path: the path itself, or the nearest above it that exists.
    pub(super) fn nearest_existing<'p>(&self, path: &'p str) -> &'p str {
        let exists =
            |path: &&str| !self.lists_resources || self.export.contains(path) || self.acls.bearers.contains_key(*path);
        lineage(path).find(exists).unwrap_or("/")
    }
}

impl Webac {
    fn draft(&self, question: &Question) -> Result<Draft<'_>> {
        let export = &self.conversion.export;
        let mut draft = Draft::new(&self.wanted);
        let request = &mut draft.request;
        common::add_subject(request, question);
        if let Some(action) = common::action(&ACTIONS, question)? {
            request.add(ATTRIBUTES.action, Value::string(action), "--action");
        }
        if let Some(resource) = &question.resource {
            let named = export.base().resource(resource)?;
            // The server's documents about a resource are guarded as the resource is, but for its ACL.
            let (path, document) = split_endpoint(&named);
            let is_control = question.action.as_deref().is_some_and(|action| Mode::Control.actions().contains(&action));
            if document.is_some_and(|document| document.contains(ACL_DOCUMENT)) && !is_control {
                return Err(Diagnostic::usage(format!(
                    "{} is an ACL, which only `control` gives access to",
                    quote(&named)
                ))
                .with_help("use `--action control`, or ask about a call with `--http`"));
            }
            request.add(ATTRIBUTES.resource, Value::string(path), "--resource");
        }
        let mut scope = question.scope;
        if let Some(line) = &question.http {
            let need = http::need(&self.conversion, line, question)?;
            request.add(ATTRIBUTES.action, Value::string(need.action), "--http");
            request.add(ATTRIBUTES.resource, Value::string(&need.path), "--http");
            need.memberships.iter().for_each(|path| request.add(*MEMBERSHIP, Value::string(path), "the container"));
            if need.is_for_own_acl {
                let stated = export.node(&child(&need.path, ACL_DOCUMENT)).into_iter().flat_map(Node::types);
                for class in stated.chain([ACL]).collect::<BTreeSet<_>>() {
                    request.add(ATTRIBUTES.types, Value::any_uri(class), "the ACL document");
                }
            }
            scope = scope.or(Some(need.scope).filter(|&scope| scope != Scope::Immediate));
        }
        if let Some(scope) = scope {
            request.add(
                ATTRIBUTES.scope,
                Value::string(scope.name()),
                if question.scope.is_some() { "--scope" } else { "--http" },
            );
        }
        draft.add_extras(question, &self.mappings)?;
        Ok(draft)
    }

    fn visit(&self, request: &Request, visit: &mut Visit<'_>) -> Result<()> {
        let describe = || {
            let (Some(action), Some(path)) = (request.text(ATTRIBUTES.action), request.text(ATTRIBUTES.resource))
            else {
                return Vec::new();
            };
            let mut groups: Vec<&str> = texts(request, ATTRIBUTES.group).collect();
            if groups.is_empty() {
                groups.extend(common::stored(&self.users, request, &GROUP_IDS));
            }
            let mut types: Vec<&str> = texts(request, ATTRIBUTES.types).collect();
            if types.is_empty() {
                types.extend(self.conversion.export.node(path).into_iter().flat_map(Node::types));
            }
            notes(&self.conversion.acls, &Asking { user: request.text(ATTRIBUTES.user), groups, action, path, types })
        };
        visit(&Case {
            request,
            resource: request.resource_id(),
            ruling: Ruling::Policies(&self.program, self),
            notes: &describe,
        })
    }
}

impl Finder for Webac {
    fn find(&self, attribute: Attribute, request: &Request) -> Result<Option<Found>> {
        match request.text(ATTRIBUTES.resource) {
            _ if attribute == ATTRIBUTES.group => {
                Found::parse(attribute, common::stored(&self.users, request, &GROUP_IDS), "the users file")
            }
            Some(path) if attribute.id() == TYPE => Found::parse(
                attribute,
                self.conversion.export.node(path).into_iter().flat_map(Node::types),
                "the repository",
            ),
            _ => Ok(None),
        }
    }
}

impl Server for Webac {
    fn profile(&self) -> Profile {
        Profile::Webac
    }

    fn vocabulary(&self) -> &Vocabulary {
        &self.vocabulary
    }

    fn users(&self) -> &Users {
        &self.users
    }

    fn documents(&self) -> &[Arc<Policy>] {
        std::slice::from_ref(&self.conversion.policy)
    }

    fn program(&self) -> &Program {
        &self.program
    }

    fn ask(&self, question: &Question) -> Result<Asked> {
        let Draft { mut request, mut notes, .. } = self.draft(question)?;
        request.entry(ATTRIBUTES.action).ok_or_else(|| common::incomplete("action"))?;
        let path = request.text(ATTRIBUTES.resource).ok_or_else(|| common::incomplete("resource"))?.to_owned();
        let existing = self.conversion.nearest_existing(&path);
        // Given its types, a path is asked about as a resource that the export lacks, not as one yet to be made.
        if existing != path && request.entry(ATTRIBUTES.types).is_none() {
            notes.push(format!("{} is not in the repository, so it is judged as {}", quote(&path), quote(existing)));
            request.replace(ATTRIBUTES.resource, Value::string(existing), "the nearest existing resource");
            request.replace(ATTRIBUTES.scope, Value::string(Scope::Immediate.name()), "the nearest existing resource");
        }
        if request.entry(ATTRIBUTES.group).is_some() {
            for group in common::stored(&self.users, &request, &GROUP_IDS) {
                request.add(ATTRIBUTES.group, Value::string(group), "the users file");
            }
            if question.user.is_none() {
                notes.push(
                    "a server takes groups from headers only for a user who has logged in; add `--user`".to_owned(),
                );
            }
        }
        if let Some(role) = question.roles.iter().find(|role| !matches!(role.as_str(), ADMINISTRATOR | "fedoraUser")) {
            notes.push(format!(
                "WebAC knows no role but `{ADMINISTRATOR}`; if {} is a group, use `--group`",
                quote(role)
            ));
        }
        Ok(Asked { requests: vec![request], notes })
    }

    fn named(&self, question: &Question) -> Result<Request> {
        Ok(self.draft(question)?.request)
    }

    fn judge(&self, request: &Request, visit: &mut Visit<'_>) -> Result<()> {
        let scope = common::scope(request)?;
        if let Some(fixed) = common::bypass(&self.users, request) {
            return visit(&Case::new(request, request.resource_id(), Ruling::Fixed(fixed)));
        }
        self.visit(request, visit)?;
        if let Some(path) = request.text(ATTRIBUTES.resource) {
            common::each_below(&self.conversion.export, path, scope, |below| {
                self.visit(&common::moved(request, below, "the scope"), visit)
            })?;
        }
        texts(request, *MEMBERSHIP).try_for_each(|path| {
            let mut change =
                common::moved(request, self.conversion.nearest_existing(path), "the container's membership");
            change.replace(ATTRIBUTES.action, Value::string("write"), "the container's membership");
            self.visit(&change, visit)
        })
    }

    fn inventory(&self) -> Result<Box<dyn Inventory + '_>> {
        let Conversion { export, acls, lists_resources, .. } = &self.conversion;
        let named =
            acls.acls.iter().flat_map(|acl| &acl.authorizations).flat_map(|authorization| &authorization.resources);
        let mut paths: Vec<&str> = match lists_resources {
            true => export.paths().collect(),
            false => named.map(|(path, _)| path.as_str()).collect(),
        };
        paths.extend(acls.bearers.keys().map(String::as_str));
        paths.sort_by(|left, right| tree_order(left, right));
        paths.dedup();
        Ok(Box::new(paths.into_iter().map(str::to_owned).collect::<Vec<_>>()))
    }
}
