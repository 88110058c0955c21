use std::ops::Range;

use crate::analysis::Set;
use crate::lint::study::Study;
use crate::lint::{Check, Lint};
use crate::server::{Action, ActionKind};
use crate::source::words::{list, quote};
use crate::source::{Diagnostic, Severity, Span};
use crate::xacml::Decision;
use crate::xacml::value::Value;

pub static LINT: Lint = Lint {
    name: "admin-lockout",
    level: Severity::Warning,
    what: "An administrator cannot read, change or reload anything, from any address.",
    why: "Under `deny-overrides` a Deny beats `permit-anything-to-administrator`. An administrator who cannot change an \
        object cannot mend its policy either, except on the server's disk. If nothing denies but nothing permits, the \
        finding is a note, since the files may be only a part of the site's.",
    example: r#"<Policy PolicyId="deny-apim">
  <Target> action:api is api-m </Target>
  <Rule RuleId="1" Effect="Deny"/>"#,
    fix: "Exempt the role in the Deny, with the condition `not(string-is-in(administrator, fedoraRole))`.",
    check: Check::Access(check),
};

fn check(study: &mut Study<'_>, own: Range<usize>) {
    let vocabulary = study.site.vocabulary();
    let (Some(role), Some(name)) = (vocabulary.role, vocabulary.administrator) else { return };
    let has_role = study.space.exactly(role, &[Value::string(name)]);
    let logged_in = study.space.present(vocabulary.login);
    let administrator = study.space.all([has_role, logged_in, study.realistic]);
    let is_shared = own.start == 0;
    // The stock policies rightly keep everyone from `retrieveFile`.
    let is_vital = |action: &&Action| {
        vocabulary.usual_actions[..2].contains(&action.name)
            || (is_shared && action.kind == ActionKind::Administer && action.name != "retrieveFile")
    };
    let (mut refused, mut denied, mut asking) = (Vec::new(), Vec::new(), Vec::new());
    for action in vocabulary.actions.iter().filter(is_vital) {
        let asked = study.space.action(action);
        let asked = study.space.and(asked, administrator);
        let permitted = study.space.and(asked, study.gives(0, Decision::Permit));
        if matches!(study.find(permitted), Some(None)) {
            refused.push(action.name);
            let spared = study.space.and(asked, !study.gives(0, Decision::Deny));
            if study.space.is_empty(spared) {
                denied.push(action.name);
                asking.push(asked);
            }
        }
    }
    let actions = |names: &[&str]| list(names.iter().map(quote), "and", 4);
    if let Some(request) = asking.first().and_then(|&asked| study.example([asked])) {
        let message =
            format!("the role {} is denied {}, whatever the resource and the address", quote(name), actions(&denied));
        let mut finding =
            Diagnostic::new(LINT.level, LINT.name, message).with_help("exempt the role in the rule that denies");
        let first_decider =
            |study: &Study<'_>| study.evaluate(0, &request, |outcome| Some(outcome.deciders.first()?.span().clone()));
        finding.span = culprit(study, own, asking[0]).or_else(|| first_decider(study).filter(|_| is_shared));
        if finding.span.is_some() {
            study.report(finding, &request);
        }
    } else if is_shared && !refused.is_empty() && study.site.has_profile() && study.program.members().count() > 1 {
        let message = format!("nothing here permits {} to the role {}", actions(&refused), quote(name));
        let help = "if these are all the site's policies, add one that permits anything to that role";
        let first = study.program.members().next().map(|node| &node.policy.span);
        study
            .findings
            .extend(first.map(|span| LINT.finding(span, message).with_severity(Severity::Note).with_help(help)));
    }
}

/// The one rule that denies all of `asked`. Others, such as the limit to the local address, may deny a part.
fn culprit(study: &mut Study<'_>, places: Range<usize>, asked: Set) -> Option<Span> {
    places.into_iter().find_map(|place| {
        let rule = study.rule_at(place)?;
        let reached = study.space.reached(study.model, place);
        let denies = study.space.and(reached, study.gives(place, Decision::Deny));
        let spared = study.space.and(asked, !denies);
        study.space.is_empty(spared).then(|| rule.span.clone())
    })
}
