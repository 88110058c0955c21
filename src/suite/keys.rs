//! The keys of a test, and the questions that they amount to.

use std::fmt;

use serde::Deserialize;
use serde::de::{self, Deserializer, SeqAccess, Visitor};
use toml::Spanned;

use super::Expect;
use crate::server::{Question, Scope};
use crate::source::files::LIMIT;
use crate::source::{Diagnostic, Result};

/// How many combinations of users, actions, resources and addresses one test may list.
const MOST_COMBINATIONS: usize = 100_000;

/// A `[[case]]` or an `[[invariant]]` as it is written.
#[derive(Deserialize, Default)]
#[serde(
    default,
    deny_unknown_fields,
    rename_all = "kebab-case",
    expecting = "a test, under a heading in double brackets"
)]
pub struct Keys {
    pub name: Option<String>,
    pub expect: Option<Expect>,
    pub rule: Option<String>,
    pub policy: Option<String>,
    pub request: Option<Spanned<toml::Value>>,
    pub anonymous: bool,
    pub user: Texts,
    pub role: Texts,
    pub group: Texts,
    pub action: Texts,
    pub resource: Texts,
    pub ip: Texts,
    pub http: Texts,
    pub scope: Option<Scope>,
    pub header: Texts,
    pub subject_attr: Texts,
    pub resource_attr: Texts,
    pub action_attr: Texts,
    pub env_attr: Texts,
    pub any_role: Texts,
    pub any_group: Texts,
    pub not_user: Texts,
    pub not_role: Texts,
    pub not_group: Texts,
    pub not_action: Texts,
    pub not_resource: Texts,
    pub not_ip: Texts,
    pub not_subject_attr: Texts,
    pub not_resource_attr: Texts,
    pub not_action_attr: Texts,
    pub not_env_attr: Texts,
}

/// One text or a list of them. `None` when the key is left out.
#[derive(Default)]
pub struct Texts(pub Option<Vec<String>>);

impl Texts {
    pub fn all(&self) -> &[String] {
        self.0.as_deref().unwrap_or_default()
    }
}

impl<'de> Deserialize<'de> for Texts {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Texts::default())
    }
}

impl<'de> Visitor<'de> for Texts {
    type Value = Texts;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("text in quotes, or a list of such texts in brackets")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Texts, E> {
        Ok(Texts(Some(vec![text.into()])))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<Texts, A::Error> {
        Vec::deserialize(de::value::SeqAccessDeserializer::new(items)).map(|texts| Texts(Some(texts)))
    }
}

/// Puts a key's value into a question.
pub type Setter = fn(&mut Question, String);

/// One request of a test, with the words that tell it from the others.
pub struct Combination {
    pub label: String,
    pub question: Question,
}

impl Keys {
    /// The keys whose lists are alternatives, each of which is tried.
    fn alternatives(&self) -> [(&'static str, &Texts, Setter); 5] {
        [
            ("user", &self.user, |question, text| question.user = Some(text)),
            ("action", &self.action, |question, text| question.action = Some(text)),
            ("resource", &self.resource, |question, text| question.resource = Some(text)),
            ("ip", &self.ip, |question, text| question.ip = Some(text)),
            ("http", &self.http, |question, text| question.http = Some(text)),
        ]
    }

    /// The keys with which an invariant asks for at least one of several values.
    pub fn choices(&self) -> [(&'static str, &Texts, Setter); 2] {
        [
            ("any-role", &self.any_role, |question, text| question.roles.push(text)),
            ("any-group", &self.any_group, |question, text| question.groups.push(text)),
        ]
    }

    /// The keys with which an invariant leaves values out.
    pub fn exclusions(&self) -> [(&'static str, &Texts, Setter); 10] {
        [
            ("not-user", &self.not_user, |question, text| question.user = Some(text)),
            ("not-role", &self.not_role, |question, text| question.roles.push(text)),
            ("not-group", &self.not_group, |question, text| question.groups.push(text)),
            ("not-action", &self.not_action, |question, text| question.action = Some(text)),
            ("not-resource", &self.not_resource, |question, text| question.resource = Some(text)),
            ("not-ip", &self.not_ip, |question, text| question.ip = Some(text)),
            ("not-subject-attr", &self.not_subject_attr, |question, text| question.subject_attributes.push(text)),
            ("not-resource-attr", &self.not_resource_attr, |question, text| question.resource_attributes.push(text)),
            ("not-action-attr", &self.not_action_attr, |question, text| question.action_attributes.push(text)),
            ("not-env-attr", &self.not_env_attr, |question, text| question.environment_attributes.push(text)),
        ]
    }

    /// Refuses keys that contradict each other or would test nothing.
    pub fn check(&self) -> Result<()> {
        let refuse = |message: String, help: &str| Err(Diagnostic::error(super::RULE, message).with_help(help));
        let mut lists = self.alternatives().into_iter().chain(self.choices());
        if let Some((key, ..)) = lists.find(|(_, texts, _)| texts.0.as_ref().is_some_and(Vec::is_empty)) {
            return refuse(
                format!("`{key}` is an empty list, so nothing would be tested"),
                "list a value, or remove the key",
            );
        }
        let subject = [
            ("user", &self.user),
            ("role", &self.role),
            ("group", &self.group),
            ("any-role", &self.any_role),
            ("any-group", &self.any_group),
            ("subject-attr", &self.subject_attr),
        ];
        if let Some((key, _)) = subject.iter().find(|(_, texts)| self.anonymous && !texts.all().is_empty()) {
            return refuse(
                format!("an anonymous visitor has no `{key}`"),
                "remove one of the two keys, or write two tests",
            );
        }
        let sizes = self.alternatives().map(|(_, texts, _)| texts.all().len().max(1));
        if sizes.into_iter().fold(1, usize::saturating_mul) > MOST_COMBINATIONS {
            let message = format!("this test has more combinations than the limit of {MOST_COMBINATIONS}");
            return Err(Diagnostic::error(LIMIT, message).with_help("split it, or leave a key out of an invariant"));
        }
        Ok(())
    }

    /// Every combination of the alternatives. There is always at least one.
    pub fn combinations(&self) -> impl Iterator<Item = Combination> {
        let alternatives = self.alternatives();
        let count = alternatives.iter().map(|(_, texts, _)| texts.all().len().max(1)).product();
        (0..count).map(move |number: usize| {
            let (mut question, mut words, mut stride) = (self.shared(), Vec::new(), count);
            for (key, texts, set) in alternatives.iter().filter(|(_, texts, _)| !texts.all().is_empty()) {
                let texts = texts.all();
                stride /= texts.len();
                let text = &texts[number / stride % texts.len()];
                words.extend((texts.len() > 1).then(|| format!("{key} {text}")));
                set(&mut question, text.clone());
            }
            Combination { label: words.join(", "), question }
        })
    }

    fn shared(&self) -> Question {
        Question {
            roles: self.role.all().into(),
            groups: self.group.all().into(),
            scope: self.scope,
            headers: self.header.all().into(),
            subject_attributes: self.subject_attr.all().into(),
            resource_attributes: self.resource_attr.all().into(),
            action_attributes: self.action_attr.all().into(),
            environment_attributes: self.env_attr.all().into(),
            ..Question::default()
        }
    }
}
