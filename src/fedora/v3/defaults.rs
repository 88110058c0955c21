//! Completes a request with what the server would add by itself, and notes each assumption.

use super::actions::{Action, Target};
use super::ask::{BY_SERVER, Builder};
use super::attributes::{convert, now};
use super::id;
use super::vocabulary::{CORE, HTTP_REQUEST};
use super::wants::{Wants, as_string};
use crate::fedora::asking;
use crate::server::Question;
use crate::source::words::quote;
use crate::xacml::Attribute;
use crate::xacml::value::Value;

impl Builder<'_> {
    pub fn add_defaults(&mut self, question: &Question, action: &Action) {
        let lacks = |builder: &Self, attribute| builder.draft.request.entry(attribute).is_none();
        let missing = match action.target {
            _ if question.is_about_all_resources => None,
            Target::Object | Target::Datastream | Target::NewDatastream if lacks(self, CORE.pid) => {
                Some("an object, and none is named; add `--resource`")
            }
            Target::Datastream | Target::NewDatastream if lacks(self, CORE.datastream) => {
                Some("a datastream, and none is named; write it as `demo:1/OBJ`")
            }
            _ => None,
        };
        self.draft.notes.extend(missing.map(|missing| format!("`{}` is about {missing}", action.name)));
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
                self.draft.notes.push(Question::default_address_note());
            }
        }
        self.draft.notes.extend(asking::unknown_user_note(&self.server.users, self.server.has_home, question));
    }

    /// Gives an attribute that the policies read, and the question does not set, the value of a plain REST call.
    pub fn assume(&mut self, attribute: Attribute, action: &Action) {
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

    pub fn convert(&mut self, wants: &Wants) {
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
