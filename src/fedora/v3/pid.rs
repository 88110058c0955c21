//! Pids, and the names of datastreams that are made from them.

use crate::source::words::quote;
use crate::source::{Diagnostic, Result};

/// What stands before the first colon of a pid or URI.
pub fn namespace(pid: &str) -> &str {
    pid.split_once(':').unwrap_or_default().0
}

/// A pid, and what follows it after a slash.
pub fn split_resource(resource: &str) -> Result<(&str, Option<&str>)> {
    let bare = resource.strip_prefix("info:fedora/").unwrap_or(resource).trim_matches('/');
    let (pid, rest) = bare.split_once('/').map_or((bare, None), |(pid, rest)| (pid, Some(rest)));
    match pid.split_once(':') {
        Some((namespace, id)) if !namespace.is_empty() && !id.is_empty() && !pid.contains(' ') => Ok((pid, rest)),
        _ => Err(not_a_resource(resource)),
    }
}

pub fn not_a_resource(text: &str) -> Diagnostic {
    Diagnostic::usage(format!("{} is not a Fedora 3 resource", quote(text)))
        .with_help("write a pid such as `demo:1`, or a datastream such as `demo:1/OBJ`")
}
