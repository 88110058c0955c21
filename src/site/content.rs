//! Tells what a file holds, from its name and its first bytes.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::fedora::fesl;
use crate::repository::rdf::is_rdf_file;
use crate::source::{Source, decode, files, xml};
use crate::validate::is_policy_name;
use crate::xacml::Section;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Content {
    /// Also what is not even XML, so that loading reports it.
    Policy,
    Request,
    Response,
    Users,
    FeslConfig,
    Object,
    Rdf,
    OtherXml,
}

impl Content {
    /// `None` for a file that no command would read. `is_named` says that the user gave this very file.
    pub fn of(path: &Path, is_named: bool) -> Option<Content> {
        let is_expected = is_named || is_policy_name(path);
        let is_json = ["json", "jsonl", "ndjson"].iter().any(|extension| files::has_extension(path, extension));
        if fesl::is_config_file(path) {
            return Some(Content::FeslConfig);
        } else if is_rdf_file(path) {
            return Some(Content::Rdf);
        }
        // A store names its objects by their pids, with no extension.
        let may_be_object = path.extension().is_none_or(|extension| extension == "foxml")
            || path.to_string_lossy().contains("info%3Afedora");
        if !is_expected && !is_json && !may_be_object {
            return None;
        }
        // A pipe can be read only once.
        let head = if is_named && !path.is_file() { String::new() } else { head(path) };
        match xml::root_name(&head) {
            Some("digitalObject") if !is_json => Some(Content::Object),
            _ if is_json && (is_named || opens_request(&head)) => Some(Content::Request),
            _ if !is_expected => None,
            Some("Request") => Some(Content::Request),
            Some("Response") => Some(Content::Response),
            Some("users") => Some(Content::Users),
            None if opens_request(&head) => Some(Content::Request),
            Some("Policy" | "PolicySet") | None => Some(Content::Policy),
            Some(_) => Some(Content::OtherXml),
        }
    }
}

/// Whether an RDF file uses WebAC's vocabulary. One that cannot be read is left for loading to report.
pub fn mentions_webac(path: &Path) -> bool {
    Source::read(path).is_ok_and(|source| source.text().contains("www.w3.org/ns/auth/acl"))
}

fn opens_request(text: &str) -> bool {
    let key = text.trim_start().strip_prefix('{').and_then(|rest| rest.split('"').nth(1));
    Section::ALL.iter().any(|section| Some(section.name()) == key)
}

/// The start of a file, up to its root element if that comes soon. Any error is left for the real reading to report.
fn head(path: &Path) -> String {
    let Ok(mut file) = File::open(path) else { return String::new() };
    let (mut bytes, mut text) = (Vec::with_capacity(1 << 10), String::new());
    for size in [1 << 10, 1 << 16] {
        let _ = file.by_ref().take(size).read_to_end(&mut bytes);
        text =
            decode::detect("", &bytes).map(|(encoding, _)| encoding.decode(&bytes).0.into_owned()).unwrap_or_default();
        if xml::root_name(&text).is_some() {
            break;
        }
    }
    text
}
