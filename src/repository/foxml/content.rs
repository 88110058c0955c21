//! Fetches a datastream's content from wherever it is kept, and never from the network.

use std::borrow::Cow;
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, PoisonError};

use base64::Engine;
use percent_encoding::percent_decode_str;

use super::input::HELD_BYTES;
use super::object::{Content, Datastream, Object};
use super::read::read_keeping;
use super::store::{NOT_FOUND, Store};
use crate::source::files::LIMIT;
use crate::source::words::quote;
use crate::source::{Diagnostic, Result, Source, decode};

/// The name that Fedora writes for itself in the objects that it stores.
const LOCAL_HOST: &str = "local.fedora.server";
/// How many datastreams may point one to the next.
const HOPS: usize = 16;
const REMEMBERED_URLS: usize = 1024;

impl Store {
    /// The text of a datastream, with the lines that it has in its file.
    pub fn content(&self, object: &Object, datastream: &Datastream) -> Result<Arc<Source>> {
        self.follow(object, datastream, 0)
    }

    fn follow(&self, object: &Object, datastream: &Datastream, hops: usize) -> Result<Arc<Source>> {
        let file = object.file.to_string_lossy();
        let refuse = |rule, problem: &str| {
            let name = quote(format!("{}/{}", object.pid, datastream.id));
            object.place(datastream.line).error(rule, format!("the datastream {name} {problem}"))
        };
        let too_large = || refuse(LIMIT, &format!("is larger than the limit of {} MiB", HELD_BYTES >> 20));
        let read = |file: &Path| match file.metadata() {
            Ok(found) if found.len() > HELD_BYTES as u64 => Err(too_large()),
            _ => Source::read(file),
        };
        match &datastream.content {
            Content::Inline(text, line) => Ok(Source::part(&file, text, *line)),
            Content::Base64(text, line) => {
                let bytes = decode_base64(text)
                    .ok_or_else(|| refuse("foxml", "is not valid base64").with_help("export the object again"))?;
                let text = decode::text(&file, &bytes).map_err(|error| error.at(&object.place(*line)))?;
                Ok(Source::encoded(&file, &text, *line))
            }
            Content::NotKept => {
                let again = read_keeping(&object.file, &[&datastream.id])?;
                let kept = again.datastream(&datastream.id);
                self.follow(&again, kept.ok_or_else(|| refuse(NOT_FOUND, "has just left its file"))?, hops)
            }
            Content::TooLarge => Err(too_large()),
            Content::Missing => Err(refuse(NOT_FOUND, "has no content").with_help("export the object as an archive")),
            Content::Location(location) => {
                let is_own = |(pid, id): &(String, String)| *pid == object.pid && *id == datastream.id;
                let local = self.local_datastream(location);
                if let Some(file) = self.mapped_file(location) {
                    read(&file)
                } else if datastream.control_group == "M" && local.as_ref().is_none_or(is_own) {
                    let file = self.content_file(&content_key(object, datastream, location));
                    read(&file.map_err(|help| refuse(NOT_FOUND, "has no file in the store").with_help(help))?)
                } else if hops == HOPS {
                    Err(refuse(LIMIT, &format!("leads in a circle, or through more than {HOPS} URLs")))
                } else if let Some((pid, id)) = local {
                    // What a URL leads to is remembered only from the start of a chain, so that the limit holds.
                    let fetch = || self.fetch(&pid, &id, hops);
                    let fetched = if hops == 0 { self.remember(location, fetch) } else { fetch() };
                    fetched.map_err(|error| match error.file() {
                        Some(_) => error,
                        None => refuse(NOT_FOUND, &format!("points to {}, but {}", quote(location), error.message))
                            .with_help(error.help.clone().unwrap_or_default()),
                    })
                } else {
                    let location = without_passwords(location);
                    Err(refuse(NOT_FOUND, &format!("is at {}, and fxacml never uses the network", quote(&location)))
                        .with_help("save it to a file, and map the URL to that file under `[urls]` in fxacml.toml"))
                }
            }
        }
    }

    fn fetch(&self, pid: &str, id: &str, hops: usize) -> Result<Arc<Source>> {
        let object = self.object(pid)?;
        let datastream = object.datastream(id).ok_or_else(|| {
            Diagnostic::error(NOT_FOUND, format!("the object {} has no datastream {}", quote(pid), quote(id)))
                .with_help("correct the URL, or restore the datastream")
        })?;
        self.follow(&object, datastream, hops + 1)
    }

    fn remember(&self, url: &str, fetch: impl FnOnce() -> Result<Arc<Source>>) -> Result<Arc<Source>> {
        let remembered = || self.fetched.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = remembered().get(url) {
            return known.clone();
        }
        let fetched = fetch();
        let mut remembered = remembered();
        let bytes: usize = remembered.values().flatten().map(|source| source.text().len()).sum();
        if remembered.len() >= REMEMBERED_URLS || bytes > HELD_BYTES {
            remembered.clear();
        }
        remembered.insert(url.to_owned(), fetched.clone());
        fetched
    }

    /// The pid and datastream that a URL of this very server asks for, if it asks for the newest version.
    fn local_datastream(&self, url: &str) -> Option<(String, String)> {
        let (host, path) = url.strip_prefix("http://").or_else(|| url.strip_prefix("https://"))?.split_once('/')?;
        let is_own = |own: &str| own == host || own.strip_suffix(":80") == Some(host);
        if host != LOCAL_HOST && !self.own_host.as_deref().is_some_and(is_own) {
            return None;
        }
        let decoded = |part: &str| percent_decode_str(part).decode_utf8_lossy().into_owned();
        match path.trim_end_matches('/').split('/').collect::<Vec<_>>()[..] {
            [_, "get", pid, id] | [_, "objects", pid, "datastreams", id, "content"] if !id.contains('?') => {
                Some((decoded(pid), decoded(id)))
            }
            _ => None,
        }
    }

    fn mapped_file(&self, url: &str) -> Option<PathBuf> {
        let mapped = self.urls.iter().filter_map(|(known, path)| match url.strip_prefix(known.as_str())? {
            "" => Some((known.len(), path.clone())),
            rest if known.ends_with('/') => {
                let rest = percent_decode_str(rest).decode_utf8_lossy();
                let stays_inside = Path::new(&*rest).components().all(|part| matches!(part, Component::Normal(_)));
                stays_inside.then(|| (known.len(), path.join(&*rest)))
            }
            _ => None,
        });
        mapped.max().map(|(_, path)| path)
    }
}

/// A stored object refers to its content as `pid+datastream+version`; an exported one by a URL.
fn content_key(object: &Object, datastream: &Datastream, location: &str) -> String {
    match location.split('+').collect::<Vec<_>>()[..] {
        [pid, id, version] if !location.contains('/') => format!("{pid}/{id}/{version}"),
        _ => format!("{}/{}/{}", object.pid, datastream.id, datastream.version),
    }
}

fn decode_base64(written: &str) -> Option<Vec<u8>> {
    let text = written.trim_ascii();
    let text = match text.strip_prefix("<![CDATA[").and_then(|text| text.strip_suffix("]]>")) {
        Some(inner) => inner.into(),
        None => quick_xml::escape::unescape(text).ok()?,
    };
    let digits: Vec<u8> = text.bytes().filter(|byte| !byte.is_ascii_whitespace()).collect();
    // Some writers encode piece by piece, so that padding stands in the middle.
    let mut bytes = Vec::new();
    for piece in digits.split(|&digit| digit == b'=') {
        base64::engine::general_purpose::STANDARD_NO_PAD.decode_vec(piece, &mut bytes).ok()?;
    }
    Some(bytes)
}

/// The text without the credentials of the URLs in it.
pub fn without_passwords(text: &str) -> String {
    let conceal = |rest| -> Cow<'_, str> {
        let authority = str::split(rest, ['/', ' ', '"', '\n']).next().unwrap_or_default();
        authority.rfind('@').map_or(rest.into(), |at| format!("…{}", &rest[at..]).into())
    };
    let mut pieces = text.split("://");
    pieces.next().map(Cow::Borrowed).into_iter().chain(pieces.map(conceal)).collect::<Vec<_>>().join("://")
}
