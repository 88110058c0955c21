//! Turtle and N-Triples. The parser knows no places for triples, so it is fed a line at a time.

use std::ops::{ControlFlow, Range};
use std::sync::Arc;

use oxttl::{TurtleParser, TurtleSyntaxError};

use super::{SYNTAX, Sink, reworded, unusable_name};
use crate::repository::rdf::vocabulary::PREFIXES;
use crate::source::words::quote;
use crate::source::{Diagnostic, Result, Source};

/// The parser rescans an open string whenever it is fed, so past this many lines of one it gets more at once.
const PATIENCE: usize = 64;

pub fn parse(source: &Arc<Source>, text: &str, document: &str, sink: Sink<'_>) -> Result<Vec<Diagnostic>> {
    let mut parser = TurtleParser::new().with_base_iri(document).map_err(|_| unusable_name(source))?.low_level();
    let mut warnings = Vec::new();
    let (mut fed, mut place) = (0, 0..0);
    // Where a string of several lines may have opened, and how many lines have passed since.
    let mut open_string: Option<(usize, usize)> = None;
    while !parser.is_end() {
        let at_least = open_string.filter(|&(_, lines)| lines > PATIENCE).map_or(0, |(start, _)| (fed - start) / 4);
        let (piece, new_place) = next_piece(text, fed, at_least);
        place = new_place.unwrap_or(place);
        match &mut open_string {
            Some((_, lines)) => *lines += 1,
            None if piece.contains("\"\"\"") || piece.contains("'''") => open_string = Some((fed, 0)),
            None => {}
        }
        fed += piece.len();
        parser.extend_from_slice(piece.as_bytes());
        if piece.is_empty() {
            parser.end();
        }
        while let Some(parsed) = parser.parse_next() {
            match parsed {
                Ok(triple) => {
                    open_string = None;
                    if let ControlFlow::Break(()) = sink(triple, place.clone()) {
                        return Ok(warnings);
                    }
                }
                Err(error) => warnings.push(forgive(source, text, &error)?),
            }
        }
    }
    Ok(warnings)
}

/// The text from `start` to the end of the next line that is not blank, and that line's place.
fn next_piece(text: &str, start: usize, at_least: usize) -> (&str, Option<Range<usize>>) {
    let bytes = text.as_bytes();
    let first = bytes.len() - bytes[start..].trim_ascii_start().len();
    // A literal is complete only at the next token, so punctuation that opens a line belongs to the line before.
    if at_least == 0 && matches!(bytes[first..], [b';' | b',' | b'.' | b']', b' ' | b'\t' | b'\r' | b'\n', ..]) {
        return (&text[start..first + 2], None);
    }
    let from = (first + at_least).min(bytes.len());
    let end = memchr::memchr2(b'\n', b'\r', &bytes[from..]).map_or(bytes.len(), |length| from + length);
    let place = (first < end && bytes[first] != b'#').then_some(first..end);
    (&text[start..(end + 1).min(bytes.len())], place)
}

/// A warning for a directive without its dot, which Fedora's manual prints and its parser accepts; else the error.
fn forgive(source: &Arc<Source>, text: &str, error: &TurtleSyntaxError) -> Result<Diagnostic> {
    let offset = |position: u64| usize::try_from(position).unwrap_or(usize::MAX).min(text.len());
    let bytes = offset(error.location().start.offset)..offset(error.location().end.offset);
    let here = source.span(bytes.clone());
    let message = error.message();
    if message.starts_with("Unexpected end") || message.starts_with("Triples should be followed by a dot") {
        return Err(source
            .span(words_before(text).0)
            .error(SYNTAX, "the file ends in the middle of a statement")
            .with_help("end the last statement with ` .`, and check that each quote and bracket is closed"));
    }
    if message.starts_with("A dot is expected") {
        let (line, words) = words_before(text.get(..bytes.start).unwrap_or_default());
        if let [_, _, "@prefix"] | [_, "@base", ..] = words[..] {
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
        _ if text.trim_start().starts_with("<?xml") => {
            source.line_span(1).error(SYNTAX, "this is XML, where Turtle was expected")
        }
        Some(mark @ ('“' | '”' | '‘' | '’' | '\u{a0}')) => here
            .error(SYNTAX, format!("the character U+{:04X} ({mark}) cannot stand here", u32::from(mark)))
            .with_help("a word processor may have put it in; type a straight quote or a plain space"),
        _ => here.error(SYNTAX, format!("not valid Turtle: {}", reworded(message))),
    })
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
