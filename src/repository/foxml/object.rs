//! What is kept of an object: its properties, and the newest version of each datastream.

use std::path::Path;
use std::str::FromStr;
use std::sync::Arc;

use oxsdatatypes::{Date, DateTime, TimezoneOffset};

use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Object {
    /// Empty in a file that is meant for ingest and leaves the choice to the server.
    pub pid: String,
    pub file: Arc<Path>,
    pub line: usize,
    /// `A`, `I` or `D`.
    pub state: &'static str,
    pub properties: Vec<Property>,
    /// In the order of the file. The audit trail is left out, as Fedora does not count it as a datastream.
    pub datastreams: Vec<Datastream>,
}

#[derive(Clone, Debug)]
pub struct Property {
    pub name: String,
    pub value: String,
    pub line: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Datastream {
    pub id: String,
    /// `A`, `I` or `D`.
    pub state: &'static str,
    /// `X`, `M`, `E` or `R`.
    pub control_group: &'static str,
    /// Where the newest version opens. The fields below are that version's.
    pub line: usize,
    pub version: String,
    pub created: Option<String>,
    pub mime_type: String,
    pub format_uri: Option<String>,
    pub size: Option<i64>,
    pub content: Content,
}

#[derive(Clone, Debug, Default)]
pub enum Content {
    #[default]
    Missing,
    /// A URL, or the name of a file in the datastream store.
    Location(String),
    /// XML that begins on this line, with the namespaces that it inherits written onto its root.
    Inline(String, usize),
    /// Base64 that begins on this line.
    Base64(String, usize),
    /// In the file, but passed over: reading the file again can fetch it.
    NotKept,
    TooLarge,
}

impl Object {
    pub fn datastream(&self, id: &str) -> Option<&Datastream> {
        self.datastreams.iter().find(|datastream| datastream.id == id)
    }

    /// The property whose name is `namespace` and `name` joined. Of several, the last counts.
    pub fn property(&self, namespace: &str, name: &str) -> Option<&Property> {
        self.properties.iter().rfind(|property| property.name.strip_prefix(namespace) == Some(name))
    }

    /// A line of the object's file, as a place without an excerpt.
    pub fn place(&self, line: usize) -> Span {
        place(&self.file, line)
    }
}

pub(super) fn place(file: &Path, line: usize) -> Span {
    Span::of_line(&file.to_string_lossy(), line)
}

/// The instant that Fedora takes a date of FOXML for: in UTC unless it says otherwise.
pub(super) fn instant(text: &str) -> Option<DateTime> {
    let text = text.trim();
    let parsed = DateTime::from_str(text).ok().or_else(|| Date::from_str(text).ok()?.try_into().ok())?;
    parsed.adjust(Some(TimezoneOffset::UTC))
}

/// A date as Fedora writes it, in UTC and with three digits of milliseconds.
pub fn fedora_date(text: &str) -> Option<String> {
    let utc = instant(text)?.to_string();
    let bare = utc.trim_end_matches('Z');
    let (whole, fraction) = bare.split_once('.').unwrap_or((bare, ""));
    Some(format!("{whole}.{fraction:0<3.3}Z"))
}
