use crate::lint::removal::{self, Cause, Idle};
use crate::lint::study::Study;
use crate::lint::{Check, Lint};
use crate::source::Severity;

pub static LINT: Lint = Lint {
    name: "rule-only-fails",
    level: Severity::Warning,
    what: "A rule never applies, but its errors change some decisions.",
    why: "It is as mistaken as an unreachable rule. But removing it is not harmless: the requests on which it fails \
        are refused today, and might then be permitted.",
    example: "and(integer-less-than(integer-one-and-only(size), 5),\n    integer-greater-than(integer-one-and-only(size), 10))",
    fix: "Look for two tests that contradict each other. Before you remove the rule, see what `fxacml diff` says.",
    check: Check::Place(check),
};

fn check(study: &mut Study<'_>, place: usize) {
    let Some(Idle { rule, cause: Cause::OnlyFails(request), needs_server }) = removal::idle(study, place) else {
        return;
    };
    let scope = if needs_server { format!(" that {} makes", study.site.server_name()) } else { String::new() };
    let message = format!(
        "{} applies to no request{scope}, but fails on some, and that changes their decision",
        study.name(place)
    );
    let help = "compare its target and condition with the targets around it; check a removal with `fxacml diff`";
    study.report(LINT.finding(&rule.span, message).with_help(help), &request);
}
