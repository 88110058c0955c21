//! Finds and reads test files.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::Deserialize;
use toml::Spanned;

use super::case::Case;
use super::invariant::Invariant;
use super::keys::Keys;
use super::{Body, RULE, Test, placed, size};
use crate::source::{Diagnostic, Result, Severity, Source, files, limits, toml_file};

pub const SUFFIX: &str = ".test.toml";

#[derive(Deserialize, Default)]
#[serde(default, deny_unknown_fields)]
struct Written {
    case: Vec<Spanned<Keys>>,
    invariant: Vec<Spanned<Keys>>,
}

/// The files named, and the test files below the directories named or else below the working directory.
pub fn find(paths: &[PathBuf], findings: &mut Vec<Diagnostic>) -> Vec<PathBuf> {
    let is_test = |name: &str| name.to_lowercase().ends_with(SUFFIX);
    let here = [PathBuf::from(".")];
    let mut found = indexmap::IndexSet::new();
    for root in if paths.is_empty() { &here } else { paths } {
        for entry in files::walk(root) {
            match entry {
                Ok(path) if path == *root || is_test(&path.to_string_lossy()) => {
                    found.insert(path.strip_prefix(".").map_or(path.clone(), Path::to_owned));
                }
                Ok(_) => {}
                // A work tree holds much besides tests, and trouble with the rest should not stop them.
                Err(error) if paths.is_empty() && !error.file().is_some_and(is_test) => {
                    findings.push(error.with_severity(Severity::Warning));
                }
                Err(error) => findings.push(error),
            }
        }
    }
    found.into_iter().collect()
}

/// The tests in a file, in its order, with each mistake in `findings`.
pub fn read(path: &Path, findings: &mut Vec<Diagnostic>) -> Vec<Test> {
    let folder = path.parent().unwrap_or(Path::new(""));
    Source::read(path).and_then(|source| parse(&source, folder, findings)).unwrap_or_else(|error| {
        findings.push(error);
        Vec::new()
    })
}

/// Request files are looked for in `folder`.
pub(super) fn parse(source: &Arc<Source>, folder: &Path, findings: &mut Vec<Diagnostic>) -> Result<Vec<Test>> {
    size::check(source)?;
    let written: Written = toml_file::parse(source, RULE)?;
    let cases = written.case.into_iter().map(|keys| (keys, false));
    let mut entries: Vec<_> = cases.chain(written.invariant.into_iter().map(|keys| (keys, true))).collect();
    if entries.is_empty() {
        findings.push(source.error(RULE, "there is no test in this file").with_severity(Severity::Warning));
    }
    entries.sort_by_key(|(keys, _)| keys.span().start);
    let test = |(keys, is_invariant): (Spanned<Keys>, bool)| {
        let span = source.span(keys.span());
        let mut keys = keys.into_inner();
        let build = || {
            let expect = keys.expect.ok_or_else(|| {
                Diagnostic::error(RULE, "this test does not say what it expects")
                    .with_help("add `expect = \"permit\"` or `expect = \"deny\"`")
            })?;
            keys.check()?;
            let name = keys.name.take().unwrap_or_else(|| format!("the test on line {}", span.line()));
            let body = if is_invariant {
                Body::Invariant(Invariant::new(keys)?)
            } else {
                Body::Case(Case::new(keys, source, folder)?)
            };
            Ok(Test { name, span: span.clone(), expect, body })
        };
        build().map_err(|error| placed(error, &span))
    };
    let mut tests = Vec::new();
    let mistakes = entries.into_iter().filter_map(|entry| test(entry).map(|test| tests.push(test)).err());
    findings.extend(mistakes.take(limits::FINDINGS));
    Ok(tests)
}
