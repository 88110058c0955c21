//! The steps of opening a site that all profiles share.
//!
//! A profile's `open` adds each problem to `findings` and goes on with what did load, so that all
//! are reported. `site::open` then refuses to answer if any was an error.

use std::path::PathBuf;
use std::sync::Arc;

use foldhash::HashSet;

use super::Options;
use crate::repository::users::Users;
use crate::source::words::{count, did_you_mean, list, quote};
use crate::source::{Diagnostic, Result};
use crate::validate::references;
use crate::validate::schema::Schema;
use crate::validate::{Checker, policy_paths};
use crate::xacml::{Algorithm, Catalog, Kind, Policy};

/// The rule of errors that may follow from a file's failing to load, and are then not worth showing.
pub const NO_POLICY: &str = "no-policy";

pub fn schema(options: &Options) -> Result<Schema> {
    options.schema.as_deref().map_or_else(|| Ok(Schema::embedded()), Schema::from_file)
}

pub fn users(options: &Options) -> Result<Users> {
    options.users.as_deref().map_or_else(|| Ok(Users::default()), Users::read)
}

/// The policies under `--policies`, checked in the profile's dialect and against the chosen schema.
pub fn policies(options: &Options, findings: &mut Vec<Diagnostic>) -> Result<Vec<Arc<Policy>>> {
    let schema = schema(options)?;
    let checker = Checker { dialect: options.profile().dialect(), schema: Some(&schema) };
    let files = policy_paths(&options.policies, findings);
    Ok(checker.policy_files(&files, findings))
}

/// Checks the catalog's references, and returns one that is safe to link.
pub fn checked(catalog: Catalog, findings: &mut Vec<Diagnostic>) -> Catalog {
    let is_sound = references::check_beside(&catalog, &unloaded_ids(findings), findings);
    if is_sound { catalog } else { Catalog::without_references(catalog.documents().to_vec()) }
}

/// The policy identifiers in the files that have errors. They are found as text, since such a file may not parse.
fn unloaded_ids(findings: &[Diagnostic]) -> HashSet<String> {
    let failed = findings.iter().filter(|finding| finding.is_error()).filter_map(|finding| finding.span.as_ref());
    let (mut seen, mut ids) = (HashSet::default(), HashSet::default());
    for text in failed.filter(|span| seen.insert(Arc::as_ptr(span.source()))).map(|span| span.source().text()) {
        for name in ["PolicyId=", "PolicySetId="] {
            ids.extend(text.split(name).skip(1).filter_map(|rest| rest.split(['"', '\'']).nth(1)).map(String::from));
        }
    }
    ids
}

/// The policy or policy set with this identifier: the latest version among documents, or else one inside a document.
pub fn root<'a>(catalog: &'a Catalog, id: &str) -> Result<&'a Arc<Policy>> {
    let mut named: Vec<&Arc<Policy>> = catalog.documents().iter().filter(|document| &*document.id == id).collect();
    if named.is_empty() {
        named = catalog.policies().into_iter().filter(|policy| &*policy.id == id).collect();
    }
    let latest = named.iter().map(|policy| &policy.version).max();
    named.retain(|policy| Some(&policy.version) == latest);
    match named[..] {
        [only] => Ok(only),
        [] => {
            let tops = list(catalog.unreferenced().iter().map(|policy| quote(&policy.id)), "and", 4);
            let help = did_you_mean(
                id,
                catalog.documents().iter().map(|document| &*document.id),
                &format!("the top-level ones are {tops}"),
            );
            Err(Diagnostic::error(NO_POLICY, format!("no policy or policy set has the identifier {}", quote(id)))
                .with_help(help))
        }
        [first, second, ..] => {
            let error =
                first.span.error("usage", format!("{} could mean any of {}", quote(id), count(named.len(), "policy")));
            Err(error.with_related(&second.span, "another is here").with_help("give each its own identifier"))
        }
    }
}

/// What `--combine` names.
pub fn algorithm(options: &Options) -> Result<Option<Algorithm>> {
    let find = |text: &str| {
        Algorithm::find(text, Kind::PolicySet).ok_or_else(|| {
            let names = Algorithm::ALL.map(Algorithm::name);
            let help = did_you_mean(text, names, &format!("choose {}", list(names.map(quote), "or", names.len())));
            Diagnostic::usage(format!("{} is not an algorithm that combines policies", quote(text))).with_help(help)
        })
    };
    options.combine.as_deref().map(find).transpose()
}

/// The error for an empty set of policies.
pub fn no_policy(paths: &[PathBuf]) -> Diagnostic {
    if paths.is_empty() {
        return Diagnostic::error(NO_POLICY, "no policies were given")
            .with_help("name them with `--policies`, or in `fxacml.toml`");
    }
    let places = list(paths.iter().map(|path| quote(path.to_string_lossy())), "or", 4);
    Diagnostic::error(NO_POLICY, format!("no policy was found in {places}"))
        .with_help("policy files have names that end in `.xml`")
}
