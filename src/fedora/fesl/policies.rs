//! The policies in force: the active `FESLPOLICY` datastreams, and the bootstrap files that are not objects yet.

use std::path::PathBuf;
use std::sync::Arc;

use super::objects::{Objects, POLICY};
use crate::server::{Options, load};
use crate::source::words::{count, list, quote};
use crate::source::{Diagnostic, Result};
use crate::validate::schema::Schema;
use crate::validate::{Checker, policy_paths};
use crate::xacml::{Dialect, Language, Policy};

const NOT_LOADED: &str = "not-loaded";

/// `--policies`, or else the home's `pdp/policies` unless this copy lacks it.
pub fn bootstrap_paths(options: &Options, findings: &mut Vec<Diagnostic>) -> Vec<PathBuf> {
    let Some(home) = options.fedora_home.as_ref().filter(|_| options.policies.is_empty()) else {
        return options.policies.clone();
    };
    let directory = Vec::from_iter(Some(home.join("pdp/policies")).filter(|path| path.symlink_metadata().is_ok()));
    let mut files = policy_paths(&directory, findings);
    let below = files.extract_if(.., |file| file.parent() != directory.first().map(PathBuf::as_path));
    let message = "this file is not loaded: FeSL looks into no directory below `pdp/policies`";
    findings.extend(below.map(|file| Diagnostic::warning(NOT_LOADED, message).in_file(file)));
    files
}

/// The object that the server makes of a bootstrap file.
fn bootstrap_pid(policy: &Policy) -> String {
    format!("fedora-policy:{}", policy.id.replace(':', "%3A"))
}

pub struct Loader {
    schema: Option<Schema>,
}

impl Loader {
    pub fn new(options: &Options, checks_schema: bool) -> Result<Loader> {
        Ok(Loader { schema: (checks_schema || options.schema.is_some()).then(|| load::schema(options)).transpose()? })
    }

    fn checker(&self) -> Checker<'_> {
        Checker { dialect: Dialect::Fedora, schema: self.schema.as_ref() }
    }

    fn doubt_language(&self, policies: &[Arc<Policy>], findings: &mut Vec<Diagnostic>) {
        let older = policies.iter().filter(|policy| self.schema.is_some() && policy.language == Language::V1);
        findings.extend(older.map(|policy| {
            let message = "this policy is XACML 1.0, which FeSL rejects unless its schema validation is off";
            policy.span.warning("xacml-version", message).with_help("write it in XACML 2.0")
        }));
    }

    pub fn bootstrap(
        &self,
        paths: &[PathBuf],
        objects: Option<&Objects>,
        findings: &mut Vec<Diagnostic>,
    ) -> Vec<Arc<Policy>> {
        let mut policies = self.checker().policy_files(&policy_paths(paths, findings), findings);
        let is_object =
            |policy: &mut Arc<Policy>| objects.is_some_and(|all| all.file(&bootstrap_pid(policy)).is_some());
        let replaced: Vec<_> = policies.extract_if(.., is_object).collect();
        if !replaced.is_empty() {
            let files = count(replaced.len(), "bootstrap file");
            let names = list(replaced.iter().map(|policy| quote(bootstrap_pid(policy))), "and", 3);
            let message = format!("the server no longer reads {files}, having made {names} of them");
            findings.push(
                Diagnostic::note(NOT_LOADED, message)
                    .with_help("to change such a policy, change its object's `FESLPOLICY`"),
            );
        }
        self.doubt_language(&policies, findings);
        policies
    }

    /// The policies inside objects: those in force, or those whose object or datastream is not active.
    pub fn stored(&self, objects: &Objects, are_in_force: bool, findings: &mut Vec<Diagnostic>) -> Vec<Arc<Policy>> {
        let mut policies = Vec::new();
        for object in &objects.holders {
            let Some(datastream) = object.datastream(POLICY) else { continue };
            if (object.state == "A" && datastream.state == "A") != are_in_force {
                continue;
            }
            if !are_in_force {
                let message =
                    format!("the policy of {} is not in force: it or its object is not active", quote(&object.pid));
                findings.push(Diagnostic::note(NOT_LOADED, message).at(&object.place(datastream.line)));
            }
            match objects.store.content(object, datastream) {
                Ok(source) => policies.extend(self.checker().policy(&source, findings)),
                Err(error) => findings.push(error),
            }
        }
        self.doubt_language(&policies, findings);
        policies
    }
}
