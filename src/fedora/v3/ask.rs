//! Builds from a question the request that the server would make.

use std::sync::Arc;

use super::actions::{self, Action, Target};
use super::pid::{namespace, not_a_resource, split_resource};
use super::prepared::Prepared;
use super::server::Fedora3;
use super::vocabulary::{CORE, GROUP, ROLE};
use super::{id, rest};
use crate::fedora::asking;
use crate::server::{Asked, Draft, Question, Scope};
use crate::source::words::quote;
use crate::source::{Diagnostic, Result};
use crate::xacml::value::Value;
use crate::xacml::{Attribute, Request, Section, names};

pub const BY_SERVER: &str = "the server";

pub struct Builder<'a> {
    pub server: &'a Fedora3,
    prepared: &'a Prepared,
    pub draft: Draft<'a>,
}

/// The whole request, with what the server would add by itself.
pub fn ask(server: &Fedora3, question: &Question) -> Result<Asked> {
    let mut builder = Builder::new(server);
    let action = builder.add_named(question)?.ok_or_else(|| {
        Diagnostic::usage("the question has no action")
            .with_help("add one, as `--action getDatastreamDissemination`, or use `--http`")
    })?;
    builder.add_defaults(question, action);
    builder.draft.add_extras(question, &server.mappings)?;
    // A fault in the object is left for the decision to report, so that the request can still be printed.
    let loaded = server.object(&builder.draft.request).ok().flatten();
    for wants in builder.prepared.wants_at(loaded.as_deref()) {
        wants.assumed.iter().for_each(|&attribute| builder.assume(attribute, action));
        builder.convert(wants);
    }
    if let (Some(loaded), Some(id), Target::Datastream) =
        (&loaded, builder.draft.request.text(CORE.datastream), action.target)
    {
        builder.draft.notes.extend(asking::absent_datastream_note(&loaded.object, id));
    }
    Ok(builder.draft.finish())
}

/// Only what the question names.
pub fn named(server: &Fedora3, question: &Question) -> Result<Request> {
    let mut builder = Builder::new(server);
    builder.add_named(question)?;
    builder.draft.add_extras(question, &server.mappings)?;
    builder.convert(&builder.prepared.wants);
    Ok(builder.draft.request)
}

impl<'a> Builder<'a> {
    fn new(server: &'a Fedora3) -> Self {
        let prepared = Prepared::of(server);
        Builder { server, prepared, draft: Draft::new(&prepared.names) }
    }

    pub fn add(&mut self, attribute: Attribute, text: &str, origin: &'static str) {
        self.draft.request.add(attribute, Value::string(text), origin);
    }

    fn add_named(&mut self, question: &Question) -> Result<Option<&'static Action>> {
        self.add_subject(question)?;
        if let Some(address) = question.address()? {
            self.add(CORE.address, address, "--ip");
            if address.contains("::") {
                self.draft.notes.push(
                    "Java writes an IPv6 address in full, as `0:0:0:0:0:0:0:1`; this one is used as given".into(),
                );
            }
        }
        if let Some(scope) = question.scope.filter(|&scope| scope != Scope::Immediate) {
            self.add(Attribute::string(Section::Resource, names::SCOPE), scope.name(), "--scope");
        }
        let Some(line) = asking::call(question)? else {
            let action = question.action.as_deref().map(|name| self.add_action(name, "--action")).transpose()?;
            question.resource.iter().try_for_each(|resource| self.add_resource(action, resource, "--resource"))?;
            return Ok(action);
        };
        self.add_call(line).map(Some)
    }

    fn add_subject(&mut self, question: &Question) -> Result<()> {
        if let Some(name) = asking::user(question) {
            self.prepared.add_user(&mut self.draft.request, name);
        }
        for (id, texts, flag) in [(ROLE, &question.roles, "--role"), (GROUP, &question.groups, "--group")] {
            texts.iter().for_each(|text| self.add(Attribute::string(Section::Subject, id), text, flag));
        }
        match (question.header("From")?.first(), asking::user(question)) {
            (Some(end_user), Some(_)) => {
                self.add(Attribute::string(Section::Subject, id!("subject:subjectRepresented")), end_user, "--header");
            }
            (Some(_), None) => self
                .draft
                .notes
                .push("`From` is ignored, as only a user who has logged in can stand for another".into()),
            (None, _) => {}
        }
        Ok(())
    }

    fn add_action(&mut self, name: &str, origin: &'static str) -> Result<&'static Action> {
        let (action, values) = match self.prepared.actions.get(name) {
            Some(known) => known,
            None => &self.prepared.actions[actions::find(name)?.name],
        };
        for (attribute, value) in values {
            self.draft.request.add(
                *attribute,
                value.clone(),
                if *attribute == CORE.action_id { BY_SERVER } else { origin },
            );
        }
        Ok(action)
    }

    fn add_call(&mut self, line: &str) -> Result<&'static Action> {
        let control_group = |pid: &str, id: &str| {
            let loaded = self.server.objects.as_ref()?.get(pid, &|| false).ok()??;
            Some(loaded.object.datastream(id)?.control_group)
        };
        let call = rest::call(line, &control_group)?;
        self.add_action(call.action.name, "--http")?;
        call.resource.iter().try_for_each(|resource| self.add_resource(Some(call.action), resource, "--http"))?;
        for (id, text) in call.attributes.iter().chain(&call.defaults) {
            self.add(Attribute::string(Section::Resource, id), text, "the call");
        }
        let mut connection = vec![(id!("environment:httpRequest:method"), call.method.as_str())];
        if call.is_secure {
            connection.push((id!("environment:httpRequest:scheme"), "https"));
            connection.push((id!("environment:httpRequest:security"), id!("environment:httpRequest:security-secure")));
        }
        connection
            .into_iter()
            .for_each(|(id, text)| self.add(Attribute::string(Section::Environment, id), text, "the call"));
        self.draft.notes.push(format!("the call is the action `{}`", call.action.name));
        self.draft.notes.extend(call.also.iter().map(|also| format!("in its course the server also checks `{also}`")));
        Ok(call.action)
    }

    fn add_resource(&mut self, action: Option<&Action>, resource: &str, origin: &'static str) -> Result<()> {
        let name = action.map_or("", |action| action.name);
        let of_resource = |id| Attribute::string(Section::Resource, id);
        let target = action.map_or(Target::Datastream, |action| action.target);
        match target {
            Target::Server => self.draft.notes.push(format!("`{name}` involves no object, so the resource is ignored")),
            Target::Namespace => self.add(CORE.namespace, resource.split(':').next().unwrap_or_default(), origin),
            Target::FileUri => {
                self.add(CORE.namespace, namespace(resource), origin);
                self.add(of_resource(id!("resource:datastream:fileUri")), resource, origin);
            }
            Target::NewObject | Target::Object | Target::NewDatastream | Target::Datastream => {
                let (pid, rest) = split_resource(resource)?;
                let text: Arc<str> = pid.into();
                self.draft.request.add(CORE.resource_id, Value::AnyUri(Arc::clone(&text)), origin);
                self.draft.request.add(CORE.pid, Value::String(text), origin);
                self.add(CORE.namespace, namespace(pid), origin);
                match (rest, rest.and_then(|rest| rest.split_once('/'))) {
                    (None, _) => {}
                    (_, Some((definition, method))) if name == "getDissemination" => {
                        for (id, text) in rest::dissemination(definition, method) {
                            self.add(of_resource(id), &text, origin);
                        }
                    }
                    (_, Some(_)) => return Err(not_a_resource(resource)),
                    (Some(id), None) if matches!(target, Target::Datastream | Target::NewDatastream) => {
                        self.add(CORE.datastream, id, origin)
                    }
                    (Some(id), None) => self
                        .draft
                        .notes
                        .push(format!("`{name}` is about the whole object, so {} is ignored", quote(id))),
                }
            }
        }
        Ok(())
    }
}
