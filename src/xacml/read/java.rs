//! Texts that the standard allows, but on which the Java parsers inside Fedora's engine fail.

use crate::source::xml;
use crate::xacml::value::DataType;

/// Why `java.net.URI` refuses a text, in words that follow "because".
pub fn uri_fault(text: &str) -> Option<&'static str> {
    let is_illegal =
        |character: char| character.is_whitespace() || character.is_control() || "\"<>\\^`{|}".contains(character);
    let is_escape = |rest: &str| rest.get(..2).is_some_and(|pair| pair.bytes().all(|byte| byte.is_ascii_hexdigit()));
    let (before_fragment, fragment) = text.split_once('#').unwrap_or((text, ""));
    let scheme = before_fragment.split_once(':').filter(|(scheme, _)| !scheme.contains(['/', '?']));
    let is_scheme = |scheme: &str| {
        scheme.starts_with(|first: char| first.is_ascii_alphabetic())
            && scheme.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte))
    };
    let rest = scheme.map_or(before_fragment, |(_, rest)| rest);
    let is_opaque = scheme.is_some() && !rest.starts_with('/');
    let path = rest.split('?').next().unwrap_or_default();
    let path = path.strip_prefix("//").map_or(path, |below| below.split_once('/').unwrap_or_default().1);
    Some(match scheme {
        _ if text.contains(is_illegal) => "it holds white space, or one of `\"<>\\^{|}`",
        _ if !text.split('%').skip(1).all(is_escape) => "a `%` is not followed by two hexadecimal digits",
        _ if fragment.contains('#') => "it has a second `#`",
        Some((scheme, _)) if !is_scheme(scheme) => {
            "only a letter, then letters, digits and `+-.`, may precede the first `:`"
        }
        Some((_, "")) => "nothing follows the `:`",
        _ if !is_opaque && path.contains(['[', ']']) => "its path holds a square bracket",
        _ => return None,
    })
}

/// Why the engine refuses a value that is valid, in words that follow "because".
pub fn value_fault(data_type: DataType, text: &str) -> Option<&'static str> {
    use DataType::*;
    let trimmed = xml::trim(text);
    // Java's number parser, which reads a date's year, passes over blanks but not over line breaks.
    let is_padded = |leading: &[char]| text.trim_start_matches(leading) != trimmed;
    match data_type {
        AnyUri if text.is_empty() => Some("it is empty"),
        AnyUri => uri_fault(trimmed),
        Boolean if matches!(trimmed, "0" | "1") => Some("it knows only `true` and `false`"),
        Boolean | Integer | DayTimeDuration | YearMonthDuration if is_padded(&[]) => Some("white space surrounds it"),
        Date | Time | DateTime if is_padded(&[' ', '\t']) => Some("white space surrounds it"),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn uris_are_judged_as_java_does() {
        let taken = ["", "a_b", "demo:1", "/a_b:1/DC", "urn:a:[b]", "http://[::1]/a?b=[c]#d", "%C3%A9", "é"];
        let refused = ["a b", "a_b:1", "1:a", ":a", "a:", "100%", "a#b#c", "/a:[0-9]", "/a:1/(b|c)"];
        assert_eq!(taken.map(uri_fault), [None; 8]);
        assert_eq!(refused.map(|text| uri_fault(text).is_some()), [true; 9]);
    }
}
