//! Pieces of sentences: quoting, counting, listing and suggesting.

use std::borrow::Cow;
use std::fmt::Write;

const LONGEST_QUOTE: usize = 160;

/// Whether a terminal would obey or hide this character instead of showing it.
fn is_unprintable(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}')
}

/// The text with control characters, line breaks included, written as escapes.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.chars().any(is_unprintable) {
        return Cow::Borrowed(text);
    }
    let mut shown = String::with_capacity(text.len() + 8);
    for character in text.chars() {
        match character {
            '\n' => shown.push_str("\\n"),
            '\r' => shown.push_str("\\r"),
            '\t' => shown.push_str("\\t"),
            _ if is_unprintable(character) => {
                let _ = write!(shown, "\\u{{{:x}}}", u32::from(character));
            }
            _ => shown.push(character),
        }
    }
    Cow::Owned(shown)
}

/// A message of serde's, with what it expected in the user's terms and not in Rust's.
pub fn without_type_names(message: &str) -> Cow<'_, str> {
    let Some((found, expected)) = message.rsplit_once(", expected ") else { return message.into() };
    let plain = match expected {
        "u64" | "usize" => "a whole number",
        "a sequence" => "a list",
        _ if expected == "a map" || expected.starts_with("struct ") => "keys with values",
        _ => return message.into(),
    };
    format!("{found}, expected {plain}").into()
}

/// At most `characters` of the text, with an ellipsis if there was more.
pub fn clip(text: &str, characters: usize) -> Cow<'_, str> {
    match text.char_indices().nth(characters) {
        Some((end, _)) => Cow::Owned(format!("{}…", &text[..end])),
        None => Cow::Borrowed(text),
    }
}

/// The user's text in backticks: short, on one line, and safe for a terminal.
pub fn quote(text: impl AsRef<str>) -> String {
    format!("`{}`", printable(&clip(text.as_ref(), LONGEST_QUOTE)))
}

/// `1 policy`, `2 policies`, for nouns with a regular plural.
pub fn count(number: usize, noun: &str) -> String {
    let consonant_y = noun.strip_suffix('y').filter(|stem| !stem.ends_with(['a', 'e', 'o', 'u']));
    match consonant_y {
        _ if number == 1 => format!("1 {noun}"),
        Some(stem) => format!("{number} {stem}ies"),
        None if noun.ends_with('s') || noun.ends_with("ch") => format!("{number} {noun}es"),
        None => format!("{number} {noun}s"),
    }
}

/// `a, b and c`, with the given last word. Past `most` items the rest are only counted.
pub fn list<T: AsRef<str>>(items: impl IntoIterator<Item = T>, conjunction: &str, most: usize) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<String> = items.by_ref().take(most).map(|item| item.as_ref().to_owned()).collect();
    match items.count() {
        0 => {}
        rest => shown.push(format!("{rest} more")),
    }
    match shown.pop() {
        Some(last) if shown.is_empty() => last,
        Some(last) => format!("{} {conjunction} {last}", shown.join(", ")),
        None => String::new(),
    }
}

/// The words of a text, with one space between each two.
pub fn single_spaced(text: &str, is_space: fn(char) -> bool) -> String {
    let mut joined = String::with_capacity(text.len());
    for word in text.split(is_space).filter(|word| !word.is_empty()) {
        joined.extend([if joined.is_empty() { "" } else { " " }, word]);
    }
    joined
}

/// The last segment of a URN or URL: `string-equal`, `loginId`.
pub fn last_segment(identifier: &str) -> &str {
    identifier.rsplit([':', '#', '/']).find(|segment| !segment.is_empty()).unwrap_or(identifier)
}

/// An identifier for people: as it is if short, and otherwise its last segment or two.
pub fn short_id(identifier: &str) -> &str {
    if identifier.len() <= 24 || !identifier.contains(':') {
        return identifier;
    }
    let last = last_segment(identifier);
    let says_little = matches!(last, "policy" | "policyset" | "rule") || last.bytes().all(|byte| byte.is_ascii_digit());
    match identifier.strip_suffix(last).filter(|_| says_little) {
        Some(stem) => &identifier[stem.rfind(last_segment(stem)).unwrap_or_default()..],
        None => last,
    }
}

/// The known name that `typed` most likely stands for, if any is close.
///
/// URNs share long prefixes, so closeness is judged on the last segment first.
pub fn closest<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let typed = clip(typed.trim(), LONGEST_QUOTE).to_lowercase();
    let tail = last_segment(&typed);
    let length = tail.chars().count();
    let tolerance = (length / 3).max(1);
    known
        .into_iter()
        .filter(|name| last_segment(name).chars().count().abs_diff(length) <= tolerance)
        .filter_map(|name| {
            let lower = name.to_lowercase();
            let distance = strsim::osa_distance(tail, last_segment(&lower));
            (distance <= tolerance).then(|| (distance, strsim::osa_distance(&typed, &lower), name))
        })
        .min()
        .map(|(_, _, name)| name)
}

/// A help line that suggests the closest known name, or else gives `otherwise`.
pub fn did_you_mean<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>, otherwise: &str) -> String {
    closest(typed, known).map_or_else(|| otherwise.to_owned(), |name| format!("did you mean {}?", quote(name)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quoted_text_is_inert_and_short() {
        assert_eq!(quote("a\u{1b}[2J\n\u{202e}"), "`a\\u{1b}[2J\\n\\u{202e}`");
        assert_eq!(quote("x".repeat(10_000)).chars().count(), LONGEST_QUOTE + 3);
    }

    #[test]
    fn counts_and_lists_read_as_english() {
        let counts = [count(1, "policy"), count(2, "policy"), count(0, "key"), count(2, "match")];
        assert_eq!(counts, ["1 policy", "2 policies", "0 keys", "2 matches"]);
        assert_eq!(list(["a", "b", "c"], "or", 5), "a, b or c");
        assert_eq!(list(["a", "b", "c", "d"], "and", 2), "a, b and 2 more");
    }

    #[test]
    fn a_shared_prefix_does_not_make_names_close() {
        let known = ["urn:x:function:string-equal", "urn:x:function:and"];
        assert_eq!(closest("urn:x:function:string-equals", known), Some(known[0]));
        assert_eq!(closest("urn:x:function:frobnicate", known), None);
    }
}
