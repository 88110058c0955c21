//! Writes a case for each rule that can decide, such that flipping the rule's effect fails it.

use std::collections::BTreeSet;
use std::path::Path;

use foldhash::{HashMap, HashSet};
use indexmap::IndexMap;

use super::replay::{Replay, Replayed, Search, readable};
use super::{Expect, RulePlace};
use crate::analysis::{Edit, Item, Model, Set, Space};
use crate::engine::Program;
use crate::server::{Question, Server};
use crate::source::files::LIMIT;
use crate::source::words::{clip, last_segment, quote};
use crate::source::{Diagnostic, Result};
use crate::xacml::{Attribute, Policy, Rule};

#[derive(Default)]
pub struct Generated {
    /// Each as the text of a `[[case]]`.
    pub cases: Vec<String>,
    /// Rules for which it is proved that they never decide.
    pub idle: Vec<RulePlace>,
    /// Rules that may decide but have no case, each with the reason.
    pub missed: Vec<Diagnostic>,
}

/// Reads the whole repository, and adds what is wrong in it to `findings`.
pub fn generate(server: &dyn Server, findings: &mut Vec<Diagnostic>) -> Result<Generated> {
    if let Some(fixed) = server.unenforced() {
        let message = format!("no rule decides anything, because {}", fixed.reason);
        return Err(Diagnostic::usage(message).with_help("enforce the policies, or name them with `--policies` alone"));
    }
    let local = server.local_programs(findings);
    let mut generator = Generator { server, cases: Vec::new(), done: HashSet::default(), left: IndexMap::new() };
    generator.cover(server.program(), None)?;
    local.iter().try_for_each(|(resource, program)| generator.cover(program, Some(resource)))?;
    let mut generated = Generated { cases: generator.cases, ..Generated::default() };
    for (rule, reason) in generator.left {
        match reason {
            None => generated.idle.push(rule),
            Some(reason) => generated.missed.push(
                rule.span.warning("no-case", format!("rule {} has no case, because {reason}", quote(&rule.rule))),
            ),
        }
    }
    Ok(generated)
}

struct Generator<'a> {
    server: &'a dyn Server,
    cases: Vec<String>,
    done: HashSet<RulePlace>,
    /// The rules with no case so far, and why, unless it is that they never decide.
    left: IndexMap<RulePlace, Option<String>>,
}

/// A rule, and each place in the model at which references put it.
struct Subject<'p> {
    policy: &'p Policy,
    rule: &'p Rule,
    places: Vec<usize>,
}

impl Generator<'_> {
    /// Covers the rules of `program` that have no case yet. It is in force on `resource`, or else by default.
    fn cover(&mut self, program: &Program, resource: Option<&str>) -> Result<()> {
        let vocabulary = self.server.vocabulary();
        let mut space = Space::new();
        let model = space.model(program);
        space.check_room().map_err(|doubt| Diagnostic::error(LIMIT, doubt.reason))?;
        let named = self.server.named(&Question { resource: resource.map(Into::into), ..Question::default() })?;
        let there = if resource.is_some() { space.named(&named, vocabulary) } else { Set::ALL };
        let preferred = readable(&mut space, vocabulary);
        let attributes: BTreeSet<Attribute> = program.attributes();
        let replay = Replay { server: self.server, attributes: &attributes };
        let subjects = subjects(&model);
        let mut namesakes: HashMap<(&str, &str), usize> = HashMap::default();
        subjects.keys().for_each(|place| *namesakes.entry((&place.policy, &place.rule)).or_default() += 1);
        for (place, subject) in subjects.iter().filter(|(place, _)| !self.done.contains(*place)).collect::<Vec<_>>() {
            let is_unique = namesakes[&(&*place.policy, &*place.rule)] == 1;
            let mut outcome = Search::Nothing;
            for (set, must_decide) in subject.goals(&mut space, &model, is_unique) {
                let accept = |space: &mut Space, replayed: &Replayed| {
                    (!must_decide || replayed.judged.deciders.contains(place))
                        && space.contains(set, &replayed.complete)
                };
                let goal = space.and(set, there);
                match replay.search(&mut space, &[&model], goal, &preferred, accept) {
                    Search::Nothing => {}
                    other => outcome = other,
                }
                if matches!(outcome, Search::Found(..)) {
                    break;
                }
            }
            self.record(place, subject, is_unique, outcome);
        }
        Ok(())
    }

    fn record(&mut self, place: &RulePlace, subject: &Subject<'_>, is_unique: bool, outcome: Search) {
        let reason = match outcome {
            Search::Nothing => None,
            Search::Undecided(doubt) => Some(doubt.reason),
            Search::Unaskable(_, error) => Some(error.message.clone()),
            Search::Found(asking, _, judged) => {
                // Where identifiers repeat, the file tells more.
                let file =
                    Path::new(place.span.file()).file_name().and_then(|name| name.to_str()).filter(|_| !is_unique);
                let by = [("policy", file.unwrap_or(&place.policy)), ("rule", &*place.rule)];
                let by = if judged.deciders.contains(place) { &by[..] } else { &[] };
                self.cases.push(asking.case(&subject.name(file), Expect::exactly(judged.decision), by));
                self.left.shift_remove(place);
                self.done.insert(place.clone());
                return;
            }
        };
        let known = self.left.entry(place.clone()).or_default();
        *known = known.take().or(reason);
    }
}

fn subjects<'p>(model: &Model<'p>) -> IndexMap<RulePlace, Subject<'p>> {
    let mut subjects = IndexMap::new();
    for (position, place) in model.places.iter().enumerate() {
        if let Item::Rule(policy, rule) = place.item {
            let subject = Subject { policy, rule, places: Vec::new() };
            subjects.entry(RulePlace::new(policy, rule)).or_insert(subject).places.push(position);
        }
    }
    subjects
}

impl Subject<'_> {
    /// Where to look for a request, best first; and whether the rule is among the deciders there.
    ///
    /// A case names its rule, so any request that the rule decides by its effect catches a flip, unless a
    /// namesake can stand in for it. A rule that only ever fails can still matter through its effect.
    fn goals(&self, space: &mut Space, model: &Model<'_>, is_unique: bool) -> Vec<(Set, bool)> {
        let (mut decides, mut by_effect) = (Set::NONE, Set::NONE);
        for &place in &self.places {
            let here = space.decides(model, place);
            let soundly = space.and(here, model.places[place].results[self.rule.effect.decision()]);
            (decides, by_effect) = (space.or(decides, here), space.or(by_effect, soundly));
        }
        let matters = space.affected(model, self.places[0], Edit::Flip);
        let mut goals =
            vec![(space.and(by_effect, matters), true), (by_effect, true), (matters, false), (decides, true)];
        if is_unique {
            goals.remove(0);
        } else {
            goals.swap(1, 2);
        }
        goals
    }

    fn name(&self, file: Option<&str>) -> String {
        let home =
            file.map_or(last_segment(&self.policy.id).into(), |file| format!("{file}:{}", self.rule.span.line()));
        let name = format!("{home} / {}", last_segment(&self.rule.id));
        match &self.rule.description {
            Some(description) if !description.is_empty() => format!("{name}: {}", clip(description, 80)),
            _ => name,
        }
    }
}
