//! Says why a text is not XML: by its cause where that can be seen, else where the parser stopped.

use std::ops::Range;
use std::sync::Arc;

use roxmltree::Error;

use super::doctype;
use super::markup::tags;
use crate::source::words::quote;
use crate::source::{Diagnostic, Source};

const RULE: &str = "malformed-xml";

pub(super) fn explain(source: &Arc<Source>, text: &str, error: &Error) -> Diagnostic {
    if text.trim().is_empty() {
        return source.error(RULE, "the file is empty").with_help("remove it, or restore its content");
    }
    let stopped = match error {
        Error::NoRootNode | Error::UnclosedRootNode | Error::UnexpectedEndOfStream => text.trim_end().len(),
        _ => offset(text, error.pos()),
    };
    let width = text[stopped..].chars().next().map_or(0, char::len_utf8);
    let span = source.span(stopped..stopped + width);
    if matches!(error, Error::EntityReferenceLoop(_)) {
        return doctype::too_much_growth(&span);
    }
    let error = visible_cause(source, text, stopped).unwrap_or_else(|| {
        let (message, help) = describe(error, text, stopped);
        span.error(RULE, message).with_help(help)
    });
    // A password with `&`, `<` or a quote in it breaks the XML, and the message would quote a piece of it.
    let before = text[..stopped].to_ascii_lowercase();
    if error.message.contains('`') && ["password=", "password =", "password\""].iter().any(|mark| before.contains(mark))
    {
        let message = "the XML is not well formed on this line, which is not shown as it may hold a password";
        let help = "check its tags and quotes; in a value write `&amp;`, `&lt;` and `&quot;`";
        return span.without_text().error(RULE, message).with_help(help);
    }
    error
}

fn offset(text: &str, position: roxmltree::TextPos) -> usize {
    let line: usize = text.split_inclusive('\n').take(position.row.saturating_sub(1) as usize).map(str::len).sum();
    let column = text[line..].char_indices().nth(position.col.saturating_sub(1) as usize);
    column.map_or(text.len(), |(at, _)| line + at)
}

/// A character from a word processor, or a template's placeholder, at or just before `stopped`.
fn visible_cause(source: &Arc<Source>, text: &str, stopped: usize) -> Option<Diagnostic> {
    let tag = tags(text).take_while(|tag| tag.start <= stopped).last().filter(|tag| stopped <= tag.end);
    let suspect =
        tag.unwrap_or(stopped..text[stopped..].find(['\n', '<']).map_or(text.len(), |length| stopped + length));
    let at = |range: Range<usize>| source.span(suspect.start + range.start..suspect.start + range.end);
    let (offset, character) = stray_character(&text[suspect.clone()])?;
    if let Some(range) = placeholder(&text[suspect.start + offset..suspect.end]).filter(|range| range.start == 0) {
        let message =
            format!("the template placeholder {} was left in", quote(&text[suspect.start + offset..][range.clone()]));
        return Some(at(offset..offset + range.end).error(RULE, message).with_help("fill in the template first"));
    }
    let code = format!("U+{:04X}", u32::from(character));
    let (message, help) = match character {
        '“' | '”' | '„' | '‘' | '’' => (
            format!("the curly quote `{character}` ({code}) stands where XML needs a straight one"),
            "replace it with `\"`",
        ),
        '\u{a0}' | '\u{202f}' => {
            (format!("a no-break space ({code}) stands where XML needs a plain space"), "replace it with a plain space")
        }
        '$' | '{' => return None,
        _ => (
            format!("an invisible character ({code}) stands in the markup"),
            "delete it, or replace it with a plain space",
        ),
    };
    Some(at(offset..offset + character.len_utf8()).error(RULE, message).with_help(help))
}

/// The first character in a tag that breaks it: one outside the quotes, or a curly quote that was meant to close them.
fn stray_character(tag: &str) -> Option<(usize, char)> {
    let mut open_quote: Option<char> = None;
    let mut curly: Option<(usize, char)> = None;
    for (at, character) in tag.char_indices() {
        let is_curly = matches!(character, '“' | '”' | '„' | '‘' | '’');
        let is_invisible =
            !character.is_ascii() && (character.is_whitespace() || matches!(character, '\u{200b}' | '\u{feff}'));
        match open_quote {
            // A value that ran on into the next attribute or tag was closed by its curly quote.
            Some(_) if curly.is_some() && matches!(character, '=' | '<' | '>') => return curly,
            Some(mark) if character == mark => (open_quote, curly) = (None, None),
            Some(_) if is_curly => curly = Some((at, character)),
            Some(_) => {}
            None if matches!(character, '"' | '\'') => open_quote = Some(character),
            None if is_curly || is_invisible || matches!(character, '$' | '{') => return Some((at, character)),
            None => {}
        }
    }
    curly
}

/// The place of the first `{{...}}`, `{%...%}` or `${...}` in the text.
pub fn placeholder(text: &str) -> Option<Range<usize>> {
    const LONGEST: usize = 200;
    memchr::memchr_iter(b'{', text.as_bytes()).find_map(|at| {
        let (start, close) = match text.as_bytes().get(at + 1) {
            Some(b'{') => (at, "}}"),
            Some(b'%') => (at, "%}"),
            _ if text[..at].ends_with('$') && !text[..at].ends_with("\\$") => (at - 1, "}"),
            _ => return None,
        };
        let window = &text.as_bytes()[at..text.len().min(at + LONGEST)];
        let length = memchr::memmem::find(window, close.as_bytes())?;
        window[..length].iter().any(u8::is_ascii_alphabetic).then_some(start..at + length + close.len())
    })
}

fn describe(error: &Error, text: &str, stopped: usize) -> (String, String) {
    let found =
        || text[stopped..].chars().next().map_or("the end of the file".into(), |found| quote(found.to_string()));
    let plain = |message: &str, help: &str| (message.to_owned(), help.to_owned());
    let check_tag = "check this tag's quotes and angle brackets".to_owned();
    match error {
        _ if text[stopped..].starts_with("<<<<<<<") || text[stopped..].starts_with("<<<<<< ") => {
            plain("a merge conflict was left in the file", "resolve the conflict and remove its markers")
        }
        _ if !text.trim_start().starts_with('<') => {
            (format!("this is not XML: it begins with {}", found()), "check that this is the file you meant".into())
        }
        Error::UnexpectedCloseTag(open, close, _) => (
            format!(
                "{} closes an element while {} is still open",
                quote(format!("</{close}>")),
                quote(format!("<{open}>"))
            ),
            format!("add {} before it, or correct the name", quote(format!("</{open}>"))),
        ),
        Error::UnknownNamespace(prefix, _) => (
            format!("the prefix {} is not declared", quote(prefix)),
            format!("add {} to the root element", quote(format!("xmlns:{prefix}=\"...\""))),
        ),
        Error::UnknownEntityReference(name, _) => (
            format!("the entity {} is not declared", quote(format!("&{name};"))),
            "write the character itself, or declare the entity in a DOCTYPE".into(),
        ),
        Error::MalformedEntityReference(_) => {
            plain("this `&` does not begin a valid reference", "write `&amp;` for the character itself")
        }
        Error::InvalidAttributeValue(_) | Error::InvalidChar(b'"' | b'\'', b'<', _) => {
            plain("an attribute's value holds `<`", "close the quote before it, or write `&lt;`")
        }
        Error::DuplicatedAttribute(name, _) | Error::DuplicatedNamespace(name, _) => {
            (format!("{} is given twice on this element", quote(name)), "remove one".into())
        }
        Error::NoRootNode => plain("the file holds no element", "remove it, or restore its content"),
        Error::UnclosedRootNode | Error::UnexpectedEndOfStream => plain(
            "the file ends before its elements are closed",
            "it may have been cut short; add the missing end tags",
        ),
        Error::UnexpectedDeclaration(_) => plain(
            "the XML declaration is not at the very start of the file",
            "remove all that stands before `<?xml`, blank lines too",
        ),
        Error::NonXmlChar(character, _) => {
            (format!("the character U+{:04X} is not allowed in XML", u32::from(*character)), "delete it".into())
        }
        Error::InvalidChar(expected, _, _) => {
            (format!("expected `{}` but found {}", char::from(*expected), found()), check_tag)
        }
        Error::InvalidChar2(expected, _, _) => (format!("expected {expected} but found {}", found()), check_tag),
        Error::InvalidString(expected, _) => (format!("expected `{expected}` but found {}", found()), check_tag),
        Error::InvalidName(_) => {
            (format!("expected a name but found {}", found()), "write `&lt;` for the character `<` in text".into())
        }
        Error::InvalidComment(_) => plain("a comment holds `--`", "XML allows `--` only at a comment's ends"),
        Error::InvalidCharacterData(_) => plain("text holds `]]>`", "write `]]&gt;`"),
        Error::UnknownToken(_) => (
            format!("{} is not expected here", found()),
            "a file holds one root element, and only comments around it".into(),
        ),
        _ => plain(
            "a namespace or declaration here breaks the rules of XML",
            "check the `xmlns` attributes and the DOCTYPE",
        ),
    }
}
