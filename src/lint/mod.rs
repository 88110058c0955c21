//! What is probably wrong with a set of policies.
//!
//! Each lint stands in one file under `checks/` together with its page. `loading/` has the pages of
//! the findings that loading itself makes, so that they too have levels and can be silenced.

mod addresses;
mod allow;
mod baseline;
mod checks;
mod comparison;
mod failure;
mod levels;
mod loading;
mod page;
mod patterns;
mod reasoning;
mod removal;
mod site;
mod study;
#[cfg(test)]
mod tests;

use std::ops::Range;
use std::sync::Arc;

pub use baseline::Baseline;
pub use levels::Levels;

use crate::server::{Profile, Server};
use crate::source::words::{did_you_mean, quote};
use crate::source::{Diagnostic, Result, Severity, Source, Span};
use crate::validate::references::DANGLING;
use crate::xacml::Policy;
use site::Site;
use study::Study;

pub struct Lint {
    pub name: &'static str,
    /// The level unless the settings give another.
    pub level: Severity,
    /// One sentence.
    pub what: &'static str,
    why: &'static str,
    /// A few lines of the input at fault, with long identifiers cut short.
    example: &'static str,
    fix: &'static str,
    check: Check,
}

enum Check {
    /// Loading makes the finding, or the steps around the other lints do.
    Elsewhere,
    /// Looks at each policy and policy set, but not at those inside it.
    Policy(fn(&Site<'_>, &Policy, &mut Vec<Diagnostic>)),
    Site(fn(&Site<'_>, &mut Vec<Diagnostic>)),
    /// Reasons about each rule and policy in its surroundings.
    Place(fn(&mut Study<'_>, usize)),
    /// Reasons about what a whole program grants. The range has the places that are its own.
    Access(fn(&mut Study<'_>, Range<usize>)),
}

impl Lint {
    /// Every lint, under the heading of its group.
    pub fn groups() -> [(&'static str, Vec<&'static Lint>); 6] {
        [
            ("Combining", checks::COMBINING.into()),
            ("Values", checks::VALUES.into()),
            ("Fedora", checks::FEDORA.into()),
            ("WebAC", loading::WEBAC.iter().collect()),
            ("Loading", loading::FILES.iter().collect()),
            ("The linter itself", vec![&reasoning::UNDECIDED, &allow::BAD_ALLOW, &allow::UNUSED_ALLOW]),
        ]
    }

    fn all() -> impl Iterator<Item = &'static Lint> {
        Lint::groups().into_iter().flat_map(|(_, lints)| lints)
    }

    pub fn named(name: &str) -> Result<&'static Lint> {
        Lint::all().find(|lint| lint.name == name).ok_or_else(|| {
            let help = did_you_mean(name, Lint::all().map(|lint| lint.name), "`fxacml lint --list` shows them all");
            Diagnostic::usage(format!("no lint is named {}", quote(name))).with_help(help)
        })
    }

    fn finding(&self, span: &Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(self.level, self.name, message).at(span)
    }
}

pub struct Report {
    /// In the order of their places.
    pub findings: Vec<Diagnostic>,
    /// What kept something from loading. No level, comment or baseline applies to these.
    pub failures: Vec<Diagnostic>,
    pub policies: usize,
    /// How many findings comments have silenced.
    pub silenced: usize,
}

/// Lints the servers that were opened with the findings in `loaded`.
pub fn run(servers: &[Box<dyn Server>], mut loaded: Vec<Diagnostic>, levels: &Levels) -> Report {
    let is_whole = !loaded.iter().any(Diagnostic::is_error);
    let locals: Vec<_> = servers.iter().map(|server| server.local_programs(&mut loaded)).collect();
    let (failures, mut findings): (Vec<_>, Vec<_>) =
        loaded.into_iter().partition(|finding| finding.is_error() && finding.rule != DANGLING);
    let lints: Vec<&Lint> = Lint::all().filter(|lint| levels.is_on(lint)).collect();
    let mut sources: Vec<Arc<Source>> = Vec::new();
    let mut policies = 0;
    for (server, locals) in servers.iter().zip(&locals) {
        let site = Site::new(&**server, locals, is_whole);
        policies += server.documents().len() + locals.len();
        sources.extend(site.documents.iter().map(|document| Arc::clone(document.span.source())));
        check(&site, &lints, &mut findings);
    }
    let silenced = allow::silence(&mut findings, sources, levels);
    levels.apply(&mut findings);
    sort(&mut findings);
    Report { findings, failures, policies, silenced }
}

fn check(site: &Site<'_>, lints: &[&Lint], findings: &mut Vec<Diagnostic>) {
    // Under WebAC the XACML is fxacml's own, and nothing in it is the user's to mend.
    let policies = if site.server.profile() == Profile::Webac { Vec::new() } else { site.policies() };
    for lint in lints {
        match lint.check {
            Check::Elsewhere | Check::Place(_) | Check::Access(_) => {}
            Check::Policy(check) => policies.iter().for_each(|policy| check(site, policy, findings)),
            Check::Site(check) => check(site, findings),
        }
    }
    if lints.iter().any(|lint| matches!(lint.check, Check::Place(_) | Check::Access(_))) {
        reasoning::run(site, lints, findings);
    }
}

/// Puts findings in the order of their places. One that a shared variable or policy repeats is kept once.
pub fn sort(findings: &mut Vec<Diagnostic>) {
    let key = |finding: &Diagnostic| {
        let start = finding.span.as_ref().map(|span| span.bytes().start);
        (finding.file().map(String::from), finding.line(), start, finding.rule, finding.message.clone())
    };
    findings.sort_by_cached_key(key);
    findings.dedup_by(|a, b| a.message == b.message && key(a) == key(b));
}
