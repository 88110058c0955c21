//! Access roles: assigned to principals on a resource, and inherited down to the next assignment.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use crate::repository::rdf::Export;
use crate::repository::rdf::names::lineage;
use crate::source::words::quote;
use crate::source::{Diagnostic, Result, Source};
use crate::validate::each_file;

/// The principal that every request has.
pub const EVERYONE: &str = "EVERYONE";

#[derive(Default)]
pub struct Assignments(HashMap<String, Assignment>);

pub struct Assignment {
    pub file: String,
    roles: BTreeMap<String, Vec<String>>,
}

impl Assignments {
    pub fn read(export: &Export, findings: &mut Vec<Diagnostic>) -> Assignments {
        let files: Vec<PathBuf> = export.access_roles().values().cloned().collect();
        let read = each_file(&files, findings, |file, findings| {
            Some(Assignment::read(file).map_err(|error| findings.push(error)).ok())
        });
        Assignments(
            export.access_roles().keys().zip(read).filter_map(|(path, read)| Some((path.clone(), read?))).collect(),
        )
    }

    /// The assignment in force at `path`, and the resource that has it.
    pub fn nearest(&self, path: &str) -> Option<(&str, &Assignment)> {
        lineage(path)
            .find_map(|above| self.0.get_key_value(above))
            .map(|(holder, assignment)| (holder.as_str(), assignment))
    }
}

impl Assignment {
    fn read(file: &Path) -> Result<Assignment> {
        let source = Source::read(file)?;
        let roles = serde_json::from_str(&source.text()).map_err(|error| {
            let reason = error.to_string();
            let reason = quote(reason.split(" at line").next().unwrap_or_default());
            source
                .line_span(error.line())
                .error("access-roles", format!("these access roles cannot be read: {reason}"))
                .with_help(r#"write them as `{"alice": ["reader", "writer"]}`"#)
        })?;
        Ok(Assignment { file: source.name().to_owned(), roles })
    }

    pub fn roles_of<'p>(&self, principals: impl Iterator<Item = &'p str>) -> BTreeSet<&str> {
        principals
            .chain([EVERYONE])
            .filter_map(|principal| self.roles.get(principal))
            .flatten()
            .map(String::as_str)
            .collect()
    }
}
