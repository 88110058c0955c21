//! `fxacml explain`.

mod text;

use std::io::Write;

use serde::Serialize;
use serde_json::{Value as Json, json};

use super::asking::{Answering, Asking, Label};
use super::json::{self, Answer, Place};
use super::output::Output;
use super::shell::{Finished, Shell};
use crate::engine::Part;
use crate::explain::{self, Applied, Explanation, Fact, Step};
use crate::server::Case;
use crate::source::{Diagnostic, Result};
use crate::xacml::Decision;

/// Show which rule decided a request, and why the others did not
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  fxacml explain --config sample-policies/library/fxacml.toml --user bob --action read --resource /theses/42"
)]
pub struct Arguments {
    /// Also print the whole tree of policies and rules, and every attribute
    #[arg(long)]
    all: bool,
    /// The form of the explanation
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    asking: Asking,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

pub fn run(arguments: &Arguments, shell: &mut Shell) -> Finished {
    arguments.asking.run(shell, false, arguments)
}

/// Writes the explanation that fits a screen.
pub fn write_short(out: &mut Output<impl Write>, case: &Case<'_>) -> Result<Decision> {
    let explanation = explain::explain(case)?;
    text::write(out, Label::default(), case, &explanation, false);
    Ok(explanation.outcome.decision)
}

impl Answering for Arguments {
    fn answer(&self, out: &mut Output<impl Write>, label: Label<'_>, case: &Case<'_>) -> Result<Decision> {
        let explanation = explain::explain(case)?;
        match self.format {
            Format::Text => {
                text::write(out, label, case, &explanation, self.all);
                out.line("");
            }
            Format::Json => json::line(out, &Explained::new(case, &explanation)),
        }
        Ok(explanation.outcome.decision)
    }

    fn no_answer(&self, out: &mut Output<impl Write>, label: Label<'_>, error: &Diagnostic) {
        match self.format {
            Format::Text => {
                label.write_refusal(out, error);
                out.line("");
            }
            Format::Json => json::refusal(out, error),
        }
    }
}

#[derive(Serialize)]
struct Explained<'a> {
    #[serde(flatten)]
    answer: Answer<'a>,
    reasons: Vec<String>,
    overridden: Vec<Json>,
    near_misses: Vec<Json>,
    attributes: Vec<Json>,
    notes: Vec<String>,
    trace: Vec<Json>,
}

impl<'a> Explained<'a> {
    fn new(case: &Case<'a>, explanation: &Explanation<'a>) -> Self {
        let overridden = explanation.overridden.iter().map(|(Applied { policy, rule }, algorithm)| {
            extended(
                Place::new(&rule.span, policy, Some(rule)),
                json!({"effect": rule.effect.decision(), "algorithm": algorithm.name()}),
            )
        });
        let near_misses = explanation.near_misses.iter().map(|miss| {
            let span = miss.rule.map_or(&miss.policy.span, |rule| &rule.span);
            extended(Place::new(span, miss.policy, miss.rule), json!({"needs": sentences(&miss.needs)}))
        });
        let attributes = explanation.attributes.iter().map(|supplied| {
            let (attribute, values) = (supplied.attribute, supplied.values.iter().map(ToString::to_string).collect::<Vec<_>>());
            json!({"section": attribute.section().name(), "id": attribute.id(), "type": attribute.data_type().name(), "values": values, "from": supplied.origin})
        });
        Explained {
            answer: Answer::new(case, &explanation.outcome),
            reasons: sentences(&explanation.reasons),
            overridden: overridden.collect(),
            near_misses: near_misses.collect(),
            attributes: attributes.collect(),
            notes: (case.notes)(),
            trace: explanation.trace.iter().map(|step| trace(step, case)).collect(),
        }
    }
}

fn extended(place: Place<'_>, mut more: Json) -> Json {
    let mut whole = json!(place);
    if let (Some(fields), Some(more)) = (whole.as_object_mut(), more.as_object_mut()) {
        fields.append(more);
    }
    whole
}

fn sentences(facts: &[Fact]) -> Vec<String> {
    facts
        .iter()
        .map(|fact| fact.hint.as_ref().map_or_else(|| fact.to_string(), |hint| format!("{fact} ({hint})")))
        .collect()
}

fn trace(step: &Step<'_>, case: &Case<'_>) -> Json {
    let (kind, id, algorithm) = match step.part {
        Part::Policy(policy) => (policy.kind().name(), &policy.id, Some(policy.algorithm.name())),
        Part::Rule(rule) => ("rule", &rule.id, None),
        Part::Dangling(reference) => ("reference", &reference.id, None),
    };
    let (holds, needs) = explain::details(step, case);
    json!({
        "kind": kind, "id": id, "file": step.span().file(), "line": step.span().line(), "algorithm": algorithm,
        "decision": step.decision, "counts": step.counts, "target": step.target,
        "holds": sentences(&holds), "needs": sentences(&needs), "error": step.failure.as_ref().map(ToString::to_string),
        "members": step.reached().iter().map(|child| trace(child, case)).collect::<Vec<_>>(),
    })
}
