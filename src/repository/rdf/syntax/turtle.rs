//! Turtle and N-Triples. The parser knows no places for triples, so it is fed a line at a time.

use std::ops::{ControlFlow, Range};
use std::sync::Arc;

use memchr::memchr2;
use oxttl::{TurtleParser, TurtleSyntaxError};

use super::bounds::IRI_BYTES;
use super::turtle_scan::token_end;
use super::{SYNTAX, Sink, reworded, unusable_name};
use crate::repository::rdf::vocabulary::PREFIXES;
use crate::source::words::quote;
use crate::source::{Diagnostic, Result, Source, limits};

pub fn parse(source: &Arc<Source>, text: &str, document: &str, sink: Sink<'_>) -> Result<Vec<Diagnostic>> {
    let mut parser = TurtleParser::new().with_base_iri(document).map_err(|_| unusable_name(source))?.low_level();
    let mut warnings = Vec::new();
    let (mut fed, mut place) = (0, 0..0);
    while !parser.is_end() {
        let (end, new_place) = next_piece(text.as_bytes(), fed);
        place = new_place.unwrap_or(place);
        parser.extend_from_slice(&text.as_bytes()[fed..end]);
        if end == fed {
            parser.end();
        }
        fed = end;
        while let Some(parsed) = parser.parse_next() {
            match parsed {
                Ok(triple) => {
                    if let ControlFlow::Break(()) = sink(triple, place.clone()) {
                        return Ok(warnings);
                    }
                }
                Err(error) => warnings.push(forgive(source, text, &error, warnings.len() < limits::FINDINGS)?),
            }
        }
    }
    Ok(warnings)
}

/// Where the next line from `start` that is not blank ends, and that line's place.
fn next_piece(bytes: &[u8], start: usize) -> (usize, Option<Range<usize>>) {
    let first = bytes.len() - bytes[start..].trim_ascii_start().len();
    // A literal is complete only at the next token, so punctuation that opens a line belongs to the line before.
    if matches!(bytes[first..], [b';' | b',' | b'.' | b']', b' ' | b'\t' | b'\r' | b'\n', ..]) {
        return (first + 2, None);
    }
    let line_end = |from: usize| memchr2(b'\n', b'\r', &bytes[from..]).map_or(bytes.len(), |length| from + length);
    let (mut at, mut end) = (first, line_end(first));
    // The parser rescans an open token whenever it is fed, so it gets one of several lines at once.
    while at < end {
        at = token_end(bytes, at);
        if at > end {
            end = line_end(at);
        }
    }
    ((end + 1).min(bytes.len()), (first < end && bytes[first] != b'#').then_some(first..end))
}

/// A warning for a directive without its dot, which Fedora's manual prints and its parser accepts; else the error.
fn forgive(source: &Arc<Source>, text: &str, error: &TurtleSyntaxError, may_forgive: bool) -> Result<Diagnostic> {
    let offset = |position: u64| source.character_span(usize::try_from(position).unwrap_or(usize::MAX)).bytes().start;
    let bytes = offset(error.location().start.offset)..offset(error.location().end.offset);
    let here = source.span(bytes.clone());
    let message = error.message();
    if let Some(kind) = other_kind(text.trim_start()) {
        return Err(here
            .error(SYNTAX, format!("this is {kind}, where Turtle was expected"))
            .with_help("check that this is the file you meant; RDF/XML ends in `.rdf`, and JSON-LD in `.jsonld`"));
    }
    if message.starts_with("Unexpected end") || message.starts_with("Triples should be followed by a dot") {
        return Err(source
            .span(words_before(text).0)
            .error(SYNTAX, "the file ends in the middle of a statement")
            .with_help("end the last statement with ` .`, and check that each quote and bracket is closed"));
    }
    if message.starts_with("A dot is expected") {
        let (line, words) = words_before(text.get(..bytes.start).unwrap_or_default());
        // Each error costs the parser a pass over its line.
        if may_forgive && line.len() < IRI_BYTES && matches!(words[..], [_, _, "@prefix"] | [_, "@base", ..]) {
            return Ok(source
                .span(line)
                .warning("rdf-missing-dot", "this directive lacks its final dot, and is read as if it had one")
                .with_help("end the line with ` .`"));
        }
        let found = quote(text.get(bytes).unwrap_or_default());
        return Err(here
            .error(SYNTAX, format!("expected `;`, `,` or `.` before {found}"))
            .with_help("put `;` between the properties of one subject, and `.` after the last"));
    }
    if let Some(prefix) =
        message.strip_prefix("The prefix ").and_then(|rest| rest.strip_suffix(": has not been declared"))
    {
        let namespace = PREFIXES.iter().find(|(known, _)| *known == prefix).map_or("…", |(_, namespace)| namespace);
        return Err(here
            .error(SYNTAX, format!("the prefix {} is not declared", quote(format!("{prefix}:"))))
            .with_help(format!("add {} at the top", quote(format!("@prefix {prefix}: <{namespace}> .")))));
    }
    let found = text.get(bytes.start..).and_then(|rest| rest.chars().next());
    Err(match found {
        Some(mark @ ('“' | '”' | '‘' | '’' | '\u{a0}')) => here
            .error(SYNTAX, format!("the character U+{:04X} ({mark}) cannot stand here", u32::from(mark)))
            .with_help("a word processor may have put it in; type a straight quote or a plain space"),
        _ => here.error(SYNTAX, format!("not valid Turtle: {}", reworded(message))),
    })
}

fn other_kind(text: &str) -> Option<&'static str> {
    let starts =
        [("<!doctype html", "a web page"), ("<html", "a web page"), ("<?xml", "XML"), ("<!", "XML"), ("{", "JSON")];
    let fits = |start: &str| text.get(..start.len()).is_some_and(|head| head.eq_ignore_ascii_case(start));
    starts.into_iter().find_map(|(start, kind)| fits(start).then_some(kind))
}

/// The place of the last line that is not blank or a comment, and its last three words, last first.
fn words_before(text: &str) -> (Range<usize>, Vec<&str>) {
    let mut end = text.len();
    for line in text.rsplit(['\n', '\r']) {
        let start = end - line.len();
        let code = line.split(" #").next().unwrap_or_default();
        if !code.trim().is_empty() && !code.trim_start().starts_with('#') {
            let words = code.rsplit(|mark: char| mark.is_whitespace() || mark == '<').filter(|word| !word.is_empty());
            return (start..end, words.take(3).collect());
        }
        end = start.saturating_sub(1);
    }
    (0..0, Vec::new())
}
