//! Filter queries in the standard syntax of Solr and Lucene.

use std::ops::Bound::{self, Excluded, Included, Unbounded};

use super::Language;
use super::formula::Test;
use super::query::{Obstacle, Place, Query};
use super::regex::{Wanted, translate};
use crate::source::words::printable;
use crate::xacml::function::Op;
use crate::xacml::value::Value;

const EVERYTHING: &str = "*:*";
const NOTHING: &str = "(*:* AND NOT *:*)";
/// Lucene takes 1,024 clauses between two brackets.
const MOST_CLAUSES: usize = 1000;

/// Every operator is written out, so that the default operator does not matter.
pub fn write(query: &Query) -> String {
    match query {
        Query::Has(test) => test.clone(),
        Query::Lacks(test) => format!("{EVERYTHING} AND NOT {test}"),
        Query::Any(parts) => any(parts.iter().map(operand).collect()),
        Query::All(parts) if parts.len() > MOST_CLAUSES => {
            let groups: Vec<String> = parts.chunks(MOST_CLAUSES).map(|group| format!("({})", all(group))).collect();
            groups.join(" AND ")
        }
        Query::All(parts) => all(parts),
    }
}

fn operand(query: &Query) -> String {
    if let Query::Has(test) = query { test.clone() } else { format!("({})", write(query)) }
}

/// `NOT` only takes away, so something must come before it.
fn all(parts: &[Query]) -> String {
    let (mut clauses, mut exclusions) = (Vec::new(), Vec::new());
    for part in parts {
        match part {
            Query::Lacks(test) => exclusions.push(format!("NOT {test}")),
            _ => clauses.push(operand(part)),
        }
    }
    if clauses.is_empty() {
        clauses.push(EVERYTHING.to_owned());
    }
    clauses.extend(exclusions);
    clauses.join(" AND ")
}

fn any(clauses: Vec<String>) -> String {
    match clauses.len() {
        0 => NOTHING.to_owned(),
        1..=MOST_CLAUSES => clauses.join(" OR "),
        _ => any(clauses.chunks(MOST_CLAUSES).map(|group| format!("({})", group.join(" OR "))).collect()),
    }
}

fn one_of(clauses: Vec<String>) -> String {
    if clauses.len() > 1 { format!("({})", any(clauses)) } else { any(clauses) }
}

pub fn test(place: &Place, test: &Test) -> Result<String, Obstacle> {
    let field = term(place.name);
    Ok(match test {
        Test::Exists => format!("{field}:[* TO *]"),
        Test::In(values) => {
            let texts =
                values.iter().map(|value| place.text(value).map(|text| quoted(&text))).collect::<Result<_, _>>()?;
            format!("{field}:{}", one_of(texts))
        }
        Test::NotIn(values) => {
            let mut values: Vec<&Value> = values.iter().collect();
            values
                .sort_by(|left, right| left.compare(right).unwrap_or_else(|| left.to_string().cmp(&right.to_string())));
            values.dedup();
            let between = values.iter().map(|value| Excluded(*value));
            let edges: Vec<_> = [Unbounded].into_iter().chain(between).chain([Unbounded]).collect();
            one_of(edges.windows(2).map(|gap| range(place, gap[0], gap[1])).collect::<Result<_, _>>()?)
        }
        Test::Compare(Op::Less, bound) => range(place, Unbounded, Excluded(bound))?,
        Test::Compare(Op::LessOrEqual, bound) => range(place, Unbounded, Included(bound))?,
        Test::Compare(Op::Greater, bound) => range(place, Excluded(bound), Unbounded)?,
        Test::Compare(_, bound) => range(place, Included(bound), Unbounded)?,
        Test::Matches(pattern) => match translate(pattern, place, Language::Solr)? {
            Wanted::Exactly(text) => format!("{field}:{}", quoted(&text)),
            Wanted::Starting(text) => format!("{field}:{}*", term(&text)),
            Wanted::Regex(regex) => format!("{field}:/{regex}/"),
        },
        Test::Mismatches(_) => {
            return Err((
                "that every value must match a pattern",
                "if no resource has more than one value, give the attribute `single = true` under `[fields]`",
            ));
        }
    })
}

fn range(place: &Place, low: Bound<&Value>, high: Bound<&Value>) -> Result<String, Obstacle> {
    let text = |bound| match bound {
        Included(value) => place.text(value).map(Included),
        Excluded(value) => place.text(value).map(Excluded),
        Unbounded => Ok(Unbounded),
    };
    // The syntax has no empty bound. The next text in order is a single NUL.
    let start = match text(low)? {
        Included(text) if !text.is_empty() => format!("[{}", quoted(&text)),
        Excluded(text) if !text.is_empty() => format!("{{{}", quoted(&text)),
        Excluded(_) => format!("[{}", quoted("\0")),
        Included(_) | Unbounded => "[*".to_owned(),
    };
    let end = match text(high)? {
        Included(text) if text.is_empty() => format!("{}}}", quoted("\0")),
        Excluded(text) if text.is_empty() => return Ok(NOTHING.to_owned()),
        Included(text) => format!("{}]", quoted(&text)),
        Excluded(text) => format!("{}}}", quoted(&text)),
        Unbounded => "*]".to_owned(),
    };
    Ok(format!("{}:{start} TO {end}", term(place.name)))
}

/// A range misreads `\"` and `\\`, and Solr expands `${`, so those characters go by their codes.
fn quoted(text: &str) -> String {
    format!("\"{}\"", escaped(text, |character| matches!(character, '"' | '\\' | '$'), |_| false))
}

fn term(text: &str) -> String {
    let is_operator = ["AND", "OR", "NOT"].contains(&text);
    let needs_backslash = |character: char| character.is_ascii_punctuation() && !"_.".contains(character);
    escaped(text, |character| is_operator || character.is_whitespace() || character == '\\', needs_backslash)
}

fn escaped(text: &str, needs_code: impl Fn(char) -> bool, needs_backslash: impl Fn(char) -> bool) -> String {
    let write = |character: char| match character.to_string() {
        text if needs_code(character) || printable(&text) != text => format!("\\u{:04x}", u32::from(character)),
        text if needs_backslash(character) => format!("\\{text}"),
        text => text,
    };
    text.chars().map(write).collect()
}
