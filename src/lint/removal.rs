//! Whether a rule does any work, and if not, why. Three lints word the answer.

use super::checks::{redundant_rule, rule_only_fails, unreachable_rule};
use super::study::Study;
use crate::analysis::{Edit, Set};
use crate::source::Diagnostic;
use crate::xacml::{Request, Rule};

#[derive(Clone)]
pub struct Idle<'a> {
    pub rule: &'a Rule,
    pub cause: Cause,
    /// It is so only for the requests that the server can make.
    pub needs_server: bool,
}

#[derive(Clone)]
pub enum Cause {
    NeverApplies,
    /// It applies, to this request for one, but something else always decides.
    Beaten(Option<Request>),
    /// It helps to decide, this request for one, but others would decide alike.
    Repeats(Request),
    /// It never applies; yet it cannot simply go, since it fails on this request.
    OnlyFails(Request),
}

/// Whether the finding says that a rule does no work, which must then be so wherever the rule is in force.
pub fn is_claimed_by(finding: &Diagnostic) -> bool {
    [&unreachable_rule::LINT, &redundant_rule::LINT, &rule_only_fails::LINT]
        .iter()
        .any(|lint| lint.name == finding.rule)
}

/// Why the rule at `place` does no work. A rule that stands in several places is judged once, at the first.
pub fn idle<'a>(study: &mut Study<'a>, place: usize) -> Option<Idle<'a>> {
    let rule = study.rule_at(place)?;
    let key = std::ptr::from_ref(rule);
    let places = study.places_of.get(&key).filter(|places| places.first() == Some(&place))?.clone();
    if !study.idle.contains_key(&key) {
        let verdict = judge(study, rule, &places);
        study.idle.insert(key, verdict);
    }
    study.idle.get(&key)?.clone()
}

fn judge<'a>(study: &mut Study<'a>, rule: &'a Rule, places: &[usize]) -> Option<Idle<'a>> {
    let effect = rule.effect.decision();
    let (mut applies, mut wins) = (Set::NONE, Set::NONE);
    for &place in places {
        let steps = study.climb(place, study.gives(place, effect), effect);
        applies = study.space.or(applies, steps.first().map_or(Set::NONE, |first| first.carried));
        if let Some(last) = steps.last().filter(|last| last.parent == 0) {
            let top_level = study.lineage(place).take_while(|&above| above != 0).last()?;
            let kept = study.keeps(top_level, effect);
            let won = study.space.and(last.carried, kept);
            wins = study.space.or(wins, won);
        }
    }
    let affected = study.space.affected(study.model, places[0], Edit::Remove);
    // Nearly every rule ends here, after one question.
    let works = study.space.all([wins, affected, study.usual]);
    if study.has_any(works)? {
        return None;
    }
    let server = study.site.has_profile().then_some((study.realistic, true));
    for (scope, needs_server) in [(Set::ALL, false)].into_iter().chain(server) {
        let mut is_empty = |set: Set| {
            let within = study.space.and(set, scope);
            study.space.is_empty(within)
        };
        let cause = match (is_empty(applies), is_empty(affected)) {
            (true, true) => Cause::NeverApplies,
            (true, false) if needs_server || server.is_none() => Cause::OnlyFails(study.example([affected])?),
            (false, true) if is_empty(wins) => Cause::Beaten(study.example([applies])),
            (false, true) if !needs_server => match study.example([wins]) {
                Some(request) => Cause::Repeats(request),
                None if server.is_some() => continue,
                None => Cause::Repeats(study.find(wins)??),
            },
            _ => continue,
        };
        return Some(Idle { rule, cause, needs_server });
    }
    None
}
