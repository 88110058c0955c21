//! Distinguished names, read by RFC 2253 and compared by RFC 3280.

use unicode_normalization::UnicodeNormalization;

use super::{is_space, parse_hex};
use crate::source::limits;
use crate::source::words::single_spaced;
use crate::xacml::Dialect;

const KEYWORDS: [(&str, &str); 10] = [
    ("2.5.4.3", "cn"),
    ("2.5.4.6", "c"),
    ("2.5.4.7", "l"),
    ("2.5.4.8", "st"),
    ("2.5.4.9", "street"),
    ("2.5.4.10", "o"),
    ("2.5.4.11", "ou"),
    ("0.9.2342.19200300.100.1.1", "uid"),
    ("0.9.2342.19200300.100.1.25", "dc"),
    ("1.2.840.113549.1.9.1", "emailaddress"),
];

#[derive(Debug)]
pub struct DistinguishedName {
    text: Box<str>,
    /// In lower case and decomposed, with single spaces and sorted `+` parts. A comma only ever separates two names.
    canonical: Box<str>,
}

impl DistinguishedName {
    pub(super) fn parse(text: &str) -> Result<Self, String> {
        let text = trim(text);
        if text.len() > limits::NAME_BYTES {
            return Err(format!("it is longer than the limit of {} KiB", limits::NAME_BYTES >> 10));
        }
        let mut names = Vec::new();
        if !text.is_empty() {
            for name in split(text, &[',', ';'])? {
                let mut parts = split(name, &['+'])?.into_iter().map(canonical_part).collect::<Result<Vec<_>, _>>()?;
                parts.sort();
                names.push(parts.join("+"));
            }
        }
        Ok(DistinguishedName { text: text.into(), canonical: names.join(",").into() })
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub(super) fn canonical(&self) -> &str {
        &self.canonical
    }

    /// `x500Name-match`: whether the last relative names of this name are those of `suffix`.
    pub fn ends_with(&self, suffix: &DistinguishedName, dialect: Dialect) -> bool {
        let Some(rest) = self.canonical.strip_suffix(suffix.canonical()) else { return false };
        let cut_part = &self.canonical[rest.rfind([',', '+']).map_or(0, |at| at + 1)..];
        // Fedora's engine compares text alone, so that `cn=a\,o=b` ends with `o=b`.
        let ends_as_text = dialect.is_fedora() && (rest.ends_with('+') || !is_binary_in_java(cut_part));
        rest.is_empty() || rest.ends_with(',') || suffix.text.is_empty() || ends_as_text
    }

    /// Whether Java would heed case and spacing in one of its parts.
    pub fn is_stricter_in_java(&self) -> bool {
        self.canonical.split([',', '+']).any(is_binary_in_java)
    }
}

/// Java compares these parts by their encoded bytes.
fn is_binary_in_java(part: &str) -> bool {
    part.starts_with("dc=") || part.starts_with("emailaddress=")
}

/// Drops the white space around the text, but not a last space that a backslash protects.
fn trim(text: &str) -> &str {
    let text = text.trim_start_matches(is_space);
    let trimmed = text.trim_end_matches(is_space);
    let backslashes = trimmed.bytes().rev().take_while(|byte| *byte == b'\\').count();
    text.get(..trimmed.len() + backslashes % 2).unwrap_or(trimmed)
}

/// Splits at the separators that are neither escaped nor quoted.
fn split<'a>(text: &'a str, separators: &[char]) -> Result<Vec<&'a str>, String> {
    let (mut pieces, mut start, mut quoted) = (Vec::new(), 0, false);
    let mut characters = text.char_indices();
    while let Some((at, character)) = characters.next() {
        if character == '\\' {
            characters.next().ok_or("it ends with a backslash")?;
        } else if character == '"' {
            quoted = !quoted;
        } else if !quoted && separators.contains(&character) {
            pieces.push(&text[start..at]);
            start = at + 1;
        }
    }
    pieces.push(&text[start..]);
    if quoted { Err("a quotation mark is not closed".to_owned()) } else { Ok(pieces) }
}

fn canonical_part(part: &str) -> Result<String, String> {
    let (keyword, value) = part.split_once('=').ok_or("each part needs the form `name=value`")?;
    let keyword = keyword.trim_matches(is_space).to_ascii_lowercase();
    let keyword = keyword.strip_prefix("oid.").unwrap_or(&keyword);
    if keyword.is_empty() || !keyword.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-.".contains(&byte)) {
        return Err(String::new());
    }
    let keyword = KEYWORDS.iter().find(|(oid, _)| *oid == keyword).map_or(keyword, |(_, name)| name);
    let value = trim(value);
    let text = match value.strip_prefix('#') {
        None => unescape(value.strip_prefix('"').and_then(|value| value.strip_suffix('"')).unwrap_or(value))?,
        Some(digits) => match parse_hex(digits)?.as_slice() {
            // A UTF8String, PrintableString or IA5String in its binary encoding is the same as its text.
            [0x0c | 0x13 | 0x16, length @ ..0x80, text @ ..] if usize::from(*length) == text.len() => text.to_vec(),
            _ => return Ok(format!("{keyword}#{}", digits.to_ascii_lowercase())),
        },
    };
    let text = String::from_utf8(text).map_err(|_| "an escape is not UTF-8")?;
    // In Java's order. By way of upper case, `ß` and `ss` become one.
    let text: String = single_spaced(&text, is_space).to_uppercase().to_lowercase().nfkd().collect();
    Ok(format!("{keyword}={}", text.replace('\\', r"\5c").replace(',', r"\2c").replace('+', r"\2b")))
}

fn unescape(value: &str) -> Result<Vec<u8>, String> {
    let (mut text, mut at) = (Vec::new(), 0);
    while let Some(&byte) = value.as_bytes().get(at) {
        match (byte, value.as_bytes().get(at + 1)) {
            (b'"', _) => return Err("a quotation mark inside a value needs a backslash".to_owned()),
            (b'\\', Some(&next)) if next.is_ascii_punctuation() || next == b' ' => {
                text.push(next);
                at += 2;
            }
            (b'\\', _) => {
                let escaped = value.get(at + 1..at + 3).and_then(|digits| parse_hex(digits).ok());
                text.extend(escaped.ok_or("a backslash needs punctuation or two hexadecimal digits after it")?);
                at += 3;
            }
            _ => {
                text.push(byte);
                at += 1;
            }
        }
    }
    Ok(text)
}
