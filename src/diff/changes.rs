//! Lists the changes in one area: finds an example, names its pair of rules, sets that pair aside, and looks again.

use foldhash::{HashMap, HashSet};

use super::areas::Area;
use super::replay::{Replay, replay};
use super::scope::Scope;
use super::version::{Key, Version};
use super::{Change, Direction, Report, Site, Verdict, wording};
use crate::analysis::{Answer, Doubt, Set, Space};
use crate::xacml::{Decision, Request};

/// How many changes are listed in all.
const MOST_CHANGES: usize = 5_000;
/// How many changes are polished. The rest have plainer examples, and less said of them.
const POLISHED_CHANGES: usize = 200;
/// How many pairs are listed for one touched rule and one pair of decisions.
const MOST_PARTNERS: usize = 20;
/// How many changes are listed in one area apart from those of touched rules on ordinary requests.
const MOST_OTHERS: usize = 50;
/// How many examples the server may overrule before a change is left undecided.
const MOST_OVERRULED: usize = 24;

type Decisions = [Decision; 2];

pub(super) struct Search<'a> {
    pub space: Space,
    pub sites: &'a [Site<'a>; 2],
    pub scope: Scope<'a>,
    pub report: Report,
    /// For each rule and pair of decisions, the rules on the other side with which it has been listed.
    pub listed: HashMap<(Key, Decisions), Vec<Key>>,
}

struct Comparison<'a> {
    versions: [Version<'a>; 2],
    area: Set,
    touched: HashSet<Key>,
    /// For each rule, the requests that it decides and that need no more be looked at.
    explained: HashMap<Key, Set>,
    /// Requests that add nothing to the list unless they are ordinary.
    covered: Vec<Set>,
    /// Nothing was left out, and nothing is in doubt.
    is_complete: bool,
}

struct Example {
    request: Request,
    verdicts: [Verdict; 2],
    remark: Option<String>,
}

impl<'a> Search<'a> {
    pub fn area(&mut self, area: &Area<'a>) {
        let space = &mut self.space;
        if space.check_room().is_err() {
            return;
        }
        let versions = [0, 1].map(|side| Version::new(space, self.sites[side].server, area.programs[side]));
        let requests = area.requests(space, self.scope.vocabulary.resource);
        let compared = space.and(requests, self.scope.compared);
        let differ = space.differ(versions[0].results, versions[1].results);
        let mut comparison = Comparison {
            versions,
            area: requests,
            touched: HashSet::default(),
            explained: HashMap::default(),
            covered: Vec::new(),
            is_complete: true,
        };
        if differ != Set::NONE {
            let changed = space.and(compared, differ);
            self.decisions(&mut comparison, changed);
        }
        let unchanged = self.space.and(compared, !differ);
        self.obligations(&mut comparison, unchanged);
    }

    fn decisions(&mut self, comparison: &mut Comparison, changed: Set) {
        let [old, new] = &comparison.versions;
        let touched = [old.touched(&mut self.space, new), new.touched(&mut self.space, old)];
        comparison.touched = touched.iter().flatten().flat_map(|(_, keys)| keys).copied().collect();
        let ordinary = self.space.and(changed, self.scope.ordinary);
        // Asking about a few rules at a time keeps each question small, however many policies have changed.
        let mut done = Vec::new();
        let turns = (0..touched[0].len().max(touched[1].len())).flat_map(|turn| [(1, turn), (0, turn)]);
        for (side, (reached, keys)) in turns.filter_map(|(side, turn)| Some((side, touched[side].get(turn)?))) {
            let deciding: Vec<Set> =
                keys.iter().map(|&key| comparison.versions[side].deciding(&mut self.space, key)).collect();
            let deciding = self.space.any(deciding);
            let explained = self.space.any(keys.iter().filter_map(|key| comparison.explained.get(key)).copied());
            let region = self.space.all([*reached, deciding, !explained, ordinary]);
            self.list(comparison, region, MOST_CHANGES, false);
            done.push(self.space.and(*reached, deciding));
        }
        // On a long list, the search for stragglers costs more than it tells.
        let others = if comparison.covered.len() > POLISHED_CHANGES { 0 } else { MOST_OTHERS };
        let done = self.space.any(done);
        let rest = self.space.and(ordinary, !done);
        self.list(comparison, rest, others, false);
        let covered = self.space.any(comparison.covered.clone());
        let unusual = self.space.all([changed, !self.scope.ordinary, !covered]);
        self.list(comparison, unusual, others, true);
        if !comparison.is_complete {
            Direction::ALL.into_iter().for_each(|direction| self.settle(comparison, changed, direction));
        }
    }

    /// Makes sure that a direction has a change, a proof that there is none, or a doubt.
    fn settle(&mut self, comparison: &mut Comparison, changed: Set, direction: Direction) {
        if self.report.count(direction) > 0 {
            return;
        }
        let [old, new] = comparison.versions.each_ref().map(|version| version.results[Decision::Permit]);
        let sides = match direction {
            Direction::Widened => [!old, new],
            Direction::Narrowed => [old, !new],
            Direction::Neutral => [!old, !new],
        };
        let region = self.space.all([changed, sides[0], sides[1]]);
        match self.example(comparison, region, true) {
            Ok(Some(example)) => self.add(comparison, example, region),
            Ok(None) => {}
            Err(doubt) => self.leave_unsettled(direction, doubt),
        }
    }

    fn leave_unsettled(&mut self, direction: Direction, doubt: Doubt) {
        self.report.unsettled.push(direction);
        self.report.add_doubt(doubt);
    }

    /// Lists up to `most` changes in `region`. If `is_coarse`, one stands for all that its rules cover.
    fn list(&mut self, comparison: &mut Comparison, mut region: Set, most: usize, is_coarse: bool) {
        for _ in 0..most.min(MOST_CHANGES.saturating_sub(self.report.changes.len())) {
            match self.example(comparison, region, is_coarse) {
                Ok(Some(example)) => {
                    let explained = self.record(comparison, example, is_coarse);
                    region = self.space.and(region, !explained);
                }
                Ok(None) => return,
                Err(doubt) => {
                    comparison.is_complete = false;
                    return self.report.add_doubt(doubt);
                }
            }
        }
        (comparison.is_complete, self.report.is_abridged) = (false, true);
    }

    /// Adds the example's change unless it is listed, and gives the requests that need no more be looked at.
    fn record(&mut self, comparison: &mut Comparison, example: Example, is_coarse: bool) -> Set {
        let space = &mut self.space;
        let decisions = example.verdicts.each_ref().map(|verdict| verdict.decision);
        let keys = comparison.versions.each_ref().map(|version| version.decider(space, &example.request));
        let deciding = [0, 1].map(|side| comparison.versions[side].deciding(space, keys[side]));
        let decided = space.all([0, 1].map(|side| comparison.versions[side].results[decisions[side]]));
        let pair = space.all([decided, deciding[0], deciding[1]]);
        // The change is put down to a touched rule, or else to any rule.
        let rank = |&side: &usize| (comparison.touched.contains(&keys[side]), !keys[side].is_null());
        let cause = [0, 1].into_iter().max_by_key(rank).unwrap_or_default();
        let covered = space.and(decided, deciding[cause]);
        let causes = [0, 1].into_iter().filter(|side| rank(side) == rank(&cause));
        comparison.covered.extend(causes.map(|side| space.and(decided, deciding[side])));
        let partners = self.listed.entry((keys[cause], decisions)).or_default();
        let is_full = partners.len() >= MOST_PARTNERS;
        if !partners.contains(&keys[1 - cause]) {
            self.report.is_abridged |= is_full;
            if !is_full {
                partners.push(keys[1 - cause]);
                self.add(comparison, example, pair);
            }
        }
        let explained = if is_coarse || is_full { covered } else { pair };
        for key in keys {
            let known = comparison.explained.entry(key).or_insert(Set::NONE);
            *known = self.space.or(*known, explained);
        }
        explained
    }

    /// The same decision with other obligations.
    fn obligations(&mut self, comparison: &mut Comparison, mut unchanged: Set) {
        let [old, new] = comparison.versions.each_ref().map(|version| version.obligations(&mut self.space));
        for (carrying, other) in [(&new, &old), (&old, &new)] {
            for (name, &carries) in carrying {
                let differs = self.space.and(carries, !other.get(name).copied().unwrap_or(Set::NONE));
                let region = self.space.and(unchanged, differs);
                match self.example(comparison, region, true) {
                    Ok(Some(example)) if self.report.count(Direction::Neutral) < POLISHED_CHANGES => {
                        // An obligation that was altered is gained and lost at once, and is listed once.
                        unchanged = self.space.and(unchanged, !differs);
                        self.add(comparison, example, region);
                    }
                    Ok(Some(_)) => return self.report.is_abridged = true,
                    Ok(None) => {}
                    Err(doubt) => self.leave_unsettled(Direction::Neutral, doubt),
                }
            }
        }
    }

    /// A request in `region` on which the two servers decide as their policies do.
    fn example(
        &mut self,
        comparison: &Comparison,
        mut region: Set,
        may_be_unusual: bool,
    ) -> Result<Option<Example>, Doubt> {
        let mut preferences = if may_be_unusual { vec![self.scope.ordinary, self.scope.realistic] } else { Vec::new() };
        preferences.extend(self.scope.preferences.iter().filter(|_| self.report.changes.len() < POLISHED_CHANGES));
        let models = comparison.versions.each_ref().map(|version| &version.model);
        let mut doubt = None;
        'examples: for _ in 0..MOST_OVERRULED {
            let request = match self.space.find_preferring(region, &preferences, &models) {
                Answer::Example(request) => request,
                Answer::Empty => return doubt.map_or(Ok(None), Err),
                Answer::Undecided(doubt) => return Err(doubt),
            };
            let (verdicts, mut remark) =
                (comparison.versions.each_ref().map(|version| version.verdict(&request)), None);
            for (version, verdict) in comparison.versions.iter().zip(&verdicts) {
                match replay(&mut self.space, version, &request, verdict.decision) {
                    Replay::Confirmed => {}
                    Replay::Unanswered(reason) => remark = Some(reason),
                    Replay::Overruled { alike, reason } => {
                        doubt = doubt.or(reason.map(|reason| Doubt { reason, span: None }));
                        region = self.space.and(region, !alike);
                        continue 'examples;
                    }
                }
            }
            return Ok(Some(Example { request, verdicts, remark }));
        }
        Err(doubt.unwrap_or_else(|| Doubt { reason: "the server overruled every example".to_owned(), span: None }))
    }

    /// `alike` holds the requests that change as the example does.
    fn add(&mut self, comparison: &Comparison, Example { request, verdicts, remark }: Example, alike: Set) {
        let alike = self.space.and(alike, comparison.area);
        let is_polished = self.report.changes.len() < POLISHED_CHANGES;
        let (summary, also) = wording::describe(&mut self.space, &self.scope, alike, &request, &verdicts, is_polished);
        let [is_realistic, is_anonymous] =
            [self.scope.realistic, self.scope.anonymous].map(|set| self.space.contains(set, &request));
        let [old, new] = verdicts;
        let direction = Direction::of(old.decision, new.decision);
        self.report.changes.push(Change {
            direction,
            summary,
            also,
            old,
            new,
            request,
            is_realistic,
            is_anonymous,
            remark,
        });
    }
}
