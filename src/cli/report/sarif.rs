//! SARIF 2.1.0, which code-scanning services read.

use indexmap::IndexSet;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};

use super::{Paths, full_message};
use crate::cli::json;
use crate::cli::output::Output;
use crate::source::{Diagnostic, Span};

const ESCAPED_IN_PATHS: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

pub fn sarif(out: &mut Output, findings: &[Diagnostic]) {
    let paths = Paths::new();
    let rules: IndexSet<&str> = findings.iter().map(|finding| finding.rule).collect();
    let result = |finding: &Diagnostic| {
        let place =
            finding.file().map(|file| json!({"physicalLocation": location(&paths, file, finding.span.as_ref())}));
        let related = finding.related.iter().enumerate().map(|(id, (span, label))| {
            json!({"id": id, "physicalLocation": location(&paths, span.file(), Some(span)), "message": message(label)})
        });
        json!({
            "ruleId": finding.rule,
            "ruleIndex": rules.get_index_of(finding.rule),
            "level": finding.severity.name(),
            "message": message(&full_message(finding)),
            "locations": place.as_slice(),
            "relatedLocations": related.collect::<Vec<_>>(),
        })
    };
    let described = |rule: &&str| json!({"id": rule, "shortDescription": {"text": rule.replace('-', " ")}});
    let driver = json!({
        "name": env!("CARGO_PKG_NAME"),
        "version": env!("CARGO_PKG_VERSION"),
        "rules": rules.iter().map(described).collect::<Vec<_>>(),
    });
    let results: Vec<Value> = findings.iter().map(result).collect();
    let log = json!({
        "$schema": "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json",
        "version": "2.1.0",
        "runs": [{"tool": {"driver": driver}, "columnKind": "unicodeCodePoints", "results": results}],
    });
    json::pretty(out, &log);
}

/// SARIF reads `{0}` as a placeholder and `[text](target)` as a link.
fn message(text: &str) -> Value {
    let text = text.replace('{', "{{").replace('}', "}}");
    json!({"text": if text.contains("](") { text.replace('[', "\\[").replace(']', "\\]") } else { text }})
}

fn location(paths: &Paths, file: &str, span: Option<&Span>) -> Value {
    let path = paths.relative(file);
    let scheme = if path.starts_with('/') { "file://" } else { "" };
    let region =
        span.map_or(json!({"startLine": 1}), |span| json!({"startLine": span.line(), "startColumn": span.column()}));
    json!({"artifactLocation": {"uri": format!("{scheme}{}", utf8_percent_encode(&path, ESCAPED_IN_PATHS))}, "region": region})
}
