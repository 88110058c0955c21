//! Turns a pattern for decoded paths into one for the IRIs that hold them percent-encoded.

use std::sync::LazyLock;

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition};

use super::query::Obstacle;

pub const ENCODED_TEXT: Obstacle = (
    "text that an IRI holds percent-encoded",
    "map the attribute to a predicate that has the same text as the policies",
);
const PARTLY_ENCODED: Obstacle = (
    "a class with only some of the characters that an IRI holds percent-encoded",
    "write `[0-9]` for `\\d` and `[A-Za-z0-9]` for `\\w`, or map the attribute to a predicate that has the same text as the policies",
);

/// The escapes of one character in UTF-8.
static ESCAPED: LazyLock<Hir> = LazyLock::new(|| {
    regex_syntax::parse("(?s)%[0-7].|%[CDcd].%..|%[Ee].%..%..|%[Ff].%..%..%..").unwrap_or_else(|_| Hir::fail())
});

pub fn is_encoded(character: char) -> bool {
    !character.is_ascii_graphic() || "\"#?%<>[\\]^`{|}".contains(character)
}

fn class_of(ranges: impl IntoIterator<Item = (char, char)>) -> ClassUnicode {
    ClassUnicode::new(ranges.into_iter().map(|(first, last)| ClassUnicodeRange::new(first, last)))
}

fn shares(class: &ClassUnicode, other: &ClassUnicode) -> bool {
    let mut both = class.clone();
    both.intersect(other);
    !both.ranges().is_empty()
}

fn covers(class: &ClassUnicode, other: &ClassUnicode) -> bool {
    let mut outside = class.clone();
    outside.negate();
    !shares(&outside, other)
}

fn class(hir: &Hir) -> Option<ClassUnicode> {
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class.clone()),
        HirKind::Class(Class::Bytes(class)) => class.to_unicode_class(),
        _ => None,
    }
}

/// The pattern's literals must have no encoded character. No value has one of the `impossible` ones.
pub fn pattern(hir: &Hir, impossible: &ClassUnicode) -> Result<Hir, Obstacle> {
    let ascii = (' '..='~').filter(|&character| is_encoded(character)).map(|character| (character, character));
    let mut encoded = class_of(ascii.chain([('\u{80}', char::MAX)]));
    encoded.difference(impossible);
    let encoder = Encoder { encoded, digits: class_of([('0', '9'), ('A', 'F'), ('a', 'f')]) };
    Ok(encoder.encode(hir, true)?.0)
}

struct Encoder {
    encoded: ClassUnicode,
    digits: ClassUnicode,
}

impl Encoder {
    /// A pattern is *steady* if it gains nothing by starting inside an escape. Given whether what follows is, this
    /// returns the new pattern and whether that is, together with what follows.
    fn encode(&self, hir: &Hir, rest_is_steady: bool) -> Result<(Hir, bool), Obstacle> {
        if let Some(mut class) = class(hir) {
            if !shares(&class, &self.encoded) {
                return Ok((hir.clone(), !shares(&class, &self.digits)));
            } else if !covers(&class, &self.encoded) {
                return Err(PARTLY_ENCODED);
            }
            class.difference(&class_of([('%', '%')]));
            return Ok((Hir::alternation(vec![Hir::class(Class::Unicode(class)), ESCAPED.clone()]), false));
        }
        Ok(match hir.kind() {
            HirKind::Literal(text) => (hir.clone(), !text.0.first().is_some_and(u8::is_ascii_hexdigit)),
            HirKind::Capture(capture) => self.encode(&capture.sub, rest_is_steady)?,
            HirKind::Concat(parts) => {
                let (mut encoded, mut is_steady) = (Vec::new(), rest_is_steady);
                for part in parts.iter().rev() {
                    let next;
                    (next, is_steady) = self.encode(part, is_steady)?;
                    encoded.push(next);
                }
                encoded.reverse();
                (Hir::concat(encoded), is_steady)
            }
            HirKind::Alternation(branches) => {
                let each = branches.iter().map(|branch| self.encode(branch, rest_is_steady));
                let (branches, steady): (Vec<_>, Vec<_>) = each.collect::<Result<_, _>>()?;
                (Hir::alternation(branches), !steady.contains(&false))
            }
            // A run such as `.*` takes escapes as they are, and only its end could split one.
            HirKind::Repetition(Repetition { min: min @ (0 | 1), max: None, sub, .. })
                if rest_is_steady
                    && class(sub)
                        .is_some_and(|class| covers(&class, &self.encoded) && covers(&class, &self.digits)) =>
            {
                (hir.clone(), *min == 0)
            }
            HirKind::Repetition(repetition) => {
                let (sub, is_steady) = self.encode(&repetition.sub, rest_is_steady && repetition.max == Some(1))?;
                (Hir::repetition(repetition.with(sub)), is_steady && (repetition.min > 0 || rest_is_steady))
            }
            HirKind::Empty | HirKind::Look(_) | HirKind::Class(_) => (hir.clone(), rest_is_steady),
        })
    }
}

#[cfg(test)]
mod tests {
    use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
    use proptest::prelude::*;
    use regex_automata::meta::Regex;
    use regex_syntax::hir::Look;

    use super::*;

    fn matches(hir: Hir, text: &str) -> bool {
        let whole = Hir::concat(vec![Hir::look(Look::Start), hir, Hir::look(Look::End)]);
        Regex::builder().build_from_hir(&whole).unwrap().is_match(text)
    }

    proptest! {
        #[test]
        fn an_iri_matches_exactly_if_its_path_does(
            written in r"((\.|\[\^/\]|\[\^2\]|\[0-9\]|[20Cx/]|\(\.\*\|x\)|\(\.\+x?\))(\*|\*|\+|\?|\{2\})?){1,4}",
            paths in proptest::collection::vec("[ é€😀%20Cx/]{0,3}", 20),
        ) {
            let plain = regex_syntax::parse(&format!("(?s){written}")).unwrap();
            let encoded = pattern(&plain, &ClassUnicode::empty()).unwrap();
            for path in paths {
                let iri = utf8_percent_encode(&path, NON_ALPHANUMERIC).to_string().replace("%2F", "/");
                prop_assert_eq!(matches(encoded.clone(), &iri), matches(plain.clone(), &path), "{}", iri);
            }
        }
    }
}
