//! Builds from a question the request that the server would make.

use std::collections::BTreeSet;
use std::sync::Arc;

use foldhash::HashMap;

use super::actions::{self, ACTIONS, Action, Target};
use super::attributes::{convert, namespace, now};
use super::objects::Loaded;
use super::server::Fedora3;
use super::vocabulary::{self, ActionValues, CORE, FOUND_TYPES, GROUP, HTTP_REQUEST, ROLE};
use super::{id, rest};
use crate::server::{Asked, Draft, Question, Scope};
use crate::source::words::{did_you_mean, quote};
use crate::source::{Diagnostic, Result};
use crate::xacml::value::{DataType, Value};
use crate::xacml::{Attribute, Policy, Request, Section, names};

const BY_SERVER: &str = "the server";

/// What policies ask for beyond the attributes that every request has.
#[derive(Default)]
pub struct Wants {
    /// Those to which a text from the question must be converted.
    typed: Vec<Attribute>,
    /// Those for which the server has a value that the question does not give.
    assumed: Vec<Attribute>,
}

impl Wants {
    pub fn of(policies: &[Arc<Policy>]) -> Self {
        let all = asked_for(policies);
        let is_typed = |attribute: &Attribute| {
            attribute.data_type() != DataType::String
                && FOUND_TYPES.contains(&attribute.data_type())
                && !CORE.written().iter().any(|written| written.has_name_of(*attribute))
        };
        let is_assumed = |attribute: &&Attribute| {
            let id = attribute.id();
            (id.starts_with(HTTP_REQUEST) && id != CORE.address.id()) || id.ends_with(":asOfDateTime")
        };
        let assumed = all.iter().filter(is_assumed).map(|attribute| as_string(*attribute)).collect();
        Wants { typed: all.into_iter().filter(is_typed).collect(), assumed }
    }
}

fn asked_for(policies: &[Arc<Policy>]) -> BTreeSet<Attribute> {
    let mut all = foldhash::HashSet::default();
    for document in policies {
        document.walk(&mut |policy| policy.lookups(&mut |lookup| all.extend(lookup.attribute())));
    }
    all.into_iter().collect()
}

fn as_string(attribute: Attribute) -> Attribute {
    Attribute::string(attribute.section(), attribute.id())
}

/// The parts of requests that do not depend on the question, made once because an audit asks millions.
pub struct Prepared {
    wants: Wants,
    /// The attributes that flags can name by their short names. Flags give text, so all are strings.
    names: BTreeSet<Attribute>,
    actions: HashMap<&'static str, (&'static Action, ActionValues)>,
    users: HashMap<String, Vec<(Attribute, Value)>>,
}

impl Prepared {
    /// What the repository-wide policies want, and the object's own.
    fn wants_at<'a>(&'a self, loaded: Option<&'a Loaded>) -> impl Iterator<Item = &'a Wants> {
        let own = loaded.and_then(|loaded| loaded.policy.as_ref().ok()?.as_ref());
        [&self.wants].into_iter().chain(own.map(|own| &own.wants))
    }

    fn add_user(&self, request: &mut Request, name: &str) {
        request.add(CORE.login, Value::string(name), "--user");
        for (attribute, value) in self.users.get(name).into_iter().flatten() {
            request.add(*attribute, value.clone(), "the users file");
        }
    }

    fn of(server: &Fedora3) -> &Prepared {
        server.prepared.get_or_init(|| {
            let documents = server.catalog.documents();
            let mut names: BTreeSet<Attribute> = asked_for(documents).into_iter().map(as_string).collect();
            let taken: Vec<_> = names.iter().map(|name| (name.section(), name.short_name())).collect();
            let known = vocabulary::known().map(|(section, id)| Attribute::string(section, id));
            names.extend(known.filter(|name| !taken.contains(&(name.section(), name.short_name()))));
            let users = server.users.iter().map(|user| {
                let values = user.attributes.iter().flat_map(|(name, texts)| {
                    texts.iter().map(|text| (Attribute::string(Section::Subject, name), Value::string(text)))
                });
                (user.name.clone(), values.collect())
            });
            Prepared {
                wants: Wants::of(documents),
                actions: ACTIONS.iter().map(|action| (action.name, (action, vocabulary::values(action)))).collect(),
                users: users.collect(),
                names,
            }
        })
    }
}

/// A pid, and what follows it after a slash.
pub fn split_resource(resource: &str) -> Result<(&str, Option<&str>)> {
    let bare = resource.strip_prefix("info:fedora/").unwrap_or(resource).trim_matches('/');
    let (pid, rest) = bare.split_once('/').map_or((bare, None), |(pid, rest)| (pid, Some(rest)));
    match pid.split_once(':') {
        Some((namespace, id)) if !namespace.is_empty() && !id.is_empty() && !pid.contains(' ') => Ok((pid, rest)),
        _ => Err(not_a_resource(resource)),
    }
}

fn not_a_resource(text: &str) -> Diagnostic {
    Diagnostic::usage(format!("{} is not a Fedora 3 resource", quote(text)))
        .with_help("write a pid such as `demo:1`, or a datastream such as `demo:1/OBJ`")
}

struct Builder<'a> {
    server: &'a Fedora3,
    prepared: &'a Prepared,
    draft: Draft<'a>,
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
        && loaded.object.datastream(id).is_none()
    {
        let others = loaded.object.datastreams.iter().map(|datastream| datastream.id.as_str());
        let advice = did_you_mean(id, others, "the answer is for one with no state and no other attribute");
        builder.draft.notes.push(format!("{} has no datastream {}; {advice}", quote(&loaded.object.pid), quote(id)));
    }
    Ok(builder.draft.finish())
}

/// Replaces the subject of a request that named no more than a user. Declines if a text would have to be converted.
pub fn change_user(server: &Fedora3, request: &mut Request, name: &str) -> bool {
    let prepared = Prepared::of(server);
    let loaded = server.object(request).ok().flatten();
    let mut typed = prepared.wants_at(loaded.as_deref()).flat_map(|wants| &wants.typed);
    if !prepared.users.contains_key(name) || typed.any(|attribute| attribute.section() == Section::Subject) {
        return false;
    }
    let subject_id = CORE.subject_id;
    request.retain(|attribute| attribute.section() != Section::Subject || attribute == subject_id);
    prepared.add_user(request, name);
    true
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

    fn add(&mut self, attribute: Attribute, text: &str, origin: &'static str) {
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
        let Some(line) = &question.http else {
            let action = question.action.as_deref().map(|name| self.add_action(name, "--action")).transpose()?;
            question.resource.iter().try_for_each(|resource| self.add_resource(action, resource, "--resource"))?;
            return Ok(action);
        };
        if question.action.is_some() || question.resource.is_some() {
            let error = Diagnostic::usage("`--http` gives the action and the resource by itself");
            return Err(error.with_help("leave out `--action` and `--resource`"));
        }
        self.add_call(line).map(Some)
    }

    fn add_subject(&mut self, question: &Question) -> Result<()> {
        if let Some(name) = question.user.as_deref().filter(|name| !name.is_empty()) {
            self.prepared.add_user(&mut self.draft.request, name);
        }
        for (id, texts, flag) in [(ROLE, &question.roles, "--role"), (GROUP, &question.groups, "--group")] {
            texts.iter().for_each(|text| self.add(Attribute::string(Section::Subject, id), text, flag));
        }
        match (question.header("From")?.first(), &question.user) {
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
        for (id, text) in &call.attributes {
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

    fn add_defaults(&mut self, question: &Question, action: &Action) {
        let lacks = |builder: &Self, attribute| builder.draft.request.entry(attribute).is_none();
        let name = action.name;
        if matches!(action.target, Target::Object | Target::Datastream | Target::NewDatastream) && lacks(self, CORE.pid)
        {
            self.draft.notes.push(format!("`{name}` is about an object, and none is named; add `--resource`"));
        } else if matches!(action.target, Target::Datastream | Target::NewDatastream) && lacks(self, CORE.datastream) {
            self.draft
                .notes
                .push(format!("`{name}` is about a datastream, and none is named; write it as `demo:1/OBJ`"));
        }
        self.add(CORE.subject_id, "", BY_SERVER);
        if lacks(self, CORE.pid) {
            self.draft.request.add(CORE.resource_id, Value::any_uri(""), BY_SERVER);
            self.add(CORE.pid, "", BY_SERVER);
            if lacks(self, CORE.namespace) {
                self.add(CORE.namespace, "", BY_SERVER);
            }
        }
        if question.ip.is_none() {
            self.add(CORE.address, Question::DEFAULT_ADDRESS, "the default for --ip");
            if !question.environment_attributes.iter().any(|given| given.contains("clientIpAddress=")) {
                let address = Question::DEFAULT_ADDRESS;
                self.draft.notes.push(format!("the client's address is taken to be {address}; set it with `--ip`"));
            }
        }
        if let Some(name) = question.user.as_ref().filter(|name| !self.prepared.users.contains_key(*name))
            && !self.prepared.users.is_empty()
        {
            let advice = did_you_mean(name, self.server.users.iter().map(|user| user.name.as_str()), "");
            let rest = "is not in the users file, and has only the attributes that flags give";
            self.draft.notes.push(format!("{} {rest}; {advice}", quote(name)).trim_end_matches("; ").to_owned());
        }
    }

    /// Gives an attribute that the policies read, and the question does not set, the value of a plain REST call.
    fn assume(&mut self, attribute: Attribute, action: &Action) {
        if self.draft.request.entry(attribute).is_some() {
            return;
        }
        let Some(name) = attribute.id().strip_prefix(HTTP_REQUEST) else {
            if let Some(present) = now(&self.server.clock, id!("environment:currentDateTime"))
                .filter(|_| action.as_of == Some(attribute.id()))
            {
                self.add(attribute, &present, "the clock");
            }
            return;
        };
        let text = match name {
            "protocol" => "HTTP/1.1",
            "scheme" => "http",
            "security" => id!("environment:httpRequest:security-insecure"),
            "messageProtocol" => id!("environment:httpRequest:messageProtocol-rest"),
            "sessionStatus" => "invalid",
            "serverPort" => &self.server.port,
            _ => {
                return self
                    .draft
                    .notes
                    .push(format!("the policies read {}, which is left empty; set it with `--env-attr`", quote(name)));
            }
        };
        self.add(attribute, text, "the default for --env-attr");
        self.draft.notes.push(format!("`{name}` is taken to be {}; set it with `--env-attr`", quote(text)));
    }

    fn convert(&mut self, wants: &Wants) {
        for &attribute in &wants.typed {
            let request = &self.draft.request;
            let written = request.entry(as_string(attribute)).filter(|_| request.entry(attribute).is_none());
            let Some(entry) = written else { continue };
            let found = convert(attribute, entry.values().iter().filter_map(Value::as_str), entry.origin.clone());
            if found.as_ref().map_or(0, |found| found.values.len()) < entry.values().len() {
                let (name, data_type) = (quote(attribute.short_name()), attribute.data_type().name());
                self.draft.notes.push(format!(
                    "a policy reads {name} as {data_type}; like the server, fxacml leaves out a value that is none"
                ));
            }
            if let Some(found) = found {
                found
                    .values
                    .iter()
                    .for_each(|value| self.draft.request.add(attribute, value.clone(), found.origin.clone()));
            }
        }
    }
}
