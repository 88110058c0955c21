//! JSON output that is safe on a terminal too, and the fields that several commands share.

use std::io::Write;

use serde::Serialize;

use crate::engine::{Decider, Outcome};
use crate::server::Case;
use crate::source::{Diagnostic, Span};
use crate::xacml::{Decision, Obligation, Policy, Rule, Status};

/// Writes a value on one line.
pub fn line(out: &mut impl Write, value: &impl Serialize) {
    let mut json = Vec::with_capacity(512);
    let _ = serde_json::to_writer(&mut json, value);
    write_inert(out, json);
}

/// Writes a value indented.
pub fn pretty(out: &mut impl Write, value: &impl Serialize) {
    write_inert(out, serde_json::to_vec_pretty(value).unwrap_or_default());
}

/// Ends the line, and escapes the control characters from U+007F up, which JSON lets stand raw.
fn write_inert(out: &mut impl Write, mut json: Vec<u8>) {
    json.push(b'\n');
    let _ = match memchr::memchr2(0x7f, 0xc2, &json) {
        None => out.write_all(&json),
        Some(_) => String::from_utf8_lossy(&json).chars().try_for_each(|character| match character {
            '\u{7f}'..='\u{9f}' => write!(out, "\\u{:04x}", u32::from(character)),
            _ => write!(out, "{character}"),
        }),
    };
}

/// A rule, or a policy, and where it stands.
#[derive(Serialize)]
pub struct Place<'a> {
    file: &'a str,
    line: usize,
    policy: &'a str,
    rule: Option<&'a str>,
}

impl<'a> Place<'a> {
    pub fn new(span: &'a Span, policy: &'a Policy, rule: Option<&'a Rule>) -> Self {
        Place { file: span.file(), line: span.line(), policy: &policy.id, rule: rule.map(|rule| &*rule.id) }
    }

    pub fn of(decider: &Decider<'a>) -> Self {
        Place::new(decider.span(), decider.policy, decider.rule)
    }
}

/// One line of `eval`.
#[derive(Serialize)]
pub struct Answer<'a> {
    decision: Decision,
    allowed: bool,
    status: &'static str,
    resource: Option<&'a str>,
    obligations: Vec<Duty<'a>>,
    decided_by: Vec<Place<'a>>,
    /// The error behind the decision, or why the policies were not asked.
    #[serde(skip_serializing_if = "Option::is_none")]
    message: Option<String>,
}

impl<'a> Answer<'a> {
    pub fn new(case: &Case<'a>, outcome: &Outcome<'a>) -> Self {
        Answer {
            decision: outcome.decision,
            allowed: outcome.is_allowed(),
            status: outcome.status().urn(),
            resource: case.resource,
            obligations: outcome.obligations.iter().map(|obligation| Duty::of(obligation)).collect(),
            decided_by: outcome.deciders.iter().map(Place::of).collect(),
            message: case.remark(outcome),
        }
    }
}

/// The line that stands in for a request with no answer.
pub fn refusal(out: &mut impl Write, error: &Diagnostic) {
    let fields = serde_json::json!({
        "decision": Decision::Indeterminate, "allowed": false, "status": Status::SyntaxError.urn(), "resource": null,
        "obligations": [], "decided_by": [], "message": error.to_string(),
    });
    line(out, &fields);
}

#[derive(Serialize)]
struct Duty<'a> {
    id: &'a str,
    fulfill_on: Decision,
    assignments: Vec<serde_json::Value>,
}

impl<'a> Duty<'a> {
    fn of(obligation: &'a Obligation) -> Self {
        let assignments = obligation.assignments.iter().map(|each| {
            serde_json::json!({"id": each.id, "type": each.value.data_type().name(), "value": each.value.to_string()})
        });
        Duty { id: &obligation.id, fulfill_on: obligation.fulfill_on.decision(), assignments: assignments.collect() }
    }
}
