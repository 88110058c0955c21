//! What is found in the ACLs, up to the limit for each check and file.

use std::collections::HashMap;

use crate::source::Diagnostic;

pub struct Findings<'a> {
    found: &'a mut Vec<Diagnostic>,
    counts: HashMap<(&'static str, bool, Option<String>), usize>,
}

impl<'a> Findings<'a> {
    pub fn new(found: &'a mut Vec<Diagnostic>) -> Self {
        Findings { found, counts: HashMap::new() }
    }

    pub fn push(&mut self, finding: Diagnostic) {
        let count =
            self.counts.entry((finding.rule, finding.is_error(), finding.file().map(str::to_owned))).or_default();
        self.found.extend(finding.within_limit(count));
    }

    pub fn extend(&mut self, findings: impl IntoIterator<Item = Diagnostic>) {
        findings.into_iter().for_each(|finding| self.push(finding));
    }
}
