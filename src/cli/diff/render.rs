//! A comparison as text, Markdown or JSON.

use serde_json::{Value as Json, json};

use super::base::Checkout;
use crate::analysis::{Doubt, value_in_words};
use crate::cli::json;
use crate::cli::output::{BAD, BOLD, DIM, DOUBTFUL, GOOD, Output, decision_style};
use crate::diff::{Change, Conclusion, Decider, Direction, Report, Verdict};
use crate::source::Span;
use crate::source::words::{count, last_segment, list, printable, quote, short_id};
use crate::xacml::names::ACTION_ID;
use crate::xacml::value::Value;
use crate::xacml::write::request;
use crate::xacml::{Entry, Request};

const CHANGES_IN_TEXT: usize = 200;
/// A comment on a pull request holds 65,536 characters.
const MARKDOWN_BYTES: usize = 50_000;
const MOST_DOUBTS: usize = 10;

pub struct Page<'a> {
    pub report: &'a Report,
    pub checkout: Option<&'a Checkout>,
    /// Flags left some requests out.
    pub is_narrowed: bool,
}

impl Page<'_> {
    fn verdict(&self) -> &'static str {
        self.report.conclusion().name()
    }

    /// What follows the verdict.
    fn conclusion(&self) -> String {
        let tally = |direction: Direction| {
            let number = self.report.count(direction);
            (number > 0).then(|| format!("{number} {}", direction.name()))
        };
        match self.report.conclusion() {
            Conclusion::Changed => Direction::ALL.into_iter().filter_map(tally).collect::<Vec<_>>().join(", "),
            Conclusion::Undecided => "no change was found, but one could not be ruled out".to_owned(),
            Conclusion::Equivalent if self.is_narrowed => {
                "every request of the kind asked about gets the same decision".to_owned()
            }
            Conclusion::Equivalent => "every request gets the same decision".to_owned(),
        }
    }

    fn file(&self, span: &Span) -> String {
        self.checkout.map_or_else(|| span.file().to_owned(), |checkout| checkout.relabel(span.file()))
    }

    fn place(&self, span: &Span) -> String {
        format!("{}:{}", self.file(span), span.line())
    }

    /// What follows a decision.
    fn grounds(&self, verdict: &Verdict) -> String {
        let by = verdict.decider.as_ref().map(|Decider { span, policy, rule }| match rule {
            Some(rule) => format!("rule {} at {}", short_id(rule), self.place(span)),
            None => format!("policy {} at {}", short_id(policy), self.place(span)),
        });
        let grounds = match (by, &verdict.reason) {
            (Some(by), Some(reason)) => format!("by an error in {by}: {reason}"),
            (Some(by), None) => format!("by {by}"),
            (None, Some(reason)) => format!("because {reason}"),
            (None, None) => "because no rule applies".to_owned(),
        };
        match &verdict.obligations[..] {
            [] => grounds,
            [only] => format!("{grounds}, with the obligation {only}"),
            several => format!("{grounds}, with the obligations {}", list(several, "and", 10)),
        }
    }

    fn doubt(&self, doubt: &Doubt) -> String {
        format!(
            "{}{}",
            doubt.reason,
            doubt.span.as_ref().map(|span| format!(" at {}", self.place(span))).unwrap_or_default()
        )
    }

    /// What the list leaves out, when it shows so many changes.
    fn caveats(&self, shown: usize) -> Vec<String> {
        let Report { changes, unsettled, doubts, is_abridged } = self.report;
        let mut caveats = Vec::new();
        if shown < changes.len() {
            caveats.push(format!("{} more can be seen with `--format json`", count(changes.len() - shown, "change")));
        }
        if *is_abridged {
            caveats
                .push("there may be more changes in the same directions; request flags narrow the question".to_owned());
        }
        let lead = match &unsettled[..] {
            _ if changes.is_empty() => String::new(),
            [] => "the list may be incomplete, because ".to_owned(),
            _ => {
                format!("there may also be {} changes, because ", list(unsettled.iter().map(|one| one.name()), "or", 3))
            }
        };
        caveats.extend(doubts.iter().take(MOST_DOUBTS).map(|doubt| format!("{lead}{}", self.doubt(doubt))));
        caveats
    }

    pub fn text(&self, out: &mut Output) {
        for change in self.report.changes.iter().take(CHANGES_IN_TEXT) {
            let style = [BAD, DOUBTFUL, BOLD][change.direction as usize];
            out.part(style, format!("{}:", change.direction.name()))
                .part(BOLD, format!(" {}", change.summary))
                .line("");
            for (label, verdict) in [("before", &change.old), ("after", &change.new)] {
                out.part(DIM, format!("  {label:9}")).part(decision_style(verdict.decision), verdict.decision.name());
                out.line(format!(" {}", self.grounds(verdict)));
            }
            for (label, text) in details(change) {
                out.part(DIM, format!("  {label:9}")).line(text);
            }
            out.part(DIM, "  example  ").line(in_short(&change.request));
            out.line("");
        }
        let style = match self.report.conclusion() {
            Conclusion::Equivalent => GOOD,
            Conclusion::Changed => BOLD,
            Conclusion::Undecided => DOUBTFUL,
        };
        out.part(style, format!("{}:", self.verdict())).line(format!(" {}", self.conclusion()));
        self.caveats(CHANGES_IN_TEXT).iter().for_each(|caveat| out.line(format!("  {caveat}")));
    }

    pub fn markdown(&self, out: &mut Output) {
        out.lines(format!("### Access policies: {}\n\n{}.\n", self.verdict(), capitalised(&self.conclusion())));
        let (mut bytes, mut shown, mut heading) = (0, 0, None);
        for change in &self.report.changes {
            let mut item = format!("- **{}**\n", inert(&capitalised(&change.summary)));
            for (label, verdict) in [("Before", &change.old), ("After", &change.new)] {
                item += &format!("  - {label}: **{}** {}\n", verdict.decision, inert(&self.grounds(verdict)));
            }
            item.extend(
                details(change).iter().map(|(label, text)| format!("  - {}: {}\n", capitalised(label), inert(text))),
            );
            // JSON on one line cannot close the fence around it.
            let fenced = format!("    ```json\n    {}\n    ```", example(change));
            item += &format!("  - <details><summary>Example request</summary>\n\n{fenced}\n\n    </details>\n");
            bytes += item.len();
            if bytes > MARKDOWN_BYTES {
                break;
            }
            if heading.replace(change.direction) != Some(change.direction) {
                let title =
                    ["Widened access", "Narrowed access", "Same access, another answer"][change.direction as usize];
                out.lines(format!("\n#### {title}\n\n"));
            }
            out.lines(item);
            shown += 1;
        }
        self.caveats(shown).iter().for_each(|caveat| out.lines(format!("\n> {}.", inert(&capitalised(caveat)))));
    }

    pub fn json(&self, out: &mut Output) {
        let decider = |verdict: &Verdict| {
            let place = |Decider { span, policy, rule }: &Decider| json!({"file": self.file(span), "line": span.line(), "policy": policy, "rule": rule});
            verdict.decider.as_ref().map(place)
        };
        let change = |change: &Change| {
            json!({
                "old": change.old.decision, "new": change.new.decision, "direction": change.direction.name(),
                "summary": change.summary, "old_rule": decider(&change.old), "new_rule": decider(&change.new),
                "old_obligations": change.old.obligations, "new_obligations": change.new.obligations,
                "realistic": change.is_realistic, "request": request::json(&change.request),
            })
        };
        let doubt = |Doubt { reason, span }: &Doubt| json!({"message": reason, "file": span.as_ref().map(|span| self.file(span)), "line": span.as_ref().map(Span::line)});
        let Report { changes, doubts, is_abridged, .. } = self.report;
        let fields = json!({
            "verdict": self.verdict(), "changes": changes.iter().map(change).collect::<Json>(),
            "complete": !is_abridged && doubts.is_empty(), "undecided": doubts.iter().map(doubt).collect::<Json>(),
        });
        json::pretty(out, &fields);
    }
}

fn details(change: &Change) -> Vec<(&'static str, String)> {
    let mut details = Vec::new();
    details.extend((!change.also.is_empty()).then(|| ("also", change.also.join("; "))));
    details.extend(
        (!change.is_realistic)
            .then(|| ("note", format!("the server makes no such request; {} leaves these out", quote("--realistic")))),
    );
    details
        .extend(change.remark.as_ref().map(|remark| ("note", format!("`eval` would not answer this yet: {remark}"))));
    details
}

/// `role=staff action-id=read`
fn in_short(request: &Request) -> String {
    let value = |value: &Value| match value.as_str().filter(|text| text.starts_with("urn:fedora:")) {
        Some(name) => last_segment(name).to_owned(),
        None => value_in_words(value),
    };
    // Fedora 3 writes an empty `action-id` into every request.
    let is_blank = |entry: &Entry| entry.attribute.id() == ACTION_ID && request.text(entry.attribute) == Some("");
    let entry = |entry: &Entry| {
        format!("{}={}", entry.attribute.short_name(), entry.values().iter().map(value).collect::<Vec<_>>().join(","))
    };
    let entries: Vec<String> = request.entries().iter().filter(|entry| !is_blank(entry)).map(entry).collect();
    if entries.is_empty() { "a request with no attributes".to_owned() } else { entries.join(" ") }
}

/// The request without its empty sections.
fn example(change: &Change) -> Json {
    let mut example = request::json(&change.request);
    if let Json::Object(sections) = &mut example {
        sections.retain(|_, attributes| *attributes != json!({}));
    }
    example
}

fn capitalised(text: &str) -> String {
    let mut characters = text.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}

/// Text that Markdown shows as it is: what stands between backticks stays code, and nothing else is markup.
fn inert(text: &str) -> String {
    let text = printable(text);
    let pieces: Vec<&str> = text.split('`').collect();
    let is_paired = pieces.len() % 2 == 1 && !text.contains("``");
    let escaped = |piece: &str| -> String {
        let escape = |character: char| match character {
            // A backslash does not stop a mention or a reference to an issue.
            '@' | '#' => format!("{character}&#8288;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '&' | '~' | '|' | '$' | '!' => format!("\\{character}"),
            _ => character.to_string(),
        };
        piece.chars().map(escape).collect::<String>().replace("://", "\\://")
    };
    if !is_paired {
        return escaped(&text);
    }
    pieces
        .iter()
        .enumerate()
        .map(|(position, piece)| if position % 2 == 0 { escaped(piece) } else { format!("`{piece}`") })
        .collect()
}
