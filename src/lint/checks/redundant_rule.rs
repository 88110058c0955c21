use crate::engine::{Failure, NoFinder, Observer, Part};
use crate::lint::removal::{self, Cause, Idle};
use crate::lint::study::{Study, rule_name};
use crate::lint::{Check, Lint};
use crate::source::Severity;
use crate::xacml::{Decision, Policy, Rule};

pub static LINT: Lint = Lint {
    name: "redundant-rule",
    level: Severity::Warning,
    what: "Removing a rule would change no decision, because others give the same answers.",
    why: "It misleads: someone who edits or removes it will expect access to change. Often the rule that covers it is \
        wider than was meant. A final catch-all is not reported, nor a rule on which obligations may depend.",
    example: r#"<Rule RuleId="staff" Effect="Permit"> role is staff </Rule>
<Rule RuleId="staff-read" Effect="Permit"> role is staff, action is read </Rule>"#,
    fix: "Narrow the other rule, or remove this one. Each finding holds while the other rules stay, so lint again after \
        each removal.",
    check: Check::Place(check),
};

fn check(study: &mut Study<'_>, place: usize) {
    let Some(Idle { rule, cause: Cause::Repeats(request), .. }) = removal::idle(study, place) else { return };
    if study.is_catch_all(place) || study.relied_on.contains(&std::ptr::from_ref(rule)) {
        return;
    }
    let mut fired = Fired::default();
    let program = study.program;
    let _ = program.observe(&request, &NoFinder, &mut fired);
    let is_reported = |other: &Rule| {
        study.idle.get(&std::ptr::from_ref(other)).is_some_and(Option::is_some)
            && !study.relied_on.contains(&std::ptr::from_ref(other))
    };
    let mut alike: Vec<_> = fired
        .rules
        .into_iter()
        .filter(|(_, other)| other.effect == rule.effect && !std::ptr::eq(*other, rule))
        .collect();
    let own = study.place(place).parent.and_then(|parent| study.policy_at(parent));
    let is_own = |policy: &Policy| own.is_some_and(|own| std::ptr::eq(own, policy));
    alike.sort_by_key(|(policy, other)| (is_reported(other), !is_own(policy)));
    let mut around = std::iter::successors(Some(place), |&below| study.place(below).parent);
    let has_obligations =
        around.any(|above| study.policy_at(above).is_some_and(|policy| !policy.obligations.is_empty()));
    if has_obligations && !alike.first().is_some_and(|(policy, _)| is_own(policy)) {
        return;
    }
    let mut finding = LINT
        .finding(&rule.span, format!("removing {} would change no decision", study.name(place)))
        .with_help("remove it, or narrow what covers it");
    if let Some(&(policy, other)) = alike.first() {
        finding = finding
            .with_related(&other.span, format!("{} also gives {}", rule_name(policy, other), rule.effect.decision()));
        study.relied_on.insert(other);
    }
    study.report(finding, &request);
}

/// Collects each rule that applies, whether or not its result is used.
#[derive(Default)]
struct Fired<'a> {
    open: Vec<Part<'a>>,
    rules: Vec<(&'a Policy, &'a Rule)>,
}

impl<'a> Observer<'a> for Fired<'a> {
    const THOROUGH: bool = true;

    fn enter(&mut self, part: Part<'a>, _: bool) {
        self.open.push(part);
    }

    fn leave(&mut self, decision: Decision, _: Option<&Failure<'a>>) {
        if let (Some(Part::Rule(rule)), Some(&Part::Policy(policy))) = (self.open.pop(), self.open.last())
            && decision == rule.effect.decision()
        {
            self.rules.push((policy, rule));
        }
    }
}
