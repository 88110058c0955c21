//! The rows of an audit as JSON lines and as CSV. Under a comparison, only the altered ones.

use std::borrow::Cow;

use serde::Serialize;

use crate::audit::{Examined, Line, Plan, Verdict};
use crate::cli::json;
use crate::source::words::printable;
use crate::xacml::Decision;

const USUAL_ROW_BYTES: usize = 192;

#[derive(Serialize)]
struct Row<'a> {
    user: Option<&'a str>,
    resource: Option<&'a str>,
    action: &'a str,
    allowed: bool,
    decision: Decision,
    policy: Option<&'a str>,
    rule: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    against: Option<Answer<'a>>,
}

#[derive(Serialize)]
struct Answer<'a> {
    allowed: bool,
    decision: Decision,
    policy: Option<&'a str>,
    rule: Option<&'a str>,
}

fn rows<'a>(plan: &'a Plan<'_>, examined: &'a Examined) -> impl Iterator<Item = Row<'a>> {
    let answer = |verdict: Verdict| {
        let (policy, rule) = examined.decider(verdict);
        Answer { allowed: verdict.is_allowed(), decision: verdict.decision, policy, rule }
    };
    let row = move |line: &'a Line, user: usize| {
        let Answer { allowed, decision, policy, rule } = answer(line.verdicts[user]);
        let (resource, action) = (line.name.as_deref(), plan.actions[line.action].name.as_str());
        let against = line.others.get(user).copied().map(answer);
        Row { user: plan.users[user].as_deref(), resource, action, allowed, decision, policy, rule, against }
    };
    let all = examined.lines.iter().flat_map(move |line| (0..plan.users.len()).map(move |user| row(line, user)));
    all.filter(|row| row.against.as_ref().is_none_or(|other| other.allowed != row.allowed))
}

pub fn json(plan: &Plan<'_>, examined: &Examined) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(examined.lines.len() * plan.users.len() * USUAL_ROW_BYTES);
    rows(plan, examined).for_each(|row| json::line(&mut bytes, &row));
    bytes
}

pub fn csv_header(plan: &Plan<'_>) -> String {
    let against = plan.other.map_or("", |_| ",against_allowed,against_decision,against_policy,against_rule");
    format!("user,resource,action,allowed,decision,policy,rule{against}\n")
}

pub fn csv(plan: &Plan<'_>, examined: &Examined) -> Vec<u8> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in rows(plan, examined) {
        let own = Answer { allowed: row.allowed, decision: row.decision, policy: row.policy, rule: row.rule };
        let answers = [Some(own), row.against].into_iter().flatten().flat_map(|answer| {
            [
                Some(if answer.allowed { "true" } else { "false" }),
                Some(answer.decision.name()),
                answer.policy,
                answer.rule,
            ]
        });
        for field in [row.user, row.resource, Some(row.action)].into_iter().chain(answers) {
            let _ = writer.write_field(inert(field.unwrap_or_default()).as_bytes());
        }
        let _ = writer.write_record(None::<&[u8]>);
    }
    writer.into_inner().unwrap_or_default()
}

/// A field that neither a spreadsheet nor a terminal would obey.
fn inert(text: &str) -> Cow<'_, str> {
    let is_plain = text.bytes().all(|byte| matches!(byte, b' '..=b'~'));
    let shown = if is_plain { Cow::Borrowed(text) } else { printable(text) };
    if shown.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{shown}").into() } else { shown }
}
