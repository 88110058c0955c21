//! A `FILTER` in SPARQL 1.1, for a query that binds the resource to a variable.

use regex_syntax::hir::{Hir, HirKind};

use super::Language;
use super::encoded::{ENCODED_TEXT, is_encoded};
use super::formula::Test;
use super::query::{Obstacle, Place, Query};
use super::regex::{Wanted, translate};
use crate::source::words::printable;
use crate::xacml::function::Op;
use crate::xacml::pattern::Pattern;
use crate::xacml::value::{DataType, Value};

/// Stands in `[fields]` for the resource's own IRI.
const OWN_IRI: &str = "@id";
const XSD: &str = "http://www.w3.org/2001/XMLSchema#";

pub fn write(query: &Query) -> String {
    let condition = expression(query, "\n");
    if condition.ends_with("\n)") { format!("FILTER {condition}") } else { format!("FILTER ({condition})") }
}

/// `margin` starts a line at the depth of this expression.
fn expression(query: &Query, margin: &str) -> String {
    let (parts, operator) = match query {
        Query::Has(test) => return test.clone(),
        Query::Lacks(test) if test.starts_with("EXISTS") => return format!("NOT {test}"),
        Query::Lacks(test) => return format!("!({test})"),
        Query::All(parts) => (parts, "&&"),
        Query::Any(parts) => (parts, "||"),
    };
    if parts.is_empty() {
        return (operator == "&&").to_string();
    }
    let inner = format!("{margin}  ");
    let parts: Vec<String> = parts.iter().map(|part| expression(part, &inner)).collect();
    format!("({inner}{}{margin})", parts.join(&format!("{inner}{operator} ")))
}

/// Values are read from their text, as `eval` reads them, whatever their kind or datatype in the graph.
///
/// With `is_decoded`, the policies see a resource's IRI with its escapes undone.
pub fn test(resource: &str, is_decoded: bool, place: &Place, test: &Test) -> Result<String, Obstacle> {
    if place.name == OWN_IRI {
        // Only the paths of Fedora 4's properties have a `{namespace}`, and no resource has it in either form.
        if named_texts(test).iter().any(|text| text.contains(is_encoded) && !text.contains("{http")) {
            return Err(ENCODED_TEXT);
        }
        if is_decoded && matches!(test, Test::Compare(..)) {
            return Err(("the order of paths that IRIs hold percent-encoded", ENCODED_TEXT.1));
        }
        let place = Place { is_encoded: is_decoded, is_printable: true, ..*place };
        return Ok(condition(&format!("STR(?{resource})"), &place, test)?.unwrap_or_else(|| "true".to_owned()));
    }
    if oxiri::Iri::parse(place.name).is_err() {
        return Err((
            "a predicate that is not a full IRI",
            "write it out under `[fields]`, with no prefix or brackets",
        ));
    }
    let value = format!("?{resource}_value");
    let filter = condition(&format!("STR({value})"), place, test)?.map(|condition| format!(" FILTER ({condition})"));
    Ok(format!("EXISTS {{ ?{resource} <{}> {value}{} }}", place.name, filter.unwrap_or_default()))
}

fn named_texts(test: &Test) -> Vec<String> {
    match test {
        Test::Exists => Vec::new(),
        Test::In(values) | Test::NotIn(values) => values.iter().map(Value::to_string).collect(),
        Test::Compare(_, bound) => vec![bound.to_string()],
        Test::Matches(pattern) | Test::Mismatches(pattern) => literals(&pattern.hir()),
    }
}

fn literals(hir: &Hir) -> Vec<String> {
    match hir.kind() {
        HirKind::Literal(text) => vec![String::from_utf8_lossy(&text.0).into_owned()],
        kind => kind.subs().iter().flat_map(literals).collect(),
    }
}

/// The condition on one value, if the test asks more than that it exists.
fn condition(text: &str, place: &Place, test: &Test) -> Result<Option<String>, Obstacle> {
    // A value without a zone is in UTC; SPARQL would leave it unordered.
    let typed = match place.data_type {
        DataType::Integer | DataType::Boolean => format!("<{XSD}{}>({text})", place.data_type.name()),
        DataType::DateTime => {
            format!(r#"<{XSD}dateTime>(IF(REGEX({text}, "T[0-9:.]+$"), CONCAT({text}, "Z"), {text}))"#)
        }
        DataType::Date => {
            let zone = format!(r#"IF(STRLEN({text}) > 10, SUBSTR({text}, 11), "Z")"#);
            format!(r#"<{XSD}dateTime>(CONCAT(SUBSTR({text}, 1, 10), "T00:00:00", {zone}))"#)
        }
        _ => text.to_owned(),
    };
    let literal = |value: &Value| {
        place.text(value).map(|text| match value {
            Value::Integer(_) | Value::Boolean(_) => text,
            Value::Date(_) | Value::DateTime(_) => format!("\"{text}\"^^<{XSD}dateTime>"),
            _ => string(&text),
        })
    };
    let list = |values: &[Value]| values.iter().map(literal).collect::<Result<Vec<_>, _>>().map(|list| list.join(", "));
    let matches = |pattern: &Pattern| {
        translate(pattern, place, Language::Sparql).map(|wanted| match wanted {
            Wanted::Exactly(whole) => format!("{text} = {}", string(&whole)),
            Wanted::Starting(start) => format!("STRSTARTS({text}, {})", string(&start)),
            Wanted::Regex(regex) => format!("REGEX({text}, {}, \"s\")", string(&format!("^{regex}$"))),
        })
    };
    Ok(Some(match test {
        Test::Exists => return Ok(None),
        Test::In(values) if values.len() == 1 => format!("{typed} = {}", list(values)?),
        Test::In(values) => format!("{typed} IN ({})", list(values)?),
        Test::NotIn(values) => format!("{typed} NOT IN ({})", list(values)?),
        Test::Compare(Op::Less, bound) => format!("{typed} < {}", literal(bound)?),
        Test::Compare(Op::LessOrEqual, bound) => format!("{typed} <= {}", literal(bound)?),
        Test::Compare(Op::Greater, bound) => format!("{typed} > {}", literal(bound)?),
        Test::Compare(_, bound) => format!("{typed} >= {}", literal(bound)?),
        Test::Matches(pattern) => matches(pattern)?,
        Test::Mismatches(pattern) => format!("!({})", matches(pattern)?),
    }))
}

fn string(text: &str) -> String {
    let mut written = String::from('"');
    for character in text.chars() {
        // Some engines replace `\u` and a code before they look for strings, even after another backslash.
        let could_start_code = matches!(character, 'u' | 'U') && written.ends_with('\\');
        match character.to_string() {
            text if matches!(character, '"' | '\\') => written.extend(["\\", &text]),
            text if matches!(character, '\n' | '\r' | '\t') => written += &printable(&text),
            text if could_start_code || printable(&text) != text => {
                written += &format!("\\u{:04x}", u32::from(character))
            }
            text => written += &text,
        }
    }
    written + "\""
}
