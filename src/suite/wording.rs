//! Writes a request as a `[[case]]`, in the everyday keys wherever they can say it.

use std::fmt::Write;

use serde_json::Value as Json;

use super::Expect;
use super::case::Judged;
use super::replay::{Replay, Replayed, stored_resources};
use crate::server::{Question, Takes};
use crate::source::words::printable;
use crate::xacml::value::Value;
use crate::xacml::{Attribute, Entry, Request, Section, write};

/// How a case gives its request.
pub enum Asking {
    Keys(Box<Question>),
    Whole(Request),
}

impl Asking {
    /// The shortest way to ask for something like `example` that `is_good` takes, with the request made and its decision.
    pub fn simplest(
        replay: &Replay<'_>,
        example: &Request,
        is_good: &mut dyn FnMut(&Replayed) -> bool,
    ) -> Option<(Asking, Request, Judged)> {
        let mut attempt = |requests: Vec<Request>| {
            let judged = |request: Request| Some((replay.run(&request).ok().filter(&mut *is_good)?.judged, request));
            requests.into_iter().map(judged).collect::<Option<Vec<_>>>()?.into_iter().next()
        };
        for mut question in questions(replay, example) {
            let mut ask = |question: &Question| attempt(replay.server.ask(question).ok()?.requests);
            let Some(mut best) = ask(&question) else { continue };
            let mut position = 0;
            while let Some(shorter) = without_detail(&question, position) {
                match ask(&shorter) {
                    Some(found) => (question, best) = (shorter, found),
                    None => position += 1,
                }
            }
            return Some((Asking::Keys(Box::new(question)), best.1, best.0));
        }
        attempt(vec![example.clone()]).map(|(judged, request)| (Asking::Whole(example.clone()), request, judged))
    }

    /// `more` are further keys with their texts.
    pub fn case(&self, name: &str, expect: Expect, more: &[(&str, &str)]) -> String {
        let mut lines = vec!["[[case]]".to_owned(), format!("name = {}", string(name))];
        match self {
            Asking::Keys(question) => lines.extend(question_lines(question)),
            Asking::Whole(request) => lines.extend(request_lines(request)),
        }
        lines.push(format!("expect = \"{expect}\""));
        lines.extend(more.iter().map(|(key, text)| format!("{key} = {}", string(text))));
        lines.join("\n") + "\n"
    }
}

/// Questions that may amount to `example`: about its own resource, one that the repository has, and none.
fn questions<'a>(replay: &'a Replay<'_>, example: &'a Request) -> impl Iterator<Item = Question> + 'a {
    let (server, vocabulary) = (replay.server, replay.server.vocabulary());
    let texts = |attribute: Option<Attribute>| -> Vec<String> {
        attribute.into_iter().flat_map(|attribute| example.values(attribute)).map(Value::to_string).collect()
    };
    let text = move |attribute: Option<Attribute>| texts(attribute).into_iter().find(|text| !text.is_empty());
    let is_asked =
        |values: &[(Attribute, Value)]| values.first().is_some_and(|(id, value)| example.values(*id).contains(value));
    let known = vocabulary.actions.iter().find(|action| is_asked(&action.values));
    let action = match known {
        Some(action) => Some(action.name.into()),
        None if vocabulary.actions.is_empty() => text(Some(vocabulary.action)),
        None => Some(vocabulary.usual_actions[0].into()),
    };
    let everyday = Question {
        user: text(Some(vocabulary.login)).filter(|name| Some(name.as_str()) != vocabulary.visitor_login),
        roles: texts(vocabulary.role),
        groups: texts(vocabulary.group),
        ip: text(vocabulary.address),
        action,
        ..Question::default()
    };
    let own = text(Some(vocabulary.resource));
    let stored = stored_resources(server).take(1);
    let with_datastream = move |resource: String| match text(vocabulary.datastream) {
        Some(datastream) if !resource.ends_with(&format!("/{datastream}")) => format!("{resource}/{datastream}"),
        _ => resource,
    };
    let resources = own.clone().into_iter().chain(stored).map(with_datastream).map(Some);
    let is_wanted = (own.is_some() || text(vocabulary.datastream).is_some())
        && known.is_none_or(|action| action.takes != Takes::Nothing);
    let (before, after) = if is_wanted { (None, Some(None)) } else { (Some(None), None) };
    let resources = before.into_iter().chain(resources).chain(after);
    resources.filter_map(move |resource| with_details(replay, example, Question { resource, ..everyday.clone() }))
}

/// Adds as `ID=VALUE` each value of `example` that the question does not yet give.
fn with_details(replay: &Replay<'_>, example: &Request, mut question: Question) -> Option<Question> {
    let asked = replay.server.ask(&question).ok()?.requests.into_iter().next()?;
    let resource = replay.server.vocabulary().resource;
    for entry in example.entries().iter().filter(|entry| entry.attribute != resource) {
        let pairs = pairs(&mut question, entry.attribute.section());
        let is_settled =
            |given: &Entry| given.origin.starts_with("--") && entry.attribute.section() != Section::Subject;
        if asked.entry(entry.attribute).is_some_and(is_settled) {
            continue;
        }
        for value in entry.values().iter().filter(|value| !asked.values(entry.attribute).contains(value)) {
            let pair = format!("{}={value}", entry.attribute.id());
            pairs.extend((!pairs.contains(&pair)).then_some(pair));
        }
    }
    Some(question)
}

fn pairs(question: &mut Question, section: Section) -> &mut Vec<String> {
    match section {
        Section::Subject => &mut question.subject_attributes,
        Section::Resource => &mut question.resource_attributes,
        Section::Action => &mut question.action_attributes,
        Section::Environment => &mut question.environment_attributes,
    }
}

/// The question without one of its `ID=VALUE` pairs or its address; `None` when `position` is past them.
fn without_detail(question: &Question, mut position: usize) -> Option<Question> {
    let mut shorter = question.clone();
    for section in Section::ALL {
        let pairs = pairs(&mut shorter, section);
        if position < pairs.len() {
            pairs.remove(position);
            return Some(shorter);
        }
        position -= pairs.len();
    }
    (position == 0 && shorter.ip.take().is_some()).then_some(shorter)
}

fn question_lines(question: &Question) -> Vec<String> {
    let one = |key: &str, text: &Option<String>| Some(format!("{key} = {}", string(text.as_ref()?)));
    let many = |key: &str, texts: &[String]| (!texts.is_empty()).then(|| format!("{key} = {}", strings(texts)));
    let subject = [
        one("user", &question.user),
        many("role", &question.roles),
        many("group", &question.groups),
        many("subject-attr", &question.subject_attributes),
    ];
    let rest = [
        subject.iter().all(Option::is_none).then(|| "anonymous = true".into()),
        one("action", &question.action),
        one("resource", &question.resource),
        one("ip", &question.ip),
        many("resource-attr", &question.resource_attributes),
        many("action-attr", &question.action_attributes),
        many("env-attr", &question.environment_attributes),
    ];
    subject.into_iter().chain(rest).flatten().collect()
}

fn request_lines(request: &Request) -> Vec<String> {
    let json = write::request::json(request);
    let attributes = Section::ALL.into_iter().flat_map(|section| {
        let attributes = json[section.name()].as_object().into_iter().flatten();
        attributes.map(move |(id, values)| format!("request.{}.{} = {}", section.name(), string(id), inline(values)))
    });
    let lines: Vec<String> = attributes.collect();
    if lines.is_empty() { vec!["request = {}".into()] } else { lines }
}

fn inline(json: &Json) -> String {
    match json {
        Json::Array(items) => format!("[{}]", items.iter().map(inline).collect::<Vec<_>>().join(", ")),
        Json::Object(fields) => {
            let fields: Vec<_> = fields.iter().map(|(key, field)| format!("{key} = {}", inline(field))).collect();
            format!("{{ {} }}", fields.join(", "))
        }
        other => string(other.as_str().unwrap_or_default()),
    }
}

pub fn strings(texts: &[impl AsRef<str>]) -> String {
    format!("[{}]", texts.iter().map(|text| string(text.as_ref())).collect::<Vec<_>>().join(", "))
}

/// A TOML string that keeps its meaning when it is copied from a terminal.
pub fn string(text: &str) -> String {
    let mut written = String::from('"');
    for character in text.chars() {
        let plain = character.to_string();
        let _ = match character {
            '"' | '\\' => write!(written, "\\{character}"),
            '\n' => write!(written, "\\n"),
            _ if printable(&plain) != plain => write!(written, "\\u{:04X}", u32::from(character)),
            _ => write!(written, "{character}"),
        };
    }
    written + "\""
}
