//! Reads a pattern as its author wrote it: its alternatives, its anchors, and a text that it matches.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::xacml::Dialect;
use crate::xacml::pattern::Pattern;

/// A sample is for a person to read.
const LONGEST_SAMPLE: usize = 200;

/// The parts between the bars that stand outside all brackets.
pub fn alternatives(text: &str) -> Vec<&str> {
    let (mut groups, mut classes, mut is_escaped) = (0_usize, 0_usize, false);
    let is_bar = |character: char| {
        match character {
            _ if std::mem::take(&mut is_escaped) => {}
            '\\' => is_escaped = true,
            '[' => classes += 1,
            ']' => classes = classes.saturating_sub(1),
            _ if classes > 0 => {}
            '(' => groups += 1,
            ')' => groups = groups.saturating_sub(1),
            '|' => return groups == 0,
            _ => {}
        }
        false
    };
    text.split(is_bar).collect()
}

fn before_unescaped<'t>(text: &'t str, end: &str) -> Option<&'t str> {
    text.strip_suffix(end).filter(|rest| (rest.len() - rest.trim_end_matches('\\').len()) % 2 == 0)
}

/// The text without a `^` at its start and a `$` at its end.
pub fn bare(text: &str) -> &str {
    let text = text.strip_prefix('^').unwrap_or(text);
    before_unescaped(text, "$").unwrap_or(text)
}

/// Whether it says, by an anchor or a wildcard, what may stand before it and what after it.
pub fn has_both_ends(text: &str) -> bool {
    let starts = ["^", ".*", ".+"].iter().any(|start| text.trim_start_matches('(').starts_with(start));
    starts && ["$", ".*", ".+"].iter().any(|end| before_unescaped(text.trim_end_matches(')'), end).is_some())
}

/// The pattern written so that it must match the whole value.
pub fn anchored_text(text: &str) -> String {
    match alternatives(text)[..] {
        [only] => format!("^{}$", bare(only)),
        ref several => format!("^({})$", several.iter().map(|part| bare(part)).collect::<Vec<_>>().join("|")),
    }
}

pub fn anchored(pattern: &Pattern, dialect: Dialect) -> Option<Pattern> {
    Pattern::new(&anchored_text(pattern.text()), dialect).ok()
}

/// A text that the pattern matches, and would not if it were anchored.
pub fn stray(pattern: &Pattern, dialect: Dialect) -> Option<String> {
    let whole = anchored(pattern, dialect)?;
    let samples = alternatives(pattern.text()).into_iter().filter_map(|part| {
        let mut text = String::new();
        sample(&Pattern::new(&anchored_text(part), dialect).ok()?.hir(), &mut text);
        Some(text)
    });
    let mut longer =
        samples.flat_map(|text| [format!("x{text}"), format!("{text}x"), format!("{text}/x"), format!("/x/{text}")]);
    longer.find(|text| pattern.is_match(text) && !whole.is_match(text))
}

fn sample(hir: &Hir, text: &mut String) {
    match hir.kind() {
        _ if text.len() > LONGEST_SAMPLE => {}
        HirKind::Literal(literal) => text.push_str(&String::from_utf8_lossy(&literal.0)),
        HirKind::Class(Class::Unicode(class)) => {
            let holds = |plain: &char| class.iter().any(|range| (range.start()..=range.end()).contains(plain));
            text.extend(['a', '1', 'A'].into_iter().find(holds).or(class.iter().next().map(|range| range.start())));
        }
        HirKind::Repetition(repetition) => {
            (0..repetition.min).take(LONGEST_SAMPLE).for_each(|_| sample(&repetition.sub, text));
        }
        HirKind::Concat(parts) => parts.iter().for_each(|part| sample(part, text)),
        HirKind::Alternation(parts) => parts.iter().take(1).for_each(|part| sample(part, text)),
        HirKind::Capture(capture) => sample(&capture.sub, text),
        HirKind::Empty | HirKind::Look(_) | HirKind::Class(Class::Bytes(_)) => {}
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_bars_outside_brackets_divide() {
        assert_eq!(alternatives(r"a|(b|c)[|(]\||d"), ["a", r"(b|c)[|(]\|", "d"]);
        assert_eq!(anchored_text(r"^a|b\$"), r"^(a|b\$)$");
    }

    #[test]
    fn a_stray_text_follows_the_dialect() {
        let stray = |text, dialect| stray(&Pattern::new(text, dialect).unwrap(), dialect);
        assert_eq!(stray(r"^ab|c\d$", Dialect::Standard).unwrap(), "abx");
        assert_eq!(stray(r"^ab|c\d$", Dialect::Fedora), None);
        assert_eq!(stray(r"ab|c\d", Dialect::Fedora).unwrap(), "xab");
    }
}
