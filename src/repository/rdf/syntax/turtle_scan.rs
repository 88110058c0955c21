//! A quick pass over Turtle that counts its triples and brackets. What is not Turtle is left for the parser to report.

use std::sync::Arc;

use foldhash::HashMap;
use memchr::{memchr, memchr2};

use super::bounds::{self, Excess, IRI_BYTES, Tally};
use crate::source::{Result, Source};

/// How deep blank nodes and lists may nest.
const DEPTH: usize = 10_000;
const PREFIXES: usize = 100_000;

pub fn check(source: &Arc<Source>, text: &str) -> Result<()> {
    let (mut scan, mut at) = (Scan::default(), 0);
    while at < text.len() {
        let end = token_end(text.as_bytes(), at);
        scan.take(&text.as_bytes()[at..end]).map_err(|excess| excess.at(&source.span(at..at)))?;
        at = end;
    }
    Ok(())
}

/// Where the token that starts at `at` ends. A string or IRI that is not closed runs to the end, as it does for the parser.
pub fn token_end(bytes: &[u8], at: usize) -> usize {
    let rest = &bytes[at..];
    let length = match *rest {
        [b' ' | b'\t' | b'\r' | b'\n' | b',' | b';' | b'[' | b']' | b'(' | b')' | b'^' | b'.', ..] => Some(1),
        [b'#', ..] => memchr2(b'\n', b'\r', rest),
        [b'<', ..] => memchr(b'>', rest).map(|close| close + 1),
        [b'"', b'"', b'"', ..] | [b'\'', b'\'', b'\'', ..] => string_length(rest, 3),
        [b'"' | b'\'', ..] => string_length(rest, 1),
        _ => Some(word_length(rest)),
    };
    at + length.unwrap_or(rest.len())
}

fn string_length(bytes: &[u8], quotes: usize) -> Option<usize> {
    let mut at = quotes;
    loop {
        at += memchr2(bytes[0], b'\\', bytes.get(at..)?)?;
        if bytes[at..].starts_with(&bytes[..quotes]) {
            return Some(at + quotes);
        }
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
}

fn word_length(bytes: &[u8]) -> usize {
    let mut at = 1;
    while let Some(&byte) = bytes.get(at) {
        match byte {
            b' ' | b'\t' | b'\r' | b'\n' | b',' | b';' | b'[' | b']' | b'(' | b')' | b'#' | b'<' | b'"' | b'\'' => {
                break;
            }
            b'\\' => at += 2,
            _ => at += 1,
        }
    }
    // A dot at the end closes the statement.
    let word = &bytes[..at.min(bytes.len())];
    word.len() - usize::from(word.ends_with(b".") && !word.ends_with(b"\\."))
}

/// What the next term is.
#[derive(Clone, Copy, Default)]
enum Slot<'a> {
    #[default]
    Subject,
    Predicate,
    Object,
    /// The language or datatype of a literal.
    Suffix,
    Item,
    /// The datatype of a literal in a list.
    ItemType,
    Prefix,
    Namespace(&'a [u8]),
    Base,
}

/// An open statement, blank node or list, with the lengths of its IRIs so far.
#[derive(Clone, Copy, Default)]
struct Level<'a> {
    slot: Slot<'a>,
    subject: usize,
    predicate: usize,
}

#[derive(Default)]
struct Scan<'a> {
    level: Level<'a>,
    outer: Vec<Level<'a>>,
    /// The length of each prefix's namespace.
    namespaces: HashMap<&'a [u8], usize>,
    base: usize,
    tally: Tally,
}

impl<'a> Scan<'a> {
    fn take(&mut self, token: &'a [u8]) -> Result<(), Excess> {
        let is = |keyword: &[u8]| token.strip_prefix(b"@").unwrap_or(token).eq_ignore_ascii_case(keyword);
        match (token, self.level.slot) {
            ([b' ' | b'\t' | b'\r' | b'\n' | b'#', ..], _) | ([b'.' | b'@', ..], Slot::Item) => {}
            (b"^", Slot::Item) => self.level.slot = Slot::ItemType,
            (b"^", _) => {}
            (b".", _) => self.level.slot = Slot::Subject,
            (b";", _) => self.level.slot = Slot::Predicate,
            (b",", _) => self.level.slot = Slot::Object,
            (b"]" | b")", _) => self.level = self.outer.pop().unwrap_or_default(),
            (b"[" | b"(", _) => {
                self.term(0)?;
                if self.outer.len() == DEPTH {
                    return Err(Excess(format!("brackets nest deeper than the limit of {DEPTH}")));
                }
                self.outer.push(self.level);
                self.level =
                    Level { slot: if token == b"[" { Slot::Predicate } else { Slot::Item }, ..Level::default() };
            }
            (_, Slot::Subject) if is(b"prefix") => self.level.slot = Slot::Prefix,
            (_, Slot::Subject) if is(b"base") => self.level.slot = Slot::Base,
            (_, Slot::Prefix) => self.level.slot = Slot::Namespace(token),
            _ => self.term(self.length(token)?)?,
        }
        Ok(())
    }

    /// About how long the IRI is that a term stands for.
    fn length(&self, token: &[u8]) -> Result<usize, Excess> {
        bounds::iri(match (token, memchr(b':', token)) {
            ([b'"' | b'\'', ..], _) => 0,
            // It was never closed, which the parser says better.
            ([b'<', ..], _) if token.len() > IRI_BYTES && token[..IRI_BYTES].contains(&b' ') => 0,
            ([b'<', iri @ .., _], colon) => iri.len() + colon.map_or(self.base, |_| 0),
            (_, Some(at)) => self.namespaces.get(&token[..=at]).map_or(0, |length| length + token.len() - at - 1),
            (_, None) => 0,
        })
    }

    fn term(&mut self, length: usize) -> Result<(), Excess> {
        let level = &mut self.level;
        match level.slot {
            Slot::Subject => *level = Level { slot: Slot::Predicate, subject: length, predicate: 0 },
            Slot::Predicate => *level = Level { slot: Slot::Object, predicate: length, ..*level },
            Slot::Object => {
                level.slot = Slot::Suffix;
                self.tally.add([level.subject, level.predicate, length])?;
            }
            Slot::Item => self.tally.add([0, 0, length]).and_then(|()| self.tally.add([0; 3]))?,
            Slot::ItemType => level.slot = Slot::Item,
            Slot::Namespace(_) if self.namespaces.len() == PREFIXES => {
                return Err(Excess(format!("more prefixes are declared than the limit of {PREFIXES}")));
            }
            Slot::Namespace(prefix) => {
                level.slot = Slot::Subject;
                self.namespaces.insert(prefix, length);
            }
            Slot::Base => (level.slot, self.base) = (Slot::Subject, length),
            Slot::Suffix | Slot::Prefix => {}
        }
        Ok(())
    }
}
