//! A call of the REST API of Fedora 4 and later, such as `DELETE /rest/a/b`.

use spargebra::{GraphUpdateOperation, SparqlParser};

use super::names::{BaseUrl, decode_path, split_endpoint, split_origin};
use crate::source::words::{did_you_mean, quote};
use crate::source::{Diagnostic, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// Also HEAD and OPTIONS.
    Get,
    Put,
    Post,
    Patch,
    Delete,
}

const METHODS: [(&str, Method); 7] = [
    ("GET", Method::Get),
    ("HEAD", Method::Get),
    ("OPTIONS", Method::Get),
    ("PUT", Method::Put),
    ("POST", Method::Post),
    ("PATCH", Method::Patch),
    ("DELETE", Method::Delete),
];

/// The size of the SPARQL after a `PATCH`. The parser recurses on brackets and on the slashes of a path, and backtracks
/// at each level of parentheses.
const UPDATE_BYTES: usize = 64 << 10;
const UPDATE_BRACKETS: usize = 100;
const UPDATE_SLASHES: usize = 2_000;
const UPDATE_DEPTH: usize = 8;

#[derive(Debug)]
pub struct Call {
    pub method: Method,
    pub path: String,
    /// The server's own document about the resource that is asked for, such as `fcr:acl`.
    pub endpoint: Option<String>,
    /// The operations of the SPARQL update that follows the URL of a `PATCH`.
    pub update: Option<Vec<GraphUpdateOperation>>,
}

impl Call {
    pub fn parse(line: &str, base: &BaseUrl) -> Result<Call> {
        let example = || format!("write it as `GET {}/a/b`", base.own_path());
        let (name, rest) = first_word(line);
        let (url, rest) = first_word(rest);
        let body = if rest.starts_with("HTTP/") { first_word(rest).1 } else { rest };
        let Some(&(_, method)) = METHODS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)) else {
            let help = did_you_mean(name, METHODS.map(|(known, _)| known), &example());
            return Err(
                Diagnostic::usage(format!("{} is not a method that fxacml can judge", quote(name))).with_help(help)
            );
        };
        if url.is_empty() || (!body.is_empty() && method != Method::Patch) {
            return Err(Diagnostic::usage(format!("{} is not a method and one URL", quote(line))).with_help(example()));
        }
        let whole = path_below(url, base)?;
        let (path, endpoint) = split_endpoint(&whole);
        let update = (!body.is_empty()).then(|| operations(body, &base.url_of(path))).transpose()?;
        Ok(Call { method, path: path.to_owned(), endpoint: endpoint.map(str::to_owned), update })
    }
}

fn first_word(text: &str) -> (&str, &str) {
    let (word, rest) = text.trim().split_once(char::is_whitespace).unwrap_or((text.trim(), ""));
    (word, rest.trim_start())
}

fn path_below(url: &str, base: &BaseUrl) -> Result<String> {
    let on_host = split_origin(url).map_or(url, |(_, path)| path);
    let on_host = decode_path(on_host.split(['?', '#']).next().unwrap_or_default());
    let below = on_host.strip_prefix(decode_path(base.own_path()).trim_end_matches('/'));
    let Some(below) = below.filter(|below| below.is_empty() || below.starts_with('/')) else {
        return Err(Diagnostic::usage(format!("{} is not below the base URL {}", quote(url), quote(base.as_str())))
            .with_help(format!("start the path with `{}`, or give `--base-url`", base.own_path())));
    };
    // A transaction's name in front changes nothing about who may do what.
    let names = below.split('/').skip(1).enumerate().filter(|(index, name)| *index > 0 || !name.starts_with("tx:"));
    base.resource(&names.fold(String::from("/"), |path, (_, name)| path + name + "/"))
}

fn operations(update: &str, url: &str) -> Result<Vec<GraphUpdateOperation>> {
    let mut depths = update.bytes().scan(0, |depth: &mut usize, byte| {
        *depth = (*depth + usize::from(byte == b'(')).saturating_sub(usize::from(byte == b')'));
        Some(*depth)
    });
    if update.len() > UPDATE_BYTES
        || update.matches(['{', '(', '[', '!']).count() + update.matches("<<").count() > UPDATE_BRACKETS
        || update.matches('/').count() > UPDATE_SLASHES
        || depths.any(|depth| depth > UPDATE_DEPTH)
    {
        let message = format!(
            "the update passes the limit of {} KiB, {UPDATE_BRACKETS} brackets, {UPDATE_SLASHES} slashes or parentheses {UPDATE_DEPTH} deep",
            UPDATE_BYTES >> 10
        );
        return Err(Diagnostic::error(crate::source::files::LIMIT, message));
    }
    let parser = SparqlParser::new().with_base_iri(url).unwrap_or_default();
    let parsed = parser.parse_update(update).map_err(|error| {
        Diagnostic::usage(format!("what follows the URL is not a SPARQL update: {}", quote(error.to_string())))
            .with_help("write it as `PATCH /rest/a INSERT DATA { <> <urn:p> 1 }`, with any prefixes declared")
    })?;
    Ok(parsed.operations)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parsed(line: &str) -> Result<(Method, String, Option<String>)> {
        Call::parse(line, &BaseUrl::default()).map(|call| (call.method, call.path, call.endpoint))
    }

    #[test]
    fn a_url_becomes_a_path_below_the_base() {
        assert_eq!(parsed("head http://h/rest/tx:1/a%20b/?x=1 HTTP/1.1").unwrap(), (Method::Get, "/a b".into(), None));
        assert_eq!(parsed("PUT /rest/fcr:acl").unwrap(), (Method::Put, "/".into(), Some("fcr:acl".into())));
    }

    #[test]
    fn what_is_not_one_call_is_refused() {
        for line in ["GET", "GTE /rest", "GET /restricted/a", "GET /rest/a b", "GET /rest/a/../b", "PATCH /rest/a junk"]
        {
            assert!(parsed(line).is_err(), "{line}");
        }
    }

    #[test]
    fn an_update_that_would_exhaust_the_parser_is_refused() {
        let nested = |depth| format!("FILTER {}1{}", "SUBSTR(".repeat(depth), ", 1)".repeat(depth));
        let patch = |pattern: &str| parsed(&format!("PATCH /rest/a INSERT {{}} WHERE {{ {pattern} }}"));
        assert!(patch(&nested(UPDATE_DEPTH)).is_ok());
        for pattern in [nested(40), "<<".repeat(30_000), format!("?a {}a ?b", "a/".repeat(30_000))] {
            assert_eq!(patch(&pattern).unwrap_err().rule, crate::source::files::LIMIT);
        }
    }
}
