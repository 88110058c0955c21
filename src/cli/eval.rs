//! `fxacml eval`.

use std::io::Write;
use std::sync::OnceLock;

use super::asking::{Answering, Asking, Label};
use super::json;
use super::output::{DIM, Output, decision_style};
use super::shell::{Finished, Shell};
use crate::engine::Outcome;
use crate::server::Case;
use crate::source::words::{list, short_id};
use crate::source::{Diagnostic, Result};
use crate::xacml::write::response::{self, Verdict};
use crate::xacml::{Decision, Language, Status};

/// Decide requests
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  fxacml eval sample-policies/library/requests/staff-reads-master.xml --policies sample-policies/library/policies"
)]
pub struct Arguments {
    /// The form of the answers; xml is an XACML Response
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    asking: Asking,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    Xml,
}

pub fn run(arguments: &Arguments, shell: &mut Shell) -> Finished {
    let eval = Eval { format: arguments.format, response: OnceLock::new() };
    let finished = arguments.asking.run(shell, arguments.format == Format::Xml, &eval);
    if eval.response.get().is_some() {
        shell.out.raw(response::END);
    }
    finished
}

struct Eval {
    format: Format,
    /// Set once a `Response` has been opened. It holds all results, in the version of the first request.
    response: OnceLock<Language>,
}

impl Eval {
    fn write_xml(&self, out: &mut impl Write, verdict: &Verdict<'_>) {
        let _ = response::result(out, self.response.get().copied().unwrap_or_default(), verdict);
    }
}

impl Answering for Eval {
    fn answer(&self, out: &mut Output<impl Write>, label: Label<'_>, case: &Case<'_>) -> Result<Decision> {
        let outcome = case.decide()?;
        match self.format {
            Format::Text => write_text(out, label, case, &outcome),
            Format::Json => json::line(out, &json::Answer::new(case, &outcome)),
            Format::Xml => {
                let (remark, obligations) = (case.remark(&outcome), &outcome.obligations);
                let (decision, status) = (outcome.decision, outcome.status());
                self.write_xml(
                    out,
                    &Verdict { resource: case.resource, decision, status, message: remark.as_deref(), obligations },
                );
            }
        }
        Ok(outcome.decision)
    }

    fn no_answer(&self, out: &mut Output<impl Write>, label: Label<'_>, error: &Diagnostic) {
        let (decision, status) = (Decision::Indeterminate, Status::SyntaxError);
        match self.format {
            Format::Text => label.write_refusal(out, error),
            Format::Json => json::refusal(out, error),
            Format::Xml => self.write_xml(
                out,
                &Verdict { resource: None, decision, status, message: Some(&error.message), obligations: &[] },
            ),
        }
    }

    fn prepare(&self, out: &mut Output, language: Language) {
        if self.format == Format::Xml && self.response.set(language).is_ok() {
            out.raw(response::start(language));
        }
    }
}

fn write_text(out: &mut Output<impl Write>, label: Label<'_>, case: &Case<'_>, outcome: &Outcome<'_>) {
    out.part(decision_style(outcome.decision), outcome.decision.name());
    label.write_with(out, case.resource);
    let by = outcome.deciders.first().map(|decider| match decider.rule {
        Some(rule) => format!("rule {} at {}", short_id(&rule.id), decider.span()),
        None => format!("{} {} at {}", decider.policy.kind().name(), short_id(&decider.policy.id), decider.span()),
    });
    let mut reason = match (by, case.remark(outcome)) {
        (Some(by), Some(remark)) => format!("{by}: {remark}"),
        (by, remark) => by.or(remark).unwrap_or("no rule applies".into()),
    };
    if !outcome.obligations.is_empty() {
        reason += &format!(
            "; with the obligation {}",
            list(outcome.obligations.iter().map(|obligation| short_id(&obligation.id)), "and", 10)
        );
    }
    out.part(DIM, format!("  ({reason})")).line("");
}
