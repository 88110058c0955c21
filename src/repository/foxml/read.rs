//! Reads FOXML 1.0 and 1.1, keeping the content of only those datastreams that bear on access.

use std::collections::HashSet;
use std::path::Path;

use super::object::{Content, Datastream, Object, Property, instant, place};
use super::tags::{Tag, Tags};
use super::triples::MODEL;
use crate::repository::hydra;
use crate::source::files::LIMIT;
use crate::source::words::quote;
use crate::source::{Diagnostic, Result};

const NAMESPACE: &str = "info:fedora/fedora-system:def/foxml#";
const RULE: &str = "foxml";
/// The rule of XML that is something else altogether.
pub const NOT_FOXML: &str = "not-foxml";
const KEPT: [&str; 6] = ["POLICY", "FESLPOLICY", "RELS-EXT", "RELS-INT", "DC", hydra::DATASTREAM];
/// How many datastreams, and how many properties, one object may have.
const PARTS: usize = 20_000;
/// The length of a pid, which each triple repeats. Fedora itself allows 64.
const PID_BYTES: usize = 1_000;

pub fn read(path: &Path) -> Result<Object> {
    read_keeping(path, &KEPT)
}

/// Reads no further than the root's start tag.
pub(super) fn read_pid(path: &Path) -> Result<String> {
    Ok(Parser::open(path, &[])?.object.pid)
}

pub(super) fn read_keeping(path: &Path, kept: &[&str]) -> Result<Object> {
    let mut parser = Parser::open(path, kept)?;
    let mut seen = HashSet::<String, foldhash::fast::RandomState>::default();
    while let Some(tag) = parser.tags.child()? {
        match tag.name() {
            "objectProperties" => parser.properties()?,
            "datastream" => {
                let Some(datastream) = parser.datastream(&tag)? else { continue };
                if !seen.insert(datastream.id.clone()) {
                    let message = format!("the datastream {} is given twice", quote(&datastream.id));
                    return Err(parser.invalid(&tag, message, "put all its versions into one `datastream` element"));
                }
                parser.check_count(&tag, seen.len())?;
                parser.object.datastreams.push(datastream);
            }
            // FOXML 1.0 has them; Fedora 3 drops them.
            "disseminator" => parser.tags.skip()?,
            _ => return Err(parser.unexpected(&tag)),
        }
    }
    match parser.tags.child()? {
        Some(second) => Err(parser.tags.malformed(second.line, "a second root element follows the object")),
        None => Ok(parser.object),
    }
}

struct Parser<'a> {
    tags: Tags<'a>,
    kept: &'a [&'a str],
    object: Object,
}

impl<'a> Parser<'a> {
    fn open(path: &'a Path, kept: &'a [&'a str]) -> Result<Self> {
        let mut tags = Tags::open(path)?;
        let root = tags.child()?.ok_or_else(|| tags.malformed(1, "the file holds no element"))?;
        if root.name() != "digitalObject" || tags.root_namespace(&root)?.as_deref() != Some(NAMESPACE) {
            let (rule, help) = match root.name() {
                "mets" | "feed" => (RULE, "METS and Atom exports are not read; export the object as FOXML".into()),
                "digitalObject" => (RULE, format!("put it in the namespace `{NAMESPACE}`")),
                _ => (NOT_FOXML, "check that this is the file you meant".into()),
            };
            let message = format!("this is not a FOXML object: its root is {}", quote(format!("<{}>", root.name())));
            return Err(place(path, root.line).error(rule, message).with_help(help));
        }
        let [pid] = tags.attributes(&root, ["PID"])?;
        if pid.as_ref().is_some_and(|pid| pid.len() > PID_BYTES) {
            let message = format!("the pid is longer than the limit of {PID_BYTES} bytes");
            return Err(place(path, root.line).error(LIMIT, message));
        }
        let object = Object {
            pid: pid.unwrap_or_default(),
            file: path.into(),
            line: root.line,
            state: "A",
            properties: Vec::new(),
            datastreams: Vec::new(),
        };
        Ok(Parser { tags, kept, object })
    }

    fn properties(&mut self) -> Result<()> {
        while let Some(tag) = self.tags.child()? {
            if !matches!(tag.name(), "property" | "extproperty") {
                return Err(self.unexpected(&tag));
            }
            let [name, value] = self.tags.attributes(&tag, ["NAME", "VALUE"])?;
            let (name, value) = (self.required(&tag, "NAME", name)?, value.unwrap_or_default());
            if name.strip_prefix(MODEL) == Some("state") {
                self.object.state = self.state(&tag, &value)?;
            }
            self.object.properties.push(Property { name, value, line: tag.line });
            self.check_count(&tag, self.object.properties.len())?;
            self.tags.skip()?;
        }
        Ok(())
    }

    fn datastream(&mut self, tag: &Tag) -> Result<Option<Datastream>> {
        let [id, state, group] = self.tags.attributes(tag, ["ID", "STATE", "CONTROL_GROUP"])?;
        let id = self.required(tag, "ID", id)?;
        if id == "AUDIT" {
            return self.tags.skip().map(|()| None);
        }
        let state = self.state(tag, state.as_deref().unwrap_or_default())?;
        let group = self.required(tag, "CONTROL_GROUP", group)?;
        let control_group = ["X", "M", "E", "R"].into_iter().find(|known| known.eq_ignore_ascii_case(&group));
        let control_group = control_group.ok_or_else(|| {
            self.invalid(tag, format!("the control group {} is unknown", quote(group)), "write `X`, `M`, `E` or `R`")
        })?;
        let is_kept = self.kept.contains(&id.as_str());
        let mut newest: Option<Datastream> = None;
        while let Some(tag) = self.tags.child()? {
            let version = self.version(&tag, is_kept)?;
            if newest.as_ref().map_or(Ok(true), |other| self.is_newer(&version, other))? {
                newest = Some(version);
            }
        }
        let newest = newest.ok_or_else(|| {
            self.invalid(tag, format!("the datastream {} has no version", quote(&id)), "add a `datastreamVersion`")
        })?;
        Ok(Some(Datastream { id, state, control_group, ..newest }))
    }

    fn version(&mut self, tag: &Tag, is_kept: bool) -> Result<Datastream> {
        if tag.name() != "datastreamVersion" {
            return Err(self.unexpected(tag));
        }
        let [version, created, mime_type, format_uri, size] =
            self.tags.attributes(tag, ["ID", "CREATED", "MIMETYPE", "FORMAT_URI", "SIZE"])?;
        let mut content = Content::Missing;
        while let Some(part) = self.tags.child()? {
            match part.name() {
                "xmlContent" if is_kept => {
                    let document = self.tags.inner_document()?;
                    content = document.map_or(Content::TooLarge, |(text, line)| Content::Inline(text, line));
                    continue;
                }
                "binaryContent" if is_kept => {
                    content =
                        self.tags.raw_content()?.map_or(Content::TooLarge, |text| Content::Base64(text, part.line));
                    continue;
                }
                "xmlContent" | "binaryContent" => content = Content::NotKept,
                "contentLocation" => {
                    let [location] = self.tags.attributes(&part, ["REF"])?;
                    content = Content::Location(self.required(&part, "REF", location)?);
                }
                "contentDigest" => {}
                _ => return Err(self.unexpected(&part)),
            }
            self.tags.skip()?;
        }
        Ok(Datastream {
            line: tag.line,
            version: version.unwrap_or_default(),
            created: created.filter(|date| !date.is_empty()),
            mime_type: mime_type.unwrap_or_default(),
            format_uri: format_uri.filter(|uri| !uri.is_empty()),
            size: size.and_then(|size| size.trim().parse().ok()),
            content,
            ..Datastream::default()
        })
    }

    /// A version without a date gets that of its ingest, and so is the newest. Of equals, the first stays.
    fn is_newer(&self, version: &Datastream, earlier_in_file: &Datastream) -> Result<bool> {
        let created = |version: &Datastream| {
            let parse = |text: &String| {
                instant(text).ok_or_else(|| {
                    let message = format!("{} is not a date, so the newest version is unknown", quote(text));
                    self.object.place(version.line).error(RULE, message).with_help("write `2010-04-20T08:57:01.125Z`")
                })
            };
            version.created.as_ref().map(parse).transpose()
        };
        Ok(match (created(version)?, created(earlier_in_file)?) {
            (Some(this), Some(other)) => this > other,
            (this, _) => this.is_none(),
        })
    }

    fn state(&self, tag: &Tag, written: &str) -> Result<&'static str> {
        let word = written.strip_prefix(MODEL).unwrap_or(if written.is_empty() { "A" } else { written });
        let known = ["Active", "Inactive", "Deleted"].into_iter();
        let mut named = known.filter(|name| name.eq_ignore_ascii_case(word) || name[..1].eq_ignore_ascii_case(word));
        named.next().map(|name| &name[..1]).ok_or_else(|| {
            self.invalid(tag, format!("the state {} is unknown", quote(written)), "write `A`, `I` or `D`")
        })
    }

    fn required(&self, tag: &Tag, name: &str, value: Option<String>) -> Result<String> {
        let missing = || self.invalid(tag, format!("this `{}` has no `{name}`", tag.name()), "add that attribute");
        value.filter(|value| !value.is_empty()).ok_or_else(missing)
    }

    fn check_count(&self, tag: &Tag, count: usize) -> Result<()> {
        if count <= PARTS {
            return Ok(());
        }
        let message = format!("the object has more datastreams or properties than the limit of {PARTS}");
        Err(self.object.place(tag.line).error(LIMIT, message))
    }

    /// A misspelt element could hide a policy, so none is passed over.
    fn unexpected(&self, tag: &Tag) -> Diagnostic {
        let message = format!("FOXML has no {} here", quote(format!("<{}>", tag.name())));
        self.invalid(tag, message, "check its spelling, and the end tags before it")
    }

    fn invalid(&self, tag: &Tag, message: String, help: &str) -> Diagnostic {
        self.object.place(tag.line).error(RULE, message).with_help(help)
    }
}
