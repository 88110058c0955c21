use std::ops::Range;

use crate::analysis::Set;
use crate::lint::site::position;
use crate::lint::study::Study;
use crate::lint::{Check, Lint};
use crate::server::{Action, ActionKind};
use crate::source::words::{list, quote};
use crate::source::{Severity, Span};
use crate::xacml::value::Value;
use crate::xacml::{Decision, Request};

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
    let (mut refused, mut denials) = (Vec::new(), Vec::<Denial>::new());
    for action in vocabulary.actions.iter().filter(is_vital) {
        let asked = study.space.action(action);
        let asked = study.space.and(asked, administrator);
        let permitted = study.space.and(asked, study.gives(0, Decision::Permit));
        if study.has_any(permitted) != Some(false) {
            continue;
        }
        refused.push(quote(action.name));
        let Some((span, example)) = denier(study, own.clone(), asked) else { continue };
        match denials.iter_mut().find(|known| position(&known.span) == position(&span)) {
            Some(known) => known.actions.push(quote(action.name)),
            None => denials.push(Denial { span, example, actions: vec![quote(action.name)] }),
        }
    }
    for Denial { span, example, actions } in &denials {
        let (name, actions) = (quote(name), list(actions, "and", 4));
        let message = format!("the role {name} is denied {actions}, whatever the resource and the address");
        study.report(LINT.finding(span, message).with_help("exempt the role in the rule that denies"), example);
    }
    let may_be_whole_site = is_shared && study.site.has_profile() && study.program.members().count() > 1;
    if let Some(first) =
        study.program.members().next().filter(|_| may_be_whole_site && denials.is_empty() && !refused.is_empty())
    {
        let message = format!("nothing here permits {} to the role {}", list(refused, "or", 4), quote(name));
        let help = "if these are all the site's policies, add one that permits anything to that role";
        study.findings.push(LINT.finding(&first.policy.span, message).with_severity(Severity::Note).with_help(help));
    }
}

struct Denial {
    span: Span,
    example: Request,
    actions: Vec<String>,
}

/// If all of `asked` is denied, by what. One rule that denies it all is blamed before those that deny a part.
fn denier(study: &mut Study<'_>, own: Range<usize>, asked: Set) -> Option<(Span, Request)> {
    if !study.covers(0, Decision::Deny, asked) {
        return None;
    }
    let example = study.example([asked])?;
    let sole =
        own.clone().find_map(|place| study.rule_at(place).filter(|_| study.covers(place, Decision::Deny, asked)));
    let span = match sole {
        Some(rule) => rule.span.clone(),
        None if own.start == 0 => {
            study.evaluate(0, &example, |outcome| Some(outcome.deciders.first()?.span().clone()))?
        }
        None => return None,
    };
    Some((span, example))
}
