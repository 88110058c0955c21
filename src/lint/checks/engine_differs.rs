use std::sync::Arc;

use crate::engine::{Linker, NoFinder, Program, Top};
use crate::lint::site::Site;
use crate::lint::{Check, Lint};
use crate::source::words::quote;
use crate::source::{Diagnostic, Severity, Span};
use crate::xacml::function::{Function, Op};
use crate::xacml::{Algorithm, Body, Decision, Dialect, Expr, Match, Policy, Request, Target, write};

pub static LINT: Lint = Lint {
    name: "engine-differs",
    level: Severity::Warning,
    what: "Fedora's engine reads something otherwise than the standard does.",
    why: "A policy tried with another tool then behaves differently on the server. In a target with both a mismatch \
        and a missing `MustBePresent` attribute, Fedora takes whichever comes first. It reads `MustBePresent=\"1\"` as \
        false, and it lacks some standard functions.",
    example: r#"<Subject> role is staff </Subject>
<Resource> owner is alice, MustBePresent="true" </Resource>"#,
    fix: "Keep `MustBePresent` out of targets, or write it as `true` in a condition. Give `--profile`, so that every \
        command decides as the server does.",
    check: Check::Policy(check),
};

fn check(site: &Site<'_>, policy: &Policy, findings: &mut Vec<Diagnostic>) {
    if site.fedora.is_none() {
        return;
    }
    for target in [&policy.target].into_iter().chain(policy.rules().iter().map(|rule| &rule.target)) {
        findings.extend(target.matches().find_map(|required| ranks_errors_otherwise(site, target, required)));
    }
    // Under a Fedora profile, loading has already refused these.
    let mut called = |function: &Function, span: &Span| {
        if !function.fedora_knows() {
            let message =
                format!("Fedora's engine has no function {}, and would not load this file", quote(function.name()));
            findings.push(LINT.finding(span, message).with_help("say it with other functions"));
        }
    };
    policy.matches().for_each(|matching| called(matching.function, &matching.span));
    policy.expressions(&mut |expression| match expression {
        Expr::Apply(apply) => called(apply.function, &apply.span),
        Expr::Function(function, span) => called(function, span),
        _ => {}
    });
}

/// Tries both engines on requests that lack the required attribute, and pass ever more of the other matches.
fn ranks_errors_otherwise(site: &Site<'_>, target: &Target, required: &Match) -> Option<Diagnostic> {
    let missing = required.lookup.attribute().filter(|_| required.lookup.must_be_present())?;
    if site.vocabulary().always_present.contains(&missing) {
        return None;
    }
    let body = Body::Rules(Box::default());
    let node =
        Linker::alone(&Arc::new(Policy::new("", target.clone(), Algorithm::FirstApplicable, body, &required.span)));
    let engines =
        [Dialect::Standard, Dialect::Fedora].map(|dialect| Program::new(dialect, Top::Alone, vec![Arc::clone(&node)]));
    let mut others = target.matches().filter(|other| other.function.op() == Op::Equal);
    let mut request = Request::default();
    loop {
        let fails = |engine: &Program| {
            engine.decide(&request, &NoFinder).is_ok_and(|outcome| outcome.decision == Decision::Indeterminate)
        };
        let [standard, fedora] = engines.each_ref().map(fails);
        if standard != fedora {
            let result = |fails| if fails { "fails" } else { "does not match" };
            let name = quote(missing.short_name());
            let message = format!(
                "without {name}, this target {} in Fedora's engine, but {} by the standard",
                result(fedora),
                result(standard)
            );
            let mut finding = LINT
                .finding(required.lookup.span(), message)
                .with_help("drop `MustBePresent`, or move the test into a condition");
            finding.example = Some(write::request::json(&request));
            return Some(finding);
        }
        let is_unset = |attribute: &_| *attribute != missing && request.entry(*attribute).is_none();
        let (attribute, other) = others.find_map(|other| Some((other.lookup.attribute().filter(is_unset)?, other)))?;
        request.add(attribute, other.literal.value.clone(), Request::WRITTEN);
    }
}
