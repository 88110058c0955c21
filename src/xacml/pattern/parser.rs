//! The structure of a pattern: alternatives, groups and repetition. The two dialects share most of it.

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Look, Repetition};

use super::anchors::{JAVA_END, pad, settle_java_ends, star};
use super::escapes::Member;
use super::{PatternError, classes};
use crate::source::words::quote;
use crate::xacml::Dialect;

/// The most characters and ranges in a pattern once its counted repetitions are written out.
const LARGEST_PATTERN: usize = 250_000;
const DEEPEST_PATTERN: usize = 50;

pub type Parsed<T> = Result<T, PatternError>;

/// The language of the whole values that `text` matches.
pub fn parse(text: &str, dialect: Dialect) -> Parsed<Hir> {
    if text.len() > LARGEST_PATTERN {
        return Err(too_large());
    }
    let (hir, padding) = if dialect.is_fedora() {
        let hir = Parser::read(&as_fedora_rewrites(text)?, dialect)?;
        let hir =
            if hir.properties().look_set().contains(JAVA_END) { settle_java_ends(&hir, false) } else { Some(hir) };
        (hir.ok_or_else(|| unsupported("a `$` before something that can match a line break"))?, Hir::empty())
    } else {
        (Parser::read(text, dialect)?, star(classes::all_but(&[])))
    };
    Ok(pad(pad(hir, Look::Start, &padding), Look::End, &padding))
}

/// The Java pattern that Fedora's engine makes of the text, by replacements that are blind to its syntax.
fn as_fedora_rewrites(text: &str) -> Parsed<String> {
    if text.is_empty() {
        return Err(PatternError::new("Fedora's engine fails on an empty pattern").help("write `.*` to match anything"));
    }
    let start = if text.starts_with('^') { "" } else { ".*" };
    let end = if text.ends_with('$') { "" } else { ".*" };
    let java =
        format!("{start}{text}{end}").replace(r"\p{Is", r"\p{In").replace(r"\P{Is", r"\P{In").replace("-[", "&&[^");
    Ok(if java.contains(r"\Q") { expand_quotes(&java) } else { java })
}

/// Writes each character between `\Q` and `\E` as an escape.
fn expand_quotes(text: &str) -> String {
    let mut expanded = String::new();
    let mut rest = text;
    while let Some((before, after)) = rest.split_once('\\') {
        expanded.push_str(before);
        if let Some(quotation) = after.strip_prefix('Q') {
            let (quoted, after) = quotation.split_once(r"\E").unwrap_or((quotation, ""));
            expanded.extend(quoted.chars().map(|character| format!(r"\x{{{:x}}}", u32::from(character))));
            rest = after;
        } else {
            let (escaped, after) = after.split_at(usize::from(after.starts_with('\\')));
            expanded.extend(["\\", escaped]);
            rest = after;
        }
    }
    expanded + rest
}

pub fn unsupported(what: &str) -> PatternError {
    PatternError::new(format!("{what} is not supported"))
        .help("fxacml matches without backtracking; say it with alternatives, or with `not` and a second pattern")
}

fn past_limit(message: String) -> PatternError {
    PatternError { is_limit: true, ..PatternError::new(message).help("split it into several patterns, or repeat less") }
}

fn too_large() -> PatternError {
    past_limit(format!(
        "the pattern is too large: with its repetitions written out, it has over {LARGEST_PATTERN} parts"
    ))
}

/// Java's inline flags.
#[derive(Clone, Copy, Default)]
pub struct Flags {
    pub ignore_case: bool,
    dot_matches_all: bool,
}

pub struct Parser<'a> {
    pub rest: &'a str,
    pub dialect: Dialect,
    pub flags: Flags,
    pub depth: usize,
    size: usize,
}

impl Parser<'_> {
    fn read(text: &str, dialect: Dialect) -> Parsed<Hir> {
        let mut parser = Parser { rest: text, dialect, flags: Flags::default(), depth: 0, size: 0 };
        let hir = parser.alternatives()?;
        if parser.rest.is_empty() {
            return Ok(hir);
        }
        Err(PatternError::new("a `)` closes nothing").help(r"write `\)` for the character itself"))
    }

    pub fn next(&mut self) -> Option<char> {
        let character = self.rest.chars().next()?;
        self.rest = &self.rest[character.len_utf8()..];
        Some(character)
    }

    pub fn eat(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    pub fn digits(&mut self, radix: u32, fewest: usize, most: usize) -> Option<u32> {
        let length = self.rest.chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
        let (digits, rest) = self.rest.split_at(length);
        self.rest = rest;
        (length >= fewest).then(|| u32::from_str_radix(digits, radix).unwrap_or(u32::MAX))
    }

    pub fn spend(&mut self, size: usize) -> Parsed<()> {
        self.size = self.size.saturating_add(size);
        if self.size > LARGEST_PATTERN { Err(too_large()) } else { Ok(()) }
    }

    pub fn descend(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth > DEEPEST_PATTERN {
            return Err(past_limit(format!("the pattern nests more than {DEEPEST_PATTERN} brackets")));
        }
        Ok(())
    }

    /// An error for syntax that this dialect lacks.
    pub fn unknown(&self, what: &str) -> PatternError {
        match self.dialect {
            Dialect::Standard => PatternError::new(format!("{what} is not part of XML Schema's pattern syntax"))
                .help("Fedora's engine reads Java's syntax: if the policy is for Fedora, choose its `--profile`"),
            _ => PatternError::new(format!("{what} is not part of Java's pattern syntax")),
        }
    }

    fn alternatives(&mut self) -> Parsed<Hir> {
        let mut branches = vec![self.sequence()?];
        while self.eat("|") {
            self.spend(1)?;
            branches.push(self.sequence()?);
        }
        Ok(Hir::alternation(branches))
    }

    fn sequence(&mut self) -> Parsed<Hir> {
        let mut parts = Vec::new();
        while !self.rest.is_empty() && !self.rest.starts_with(['|', ')']) {
            if let Some(literal) = self.plain_text()? {
                parts.push(literal);
                continue;
            }
            let size_before = self.size;
            if let Some(atom) = self.atom()? {
                parts.push(self.repeated(atom, self.size - size_before)?);
            }
        }
        Ok(Hir::concat(parts))
    }

    /// A run of ordinary characters, less the last, which a quantifier may claim.
    fn plain_text(&mut self) -> Parsed<Option<Hir>> {
        let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || b" /:_-".contains(byte);
        let length = self.rest.bytes().take_while(is_plain).count().saturating_sub(1);
        if length == 0 || self.flags.ignore_case {
            return Ok(None);
        }
        self.spend(length)?;
        let (text, rest) = self.rest.split_at(length);
        self.rest = rest;
        Ok(Some(Hir::literal(text.as_bytes())))
    }

    /// One thing that can be repeated, or nothing after flags such as `(?i)`.
    fn atom(&mut self) -> Parsed<Option<Hir>> {
        let java = self.dialect.is_fedora();
        let set = |class: ClassUnicode| Hir::class(Class::Unicode(class));
        self.spend(1)?;
        let Some(character) = self.next() else { return Ok(None) };
        Ok(Some(match character {
            '(' => return self.group(),
            '[' => set(self.class()?),
            '.' if self.flags.dot_matches_all => set(classes::all_but(&[])),
            '.' => set(classes::all_but(classes::line_breaks(self.dialect))),
            '^' => Hir::look(Look::Start),
            '$' => Hir::look(if java { JAVA_END } else { Look::End }),
            '\\' if java && self.eat("A") => Hir::look(Look::Start),
            '\\' if java && self.eat("Z") => Hir::look(JAVA_END),
            '\\' if java && self.eat("z") => Hir::look(Look::End),
            '\\' => match self.escape()? {
                Member::One(character) => self.literal(character),
                Member::Set(class) => set(class),
            },
            '*' | '+' | '?' | '{' => {
                return Err(PatternError::new(format!("`{character}` has nothing to repeat"))
                    .help(format!(r"write `.*` for any text, or `\{character}` for the character itself")));
            }
            ']' if !java => return Err(self.unknown("a `]` that closes nothing")),
            _ => self.literal(character),
        }))
    }

    fn literal(&self, character: char) -> Hir {
        if self.flags.ignore_case && character.is_ascii_alphabetic() {
            let cases = [character.to_ascii_lowercase(), character.to_ascii_uppercase()];
            return Hir::class(Class::Unicode(classes::of(&cases)));
        }
        Hir::literal(character.encode_utf8(&mut [0; 4]).as_bytes())
    }

    /// Reads what follows a `(`.
    fn group(&mut self) -> Parsed<Option<Hir>> {
        let outer_flags = self.flags;
        if !self.eat("?:") && self.eat("?") {
            self.group_options()?;
            if self.eat(")") {
                return Ok(None);
            }
            self.next();
        }
        self.descend()?;
        let hir = self.alternatives()?;
        self.depth -= 1;
        self.flags = outer_flags;
        if self.eat(")") {
            return Ok(Some(hir));
        }
        Err(PatternError::new("a `(` is never closed").help(r"add `)`, or write `\(` for the character itself"))
    }

    /// Reads a name or flags after `(?`, up to the `>`, `:` or `)` that ends them.
    fn group_options(&mut self) -> Parsed<()> {
        if let Some(opening) = ["=", "!", "<=", "<!"].iter().find(|opening| self.rest.starts_with(**opening)) {
            return Err(unsupported(&format!("the look-around `(?{opening}`")));
        }
        if !self.dialect.is_fedora() {
            return Err(self.unknown("`(?`"));
        }
        if self.eat("<") {
            let name = self.rest;
            self.rest = name.trim_start_matches(|letter: char| letter.is_ascii_alphanumeric());
            let is_named = name.starts_with(|first: char| first.is_ascii_alphabetic()) && self.rest.starts_with('>');
            return if is_named { Ok(()) } else { Err(self.unknown("`(?<` without a name and `>`")) };
        }
        let mut on = true;
        while !self.rest.starts_with([':', ')']) {
            match self.next() {
                Some('-') if on => on = false,
                Some('i') => self.flags.ignore_case = on,
                Some('s') => self.flags.dot_matches_all = on,
                Some('>') => return Err(unsupported("the atomic group `(?>`")),
                Some('m' | 'd' | 'u' | 'U' | 'x') if !on => {}
                Some(flag @ ('m' | 'd' | 'u' | 'U' | 'x')) => {
                    return Err(PatternError::new(format!("the flag `{flag}` is not supported"))
                        .help("the flags that fxacml reads are `i` and `s`"));
                }
                other => return Err(self.unknown(&format!("the flag {}", quote(String::from_iter(other))))),
            }
        }
        Ok(())
    }

    /// Applies the quantifier, if any, that follows an atom of this size.
    fn repeated(&mut self, atom: Hir, size: usize) -> Parsed<Hir> {
        if !self.rest.starts_with(['*', '+', '?', '{']) {
            return Ok(atom);
        }
        let (min, max) = match self.next() {
            Some('*') => (0, None),
            Some('+') => (1, None),
            Some('?') => (0, Some(1)),
            _ => self.counts().ok_or_else(|| {
                PatternError::new("a `{` does not start a count such as `{3}`, `{3,}` or `{1,3}`")
                    .help(r"put the smaller number first, or write `\{` for the character itself")
            })?,
        };
        // Whether a quantifier is greedy does not change which values match.
        if !self.eat("?") && self.dialect.is_fedora() && self.eat("+") {
            return Err(unsupported("a possessive quantifier"));
        }
        self.spend(size.saturating_mul(max.unwrap_or(min).saturating_sub(1) as usize))?;
        if *atom.kind() == HirKind::Empty {
            return Ok(atom);
        }
        Ok(Hir::repetition(Repetition { min, max, greedy: true, sub: Box::new(atom) }))
    }

    fn counts(&mut self) -> Option<(u32, Option<u32>)> {
        let min = self.digits(10, 1, usize::MAX)?;
        let max = if self.eat(",") { self.digits(10, 1, usize::MAX) } else { Some(min) };
        (self.eat("}") && max.is_none_or(|max| min <= max)).then_some((min, max))
    }
}
