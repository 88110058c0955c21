//! An explanation as text.

use std::io::Write;

use crate::cli::asking::Label;
use crate::cli::output::{BOLD, DIM, DOUBTFUL, Output, PLAIN, decision_style};
use crate::engine::Part;
use crate::explain::{self, Applied, Explanation, Fact, Step};
use crate::server::Case;
use crate::source::Span;
use crate::source::words::{clip, short_id};
use crate::xacml::{Decision, Policy, Request, Rule};

/// How many items a list has before the rest are left to `--all`.
const FACTS: usize = 8;
const RULES: usize = 3;
const ATTRIBUTES: usize = 10;

struct Page<'o, W> {
    out: &'o mut Output<W>,
    all: bool,
}

pub fn write(
    out: &mut Output<impl Write>,
    label: Label<'_>,
    case: &Case<'_>,
    explanation: &Explanation<'_>,
    all: bool,
) {
    let mut page = Page { out, all };
    page.verdict(label, case, explanation);
    page.section("Notes", &(case.notes)(), usize::MAX, |page, note| page.out.line(format!("  {note}")));
    page.section("Overridden", &explanation.overridden, RULES, |page, (applied, algorithm)| {
        page.applied(applied).line(format!(", under {}", algorithm.name()));
    });
    page.section("Also applies", &explanation.agreeing, RULES, |page, applied| page.applied(applied).line(""));
    page.section("Nearest misses", &explanation.near_misses, RULES, |page, miss| {
        match miss.rule {
            Some(rule) => page.applied(&Applied { policy: miss.policy, rule }).line(""),
            None => page.out.line(format!("  {}", name(miss.policy, None, &miss.policy.span))),
        }
        page.list(&miss.needs, RULES, "    ", |page, fact| page.fact("    needs: ", fact));
    });
    page.attributes(explanation);
    if all {
        page.section("Every policy", &explanation.trace, 0, |page, step| page.step(step, case, 1));
    }
}

fn name(policy: &Policy, rule: Option<&Rule>, span: &Span) -> String {
    let rule = rule.map(|rule| format!("rule {} of ", short_id(&rule.id))).unwrap_or_default();
    format!("{rule}{} {} at {span}", policy.kind().name(), short_id(&policy.id))
}

impl<W: Write> Page<'_, W> {
    fn verdict(&mut self, label: Label<'_>, case: &Case<'_>, explanation: &Explanation<'_>) {
        let outcome = &explanation.outcome;
        self.out.part(decision_style(outcome.decision), outcome.decision.name());
        label.write_with(self.out, case.resource).line("");
        if let Some(fixed) = case.fixed() {
            let unsaid = fixed.span.as_ref().map(ToString::to_string).filter(|place| !fixed.reason.contains(place));
            let place = unsaid.map(|place| format!(" ({place})")).unwrap_or_default();
            return self.out.line(format!("  because {}{place}", fixed.reason));
        }
        let Some(decider) = outcome.deciders.first() else {
            return self.out.line("  because no rule applies; only Permit lets a request through");
        };
        let by = name(decider.policy, decider.rule, decider.span());
        if let Some(failure) = &decider.failure {
            let turned = explanation
                .error_denied_by
                .map(|algorithm| format!(", which {} turns into Deny", algorithm.name()))
                .unwrap_or_default();
            self.out.line(format!("  by an error in {by}{turned}"));
            self.out.line(format!("  because {failure} ({})", failure.span()));
            explanation.reasons.iter().for_each(|fact| self.fact("      and ", fact));
        } else {
            self.out.line(format!("  by {by}"));
            let description =
                decider.rule.and_then(|rule| rule.description.as_deref()).or(decider.policy.description.as_deref());
            if let Some(description) = description {
                self.out.part(DIM, format!("  \"{}\"", clip(description, if self.all { 2_000 } else { 200 }))).line("");
            }
            match explanation.reasons.split_first() {
                None => self.out.line("  because it applies to every request that reaches it"),
                Some((first, rest)) => {
                    self.fact("  because ", first);
                    self.list(rest, FACTS, "      ", |page, fact| page.fact("      and ", fact));
                }
            }
        }
        outcome.obligations.iter().for_each(|obligation| {
            self.out.line(format!("  with the obligation {} ({})", short_id(&obligation.id), obligation.span))
        });
    }

    fn fact(&mut self, lead: &str, fact: &Fact) {
        self.out.line(format!("{lead}{fact}"));
        if let Some(hint) = &fact.hint {
            self.out.part(DOUBTFUL, format!("{:width$}({hint})", "", width = lead.len())).line("");
        }
    }

    fn applied(&mut self, applied: &Applied<'_>) -> &mut Output<W> {
        let decision = applied.rule.effect.decision();
        self.out.part(PLAIN, "  ").part(decision_style(decision), decision.name());
        self.out.part(PLAIN, format!(" by {}", name(applied.policy, Some(applied.rule), &applied.rule.span)))
    }

    fn section<T>(&mut self, title: &str, items: &[T], most: usize, write: impl Fn(&mut Self, &T)) {
        if !items.is_empty() {
            self.out.line("");
            self.out.part(BOLD, title).line("");
            self.list(items, most, "  ", write);
        }
    }

    fn list<T>(&mut self, items: &[T], most: usize, indent: &str, write: impl Fn(&mut Self, &T)) {
        let shown = if self.all || items.len() - most.min(items.len()) <= 1 { items.len() } else { most };
        items[..shown].iter().for_each(|item| write(self, item));
        if shown < items.len() {
            self.out.part(DIM, format!("{indent}… {} more, which --all shows", items.len() - shown)).line("");
        }
    }

    /// A request file speaks for itself, so the short form lists attributes only if some came from elsewhere.
    fn attributes(&mut self, explanation: &Explanation<'_>) {
        let shown: Vec<_> = explanation
            .attributes
            .iter()
            .filter(|supplied| self.all || (supplied.is_read && supplied.origin != Request::WRITTEN))
            .collect();
        let width = shown
            .iter()
            .map(|supplied| supplied.attribute.short_name().chars().count())
            .max()
            .unwrap_or_default()
            .min(30);
        self.section("Attributes", &shown, ATTRIBUTES, |page, supplied| {
            page.out.part(
                PLAIN,
                format!("  {:width$}  {}", supplied.attribute.short_name(), explain::values(&supplied.values, "and")),
            );
            page.out.part(DIM, format!("  from {}", supplied.origin)).line("");
        });
    }

    fn step(&mut self, step: &Step<'_>, case: &Case<'_>, depth: usize) {
        let indent = "  ".repeat(depth);
        let what = match step.part {
            Part::Policy(policy) => {
                format!("{} {} ({})", policy.kind().name(), short_id(&policy.id), policy.algorithm.name())
            }
            Part::Rule(rule) => format!("{} rule {}", rule.effect.decision(), short_id(&rule.id)),
            Part::Dangling(reference) => format!("reference to {}", short_id(&reference.id)),
        };
        let unused =
            if step.counts || step.decision == Decision::NotApplicable { "" } else { ", not needed for the decision" };
        self.out
            .part(PLAIN, &indent)
            .part(decision_style(step.decision), step.decision.name())
            .part(PLAIN, format!("  {what}"));
        self.out.part(DIM, format!(" at {}{unused}", step.span())).line("");
        let (holds, needs) = explain::details(step, case);
        holds.iter().for_each(|fact| self.fact(&format!("{indent}    holds: "), fact));
        needs.iter().for_each(|fact| self.fact(&format!("{indent}    needs: "), fact));
        if let Some(failure) = &step.failure {
            self.out.line(format!("{indent}    error: {failure}"));
        }
        step.reached().iter().for_each(|child| self.step(child, case, depth + 1));
    }
}
