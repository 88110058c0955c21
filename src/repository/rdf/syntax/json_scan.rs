//! A quick pass over JSON-LD that applies the limits. What is not JSON is left for the parser to report.

use std::ops::Range;
use std::sync::Arc;

use super::bounds::{self, Excess, TRIPLES};
use crate::source::{Result, Source};

/// How deep objects and arrays may nest.
const DEPTH: usize = 100;
/// The size of one context. The parser recurses through terms that are defined by others.
const CONTEXT_KEYS: usize = 1_000;
const CONTEXT_BYTES: usize = 256 << 10;
/// The parser holds an outermost object whole. A value then takes about this much, more for each level around it, and
/// the IRIs of its triple.
const VALUE_BYTES: usize = 500;
const LEVEL_BYTES: usize = 100;
const OBJECT_BYTES: usize = 512 << 20;

pub enum Token<'a> {
    Open {
        is_object: bool,
    },
    Close,
    /// As written, without its quotes.
    Key(&'a str),
    Value(&'a str),
}

pub fn tokens(text: &str) -> impl Iterator<Item = (Token<'_>, Range<usize>)> {
    let (bytes, mut at) = (text.as_bytes(), 0);
    let is_between = |byte: &u8| matches!(byte, b' ' | b'\t' | b'\r' | b'\n' | b',' | b':');
    std::iter::from_fn(move || {
        let start = at + bytes.get(at..)?.iter().position(|byte| !is_between(byte))?;
        at = start + 1;
        let token = match bytes[start] {
            b'{' | b'[' => Token::Open { is_object: bytes[start] == b'{' },
            b'}' | b']' => Token::Close,
            b'"' => {
                loop {
                    at += memchr::memchr2(b'"', b'\\', bytes.get(at..)?)? + 1;
                    if bytes[at - 1] == b'"' {
                        break;
                    }
                    at += 1;
                }
                let string = &text[start + 1..at - 1];
                if bytes[at..].trim_ascii_start().starts_with(b":") { Token::Key(string) } else { Token::Value(string) }
            }
            _ => {
                at += bytes[at..].iter().take_while(|byte| !is_between(byte) && !b"{}[]\"".contains(byte)).count();
                Token::Value(&text[start..at])
            }
        };
        Some((token, start..at))
    })
}

pub fn check(source: &Arc<Source>, text: &str) -> Result<()> {
    let mut scan = Scan::default();
    tokens(text).try_for_each(|(token, place)| {
        scan.take(&token, &text[place.clone()], place.start)
            .map_err(|excess| excess.at(&source.span(place.start..place.start)))
    })
}

/// An open `@context`: how deep its key stands, where it starts, and how many keys it has so far.
#[derive(Clone, Copy)]
struct Context {
    depth: usize,
    start: usize,
    keys: usize,
}

/// An open outermost object.
#[derive(Default)]
struct Held {
    depth: usize,
    values: usize,
    bytes: usize,
    /// Its longest key, `@id` or part of a context, which may be copied into every triple.
    longest: usize,
}

#[derive(Default)]
struct Scan {
    depth: usize,
    values: usize,
    context: Option<Context>,
    held: Option<Held>,
    /// The token before was the key of an identifier.
    is_id: bool,
    /// The token before was a value.
    follows_value: bool,
}

impl Scan {
    fn take(&mut self, token: &Token<'_>, written: &str, at: usize) -> Result<(), Excess> {
        let (mut is_value, mut name) = (false, "");
        match *token {
            Token::Open { .. } if self.depth == DEPTH => {
                return Err(Excess(format!("the JSON nests deeper than the limit of {DEPTH} levels")));
            }
            Token::Open { is_object } => {
                if is_object && self.held.is_none() {
                    self.held = Some(Held { depth: self.depth, ..Held::default() });
                }
                self.depth += 1;
            }
            Token::Close => {
                self.depth = self.depth.saturating_sub(1);
                self.context.take_if(|context| self.depth <= context.depth);
                self.held.take_if(|held| self.depth <= held.depth);
                // `{"@id": …}` is one value, and so is `{}`.
                is_value = written == "}" && !self.follows_value;
            }
            Token::Key(key) => {
                name = key;
                self.key(key, written, at)?;
            }
            Token::Value(value) => {
                is_value = true;
                name = if self.is_id || self.context.is_some() { value } else { "" };
            }
        }
        self.is_id = matches!(token, Token::Key("@id" | "id"));
        self.follows_value = matches!(token, Token::Value(_));
        self.values += usize::from(is_value);
        if self.values > TRIPLES {
            return Err(Excess::of("values"));
        }
        let Some(held) = &mut self.held else { return Ok(()) };
        held.longest = held.longest.max(bounds::iri(name.len())?);
        if is_value {
            held.values += 1;
            held.bytes += VALUE_BYTES + LEVEL_BYTES * self.depth;
        }
        if held.bytes + held.values * 3 * held.longest > OBJECT_BYTES {
            let limit = OBJECT_BYTES >> 20;
            return Err(Excess(format!(
                "reading this object would pass the limit of {limit} MiB; export it as Turtle"
            )));
        }
        Ok(())
    }

    fn key(&mut self, key: &str, written: &str, at: usize) -> Result<(), Excess> {
        self.context.take_if(|context| self.depth <= context.depth);
        let Some(context) = &mut self.context else {
            // The keyword can be spelt with escapes.
            let is_escaped =
                || key.contains('\\') && serde_json::from_str::<String>(written).is_ok_and(|key| key == "@context");
            self.context =
                (key == "@context" || is_escaped()).then_some(Context { depth: self.depth, start: at, keys: 0 });
            return Ok(());
        };
        context.keys += 1;
        if context.keys > CONTEXT_KEYS || at - context.start > CONTEXT_BYTES {
            return Err(Excess(format!(
                "this context passes the limit of {CONTEXT_KEYS} keys or {} KiB",
                CONTEXT_BYTES >> 10
            )));
        }
        Ok(())
    }
}
