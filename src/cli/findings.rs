//! Shows diagnostics: in full with an excerpt, on one line, or as a report.

use std::io::Write;

use anstyle::Style;
use miette::{
    GraphicalReportHandler, GraphicalTheme, LabeledSpan, MietteDiagnostic, MietteError, MietteSpanContents, SourceCode,
    SourceSpan, SpanContents,
};
use serde_json::json;

use super::output::{BAD, BOLD, DIM, DOUBTFUL, Output, PLAIN};
use super::shell::{Exit, Shell};
use super::{json, report};
use crate::source::words::{count, printable};
use crate::source::{Diagnostic, Severity, Span, files};

/// How many characters of a line an excerpt shows, and how many of them may come before the place.
const WIDTH: usize = 130;
const LEAD: usize = 80;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Text,
    Json,
    Sarif,
    Github,
}

/// Writes the result of `validate` or `lint`. Notes that concern no file go to standard error.
pub fn report(shell: &mut Shell, format: Format, findings: Vec<Diagnostic>, checked: &str) {
    let (notes, findings): (Vec<_>, Vec<_>) =
        findings.into_iter().partition(|finding| finding.severity == Severity::Note && finding.file().is_none());
    notes.iter().for_each(|note| shell.note(&note.message));
    if format != Format::Text {
        findings
            .iter()
            .filter(|finding| leaves_no_answer(finding))
            .for_each(|finding| write_brief(&mut shell.err, finding));
    }
    match format {
        Format::Text => {
            for finding in &findings {
                if leaves_no_answer(finding) { shell.show(finding) } else { write_full(&mut shell.out, finding) }
            }
            write_summary(&mut shell.out, &findings, checked);
        }
        Format::Json => {
            json::pretty(&mut shell.out, &json!({"findings": findings.iter().map(to_json).collect::<Vec<_>>()}))
        }
        Format::Sarif => report::sarif(&mut shell.out, &findings),
        Format::Github => report::github(&mut shell.out, &findings),
    }
}

fn leaves_no_answer(finding: &Diagnostic) -> bool {
    finding.is_error() && (finding.file().is_none() || matches!(finding.rule, files::UNREADABLE | files::LIMIT))
}

/// The status of a run that found these, when findings of severity `failing` or above fail it.
pub fn exit(findings: &[Diagnostic], failing: Severity) -> Exit {
    if findings.iter().any(leaves_no_answer) {
        Exit::NoAnswer
    } else {
        Exit::of(findings.iter().all(|finding| finding.severity < failing))
    }
}

fn write_summary(out: &mut Output, findings: &[Diagnostic], checked: &str) {
    let tally =
        |severity: Severity| (findings.iter().filter(|finding| finding.severity == severity).count(), severity.name());
    let tallies = [Severity::Error, Severity::Warning, Severity::Note].map(tally);
    let found: Vec<String> =
        tallies.into_iter().filter(|&(number, _)| number > 0).map(|(number, noun)| count(number, noun)).collect();
    out.line(format!("checked {checked}: {}", if found.is_empty() { "no problems".into() } else { found.join(", ") }));
}

fn to_json(finding: &Diagnostic) -> serde_json::Value {
    let related =
        finding.related.iter().map(|(span, label)| json!({"file": span.file(), "line": span.line(), "message": label}));
    json!({
        "rule": finding.rule,
        "severity": finding.severity,
        "file": finding.file(),
        "line": finding.line(),
        "column": finding.span.as_ref().map(Span::column),
        "message": finding.message,
        "help": finding.help,
        "related": related.collect::<Vec<_>>(),
        "example": finding.example,
    })
}

fn style(severity: Severity) -> Style {
    match severity {
        Severity::Error => BAD,
        Severity::Warning => DOUBTFUL,
        Severity::Note => DIM,
    }
}

/// `warning: file:line: message`.
pub fn write_brief(out: &mut Output<impl Write>, finding: &Diagnostic) {
    out.part(style(finding.severity), format!("{}: ", finding.severity.name())).line(finding.to_string());
}

pub fn write_full(out: &mut Output<impl Write>, finding: &Diagnostic) {
    let excerpt =
        finding.span.as_ref().and_then(|span| Excerpt::of(span)?.render(out.has_color, style(finding.severity)));
    let name = finding.severity.name();
    out.part(
        style(finding.severity),
        if finding.file().is_some() { format!("{name}[{}]: ", finding.rule) } else { format!("{name}: ") },
    );
    out.part(BOLD, if excerpt.is_some() { finding.message.clone() } else { finding.to_string() }).line("");
    out.raw(excerpt.unwrap_or_default());
    for (span, label) in &finding.related {
        out.part(DIM, "  see: ").line(format!("{span}: {label}"));
    }
    if let Some(example) = &finding.example {
        out.part(DIM, "  example: ").line(example.to_string());
    }
    if let Some(help) = &finding.help {
        out.part(DIM, "  help: ").part(PLAIN, help).line("");
    }
    if finding.span.is_some() {
        out.line("");
    }
}

/// The one line on which a span opens, cut to a readable width and made safe to print.
#[derive(Debug)]
struct Excerpt {
    name: String,
    line: usize,
    column: usize,
    text: String,
    marked: std::ops::Range<usize>,
}

impl Excerpt {
    fn of(span: &Span) -> Option<Excerpt> {
        let whole = span.source().text();
        let (before, after) = whole.split_at_checked(span.bytes().start)?;
        let is_break = |character: &char| matches!(character, '\n' | '\r');
        let lead: Vec<char> =
            before.chars().rev().take_while(|character| !is_break(character)).take(LEAD + 1).collect();
        let rest: String = after.chars().take_while(|character| !is_break(character)).take(WIDTH + 1).collect();
        let cut = if lead.len() > LEAD { "…" } else { "" };
        let lead: String = lead.into_iter().take(if cut.is_empty() { LEAD } else { LEAD / 2 }).rev().collect();
        let rest = crate::source::words::clip(&rest, WIDTH - lead.chars().count());
        let (marked, tail) = rest.split_at_checked(span.bytes().len()).unwrap_or((&rest, ""));
        let [lead, marked, tail] =
            [&*lead, marked, tail].map(|piece| printable(&piece.replace('\t', "  ")).into_owned());
        let text = format!("{cut}{lead}{marked}{tail}");
        let start = cut.len() + lead.len();
        let may_hold_password = text.to_lowercase().contains("passw");
        (!text.trim().is_empty() && !may_hold_password).then(|| Excerpt {
            name: printable(span.file()).into_owned(),
            line: span.line(),
            column: span.column(),
            text,
            marked: start..start + marked.len(),
        })
    }

    fn render(self, has_color: bool, style: Style) -> Option<String> {
        let label = LabeledSpan::underline(self.marked.clone());
        let report = miette::Report::new(MietteDiagnostic::new("").with_label(label)).with_source_code(self);
        let mut text = String::new();
        let handler = GraphicalReportHandler::new_themed(GraphicalTheme::unicode_nocolor()).with_context_lines(1);
        handler.render_report(&mut text, report.as_ref()).ok()?;
        // The heading is ours; miette draws the frame.
        let frame = text.lines().skip_while(|line| !line.contains('╭'));
        let paint = |line: &str| match line.split_once('·').filter(|(gutter, _)| has_color && gutter.trim().is_empty())
        {
            Some((gutter, underline)) => format!("{gutter}·{style}{underline}{style:#}\n"),
            None => format!("{line}\n"),
        };
        Some(frame.map(paint).collect())
    }
}

impl SourceCode for Excerpt {
    fn read_span<'a>(
        &'a self,
        span: &SourceSpan,
        before: usize,
        _: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        // Asked with no context, the answer is used only for the line and column in the frame's heading.
        let (shown, column) = if before == 0 { (*span, self.column - 1) } else { ((0, self.text.len()).into(), 0) };
        Ok(Box::new(MietteSpanContents::new_named(
            self.name.clone(),
            self.text.as_bytes(),
            shown,
            self.line - 1,
            column,
            1,
        )))
    }
}
