//! One note for all the files among the objects that are no objects.

use std::path::Path;
use std::sync::Arc;

use crate::repository::foxml::NOT_FOXML;
use crate::source::words::{list, quote};
use crate::source::{Diagnostic, Source, files, xml};
use crate::xacml::Policy;

/// `strays` are the store's warnings, and `documents` the site's policies.
///
/// A directory that is given for its policies as well as its objects is meant to hold other files, and gets no note.
pub fn note(strays: &[Diagnostic], documents: &[Arc<Policy>]) -> Option<Diagnostic> {
    let names = || strays.iter().filter_map(Diagnostic::file);
    let loaded: foldhash::HashSet<&str> = documents.iter().map(|policy| policy.span.file()).collect();
    // `validate DIR` may open the policies of a directory as one site, and its objects as another.
    let is_given = |name: &str| if loaded.is_empty() { is_policy(name.as_ref()) } else { loaded.contains(name) };
    (!strays.is_empty() && !names().any(is_given)).then(|| {
        let message = format!("left out of the repository, as not FOXML: {}", list(names().map(quote), "and", 3));
        Diagnostic::note(NOT_FOXML, message)
    })
}

fn is_policy(file: &Path) -> bool {
    files::has_extension(file, "xml")
        && Source::read(file).is_ok_and(|source| matches!(xml::root_name(&source.text()), Some("Policy" | "PolicySet")))
}
