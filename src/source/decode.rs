//! Finds a file's encoding from what the file says about itself, and never guesses a code page.

use std::borrow::Cow;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::words::quote;
use super::{Diagnostic, Result, Source, Span};

const RULE: &str = "encoding";
const SAVE_AS_UTF8: &str = "save the file as UTF-8";

/// The encoding that a file's first bytes (200 suffice) show, and the length of its byte-order mark.
pub fn detect(name: &str, head: &[u8]) -> Result<(&'static Encoding, usize)> {
    let refuse = |message: String| Diagnostic::error(RULE, message).in_file(name).with_help(SAVE_AS_UTF8);
    if let [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] | [1..=0x7f, 0, 0, 0, ..] | [0, 0, 0, 1..=0x7f, ..] = head {
        return Err(refuse("the file is in UTF-32, or is not text".into()));
    }
    if let Some(marked) = Encoding::for_bom(head) {
        return Ok(marked);
    }
    let encoding = match (head, declared_label(head)) {
        ([1..=0x7f, 0, _, 0, ..], _) => UTF_16LE,
        ([0, 1..=0x7f, 0, _, ..], _) => UTF_16BE,
        (_, None) => UTF_8,
        // A label that could be read one byte at a time is not in UTF-16, whatever it says.
        (_, Some(label)) => Encoding::for_label_no_replacement(label)
            .ok_or_else(|| {
                refuse(format!("the declared encoding {} is unknown", quote(String::from_utf8_lossy(label))))
            })?
            .output_encoding(),
    };
    Ok((encoding, 0))
}

fn declared_label(head: &[u8]) -> Option<&[u8]> {
    let declaration = head.trim_ascii_start().strip_prefix(b"<?xml")?;
    let declaration = &declaration[..memchr::memchr(b'>', declaration)?];
    let after_name = &declaration[memchr::memmem::find(declaration, b"encoding")? + "encoding".len()..];
    let (&mark, value) = after_name.trim_ascii_start().strip_prefix(b"=")?.trim_ascii_start().split_first()?;
    matches!(mark, b'"' | b'\'').then_some(&value[..memchr::memchr(mark, value)?])
}

/// Decodes a whole file, without its byte-order mark.
pub fn text<'a>(name: &str, bytes: &'a [u8]) -> Result<Cow<'a, str>> {
    let (encoding, mark) = detect(name, bytes)?;
    let body = &bytes[mark..];
    if encoding.is_single_byte() && !body.is_ascii() && std::str::from_utf8(body).is_ok() {
        let label = String::from_utf8_lossy(declared_label(body).unwrap_or_default());
        let source = Source::new(name, &String::from_utf8_lossy(body));
        let message = format!("the file declares the encoding {} but is saved as UTF-8", quote(label));
        return Err(source
            .line_span(1)
            .error(RULE, message)
            .with_help("declare `encoding=\"UTF-8\"`; a server would misread the accented letters"));
    }
    encoding.decode_without_bom_handling_and_without_replacement(body).ok_or_else(|| malformed(name, body, encoding))
}

fn malformed(name: &str, body: &[u8], encoding: &'static Encoding) -> Diagnostic {
    if encoding == UTF_8 && body.iter().take(1024).any(|&byte| byte == 0) {
        return Diagnostic::error(RULE, "the file is not text")
            .in_file(name)
            .with_help("check that this is the file you meant");
    }
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut before = String::with_capacity(decoder.max_utf8_buffer_length(body.len()).unwrap_or_default());
    let (result, read) = decoder.decode_to_string_without_replacement(body, &mut before, true);
    let at = match result {
        DecoderResult::Malformed(length, after) => read - usize::from(length) - usize::from(after),
        _ => read,
    };
    let message =
        format!("the byte 0x{:02X} is not valid {}", body.get(at).copied().unwrap_or_default(), encoding.name());
    let help = if before.trim_start().starts_with('<') {
        format!("{SAVE_AS_UTF8}, or declare its encoding, as in `<?xml version=\"1.0\" encoding=\"windows-1252\"?>`")
    } else {
        format!("the file may be in a legacy code page such as windows-1252; {SAVE_AS_UTF8}")
    };
    // No excerpt: the line could hold a password.
    let line = memchr::memchr_iter(b'\n', before.as_bytes()).count() + 1;
    Span::of_line(name, line).error(RULE, message).with_help(help)
}

#[cfg(test)]
mod tests {
    use super::*;

    const PLAIN: &str = "<a>é</a>";

    #[test]
    fn marked_and_unmarked_unicode_is_read() {
        let little: Vec<u8> = PLAIN.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = PLAIN.encode_utf16().flat_map(u16::to_be_bytes).collect();
        let marked = [
            [b"\xff\xfe", &little[..]].concat(),
            [b"\xfe\xff", &big[..]].concat(),
            [b"\xef\xbb\xbf", PLAIN.as_bytes()].concat(),
        ];
        for bytes in marked.iter().chain([&little, &big]) {
            assert_eq!(text("f", bytes).unwrap(), PLAIN);
        }
    }

    #[test]
    fn a_declared_code_page_is_followed() {
        let bytes = b"<?xml version='1.0' encoding='windows-1252'?><a>\xe9\x80</a>";
        assert!(text("f", bytes).unwrap().ends_with("<a>é€</a>"));
    }

    #[test]
    fn an_undeclared_code_page_is_refused_at_its_line() {
        assert_eq!(text("f", b"<a>\n\xe9</a>").unwrap_err().to_string(), "f:2: the byte 0xE9 is not valid UTF-8");
    }

    #[test]
    fn a_declaration_that_the_bytes_contradict_is_refused() {
        let error = text("f", "<?xml version='1.0' encoding='ISO-8859-1'?><a>é</a>".as_bytes()).unwrap_err();
        assert!(error.message.contains("saved as UTF-8"));
    }
}
