//! Builds the request that the delegate would make for a question.

use std::collections::BTreeSet;

use super::attributes::{ACTIONS, OWN, ROLE};
use super::common::{self, ADMINISTRATOR, ATTRIBUTES, texts};
use super::finder::GROUP_IDS;
use super::roles::EVERYONE;
use super::{Delegate, call};
use crate::engine::Finder;
use crate::fedora::asked_for;
use crate::repository::rdf::call::Call;
use crate::server::{Asked, Draft, Question, Scope};
use crate::source::words::quote;
use crate::source::{Diagnostic, Result};
use crate::xacml::value::Value;
use crate::xacml::{Attribute, Expr, Request};

impl Delegate {
    fn wanted(&self) -> &BTreeSet<Attribute> {
        self.wanted.get_or_init(|| asked_for(self.policies.documents()))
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
            call::add(&mut draft, Call::parse(line, &self.base)?, self.export.as_ref())?;
        }
        draft.add_extras(question, &self.mappings)?;
        self.spell_groups(&mut draft.request);
        Ok(draft)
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
            notes.push(Question::default_address_note());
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

fn add_new<'a>(request: &mut Request, attribute: Attribute, values: impl IntoIterator<Item = &'a str>, origin: &str) {
    let mut known: foldhash::HashSet<&str> = texts(request, attribute).collect();
    let new: Vec<&'a str> = values.into_iter().filter(|value| known.insert(*value)).collect();
    new.into_iter().for_each(|value| request.add(attribute, Value::string(value), origin.to_owned()));
}
