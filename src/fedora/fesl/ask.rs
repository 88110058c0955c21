//! Builds from a question the requests that FeSL might make: one for each path to the resource.

use super::actions::{MANAGE_POLICIES, Named, changes_datastream, is_about_repository};
use super::hierarchy::REPOSITORY;
use super::objects::{INFO, POLICY};
use super::server::Fesl;
use super::vocabulary::{NAMES, ROLE, VISITOR};
use crate::fedora::asking;
use crate::fedora::v3::actions::Target;
use crate::fedora::v3::vocabulary::{self as v3, CORE};
use crate::fedora::v3::{id, rest};
use crate::server::{Asked, Draft, Question, Scope, Server};
use crate::source::words::{list, quote};
use crate::source::{Diagnostic, Result};
use crate::xacml::value::Value;
use crate::xacml::{Attribute, Decision, Request, Section, names};

struct Builder<'a> {
    server: &'a Fesl,
    draft: Draft<'a>,
    /// The values that `resource-id` may have, and where they come from.
    paths: (Vec<String>, &'static str),
    /// A word such as `read` covers operations of both APIs, so its own is only a default.
    usual_api: Option<(Attribute, Value)>,
}

pub fn ask(server: &Fesl, question: &Question) -> Result<Asked> {
    let mut builder = Builder::new(server, question)?;
    if question.action.is_none() && question.http.is_none() {
        return Err(
            Diagnostic::usage("the question has no action").with_help("add one, as `--action read`, or use `--http`")
        );
    }
    builder.add_defaults(question);
    let mut asked = builder.finish(question)?;
    if asked.requests.len() > 1 {
        asked.notes.push(compare(server, &asked.requests)?);
    }
    Ok(asked)
}

/// Only what the question names.
pub fn named(server: &Fesl, question: &Question) -> Result<Request> {
    let mut requests = Builder::new(server, question)?.finish(question)?.requests;
    if requests.len() > 1 {
        let paths = list(requests.iter().filter_map(Request::resource_id).map(quote), "or", 4);
        return Err(Diagnostic::usage("the resource has several paths").with_help(format!("name one: {paths}")));
    }
    Ok(requests.pop().unwrap_or_default())
}

fn compare(server: &Fesl, requests: &[Request]) -> Result<String> {
    let mut decisions = Vec::new();
    for request in requests {
        server.judge(request, &mut |case| case.decide().map(|outcome| decisions.push(outcome.decision)))?;
    }
    let lead = format!("the resource has {} paths, and FeSL takes any one of them", requests.len());
    let first_with = |decision: Decision| {
        let path = requests[decisions.iter().position(|&other| other == decision)?].resource_id()?;
        Some(format!("{} gives {decision}", quote(path)))
    };
    Ok(match &Decision::ALL.into_iter().filter_map(first_with).collect::<Vec<_>>()[..] {
        [_] => format!("{lead}; they agree"),
        each => format!("{lead}; they disagree: {}", list(each, "but", 4)),
    })
}

/// FeSL calls the properties that a call gives a datastream `new`, even when it creates one.
fn as_new(id: &str) -> String {
    let stem = id!("resource:datastream:");
    match id.strip_prefix(stem).filter(|name| !name.starts_with("new")).and_then(|name| name.split_at_checked(1)) {
        Some((initial, rest)) => format!("{stem}new{}{rest}", initial.to_uppercase()),
        None => id.to_owned(),
    }
}

fn not_a_resource(text: &str) -> Diagnostic {
    Diagnostic::usage(format!("{} is not a resource of FeSL", quote(text))).with_help(
        "write a pid such as `demo:1`, a datastream such as `demo:1/OBJ`, or a path such as `/demo:all/demo:1`",
    )
}

impl<'a> Builder<'a> {
    fn new(server: &'a Fesl, question: &Question) -> Result<Self> {
        let mut builder =
            Builder { server, draft: Draft::new(&server.wanted), paths: (Vec::new(), ""), usual_api: None };
        builder.add_subject(question);
        question.address()?.into_iter().for_each(|address| builder.add(CORE.address, address, "--ip"));
        if let Some(scope) = question.scope.filter(|&scope| scope != Scope::Immediate) {
            builder.add(Attribute::string(Section::Resource, names::SCOPE), scope.name(), "--scope");
        }
        match asking::call(question)? {
            Some(line) => builder.add_call(line)?,
            None => {
                let action = question.action.as_deref().map(|name| server.config.mapping.find(name)).transpose()?;
                builder.add_deed(action, question.resource.as_deref(), ["--action", "--resource"])?;
            }
        }
        Ok(builder)
    }

    fn add(&mut self, attribute: Attribute, text: &str, origin: &'static str) {
        self.draft.request.add(attribute, Value::string(text), origin);
    }

    fn add_subject(&mut self, question: &Question) {
        if let Some(name) = asking::user(question) {
            NAMES.into_iter().for_each(|attribute| self.add(attribute, name, "--user"));
            for (id, texts) in self.server.users.get(name).into_iter().flat_map(|user| &user.attributes) {
                texts.iter().filter(|_| id == v3::ROLE).for_each(|role| self.add(*ROLE, role, "the users file"));
                let attribute = Attribute::string(Section::Subject, id);
                let is_supplied = || self.server.config.supplied.iter().any(|supplied| supplied.attribute == attribute);
                if self.server.wanted.contains(&attribute) && attribute != *ROLE && !is_supplied() {
                    let rest = "from the users file FeSL passes on only roles, and those as `subject:role`";
                    self.draft.notes.push(format!("the policies read {}, but {rest}", quote(id)));
                }
            }
        }
        question.roles.iter().for_each(|role| self.add(*ROLE, role, "--role"));
        question
            .groups
            .iter()
            .for_each(|group| self.add(Attribute::string(Section::Subject, v3::GROUP), group, "--group"));
    }

    fn add_call(&mut self, line: &str) -> Result<()> {
        let control_group = |pid: &str, id: &str| {
            Some(self.server.objects.as_ref()?.load(pid).ok()?.object.datastream(id)?.control_group)
        };
        let call = rest::call(line, &control_group)?;
        // FeSL sees the call before the server fills in the defaults of its parameters.
        for (id, text) in &call.attributes {
            let id = if changes_datastream(call.action) { as_new(id) } else { (*id).to_owned() };
            self.draft.add(Section::Resource, &id, text, "the call")?;
        }
        self.draft.notes.push(format!("the call is the action `{}`", call.action.name));
        let resource = call.resource.as_deref().filter(|_| !is_about_repository(call.action));
        self.add_deed(Some(Named::Operation(call.action)), resource, ["--http"; 2])
    }

    /// The action and the resource, each of which can change the other.
    fn add_deed(
        &mut self,
        mut action: Option<Named<'_>>,
        resource: Option<&str>,
        origins: [&'static str; 2],
    ) -> Result<()> {
        let operation = match action {
            Some(Named::Operation(operation)) => Some(operation),
            _ => None,
        };
        match (operation.filter(|operation| is_about_repository(operation)), resource) {
            (Some(operation), _) => {
                let ignored = resource.filter(|text| text.trim_matches('/') != REPOSITORY);
                let note = |_| {
                    format!(
                        "FeSL asks about `{}` for the repository as a whole, so the resource is ignored",
                        operation.name
                    )
                };
                self.draft.notes.extend(ignored.map(note));
                self.add_repository(origins[0]);
            }
            (None, Some(text)) if text.trim_matches('/') == REPOSITORY => self.add_repository(origins[1]),
            (None, Some(text)) => {
                self.add_object(text, operation.map(|operation| (operation.name, operation.target)), origins[1])?
            }
            (None, None) => {}
        }
        let changes =
            operation.map_or(matches!(action, Some(Named::Word("create" | "update" | "delete"))), changes_datastream);
        if changes && self.draft.request.text(CORE.datastream) == Some(POLICY) {
            self.draft.notes.push("FeSL takes any change to a `FESLPOLICY` for the action `managePolicies`".into());
            action = Some(Named::Operation(&MANAGE_POLICIES));
        }
        let mut values = action.map_or(Vec::new(), |action| self.server.config.mapping.attributes(action));
        if matches!(action, Some(Named::Word(_))) {
            self.usual_api = values.pop();
        }
        for (attribute, value) in values {
            self.draft.request.add(attribute, value, origins[0]);
        }
        Ok(())
    }

    fn add_repository(&mut self, origin: &'static str) {
        self.add(CORE.pid, REPOSITORY, origin);
        self.paths = (vec![format!("/{REPOSITORY}")], origin);
    }

    fn add_object(&mut self, text: &str, operation: Option<(&str, Target)>, origin: &'static str) -> Result<()> {
        let mut steps: Vec<&str> = text.strip_prefix(INFO).unwrap_or(text).trim_matches('/').split('/').collect();
        if let (Some(("getDissemination", _)), [_, .., definition, method]) = (operation, &steps[..])
            && !method.contains(':')
        {
            for (id, text) in rest::dissemination(definition, method) {
                self.add(Attribute::string(Section::Resource, id), &text, origin);
            }
            steps.truncate(steps.len() - 2);
        }
        let mut datastream = steps.pop_if(|last| !last.contains(':'));
        let is_pid =
            |step: &&str| step.split_once(':').is_some_and(|(left, right)| !left.is_empty() && !right.is_empty());
        let pid = steps.last().filter(|_| steps.iter().all(is_pid) && !text.contains(char::is_whitespace));
        let pid = *pid.ok_or_else(|| not_a_resource(text))?;
        if let Some((name, Target::Object)) = operation {
            let note = |id| format!("`{name}` is about the whole object, so {} is ignored", quote(id));
            self.draft.notes.extend(datastream.take().map(note));
        }
        self.add(CORE.pid, pid, origin);
        let mut paths = self.paths_to(pid, &steps)?;
        if let Some(id) = datastream {
            self.add(CORE.datastream, id, origin);
            paths.iter_mut().for_each(|path| path.extend(["/", id]));
        }
        self.paths = (paths, if self.server.objects.is_some() { "the hierarchy" } else { origin });
        Ok(())
    }

    /// The paths to an object, or the one among them that `steps` spell out.
    fn paths_to(&mut self, pid: &str, steps: &[&str]) -> Result<Vec<String>> {
        let written = format!("/{}", steps.join("/"));
        let Some(objects) = &self.server.objects else {
            if steps.len() == 1 {
                let advice = "add `--repository`, or write its whole path";
                self.draft.notes.push(format!("{} is taken to be in no collection; {advice}", quote(pid)));
            }
            return Ok(vec![written]);
        };
        let file = objects.require(pid)?;
        let paths = objects.hierarchy.paths(pid).map_err(|error| error.in_file(file))?;
        if steps.len() > 1 && !paths.contains(&written) {
            let error =
                Diagnostic::usage(format!("{} is not a path to {} in the repository", quote(written), quote(pid)));
            return Err(error.with_help(format!("write the pid alone, or {}", list(paths.iter().map(quote), "or", 4))));
        }
        let paths = if steps.len() > 1 { vec![written] } else { paths };
        if let Some(absent) =
            paths.iter().flat_map(|path| path.split('/').skip(1)).find(|step| objects.file(step).is_none())
        {
            let rest = "is not in the repository, so its own policy and parents are unknown";
            self.draft.notes.push(format!("the collection {} {rest}", quote(absent)));
        }
        Ok(paths)
    }

    fn add_defaults(&mut self, question: &Question) {
        if let Some((attribute, value)) = self.usual_api.take() {
            self.draft.request.add(attribute, value, "--action");
        }
        if asking::user(question).is_none() {
            NAMES.into_iter().for_each(|attribute| self.add(attribute, VISITOR, "the default for --user"));
        }
        self.draft.notes.extend(asking::unknown_user_note(&self.server.users, self.server.has_home, question));
        if self.paths.0.is_empty() {
            let note = "no resource is named, so the question is about the repository as a whole";
            self.draft.notes.extend((!question.is_about_all_resources).then(|| note.into()));
            self.add_repository("the default for --resource");
        }
        if question.ip.is_none() {
            self.add(CORE.address, Question::DEFAULT_ADDRESS, "the default for --ip");
            if self.server.wanted.contains(&CORE.address) {
                self.draft.notes.push(Question::default_address_note());
            }
        }
    }

    fn finish(mut self, question: &Question) -> Result<Asked> {
        self.draft.add_extras(question, &self.server.mappings)?;
        let Draft { request, notes, .. } = self.draft;
        let (paths, origin) = self.paths;
        if paths.is_empty() || request.resource_ids().next().is_some() {
            return Ok(Asked { requests: vec![request], notes });
        }
        let mut requests = vec![request; paths.len()];
        for (request, path) in requests.iter_mut().zip(&paths) {
            request.add(CORE.resource_id, Value::any_uri(path), origin);
        }
        Ok(Asked { requests, notes })
    }
}
