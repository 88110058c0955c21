//! Refuses a test file that is too large, before parsing takes a hundred times its size in memory.

use crate::source::files::LIMIT;
use crate::source::{Result, Source};

const MOST_BYTES: usize = 16 << 20;
const MOST_TESTS: usize = 100_000;
/// Words, texts, spaces and marks. A test of six keys has about 60.
const MOST_PARTS: usize = 6_500_000;
/// A table takes the room of so many parts.
const TABLE: usize = 12;

pub fn check(source: &Source) -> Result<()> {
    let Some(limit) = passed(source.text().as_bytes()) else { return Ok(()) };
    let error = source.error(LIMIT, format!("this file is past the limit of {limit}"));
    Err(error.with_help("split it into several test files"))
}

/// The limit that the text passes, if any.
fn passed(mut text: &[u8]) -> Option<String> {
    if text.len() > MOST_BYTES {
        return Some(format!("{} MiB", MOST_BYTES >> 20));
    }
    let (mut parts, mut tests, mut has_heading) = (0, 0, false);
    while !text.is_empty() {
        let is_heading = text.starts_with(b"[[");
        has_heading |= is_heading;
        // Without headings, the tests are a list of tables in braces.
        tests += usize::from(is_heading || (text[0] == b'{' && !has_heading));
        parts += if is_heading || matches!(text[0], b'{' | b'.') { TABLE } else { 1 };
        if tests > MOST_TESTS {
            return Some(format!("{MOST_TESTS} tests"));
        } else if parts > MOST_PARTS {
            return Some(format!("{MOST_PARTS} keys, values and marks"));
        }
        text = text.get(first_part(text)..).unwrap_or_default();
    }
    None
}

/// The length of the part with which the text begins.
fn first_part(text: &[u8]) -> usize {
    let run = |goes_on: fn(&u8) -> bool| text.iter().take_while(|byte| goes_on(byte)).count().max(1);
    let quote = match text {
        [b'"', b'"', b'"', ..] | [b'\'', b'\'', b'\'', ..] => &text[..3],
        [b'"' | b'\'', ..] => &text[..1],
        [b'#', ..] => return run(|byte| !b"\r\n".contains(byte)),
        [b' ' | b'\t', ..] => return run(|byte| b" \t".contains(byte)),
        [b'\r', b'\n', ..] => return 2,
        _ => return run(u8::is_ascii_alphanumeric),
    };
    let mut end = quote.len();
    while end < text.len() && !text[end..].starts_with(quote) && (quote.len() > 1 || text[end] != b'\n') {
        end += if text[end] == b'\\' && quote[0] == b'"' { 2 } else { 1 };
    }
    end + quote.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tests_are_counted_in_either_form_and_not_inside_texts() {
        let limit = |text: String| passed(text.as_bytes());
        assert_eq!(limit("[[case]]\n".repeat(MOST_TESTS)), None);
        assert_eq!(limit("[[case]]\n".repeat(MOST_TESTS + 1)).unwrap(), "100000 tests");
        assert_eq!(limit(format!("case = [{}]", "{},".repeat(MOST_TESTS + 1))).unwrap(), "100000 tests");
        for (open, close) in [("# ", "\n"), (r#"name = "\""#, "\""), ("name = '''\n", "'''")] {
            assert_eq!(limit(format!("{open}{}{close}", "{".repeat(MOST_TESTS + 1))), None, "{open}");
        }
        assert!(limit("a.".repeat(MOST_PARTS / TABLE)).unwrap().contains("keys"));
    }
}
