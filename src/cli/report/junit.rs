//! JUnit XML, with one suite for each test file.

use indexmap::IndexMap;
use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

use super::{Paths, Results};
use crate::cli::output::Output;
use crate::source::words::printable;
use crate::suite::Status;

pub fn junit(out: &mut Output, results: &Results<'_>) {
    let paths = Paths::new();
    let mut suites: IndexMap<&str, TestSuite> = IndexMap::new();
    for tested in results.tests {
        let span = &tested.test.span;
        let status = match &tested.status {
            Status::Passed => TestCaseStatus::success(),
            Status::Failed(_) => unsuccessful(NonSuccessKind::Failure, &tested.summary(), &results.details(tested)),
            Status::Undecided(_) => unsuccessful(NonSuccessKind::Error, &tested.summary(), &results.details(tested)),
        };
        let suite = suites.entry(span.file()).or_insert_with(|| TestSuite::new(legal(&paths.relative(span.file()))));
        let mut case = TestCase::new(legal(&tested.test.name), status);
        case.set_classname(suite.name.clone());
        case.extra.extend([("file".into(), suite.name.clone()), ("line".into(), span.line().to_string().into())]);
        suite.add_test_case(case);
    }
    let mut report = Report::new(env!("CARGO_PKG_NAME"));
    report.add_test_suites(suites.into_values());
    if let Some(message) = &results.shortfall {
        let mut suite = TestSuite::new("coverage");
        suite.add_test_case(TestCase::new("minimum coverage", unsuccessful(NonSuccessKind::Failure, message, message)));
        report.add_test_suite(suite);
    }
    let _ = report.serialize(out);
}

fn unsuccessful(kind: NonSuccessKind, message: &str, details: &str) -> TestCaseStatus {
    let mut status = TestCaseStatus::non_success(kind);
    status.set_message(legal(message)).set_description(details.lines().map(legal).collect::<Vec<_>>().join("\n"));
    status
}

/// One line of text without the characters that XML forbids.
fn legal(text: &str) -> String {
    printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}
