//! Splits a query just far enough to know what surrounds each placeholder, and to bound its size.

use crate::source::{Diagnostic, Result, files};

/// The length of a query in bytes.
const MOST_BYTES: usize = 64 << 10;
/// How many words, IRIs, strings and signs a query may have.
const MOST_TOKENS: usize = 400;
/// How many of them may be operators or open a group. Each can add a level to the evaluator's stack.
const MOST_OPERATORS: usize = 50;
const OPERATORS: &str = "+-*/|&{";
/// How deep its brackets may nest. The parser backtracks at each level.
const DEEPEST: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// White space or a comment.
    Space,
    Iri,
    /// A string, with its quotes.
    Text,
    /// A placeholder outside any IRI or string.
    Placeholder,
    Word,
    Mark,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub text: String,
}

impl Token {
    pub fn new(kind: Kind, text: impl Into<String>) -> Token {
        Token { kind, text: text.into() }
    }
}

/// The position and length of the longest placeholder that `text` starts with.
fn placeholder_at(text: &str, placeholders: &[impl AsRef<str>]) -> Option<(usize, usize)> {
    let found = placeholders.iter().map(AsRef::as_ref).enumerate().filter(|(_, name)| text.starts_with(name));
    found.map(|(index, name)| (index, name.len())).rev().max_by_key(|&(_, length)| length)
}

/// Replaces the placeholders in one pass, so that a value is never searched for more of them.
pub fn fill(mut text: &str, placeholders: &[String], values: &[&str], is_quoted: bool) -> String {
    let mut filled = String::with_capacity(text.len());
    while let Some(character) = text.chars().next() {
        let found = placeholder_at(text, placeholders).and_then(|(index, length)| Some((values.get(index)?, length)));
        match found {
            Some((value, _)) if is_quoted => filled.push_str(&value.replace('\'', "\\'")),
            Some((value, _)) => filled.push_str(value),
            None => filled.push(character),
        }
        text = &text[found.map_or(character.len_utf8(), |(_, length)| length)..];
    }
    filled
}

fn iri_length(text: &str, placeholders: &[&str]) -> Option<usize> {
    let mut length = 1;
    loop {
        let rest = &text[length..];
        length += match (placeholder_at(rest, placeholders), rest.chars().next()?) {
            (Some((_, length)), _) => length,
            (None, '>') => return Some(length + 1),
            (None, '\0'..=' ' | '<' | '"' | '{' | '}') => return None,
            (None, character) => character.len_utf8(),
        };
    }
}

fn string_length(text: &str) -> usize {
    let quote = if text.starts_with("'''") || text.starts_with("\"\"\"") { &text[..3] } else { &text[..1] };
    let mut length = quote.len();
    while length < text.len() {
        if text.as_bytes()[length..].starts_with(quote.as_bytes()) {
            return length + quote.len();
        }
        length += if text.as_bytes()[length] == b'\\' { 2 } else { 1 };
    }
    text.len()
}

fn first_token(text: &str, first: char, placeholders: &[&str]) -> (Kind, usize) {
    let until = |is_end: fn(char) -> bool| text.find(is_end).unwrap_or(text.len());
    if let Some((_, length)) = placeholder_at(text, placeholders) {
        return (Kind::Placeholder, length);
    }
    match first {
        '<' => iri_length(text, placeholders).map_or((Kind::Mark, 1), |length| (Kind::Iri, length)),
        '"' | '\'' => (Kind::Text, string_length(text)),
        '#' => (Kind::Space, until(|character| matches!(character, '\n' | '\r'))),
        // An escaped sign in a prefixed name starts no comment or string.
        '\\' => (Kind::Mark, text.chars().take(2).map(char::len_utf8).sum()),
        _ if first.is_whitespace() => (Kind::Space, until(|character| !character.is_whitespace())),
        _ if first.is_alphanumeric() || matches!(first, '$' | '?' | '_' | '@') => {
            let rest = &text[first.len_utf8()..];
            let tail = rest.trim_start_matches(|character: char| character.is_alphanumeric() || character == '_');
            (Kind::Word, text.len() - tail.len())
        }
        _ => (Kind::Mark, first.len_utf8()),
    }
}

pub fn split(mut text: &str, placeholders: &[&str]) -> Result<Vec<Token>> {
    let too = |what: String| Diagnostic::error(files::LIMIT, format!("the query {what}")).with_help("simplify it");
    if text.len() > MOST_BYTES {
        return Err(too(format!("is longer than the limit of {} KiB", MOST_BYTES >> 10)));
    }
    let (mut tokens, mut count, mut operators, mut depth) = (Vec::new(), 0, 0, 0_usize);
    while let Some(first) = text.chars().next() {
        let (kind, length) = first_token(text, first, placeholders);
        let token = &text[..length];
        let mut deepest = depth;
        // What looks like an IRI may be the middle of `?a<(1+2)&&?b>3`, so its brackets count too.
        let least = if kind == Kind::Iri { depth } else { 0 };
        for sign in token.chars().filter(|_| kind == Kind::Iri || (kind == Kind::Mark && first != '\\')) {
            match sign {
                '(' | '[' | '{' => depth += 1,
                ')' | ']' | '}' if depth > least => depth -= 1,
                _ => {}
            }
            deepest = deepest.max(depth);
        }
        count += usize::from(kind != Kind::Space);
        operators += usize::from(kind == Kind::Mark && OPERATORS.contains(first));
        let hidden = token.chars().filter(|&sign| kind == Kind::Iri && (sign == '!' || OPERATORS.contains(sign)));
        if operators.max(hidden.count()) > MOST_OPERATORS {
            return Err(too(format!("has more than the limit of {MOST_OPERATORS} operators and groups")));
        }
        if deepest > DEEPEST {
            return Err(too(format!("nests deeper than the limit of {DEEPEST} brackets")));
        }
        if count > MOST_TOKENS {
            return Err(too(format!("has more than the limit of {MOST_TOKENS} words and signs")));
        }
        tokens.push(Token::new(kind, token));
        text = &text[length..];
    }
    Ok(tokens)
}
