//! Writes a pattern's language in the syntax of Lucene or of SPARQL.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look};

use super::query::{Obstacle, Place};
use super::{Language, encoded};
use crate::source::words::printable;
use crate::xacml::pattern::Pattern;

/// The simplest way to ask for the whole values that match a pattern.
pub enum Wanted {
    Exactly(String),
    Starting(String),
    Regex(String),
}

const CONTROLS: [(char, char); 3] = [('\0', '\u{1f}'), ('\u{7f}', '\u{9f}'), ('\u{2028}', '\u{2029}')];

pub fn translate(pattern: &Pattern, place: &Place, language: Language) -> Result<Wanted, Obstacle> {
    let hir = pattern.hir();
    if hir.properties().look_set().contains(Look::Start) && !place.prefix.is_empty() {
        return Err(INNER_ANCHOR);
    }
    let impossible =
        CONTROLS.iter().filter(|_| place.is_printable).map(|&(first, last)| ClassUnicodeRange::new(first, last));
    let writer = Writer { language, impossible: ClassUnicode::new(impossible) };
    let hir = if place.is_encoded { encoded::pattern(&hir, &writer.impossible)? } else { hir };
    let hir = Hir::concat(vec![Hir::literal(place.prefix.as_bytes()), hir]);
    let (first, rest) = match hir.kind() {
        HirKind::Concat(parts) => (&parts[0], &parts[1..]),
        _ => (&hir, &[][..]),
    };
    let rest = rest.iter().map(|part| writer.write(part)).collect::<Result<Vec<_>, _>>()?;
    Ok(match first.kind() {
        HirKind::Literal(text) if rest.iter().all(|part| part == ".*") => {
            let text = String::from_utf8_lossy(&text.0).into_owned();
            if rest.is_empty() { Wanted::Exactly(text) } else { Wanted::Starting(text) }
        }
        _ => Wanted::Regex(writer.write(&hir)?),
    })
}

const INNER_ANCHOR: Obstacle = ("a `^` or `$` in the middle of a pattern", "put anchors only at the pattern's ends");

struct Writer {
    language: Language,
    /// Characters that no value has, so that a class may take or leave them.
    impossible: ClassUnicode,
}

impl Writer {
    fn write(&self, hir: &Hir) -> Result<String, Obstacle> {
        let each = |parts: &[Hir]| parts.iter().map(|part| self.write(part)).collect::<Result<Vec<_>, _>>();
        Ok(match hir.kind() {
            HirKind::Empty => "()".to_owned(),
            HirKind::Literal(text) => String::from_utf8_lossy(&text.0)
                .chars()
                .map(|character| self.character(character, false))
                .collect::<Result<_, _>>()?,
            HirKind::Class(Class::Unicode(class)) => self.class(class)?,
            HirKind::Class(Class::Bytes(class)) => {
                self.class(&class.to_unicode_class().unwrap_or(ClassUnicode::empty()))?
            }
            HirKind::Look(_) if self.language == Language::Solr => return Err(INNER_ANCHOR),
            HirKind::Look(look) => if *look == Look::Start { "^" } else { "$" }.to_owned(),
            HirKind::Capture(capture) => self.write(&capture.sub)?,
            HirKind::Concat(parts) => {
                let mut parts = each(parts)?;
                parts.dedup_by(|next, previous| next == ".*" && previous == ".*");
                parts.concat()
            }
            HirKind::Alternation(branches) => format!("({})", each(branches)?.join("|")),
            HirKind::Repetition(repetition) => {
                let times = match (repetition.min, repetition.max) {
                    (0, None) => "*".to_owned(),
                    (1, None) => "+".to_owned(),
                    (0, Some(1)) => "?".to_owned(),
                    (min, None) => format!("{{{min},}}"),
                    (min, Some(max)) => format!("{{{min},{max}}}"),
                };
                match (repetition.sub.kind(), self.write(&repetition.sub)?) {
                    (HirKind::Class(_) | HirKind::Alternation(_), one) => one + &times,
                    (_, several) => format!("({several}){times}"),
                }
            }
        })
    }

    fn class(&self, class: &ClassUnicode) -> Result<String, Obstacle> {
        let (mut inside, mut outside) = (class.clone(), class.clone());
        outside.negate();
        inside.difference(&self.impossible);
        outside.difference(&self.impossible);
        let (start, listed) = match inside.ranges().last() {
            _ if outside.ranges().is_empty() => return Ok(".".to_owned()),
            None if self.language == Language::Solr => return Ok("#".to_owned()),
            None => return Ok(r"[^\s\S]".to_owned()),
            Some(last) if last.end() == char::MAX => ("[^", outside),
            Some(_) => ("[", inside),
        };
        let mut text = start.to_owned();
        for range in listed.iter() {
            text += &self.character(range.start(), true)?;
            if range.end() != range.start() {
                text = text + "-" + &self.character(range.end(), true)?;
            }
        }
        Ok(text + "]")
    }

    fn character(&self, character: char, in_class: bool) -> Result<String, Obstacle> {
        let text = character.to_string();
        let special = match (self.language, in_class) {
            // Lucene's parser would take a last `\\/` for an escaped slash.
            (Language::Solr, false) if character == '\\' => return Ok(r"[\\]".to_owned()),
            (Language::Solr, _) if printable(&text) != text => {
                return Err((
                    "a pattern that tells control characters from others, as `.` does",
                    "if no value has a control character or a line break, give the attribute `printable = true` under `[fields]`",
                ));
            }
            (Language::Solr, _) => r##"\/|&.?*+(){}[]^$-"#@<>~"##,
            (Language::Sparql, false) => r"\|.?*+(){}[]^$",
            (Language::Sparql, true) => r"\[]^-",
        };
        Ok(if special.contains(character) { format!("\\{text}") } else { text })
    }
}
