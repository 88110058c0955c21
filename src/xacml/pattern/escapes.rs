//! The parts of a pattern that stand for one character: escapes and bracketed classes.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::parser::{Parsed, Parser, unsupported};
use super::{PatternError, classes};
use crate::source::words::quote;

pub enum Member {
    One(char),
    Set(ClassUnicode),
}

fn unclosed_class() -> PatternError {
    PatternError::new("a `[` is never closed").help(r"add `]`, or write `\[` for the character itself")
}

impl Parser<'_> {
    /// Reads what follows a backslash.
    pub fn escape(&mut self) -> Parsed<Member> {
        let java = self.dialect.is_fedora();
        let letter = self.next().ok_or_else(|| {
            PatternError::new("the pattern ends with a backslash").help(r"write `\\` for the character itself")
        })?;
        let written = || quote(format!("\\{letter}"));
        let set = match letter {
            'n' => return Ok(Member::One('\n')),
            'r' => return Ok(Member::One('\r')),
            't' => return Ok(Member::One('\t')),
            'f' | 'a' | 'e' | 'c' | 'x' | 'u' | '0' if java => {
                let character = self.java_character(letter).and_then(char::from_u32).map(Member::One);
                return character
                    .ok_or_else(|| PatternError::new(format!("{} is not followed by a character's code", written())));
            }
            '1'..='9' | 'k' => return Err(unsupported(&format!("the back-reference {}", written()))),
            'b' | 'B' if java => {
                return Err(PatternError::new(format!("the word boundary {} is not supported", written())).help(
                    r"its meaning depends on the version of Java; write `(^|\W)` before a word and `(\W|$)` after it",
                ));
            }
            'G' | 'R' | 'X' | 'N' if java => return Err(unsupported(&written())),
            'p' | 'P' => Some(self.property()?),
            _ if !letter.is_ascii_alphanumeric() => return Ok(Member::One(letter)),
            _ => classes::shorthand(letter.to_ascii_lowercase(), self.dialect),
        };
        let mut set = set.ok_or_else(|| self.unknown(&format!("the escape {}", written())))?;
        if letter.is_ascii_uppercase() {
            set.negate();
        }
        self.spend(set.ranges().len())?;
        Ok(Member::Set(set))
    }

    fn java_character(&mut self, letter: char) -> Option<u32> {
        match letter {
            'f' => Some(0x0c),
            'a' => Some(0x07),
            'e' => Some(0x1b),
            'c' => self.next().map(|character| u32::from(character) ^ 0x40),
            'x' if self.eat("{") => self.digits(16, 1, 8).filter(|_| self.eat("}")),
            'x' => self.digits(16, 2, 2),
            'u' => match self.digits(16, 4, 4)? {
                high @ 0xd800..0xdc00 if self.eat(r"\u") => {
                    let low = self.digits(16, 4, 4).filter(|low| (0xdc00..0xe000).contains(low))?;
                    Some(0x10000 + ((high - 0xd800) << 10) + (low - 0xdc00))
                }
                code => Some(code),
            },
            _ => self.digits(8, 1, if self.rest.starts_with(['0', '1', '2', '3']) { 3 } else { 2 }),
        }
    }

    fn property(&mut self) -> Parsed<ClassUnicode> {
        let (name, rest) = match self.rest.strip_prefix('{') {
            Some(braced) => braced.split_once('}'),
            None => self.rest.split_at_checked(1).filter(|_| self.dialect.is_fedora()),
        }
        .ok_or_else(|| PatternError::new(r"`\p` needs a name in braces, as in `\p{Lu}`"))?;
        self.rest = rest;
        if self.flags.ignore_case && ["Lu", "Ll", "Lt", "Lower", "Upper"].contains(&name) {
            return Err(depends_on_java(&format!("{} under `(?i)`", quote(name))));
        }
        classes::property(name, self.dialect).ok_or_else(|| {
            PatternError::new(format!("the character property {} is not supported", quote(name)))
                .help("use a general category such as `Lu`, a common block such as `IsGreek`, or a range in brackets")
        })
    }

    /// Reads what follows a `[`.
    pub fn class(&mut self) -> Parsed<ClassUnicode> {
        self.descend()?;
        let negated = self.eat("^");
        let mut class = self.members(negated)?;
        if negated {
            class.negate();
        }
        if self.dialect.is_fedora() {
            while self.eat("&&") {
                if negated {
                    return Err(depends_on_java("a subtraction or `&&` in a class that starts with `^`"));
                }
                if self.rest.starts_with([']', '&', '^']) {
                    return Err(depends_on_java("`&&` without a class after it"));
                }
                class.intersect(&self.members(false)?);
                self.spend(class.ranges().len())?;
            }
        } else if self.eat("-[") {
            class.difference(&self.class()?);
        }
        self.depth -= 1;
        if self.eat("]") { Ok(class) } else { Err(unclosed_class()) }
    }

    /// Reads characters, ranges and sets up to a `]` or an operator.
    fn members(&mut self, negated: bool) -> Parsed<ClassUnicode> {
        let java = self.dialect.is_fedora();
        let operator = if java { "&&" } else { "-[" };
        let (mut ranges, mut sets) = (Vec::new(), Vec::new());
        // Java takes a `]` that comes first for the character itself.
        let mut is_first = true;
        while !self.rest.starts_with(operator) && (!self.rest.starts_with(']') || (java && is_first)) {
            is_first = false;
            match self.member(negated)? {
                Member::Set(set) => sets.extend(set.iter()),
                Member::One(first) => ranges.push(self.range_from(first)?),
            }
        }
        if is_first {
            return Err(PatternError::new("a class in brackets is empty"));
        }
        let mut class = ClassUnicode::new(ranges);
        if self.flags.ignore_case {
            classes::fold_ascii_case(&mut class);
        }
        class.union(&ClassUnicode::new(sets));
        self.spend(class.ranges().len())?;
        Ok(class)
    }

    fn member(&mut self, negated: bool) -> Parsed<Member> {
        match self.next().ok_or_else(unclosed_class)? {
            '\\' if self.dialect.is_fedora() && self.rest.starts_with("v-") => Err(depends_on_java(r"`\v` in a range")),
            '\\' => self.escape(),
            '[' if !self.dialect.is_fedora() => Err(self.unknown("a `[` inside brackets")),
            '[' if negated => Err(depends_on_java("a class inside one that starts with `^`")),
            '[' => self.class().map(Member::Set),
            character => Ok(Member::One(character)),
        }
    }

    fn range_from(&mut self, first: char) -> Parsed<ClassUnicodeRange> {
        let is_range = !["-]", "-[", "--["].iter().any(|end| self.rest.starts_with(end)) && self.eat("-");
        match if is_range { self.member(false)? } else { Member::One(first) } {
            Member::One(last) if first <= last => Ok(ClassUnicodeRange::new(first, last)),
            Member::One(last) => {
                Err(PatternError::new(format!("the range {} runs backwards", quote(format!("{first}-{last}")))))
            }
            Member::Set(_) => {
                Err(PatternError::new("a range must end with one character").help(r"write `\-` for a hyphen"))
            }
        }
    }
}

fn depends_on_java(what: &str) -> PatternError {
    PatternError::new(format!("{what} is not supported"))
        .help("its meaning depends on the version of Java; list the characters instead")
}
