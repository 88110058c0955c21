//! What an administrator asks, and the parts of building a request that all profiles share.

use std::collections::BTreeSet;

use clap::{Args, ValueEnum};

use super::HeaderAttribute;
use super::options::AttributeSource;
use crate::engine::Found;
use crate::source::words::{closest, quote};
use crate::source::{Diagnostic, Result};
use crate::xacml::names::{SCOPE, SCOPE_2};
use crate::xacml::value::Value;
use crate::xacml::{Attribute, Origin, Request, Section};

#[derive(Args, Clone, Debug, Default, PartialEq, Eq)]
#[command(next_help_heading = Question::HEADING)]
pub struct Question {
    /// Who asks; without it, a visitor who has not logged in
    #[arg(long, value_name = "NAME")]
    pub user: Option<String>,
    /// A role of the user; repeatable
    #[arg(long = "role", value_name = "R")]
    pub roles: Vec<String>,
    /// A group of the user; repeatable
    #[arg(long = "group", value_name = "G")]
    pub groups: Vec<String>,
    /// The action, by its short name, such as getDatastreamDissemination
    #[arg(long, value_name = "NAME")]
    pub action: Option<String>,
    /// The resource, such as demo:1, demo:1/OBJ or /a/b
    #[arg(long, value_name = "ID")]
    pub resource: Option<String>,
    /// The client's address [default: none of the server's own]
    #[arg(long, value_name = "ADDRESS")]
    pub ip: Option<String>,
    /// Also decide for the resource's children or descendants
    #[arg(long)]
    pub scope: Option<Scope>,
    /// An HTTP header, as 'Name: value'; repeatable
    #[arg(long = "header", value_name = "HEADER")]
    pub headers: Vec<String>,
    /// A REST call, as 'DELETE /rest/a/b', in place of --action and --resource
    #[arg(long, value_name = "CALL")]
    pub http: Option<String>,
    /// Any other attribute of the subject; repeatable
    #[arg(long = "subject-attr", value_name = "ID=VALUE")]
    pub subject_attributes: Vec<String>,
    /// Any other attribute of the resource; repeatable
    #[arg(long = "resource-attr", value_name = "ID=VALUE")]
    pub resource_attributes: Vec<String>,
    /// Any other attribute of the action; repeatable
    #[arg(long = "action-attr", value_name = "ID=VALUE")]
    pub action_attributes: Vec<String>,
    /// Any other attribute of the environment; repeatable
    #[arg(long = "env-attr", value_name = "ID=VALUE")]
    pub environment_attributes: Vec<String>,
    /// That it names no resource is then no oversight.
    #[arg(skip)]
    pub is_about_all_resources: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum, serde::Deserialize, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Scope {
    Immediate,
    Children,
    Descendants,
}

impl Scope {
    /// As the `scope` attribute holds it.
    pub fn name(self) -> &'static str {
        ["Immediate", "Children", "Descendants"][self as usize]
    }

    /// The scope that a request asks for.
    pub fn of(request: &Request) -> Result<Scope> {
        let is_scope = |attribute: Attribute| {
            attribute.section() == Section::Resource && matches!(attribute.id(), SCOPE | SCOPE_2)
        };
        let mut values =
            request.entries().iter().filter(|entry| is_scope(entry.attribute)).flat_map(|entry| entry.values());
        let Some(first) = values.next() else { return Ok(Scope::Immediate) };
        let known = Scope::value_variants().iter().find(|scope| Some(scope.name()) == first.as_str());
        known.copied().filter(|_| values.all(|other| other == first)).ok_or_else(|| {
            Diagnostic::error("bad-request", format!("cannot decide for the scope {}", quote(first.to_string())))
                .with_help("give one scope: `Immediate`, `Children` or `Descendants`")
        })
    }
}

/// The requests that a question amounts to.
#[derive(Clone, Debug, Default)]
pub struct Asked {
    pub requests: Vec<Request>,
    /// What the user should know of how they were built, such as the address used.
    pub notes: Vec<String>,
}

impl Question {
    /// The heading of these flags in `--help`.
    pub const HEADING: &'static str = "The request";
    /// An address reserved for documentation, so that no server has it.
    pub const DEFAULT_ADDRESS: &'static str = "203.0.113.7";

    pub fn default_address_note() -> String {
        format!("the client's address is taken to be {}; set it with `--ip`", Question::DEFAULT_ADDRESS)
    }

    pub fn is_empty(&self) -> bool {
        *self == Question::default()
    }

    /// The address given with `--ip`, checked.
    pub fn address(&self) -> Result<Option<&str>> {
        let Some(address) = self.ip.as_deref() else { return Ok(None) };
        match address.split('%').next().unwrap_or_default().parse::<std::net::IpAddr>() {
            Ok(_) => Ok(Some(address)),
            Err(_) => Err(Diagnostic::usage(format!("{} is not an IP address", quote(address)))
                .with_help("write one such as `10.0.2.2` or `::1`")),
        }
    }

    /// The values of the headers with this name, in any case.
    pub fn header(&self, name: &str) -> Result<Vec<&str>> {
        let mut values = Vec::new();
        for header in &self.headers {
            // The text is not quoted, because a header may hold credentials.
            let (found, value) = header
                .split_once(':')
                .ok_or_else(|| Diagnostic::usage("a header has no `:`").with_help("write it as `Name: value`"))?;
            values.extend(found.trim().eq_ignore_ascii_case(name).then(|| value.trim()));
        }
        Ok(values)
    }

    /// Each `ID=VALUE`, with its section and flag.
    pub fn attributes(&self) -> impl Iterator<Item = Result<(Section, &str, &str, &'static str)>> {
        let flags = [
            (Section::Subject, &self.subject_attributes, "--subject-attr"),
            (Section::Resource, &self.resource_attributes, "--resource-attr"),
            (Section::Action, &self.action_attributes, "--action-attr"),
            (Section::Environment, &self.environment_attributes, "--env-attr"),
        ];
        flags.into_iter().flat_map(|(section, pairs, flag)| {
            pairs.iter().map(move |pair| match pair.split_once('=') {
                Some((id, value)) if !id.is_empty() => Ok((section, id, value, flag)),
                _ => Err(Diagnostic::usage(format!("`{flag}` takes `ID=VALUE`, not {}", quote(pair)))
                    .with_help("as in `fedoraRole=staff`")),
            })
        })
    }
}

/// A request being built from flags, whose text has no type until a policy asks for one.
pub struct Draft<'a> {
    pub request: Request,
    pub notes: Vec<String>,
    wanted: &'a BTreeSet<Attribute>,
}

impl<'a> Draft<'a> {
    /// `wanted` is what the policies ask for.
    pub fn new(wanted: &'a BTreeSet<Attribute>) -> Self {
        Draft { request: Request::default(), notes: Vec::new(), wanted }
    }

    /// Adds a value in each type in which the policies ask for the attribute, or else as a string.
    pub fn add(&mut self, section: Section, id: &str, text: &str, origin: impl Into<Origin> + Clone) -> Result<()> {
        let plain = Attribute::string(section, id);
        let mut types = self.wanted.iter().copied().filter(|attribute| attribute.has_name_of(plain)).peekable();
        if types.peek().is_none() {
            self.request.add(plain, Value::string(text), origin.clone());
        }
        types.try_for_each(|attribute| self.add_as(attribute, text, origin.clone()))
    }

    /// Adds a value in the attribute's own type.
    pub fn add_as(&mut self, attribute: Attribute, text: &str, origin: impl Into<Origin>) -> Result<()> {
        if let Some(Found { values, origin }) = Found::parse(attribute, [text], origin)? {
            values.iter().for_each(|value| self.request.add(attribute, value.clone(), origin.clone()));
        }
        Ok(())
    }

    /// Adds the four `-attr` flags, and the subject attributes that the settings map from the HTTP request.
    ///
    /// A flag's attribute replaces what the draft had under that name. It may go by its short name.
    pub fn add_extras(&mut self, question: &Question, mappings: &[HeaderAttribute]) -> Result<()> {
        let is_mapped = |section: Section, id: &str| {
            section == Section::Subject
                && mappings
                    .iter()
                    .any(|mapping| mapping.source == AttributeSource::RequestAttribute && mapping.key == id)
        };
        let mut replaced = Vec::new();
        for given in question.attributes() {
            let (section, id, text, flag) = given?;
            if !is_mapped(section, id) {
                let plain = Attribute::string(section, self.full_id(section, id)?);
                if !replaced.contains(&plain) {
                    replaced.push(plain);
                    self.replace_default(plain);
                }
                self.add(section, plain.id(), text, flag)?;
            }
        }
        mappings.iter().try_for_each(|mapping| self.add_mapped(question, mapping))
    }

    /// Drops what the profile assumed for an attribute, but not what another flag said.
    fn replace_default(&mut self, plain: Attribute) {
        let is_assumed = self
            .request
            .entries()
            .iter()
            .any(|entry| entry.attribute.has_name_of(plain) && !entry.origin.starts_with("--"));
        if is_assumed && plain.section() != Section::Subject {
            self.request.retain(|attribute| !attribute.has_name_of(plain));
        }
    }

    fn full_id<'i>(&mut self, section: Section, id: &'i str) -> Result<&'i str> {
        let known = || self.wanted.iter().filter(move |attribute| attribute.section() == section);
        if known().any(|attribute| attribute.id() == id) {
            return Ok(id);
        }
        let meant: BTreeSet<&str> =
            known().filter(|attribute| attribute.short_name() == id).map(|attribute| attribute.id()).collect();
        match (meant.first(), meant.len()) {
            (Some(full), 1) => Ok(full),
            (Some(full), _) => Err(Diagnostic::usage(format!("{} could mean several attributes", quote(id)))
                .with_help(format!("write one in full, such as {}", quote(full)))),
            (None, _) => {
                let near = closest(id, known().map(|attribute| attribute.id()));
                self.notes.extend(
                    near.map(|near| format!("the policies do not read {}; did you mean {}?", quote(id), quote(near))),
                );
                Ok(id)
            }
        }
    }

    fn add_mapped(&mut self, question: &Question, mapping: &HeaderAttribute) -> Result<()> {
        let (texts, origin): (Vec<&str>, String) = match mapping.source {
            AttributeSource::RequestHeader => (question.header(&mapping.key)?, format!("the header {}", mapping.key)),
            AttributeSource::RequestAttribute => {
                let given = question
                    .attributes()
                    .flatten()
                    .filter(|&(section, id, ..)| section == Section::Subject && id == mapping.key);
                (given.map(|(_, _, text, _)| text).collect(), format!("the request attribute {}", mapping.key))
            }
        };
        for text in texts {
            let pieces: Vec<&str> = match mapping.separator.as_deref() {
                Some(separator) if !separator.is_empty() => {
                    text.split(separator).map(str::trim).filter(|piece| !piece.is_empty()).collect()
                }
                _ => vec![text],
            };
            for piece in pieces {
                self.add_as(Attribute::new(Section::Subject, &mapping.id, mapping.data_type), piece, origin.clone())?;
            }
        }
        Ok(())
    }

    pub fn finish(self) -> Asked {
        Asked { requests: vec![self.request], notes: self.notes }
    }
}
