//! Parses TOML, with errors at their places.

use std::sync::Arc;

use super::words::{clip, closest, quote, without_type_names};
use super::{Result, Source};

pub fn parse<T: serde::de::DeserializeOwned>(source: &Arc<Source>, rule: &'static str) -> Result<T> {
    let text = source.text();
    toml::from_str(&text).map_err(|error| {
        let span = source.span(error.span().unwrap_or(0..0));
        if text.trim_start().starts_with('<') {
            let error = span.error(rule, "this is XML, where TOML was expected");
            return error.with_help("check that this is the file you meant");
        }
        let message = without_type_names(error.message().trim());
        // serde lists the names that it expected, each in backticks, after the one that it found.
        let mut names = message.split('`').skip(1).step_by(2);
        let suggestion =
            names.next().filter(|_| message.starts_with("unknown ")).and_then(|found| closest(found, names));
        let line = text.get(source.line_span(span.line()).bytes()).unwrap_or_default();
        let help = match suggestion {
            Some(name) => format!("did you mean {}?", quote(name)),
            None if line.contains(['“', '”', '‘', '’']) => "replace the curly quotes with straight ones".into(),
            None if line.contains('\u{a0}') => "replace the no-break space with a plain one".into(),
            None if text.contains('\r') && !text.contains('\n') => {
                "the lines end in bare carriage returns; save the file with LF or CRLF".into()
            }
            None if line.contains('\\') => "text with backslashes goes in single quotes".into(),
            None => "the file is TOML: lines of `key = \"value\"`, under headings in brackets".into(),
        };
        span.error(rule, clip(&message.replace("unknown field", "unknown key"), 400)).with_help(help)
    })
}
