use crate::engine::{Failure, NoFinder, Observer, Part};
use crate::lint::removal::{self, Cause, Idle};
use crate::lint::study::Study;
use crate::lint::{Check, Lint};
use crate::source::Severity;
use crate::xacml::{Decision, Request, Rule};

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

/// How many rules are tried as the one that covers a redundant rule whole.
const MOST_TRIED: usize = 12;

fn check(study: &mut Study<'_>, place: usize) {
    let Some(Idle { rule, cause: Cause::Repeats(request), .. }) = removal::idle(study, place) else { return };
    if study.is_catch_all(place) || study.relied_on.contains(&std::ptr::from_ref(rule)) {
        return;
    }
    let cover = stand_in(study, place, rule, &request);
    let is_beside = cover.is_some_and(|other| study.place(other).parent == study.place(place).parent);
    let mut around = study.lineage(place).filter_map(|above| study.policy_at(above));
    if !is_beside && around.any(|policy| !policy.obligations.is_empty()) {
        return;
    }
    let mut finding = LINT
        .finding(&rule.span, format!("removing {} would change no decision", study.name(place)))
        .with_help("remove it, or narrow what covers it");
    if let Some((cover, other)) = cover.and_then(|cover| Some((cover, study.rule_at(cover)?))) {
        finding =
            finding.with_related(&other.span, format!("{} also gives {}", study.name(cover), rule.effect.decision()));
        study.relied_on.insert(other);
    }
    study.report(finding, &request);
}

/// The place of another rule that decides the request alike: if possible one that stays, and that covers this one whole.
fn stand_in(study: &mut Study<'_>, place: usize, rule: &Rule, request: &Request) -> Option<usize> {
    let mut fired = Fired::default();
    study.program.observe(request, &NoFinder, &mut fired).ok()?;
    let alike = fired.rules.into_iter().filter(|other| other.effect == rule.effect && !std::ptr::eq(*other, rule));
    let mut alike: Vec<*const Rule> = alike.map(std::ptr::from_ref).collect();
    alike.retain(|other| study.relied_on.contains(other) || study.idle.get(other).is_none_or(Option::is_none));
    let mut places: Vec<usize> =
        alike.iter().filter_map(|other| study.places_of.get(other)?.first().copied()).collect();
    places.sort_by_key(|&other| study.place(other).parent != study.place(place).parent);
    let (effect, reached) = (rule.effect.decision(), study.space.reached(study.model, place));
    let applies = study.space.and(reached, study.gives(place, effect));
    places.iter().take(MOST_TRIED).find(|&&other| study.covers(other, effect, applies)).or(places.first()).copied()
}

/// Collects each rule that applies, whether or not its result is used.
#[derive(Default)]
struct Fired<'a> {
    open: Vec<Part<'a>>,
    rules: Vec<&'a Rule>,
}

impl<'a> Observer<'a> for Fired<'a> {
    const THOROUGH: bool = true;

    fn enter(&mut self, part: Part<'a>, _: bool) {
        self.open.push(part);
    }

    fn leave(&mut self, decision: Decision, _: Option<&Failure<'a>>) {
        if let Some(Part::Rule(rule)) = self.open.pop()
            && decision == rule.effect.decision()
        {
            self.rules.push(rule);
        }
    }
}
