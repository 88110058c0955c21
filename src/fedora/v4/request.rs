//! Builds the request that the delegate would make for a question.

use std::collections::BTreeSet;

use spargebra::GraphUpdateOperation;

use super::Delegate;
use super::attributes::{ACTIONS, OWN, ROLE};
use super::common::{self, ADMINISTRATOR, ATTRIBUTES, texts};
use super::finder::GROUP_IDS;
use super::roles::EVERYONE;
use crate::engine::Finder;
use crate::repository::rdf::call::{Call, Method};
use crate::repository::rdf::names::child;
use crate::server::{Asked, Draft, Question, Scope};
use crate::source::words::quote;
use crate::source::{Diagnostic, Result};
use crate::xacml::value::Value;
use crate::xacml::{Attribute, Expr, Request};

/// The namespace of policy links and access roles.
const AUTHORIZATION: &str = "http://fedora.info/definitions/v4/authorization#";

impl Delegate {
    fn wanted(&self) -> &BTreeSet<Attribute> {
        self.wanted.get_or_init(|| {
            let mut wanted = BTreeSet::new();
            for document in self.policies.documents() {
                document.walk(&mut |policy| policy.lookups(&mut |lookup| wanted.extend(lookup.attribute())));
            }
            wanted
        })
    }

    /// What the question names, and nothing else.
    pub(super) fn draft(&self, question: &Question) -> Result<Draft<'_>> {
        let mut draft = Draft::new(self.wanted());
        let request = &mut draft.request;
        common::add_subject(request, question);
        for role in question.roles.iter().filter(|role| *role != ADMINISTRATOR) {
            request.add(OWN.role, Value::string(role), "--role");
        }
        let resource = question.resource.as_deref().map(|given| self.base.resource(given)).transpose()?;
        let given = [
            (ATTRIBUTES.action, common::action(&ACTIONS, question)?, "--action"),
            (ATTRIBUTES.resource, resource.as_deref(), "--resource"),
            (ATTRIBUTES.scope, question.scope.map(Scope::name), "--scope"),
            (OWN.address, question.address()?, "--ip"),
        ];
        for (attribute, text, flag) in given {
            text.into_iter().for_each(|text| request.add(attribute, Value::string(text), flag));
        }
        if let Some(line) = &question.http {
            self.add_call(request, Call::parse(line, &self.base)?)?;
        }
        draft.add_extras(question, &self.mappings)?;
        self.spell_groups(&mut draft.request);
        Ok(draft)
    }

    fn add_call(&self, request: &mut Request, call: Call) -> Result<()> {
        let part = call.endpoint.as_deref().and_then(|endpoint| endpoint.split('/').next());
        let is_new = part.is_none() && self.export.as_ref().is_none_or(|export| !export.contains(&call.path));
        let action = match (call.method, part) {
            (_, Some(other))
                if !["fcr:metadata", "fcr:content", "fcr:versions", "fcr:fixity", "fcr:accessroles"]
                    .contains(&other) =>
            {
                return Err(Diagnostic::usage(format!("fxacml does not know which action guards {}", quote(other)))
                    .with_help("ask with `--action` and `--resource`"));
            }
            (Method::Get, _) => "read",
            (Method::Post, None | Some("fcr:accessroles")) => "add_node",
            (Method::Put, _) if is_new => "add_node",
            (Method::Delete, None | Some("fcr:accessroles")) => "remove",
            _ => "set_property",
        };
        request.add(ATTRIBUTES.action, Value::string(action), "--http");
        let mut path = call.path;
        if part == Some("fcr:accessroles") {
            path = child(&path, &format!("{{{AUTHORIZATION}}}rbacl"));
            request.add(ATTRIBUTES.types, Value::any_uri(&format!("{AUTHORIZATION}Rbacl")), "--http");
        }
        request.add(ATTRIBUTES.resource, Value::string(&path), "--http");
        let changed: BTreeSet<String> = call.update.iter().flatten().flat_map(predicates).collect();
        for name in changed
            .iter()
            .filter_map(|predicate| predicate.strip_prefix('<')?.strip_prefix(AUTHORIZATION)?.strip_suffix('>'))
        {
            request.add(OWN.changed_property, Value::string(&format!("{{{AUTHORIZATION}}}{name}")), "--http");
        }
        Ok(())
    }

    /// Gives both spellings of the group attribute the values of either.
    fn spell_groups(&self, request: &mut Request) {
        for (from, to) in [(ATTRIBUTES.group, OWN.released_group), (OWN.released_group, ATTRIBUTES.group)] {
            if let Some(entry) = request.entry(from).cloned() {
                add_new(request, to, entry.values().iter().filter_map(Value::as_str), &entry.origin);
            }
        }
    }

    pub(super) fn requests(&self, question: &Question) -> Result<Asked> {
        let Draft { mut request, mut notes, .. } = self.draft(question)?;
        request.entry(ATTRIBUTES.action).ok_or_else(|| common::incomplete("action"))?;
        if request.entry(ATTRIBUTES.resource).is_none() {
            request.add(ATTRIBUTES.resource, Value::string("/"), "the default for --resource");
            notes.push("the resource is taken to be `/`; set it with `--resource`".to_owned());
        }
        let path = self.path(&request).ok_or_else(|| common::incomplete("single resource"))?;
        match &self.export {
            Some(export) if !export.contains(&path) && !path.contains("/{") => {
                let existing = quote(export.nearest_existing(&path));
                notes.push(format!(
                    "{} is not in the repository, so the policy and roles of {existing} apply",
                    quote(&path)
                ));
            }
            None if question.scope.is_some_and(|scope| scope != Scope::Immediate) => {
                return Err(Diagnostic::usage("cannot tell which resources the scope covers")
                    .with_help("name the export with `--repository`"));
            }
            None if common::scope(&request)? != Scope::Immediate => {
                notes.push(
                    "without `--repository`, the descendants that a delete would take with it are not checked"
                        .to_owned(),
                );
            }
            _ => {}
        }
        self.add_address(&mut request, question, &mut notes)?;

        let stored: Vec<&str> = common::stored(&self.users, &request, &GROUP_IDS).collect();
        add_new(&mut request, ATTRIBUTES.group, stored, "the users file");
        add_new(&mut request, ATTRIBUTES.group, self.names_everyone().then_some(EVERYONE), "the server");
        self.spell_groups(&mut request);
        self.add_roles(&mut request, &path);
        for attribute in OWN.derived {
            if let (None, Some(found)) = (request.entry(attribute), self.find(attribute, &request)?) {
                found.values.iter().for_each(|value| request.add(attribute, value.clone(), found.origin.clone()));
            }
        }
        Ok(Asked { requests: vec![request], notes })
    }

    /// Whether a policy speaks of the principal that the server adds to everyone's groups.
    fn names_everyone(&self) -> bool {
        *self.names_everyone.get_or_init(|| {
            let mut is_named = false;
            for document in self.policies.documents() {
                document.walk(&mut |policy| {
                    is_named |= policy.matches().any(|matched| matched.literal.value.as_str() == Some(EVERYONE));
                    policy.expressions(&mut |expression| {
                        is_named |= matches!(expression, Expr::Literal(literal) if literal.value.as_str() == Some(EVERYONE));
                    });
                });
            }
            is_named
        })
    }

    fn add_address(&self, request: &mut Request, question: &Question, notes: &mut Vec<String>) -> Result<()> {
        let forwarded =
            question.header("X-Forwarded-For")?.first().and_then(|chain| chain.split(',').next()).map(str::trim);
        let (address, origin) = match (request.entry(OWN.address), forwarded) {
            (Some(_), None) => return Ok(()),
            (Some(_), Some(_)) => {
                notes.push("the client's address is given, so the header `X-Forwarded-For` is not used".to_owned());
                return Ok(());
            }
            (None, Some(forwarded)) => (forwarded, "the header X-Forwarded-For"),
            (None, None) => (Question::DEFAULT_ADDRESS, "the default for --ip"),
        };
        if forwarded.is_none() && self.wanted().contains(&OWN.address) {
            notes.push(format!("the client's address is taken to be {address}; set it with `--ip`"));
        }
        request.add(OWN.address, Value::string(address), origin);
        Ok(())
    }

    fn add_roles(&self, request: &mut Request, path: &str) {
        let stored: Vec<&str> = common::stored(&self.users, request, &[ROLE]).collect();
        add_new(request, OWN.role, stored, "the users file");
        if let Some((roles, origin)) = self.assigned_roles(request, path) {
            add_new(request, OWN.role, roles, &origin);
        }
    }

    /// The request for a resource `below` its own, with the roles that are assigned there in place of those at the `top`.
    pub(super) fn narrowed(&self, request: &Request, top: &str, below: &str) -> Request {
        let mut narrowed = common::moved(request, below, "the scope");
        if let Some(entry) = request.entry(OWN.role) {
            let assigned = self.assigned_roles(request, top).unwrap_or_default().0;
            let is_own = |role: &&str| {
                !assigned.contains(role) || texts(request, ATTRIBUTES.container_role).any(|given| given == *role)
            };
            narrowed.retain(|attribute| attribute != OWN.role);
            add_new(&mut narrowed, OWN.role, texts(request, OWN.role).filter(is_own), &entry.origin);
            self.add_roles(&mut narrowed, below);
        }
        narrowed
    }
}

/// A request for each property that governs access, among those that the call changes on the resource at `path`.
pub fn property_changes(request: &Request, path: &str) -> impl Iterator<Item = Request> {
    texts(request, OWN.changed_property).map(move |property| common::moved(request, &child(path, property), "--http"))
}

fn add_new<'a>(request: &mut Request, attribute: Attribute, values: impl IntoIterator<Item = &'a str>, origin: &str) {
    for value in values {
        if !texts(request, attribute).any(|known| known == value) {
            request.add(attribute, Value::string(value), origin.to_owned());
        }
    }
}

/// The predicates that an operation writes, as SPARQL spells them.
fn predicates(operation: &GraphUpdateOperation) -> Vec<String> {
    match operation {
        GraphUpdateOperation::InsertData { data } => data.iter().map(|quad| quad.predicate.to_string()).collect(),
        GraphUpdateOperation::DeleteData { data } => data.iter().map(|quad| quad.predicate.to_string()).collect(),
        GraphUpdateOperation::DeleteInsert { delete, insert, .. } => delete
            .iter()
            .map(|quad| &quad.predicate)
            .chain(insert.iter().map(|quad| &quad.predicate))
            .map(ToString::to_string)
            .collect(),
        _ => Vec::new(),
    }
}
