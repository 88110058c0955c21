//! Patterns that are one literal with anything before or after it, which need no automaton.

use regex_syntax::hir::{Hir, HirKind, Repetition};

use super::anchors::starred_class;
use super::classes;
use crate::xacml::Dialect;

#[derive(Debug)]
pub struct Shape {
    literal: Box<str>,
    open_start: bool,
    open_end: bool,
    /// What must come first after the literal, if anything does: the `/` of a path and all below it.
    separator: Option<char>,
    /// What the open ends do not match: nothing, or the line breaks that `.` stops at.
    barred: &'static [char],
}

impl Shape {
    pub fn of(hir: &Hir, dialect: Dialect) -> Option<Shape> {
        let parts = match hir.kind() {
            HirKind::Concat(parts) => parts.as_slice(),
            _ => std::slice::from_ref(hir),
        };
        let (at, literal) = parts.iter().enumerate().find_map(|(at, part)| match part.kind() {
            HirKind::Literal(literal) => Some((at, std::str::from_utf8(&literal.0).ok()?)),
            _ => None,
        })?;
        let (before, after) = (&parts[..at], &parts[at + 1..]);
        if let ([], [only]) = (before, after)
            && let separator @ Some(_) = optional_tail(only)
        {
            return Some(Shape { literal: literal.into(), open_start: false, open_end: true, separator, barred: &[] });
        }
        let barred = match (before, after) {
            ([], side) | (side, []) => barred_by(side, dialect)?,
            _ => barred_by(before, dialect).filter(|barred| Some(*barred) == barred_by(after, dialect))?,
        };
        let (open_start, open_end) = (!before.is_empty(), !after.is_empty());
        (!literal.contains(barred)).then(|| Shape {
            literal: literal.into(),
            open_start,
            open_end,
            separator: None,
            barred,
        })
    }

    #[inline]
    pub fn is_match(&self, value: &str) -> bool {
        let found = match (self.open_start, self.open_end) {
            (false, false) => value == &*self.literal,
            (false, true) => value
                .strip_prefix(&*self.literal)
                .is_some_and(|rest| rest.is_empty() || self.separator.is_none_or(|first| rest.starts_with(first))),
            (true, false) => value.ends_with(&*self.literal),
            (true, true) => value.contains(&*self.literal),
        };
        let is_printable_ascii = || value.bytes().fold(true, |all, byte| all & (b' '..0x80).contains(&byte));
        found && (self.barred.is_empty() || is_printable_ascii() || !value.contains(self.barred))
    }

    pub fn prefix(&self) -> Option<&str> {
        (!self.open_start).then_some(&self.literal)
    }
}

/// The `/` of `(/[\s\S]*)?`, if `hir` has that form.
fn optional_tail(hir: &Hir) -> Option<char> {
    let HirKind::Repetition(Repetition { min: 0, max: Some(1), sub, .. }) = hir.kind() else { return None };
    let HirKind::Concat(parts) = sub.kind() else { return None };
    let [first, rest] = parts.as_slice() else { return None };
    let HirKind::Literal(separator) = first.kind() else { return None };
    std::str::from_utf8(&separator.0).ok()?.parse().ok().filter(|_| starred_class(rest) == Some(&classes::all_but(&[])))
}

/// The characters that a run of `.*` and the like does not match, if `parts` is such a run.
fn barred_by(parts: &[Hir], dialect: Dialect) -> Option<&'static [char]> {
    let breaks = classes::line_breaks(dialect);
    let mut barred = if parts.is_empty() { &[] } else { breaks };
    for part in parts {
        let class = starred_class(part)?;
        if *class == classes::all_but(&[]) {
            barred = &[];
        } else if *class != classes::all_but(breaks) {
            return None;
        }
    }
    Some(barred)
}
