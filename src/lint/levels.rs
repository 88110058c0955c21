//! The `[lints]` table of the settings.

use foldhash::HashMap;

use super::Lint;
use crate::source::words::{did_you_mean, quote};
use crate::source::{Diagnostic, Result, Severity, Span};

const RULE: &str = "settings";
/// The four levels, and then the words that Cargo's `[lints]` table has for three of them.
const LEVELS: [(&str, Option<Severity>); 7] = [
    ("error", Some(Severity::Error)),
    ("warning", Some(Severity::Warning)),
    ("note", Some(Severity::Note)),
    ("off", None),
    ("deny", Some(Severity::Error)),
    ("warn", Some(Severity::Warning)),
    ("allow", None),
];

/// The levels that the user has set. `None` turns a lint off.
#[derive(Default)]
pub struct Levels(HashMap<&'static str, Option<Severity>>);

impl Levels {
    /// Checks each name and level, as written at its place.
    pub fn new(written: &[(String, String, Span)]) -> Result<Self> {
        let entry = |(name, level, span): &(String, String, Span)| {
            let lint = Lint::named(name).map_err(|mut unknown| {
                unknown.rule = RULE;
                unknown.at(span)
            })?;
            let (_, severity) = LEVELS.into_iter().find(|(word, _)| word == level).ok_or_else(|| {
                let words = LEVELS.map(|(word, _)| word);
                let help = did_you_mean(level, words, "choose `error`, `warning`, `note` or `off`");
                span.error(RULE, format!("{} is not a level", quote(level))).with_help(help)
            })?;
            Ok((lint.name, severity))
        };
        written.iter().map(entry).collect::<Result<_>>().map(Levels)
    }

    /// Makes every finding of this lint an error.
    pub fn deny(&mut self, lint: &Lint) {
        self.0.insert(lint.name, Some(Severity::Error));
    }

    pub fn of(&self, lint: &Lint) -> Option<Severity> {
        self.0.get(lint.name).copied().unwrap_or(Some(lint.level))
    }

    pub(super) fn is_on(&self, lint: &Lint) -> bool {
        self.of(lint).is_some()
    }

    pub(super) fn apply(&self, findings: &mut Vec<Diagnostic>) {
        findings.retain_mut(|finding| match self.0.get(finding.rule) {
            Some(level) => level.inspect(|&level| finding.severity = level).is_some(),
            None => true,
        });
    }
}
