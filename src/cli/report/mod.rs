//! The results of tests, and reports for other tools.

mod github;
mod junit;
mod lcov;
mod results;
mod sarif;

use std::path::{Component, Path, PathBuf};

pub use github::github;
pub use junit::junit;
pub use lcov::lcov;
pub use results::Results;
pub use sarif::sarif;

use crate::source::Diagnostic;

/// Names files as code hosts do: from the top of the Git work tree, or else from the working directory.
struct Paths {
    here: PathBuf,
    top: PathBuf,
}

impl Paths {
    fn new() -> Paths {
        let here = std::env::current_dir().unwrap_or_default();
        let top = here.ancestors().find(|folder| folder.join(".git").exists()).unwrap_or(&here).to_owned();
        Paths { here, top }
    }

    /// A file outside the tree keeps an absolute path.
    fn relative(&self, file: &str) -> String {
        let mut whole = self.here.clone();
        for component in Path::new(file).components() {
            match component {
                Component::ParentDir => drop(whole.pop()),
                other => whole.push(other),
            }
        }
        let whole: PathBuf = whole.components().collect();
        let real = (!whole.starts_with(&self.top)).then(|| whole.canonicalize().ok()).flatten();
        let path = real.as_deref().unwrap_or(&whole).strip_prefix(&self.top).unwrap_or(&whole);
        path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
    }
}

/// A finding's message with its advice, for formats that have one field for both.
fn full_message(finding: &Diagnostic) -> String {
    let help = finding.help.iter().map(|help| format!("\nhelp: {help}"));
    let example = finding.example.iter().map(|example| format!("\nexample: {example}"));
    std::iter::once(finding.message.clone()).chain(help).chain(example).collect()
}
