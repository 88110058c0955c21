//! The several names of one resource: its URL, its `info:fedora` identifier and its path.

use std::borrow::Cow;

use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, utf8_percent_encode};

use crate::source::words::quote;
use crate::source::{Diagnostic, Result};

pub const DEFAULT_BASE_URL: &str = "http://localhost:8080/rest";
/// What Fedora calls the root inside the server.
pub const INTERNAL_ROOT: &str = "info:fedora";

const NOT_IN_A_PATH: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'#')
    .add(b'%')
    .add(b'<')
    .add(b'>')
    .add(b'?')
    .add(b'[')
    .add(b'\\')
    .add(b']')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}');

/// The URL of a repository's root, without a final slash.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BaseUrl(String);

impl Default for BaseUrl {
    fn default() -> Self {
        BaseUrl(DEFAULT_BASE_URL.to_owned())
    }
}

impl BaseUrl {
    pub fn parse(url: &str) -> Result<BaseUrl> {
        match oxiri::Iri::parse(url) {
            Ok(iri) if iri.authority().is_some() && iri.query().is_none() && iri.fragment().is_none() => {
                Ok(BaseUrl(url.trim_end_matches('/').to_owned()))
            }
            _ => Err(Diagnostic::usage(format!("the base URL {} is not the URL of a repository", quote(url)))
                .with_help(format!("write it in full, as in `{DEFAULT_BASE_URL}`"))),
        }
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The part after the host, such as `/rest`.
    pub fn own_path(&self) -> &str {
        split_origin(&self.0).map_or("", |(_, path)| path)
    }

    /// The decoded path and the fragment that an IRI names, if it lies in the repository.
    pub fn locate<'a>(&self, iri: &'a str) -> Option<(String, Option<&'a str>)> {
        let (document, fragment) = iri.split_once('#').map_or((iri, None), |(left, right)| (left, Some(right)));
        let below = document.strip_prefix(&self.0).or_else(|| document.strip_prefix(INTERNAL_ROOT))?;
        (below.is_empty() || below.starts_with('/')).then(|| (decode_path(below), fragment))
    }

    /// The path of the resource that an IRI names. A fragment is not a resource.
    pub fn path_of(&self, iri: &str) -> Option<String> {
        self.locate(iri).and_then(|(path, fragment)| fragment.is_none().then_some(path))
    }

    /// The path of a resource that the user names by its path, its URL or its `info:fedora` identifier.
    pub fn resource(&self, given: &str) -> Result<String> {
        let is_iri = given.contains("://") || given.starts_with(INTERNAL_ROOT);
        let path = if is_iri && !given.starts_with('/') { self.path_of(given) } else { Some(tidy_path(given)) };
        path.filter(|path| !path.contains(char::is_control) && !path.split('/').any(|name| matches!(name, "." | "..")))
            .ok_or_else(|| {
                Diagnostic::usage(format!("{} is not a resource below {}", quote(given), quote(&self.0)))
                    .with_help("give its path from the root, as in `/a/b`")
            })
    }

    pub fn url_of(&self, path: &str) -> String {
        format!("{}{}", self.0, encode_path(path))
    }
}

/// `http://host:80` and what follows it.
pub(super) fn split_origin(url: &str) -> Option<(&str, &str)> {
    let host = url.find("://")? + "://".len();
    Some(url.split_at(url[host..].find(['/', '#', '?']).map_or(url.len(), |length| host + length)))
}

/// A path as it stands in an IRI.
pub fn encode_path(path: &str) -> String {
    let mut encoded = String::with_capacity(path.len());
    for character in path.chars() {
        if character.is_alphanumeric() {
            encoded.push(character);
        } else {
            encoded.extend(utf8_percent_encode(character.encode_utf8(&mut [0; 4]), NOT_IN_A_PATH));
        }
    }
    encoded
}

/// A path with its escapes undone, one slash before each name and none at the end.
pub fn decode_path(path: &str) -> String {
    join(path.split('/').map(decode_name))
}

/// A path with one slash before each name and none at the end.
pub fn tidy_path(path: &str) -> String {
    join(path.split('/'))
}

fn join<T: AsRef<str>>(names: impl Iterator<Item = T>) -> String {
    let mut path = String::new();
    for name in names.filter(|name| !name.as_ref().is_empty()) {
        path.push('/');
        path.push_str(name.as_ref());
    }
    if path.is_empty() { "/".to_owned() } else { path }
}

/// A name stays encoded if decoding would split it in two or put into it what XML cannot hold.
fn decode_name(name: &str) -> Cow<'_, str> {
    let is_unsafe = |character: char| character.is_control() || matches!(character, '/' | '\u{fffe}' | '\u{ffff}');
    match percent_decode_str(name).decode_utf8() {
        Ok(decoded) if !decoded.contains(is_unsafe) => decoded,
        _ => utf8_percent_encode(name, CONTROLS).into(),
    }
}

pub fn parent(path: &str) -> Option<&str> {
    let (above, name) = path.rsplit_once('/')?;
    (!name.is_empty()).then_some(if above.is_empty() { "/" } else { above })
}

/// The path itself, then each one above it up to the root.
pub fn lineage(path: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(path), |path| parent(path))
}

/// The path of `name` directly below `path`.
pub fn child(path: &str, name: &str) -> String {
    format!("{}/{name}", path.trim_end_matches('/'))
}

pub fn is_below(path: &str, ancestor: &str) -> bool {
    path.strip_prefix(ancestor.trim_end_matches('/')).is_some_and(|rest| rest.len() > 1 && rest.starts_with('/'))
}

/// The order in which everything below a path follows it at once.
pub fn tree_order(left: &str, right: &str) -> std::cmp::Ordering {
    let rank = |byte: u8| if byte == b'/' { 0 } else { byte };
    let shared = left.bytes().zip(right.bytes()).take_while(|(left, right)| left == right).count();
    left.as_bytes().get(shared).copied().map(rank).cmp(&right.as_bytes().get(shared).copied().map(rank))
}

/// Splits `/a/fcr:metadata` into the resource `/a` and `fcr:metadata`, one of the server's own documents about it.
pub fn split_endpoint(path: &str) -> (&str, Option<&str>) {
    match path.find("/fcr:") {
        Some(at) => (&path[..at.max(1)], Some(&path[at + 1..])),
        None => (path, None),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_name_of_a_resource_gives_one_path() {
        let base = BaseUrl::default();
        for root in ["http://localhost:8080/rest", "http://localhost:8080/rest/", "info:fedora", "info:fedora/"] {
            assert_eq!(base.path_of(root).as_deref(), Some("/"));
        }
        assert_eq!(base.path_of("info:fedora/a%20b/c+d/").as_deref(), Some("/a b/c+d"));
        assert_eq!(base.path_of("http://localhost:8080/restricted"), None);
        assert_eq!(base.path_of("info:fedora/a%2Fb/%00").as_deref(), Some("/a%2Fb/%00"));
        assert_eq!(base.path_of(&base.url_of("/50% <é>#?")).as_deref(), Some("/50% <é>#?"));
    }

    #[test]
    fn descendants_follow_their_ancestor() {
        let mut paths = ["/a-b", "/a/b", "/ab", "/a", "/"];
        paths.sort_by(|left, right| tree_order(left, right));
        assert_eq!(paths, ["/", "/a", "/a/b", "/a-b", "/ab"]);
        assert!(is_below("/a/b", "/a") && is_below("/a", "/") && !is_below("/ab", "/a") && !is_below("/", "/"));
        assert_eq!(lineage("/a/b").collect::<Vec<_>>(), ["/a/b", "/a", "/"]);
    }
}
