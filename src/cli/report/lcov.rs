//! LCOV, with which editors and CI services show coverage on the policies' own lines.

use std::collections::BTreeMap;
use std::io::{self, Write};

use super::Paths;
use crate::source::words::printable;
use crate::suite::Coverage;

pub fn lcov(out: &mut dyn Write, coverage: &Coverage) -> io::Result<()> {
    let mut files: BTreeMap<&str, BTreeMap<usize, usize>> = BTreeMap::new();
    for (rule, hits) in coverage.rules() {
        // A line with several rules is covered only as well as the worst of them.
        let line = files.entry(rule.span.file()).or_default().entry(rule.span.line()).or_insert(hits);
        *line = hits.min(*line);
    }
    let paths = Paths::new();
    for (file, lines) in files {
        writeln!(out, "TN:\nSF:{}", printable(&paths.relative(file)))?;
        lines.iter().try_for_each(|(line, hits)| writeln!(out, "DA:{line},{hits}"))?;
        let covered = lines.values().filter(|&&hits| hits > 0).count();
        writeln!(out, "LF:{}\nLH:{covered}\nend_of_record", lines.len())?;
    }
    Ok(())
}
