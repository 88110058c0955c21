//! WebAC: from Turtle to authorizations to a policy set that decides as Fedora would.

mod agents;
mod attach;
mod authorization;
mod dialect;
mod findings;
mod http;
mod links;
mod matches;
mod model;
mod notes;
mod plan;
mod policy;
mod reader;
mod root;
mod server;
mod subjects;
mod surprises;
mod vocabulary;
mod wording;

use std::path::PathBuf;
use std::sync::Arc;

use findings::Findings;
pub use model::Acls;
pub use policy::POLICY_SET_ID;
use reader::Reader;
pub use server::open;

use crate::repository::rdf::Export;
use crate::server::{WebacDialect as Dialect, WebacOptions as Options, load};
use crate::source::words::{list, quote};
use crate::source::{Diagnostic, Result};
use crate::xacml::Policy;

pub struct Conversion {
    pub policy: Arc<Policy>,
    pub acls: Acls,
    pub export: Export,
    /// What in the input shows the dialect, unless it was given.
    pub dialect_reason: Option<&'static str>,
    /// False for ACLs alone, which do not tell which resources exist.
    lists_resources: bool,
}

/// Reads ACLs and converts them. The result must not be used if `findings` gained an error.
pub fn convert(
    paths: &[PathBuf],
    base_url: Option<&str>,
    options: &Options,
    findings: &mut Vec<Diagnostic>,
) -> Result<Conversion> {
    let start = findings.len();
    let export = read(paths, base_url, findings)?;
    let read_root = |file| read(std::slice::from_ref(file), Some(export.base().as_str()), findings);
    let root_file = options.root_acl.as_ref().map(read_root).transpose()?;
    if findings[start..].iter().any(Diagnostic::is_error) {
        // What is missing with a file would only lead to false warnings about the rest.
        return Err(Diagnostic::error(load::NO_POLICY, "the ACLs cannot be converted until every file can be read"));
    }
    let (dialect, dialect_reason) = match options.dialect {
        Some(given) => (given, None),
        None => {
            let (inferred, reason) = dialect::infer(&export, root_file.as_ref(), findings);
            (inferred, Some(reason))
        }
    };
    let mut reader = Reader::new(&export, options, dialect, Findings::new(findings));
    let root = reader.root_acl(root_file.as_ref());
    let (acls, lists_resources) = (reader.acls(root), !reader.describes_only_acls());
    surprises::report(&acls, &mut reader.findings);
    let policy = policy::policy_set(&acls, &plan::sections(&acls, &mut reader.findings), export.base())?;
    findings[start..].sort_by_cached_key(|finding| (finding.file().map(str::to_owned), finding.line()));
    Ok(Conversion { policy: Arc::new(policy), acls, export, dialect_reason, lists_resources })
}

fn read(paths: &[PathBuf], base_url: Option<&str>, findings: &mut Vec<Diagnostic>) -> Result<Export> {
    let export = Export::read(paths, base_url, findings)?;
    if export.has_triples() {
        return Ok(export);
    }
    let places = list(paths.iter().map(|path| quote(path.to_string_lossy())), "or", 4);
    Err(Diagnostic::error(load::NO_POLICY, format!("no RDF was found in {places}"))
        .with_help("ACLs are read from `.ttl`, `.nt`, `.rdf` and `.jsonld` files, and from OCFL storage"))
}

impl Conversion {
    pub fn dialect_name(&self) -> &'static str {
        match self.acls.dialect {
            Dialect::Fedora4 => "fedora4",
            Dialect::Fedora6 => "fedora6",
        }
    }
}
