//! The results of `fxacml test`: for people, as JSON, and as annotations.

use std::io::Write;

use serde_json::{Value, json};

use crate::cli::explain;
use crate::cli::output::{BAD, BOLD, DIM, DOUBTFUL, GOOD, Output, PLAIN};
use crate::cli::shell::Exit;
use crate::server::Server;
use crate::source::words::{count, list, quote};
use crate::source::{Diagnostic, Result};
use crate::suite::{Coverage, Failure, RulePlace, Status, Tested};
use crate::xacml::write;

/// One mistake can fail every test. Past this many, the text report gives only each one's first lines.
const FAILURES_EXPLAINED: usize = 20;

pub struct Results<'a> {
    pub server: &'a dyn Server,
    pub tests: &'a [Tested<'a>],
    /// If it is to be shown.
    pub coverage: Option<&'a Coverage>,
    /// Says that coverage is too low.
    pub shortfall: Option<String>,
}

fn exit_of(tested: &Tested<'_>) -> Exit {
    match tested.status {
        Status::Passed => Exit::Yes,
        Status::Failed(_) => Exit::No,
        Status::Undecided(_) => Exit::Undecided,
    }
}

impl Results<'_> {
    pub fn exit(&self) -> Exit {
        self.tests.iter().map(exit_of).fold(Exit::of(self.shortfall.is_none()), Exit::max)
    }

    fn tally(&self, exit: Exit) -> usize {
        self.tests.iter().filter(|tested| exit_of(tested) == exit).count()
    }

    fn unsuccessful(&self) -> impl Iterator<Item = &Tested<'_>> {
        self.tests.iter().filter(|tested| exit_of(tested) != Exit::Yes)
    }

    pub fn text(&self, out: &mut Output) {
        for (number, tested) in self.unsuccessful().enumerate() {
            let (style, word) = if exit_of(tested) == Exit::No { (BAD, "FAILED") } else { (DOUBTFUL, "UNDECIDED") };
            out.part(style, word).part(BOLD, format!("  {}", tested.test.name));
            out.part(DIM, format!("  ({})", tested.test.span)).line("");
            self.write_details(out, tested, number < FAILURES_EXPLAINED);
            out.line("");
        }
        if let Some(coverage) = self.coverage {
            for rule in coverage.uncovered() {
                out.part(DOUBTFUL, "not covered").line(format!("  {rule}"));
            }
            let (covered, total) = (coverage.covered(), count(coverage.total(), "rule"));
            out.line(format!("{covered} of {total} decided a case ({}%)", coverage.percent()));
        }
        if let Some(message) = &self.shortfall {
            out.part(BAD, "FAILED").line(format!("  {message}"));
        }
        let kinds = ["case", "invariant"]
            .map(|kind| (self.tests.iter().filter(|tested| tested.test.kind() == kind).count(), kind));
        let kinds = kinds.into_iter().filter(|&(number, _)| number > 0).map(|(number, kind)| count(number, kind));
        out.part(PLAIN, format!("{}: ", list(kinds, "and", 2))).part(GOOD, format!("{} passed", self.tally(Exit::Yes)));
        for (exit, style, word) in [(Exit::No, BAD, "failed"), (Exit::Undecided, DOUBTFUL, "undecided")] {
            if self.tally(exit) > 0 {
                out.part(PLAIN, ", ").part(style, format!("{} {word}", self.tally(exit)));
            }
        }
        out.line("");
    }

    /// All that there is to say of a test that did not pass, without colour.
    pub(super) fn details(&self, tested: &Tested<'_>) -> String {
        let mut text = Output { sink: Vec::new(), has_color: false };
        self.write_details(&mut text, tested, true);
        String::from_utf8_lossy(&text.sink).into_owned()
    }

    fn write_details(&self, out: &mut Output<impl Write>, tested: &Tested<'_>, explains: bool) {
        out.line(format!("  {}", tested.summary()));
        match &tested.status {
            Status::Passed => {}
            Status::Undecided(reason) => reason.help.iter().for_each(|help| out.part(DIM, "  help: ").line(help)),
            Status::Failed(failure) => {
                if let Some((first, others)) = failure.among.split_first() {
                    out.line(format!("  for {first}"));
                    others.iter().take(5).for_each(|other| out.line(format!("  also fails for {other}")));
                    if others.len() > 5 {
                        out.line(format!("  and for {} more", others.len() - 5));
                    }
                }
                let mut explanation = out.buffer();
                if explains && self.explain(&mut explanation, failure).is_ok() {
                    out.line("");
                    for line in explanation.sink.split_inclusive(|&byte| byte == b'\n') {
                        out.part(PLAIN, if line == b"\n" { "" } else { "    " }).raw(line);
                    }
                }
                if let Some(case) = &failure.counterexample {
                    out.line("");
                    out.part(DIM, "# A counterexample, to paste into a test file:").line("");
                    out.lines(case);
                }
            }
        }
    }

    fn explain(&self, out: &mut Output<Vec<u8>>, failure: &Failure) -> Result<()> {
        let mut positions = 0..;
        self.server.judge(&failure.request, &mut |case| {
            if positions.next() == Some(failure.position) {
                explain::write_short(out, case)?;
            }
            Ok(())
        })
    }

    pub fn json(&self) -> Value {
        let coverage = self.coverage.map(|coverage| {
            json!({
                "rules": coverage.total(),
                "covered": coverage.covered(),
                "percent": coverage.percent(),
                "uncovered": coverage.uncovered().into_iter().map(place).collect::<Vec<_>>(),
            })
        });
        json!({
            "passed": self.tally(Exit::Yes),
            "failed": self.tally(Exit::No),
            "undecided": self.tally(Exit::Undecided),
            "tests": self.tests.iter().map(test_json).collect::<Vec<_>>(),
            "coverage": coverage,
        })
    }

    pub fn annotations(&self) -> Vec<Diagnostic> {
        let of_test = |tested: &Tested<'_>| {
            let rule = if exit_of(tested) == Exit::No { "test-failed" } else { "test-undecided" };
            tested.test.span.error(rule, format!("{}\n{}", tested.test.name, self.details(tested).trim_end()))
        };
        let uncovered = self.coverage.into_iter().flat_map(Coverage::uncovered);
        let uncovered = uncovered
            .map(|rule| rule.span.warning("not-covered", format!("rule {} decides no case", quote(&rule.rule))));
        let shortfall = self.shortfall.iter().map(|message| Diagnostic::error("min-coverage", message));
        self.unsuccessful().map(of_test).chain(uncovered).chain(shortfall).collect()
    }
}

fn place(rule: &RulePlace) -> Value {
    json!({"file": rule.span.file(), "line": rule.span.line(), "policy": rule.policy, "rule": rule.rule})
}

fn test_json(tested: &Tested<'_>) -> Value {
    let test = tested.test;
    let mut fields = json!({
        "name": test.name,
        "kind": test.kind(),
        "file": test.span.file(),
        "line": test.span.line(),
        "expect": test.expect.to_string(),
        "status": "passed",
    });
    match &tested.status {
        Status::Passed => return fields,
        Status::Undecided(_) => fields["status"] = json!("undecided"),
        Status::Failed(failure) => {
            fields["status"] = json!("failed");
            fields["decision"] = json!(failure.decision);
            fields["decided_by"] = failure.deciders.iter().map(place).collect();
            fields["request"] = write::request::json(&failure.request);
            fields["combinations"] = json!(failure.among);
            fields["counterexample"] = json!(failure.counterexample);
        }
    }
    fields["message"] = json!(tested.summary());
    fields
}
