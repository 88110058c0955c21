//! The names that Fedora's two store layouts, and its exports, give to files.
//!
//! A key is a pid, or `pid/datastream/version` for a datastream's content.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use md5::{Digest, Md5};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const URI_PREFIX: &str = "info:fedora/";
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.');

/// What a file's name says about it.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Named {
    /// A store's name for this object.
    Object(String),
    /// An export's name, which may just as well be that of some other file.
    Perhaps(String),
    Content(String),
    Nothing,
}

pub(super) fn classify(path: &Path) -> Named {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let decoded = percent_decode_str(&name).decode_utf8_lossy();
    if let Some(key) = decoded.strip_prefix(URI_PREFIX) {
        return match key.split_once('/') {
            Some((pid, rest)) => Named::Content(format!("{pid}/{}", percent_decode_str(rest).decode_utf8_lossy())),
            None if key.ends_with(".xml") => Named::Perhaps(without_extensions(key).to_owned()),
            None => Named::Object(key.to_owned()),
        };
    }
    // The older layout writes `_` for the colon, and `%` for a final dot.
    let name = if name.contains(['_', ':']) { name.clone() } else { decoded };
    let is_namespace = |text: &str| {
        text.starts_with(|first: char| first.is_ascii_alphanumeric())
            && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b".-".contains(&byte))
    };
    let Some((namespace, rest)) = name.split_once([':', '_']).filter(|(namespace, _)| is_namespace(namespace)) else {
        return Named::Nothing;
    };
    let key =
        format!("{namespace}:{}", rest.strip_suffix('%').map_or(Cow::Borrowed(rest), |rest| format!("{rest}.").into()));
    let has_extension = key.rsplit_once('.').is_some_and(|(_, end)| end.starts_with(char::is_alphabetic));
    match key.matches('+').count() {
        2.. if !key.contains("++") => Named::Content(key.replacen('+', "/", 2)),
        _ if has_extension => Named::Perhaps(without_extensions(&key).to_owned()),
        _ => Named::Object(key),
    }
}

fn without_extensions(name: &str) -> &str {
    [".xml", ".foxml"].iter().fold(name, |name, extension| name.strip_suffix(extension).unwrap_or(name))
}

/// The file for `key` in a hashed store at or just below `root`, whatever pattern of folders the store uses.
pub(super) fn probe(root: &Path, key: &str) -> Option<PathBuf> {
    let uri = format!("{URI_PREFIX}{key}");
    let mut name = utf8_percent_encode(&uri, ESCAPED).to_string();
    if name.ends_with('.') {
        name.replace_range(name.len() - 1.., "%2E");
    }
    let hash = format!("{:032x}", u128::from_be_bytes(Md5::digest(&uri).into()));
    let store = if key.contains('/') { "datastreamStore" } else { "objectStore" };
    [root.to_owned(), root.join(store), root.join("data").join(store)]
        .iter()
        .find_map(|root| descend(root, &hash, &name))
}

fn descend(folder: &Path, hash: &str, name: &str) -> Option<PathBuf> {
    let file = folder.join(name);
    if file.is_file() {
        return Some(file);
    }
    // Wider folder names than these are left to the search by name.
    let (next, rest) = [2, 1, 3, 4]
        .into_iter()
        .filter_map(|width| hash.split_at_checked(width))
        .map(|(digits, rest)| (folder.join(digits), rest))
        .find(|(next, _)| next.is_dir())?;
    descend(&next, rest, name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_of_both_layouts_and_of_exports_are_understood() {
        for (name, expected) in [
            ("info%3Afedora%2Fdemo%3Aa%5Fb", Named::Object("demo:a_b".into())),
            ("info%3Afedora%2Fdemo%3A1%2FPOLICY%2FPOLICY.0", Named::Content("demo:1/POLICY/POLICY.0".into())),
            ("demo_a_b%", Named::Object("demo:a_b.".into())),
            ("demo_1+MY_DS+MY_DS.0", Named::Content("demo:1/MY_DS/MY_DS.0".into())),
            ("demo_1.foxml.xml", Named::Perhaps("demo:1".into())),
            ("demo%3A1.xml", Named::Perhaps("demo:1".into())),
            ("books_c++.xml", Named::Perhaps("books:c++".into())),
            ("README", Named::Nothing),
            (".DS_Store", Named::Nothing),
        ] {
            assert_eq!(classify(Path::new(name)), expected);
        }
    }
}
