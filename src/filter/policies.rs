//! Partial evaluation of policies: for each decision, the resources that get it.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::formula::{FALSE, Formula, Formulas, TRUE};
use super::known::Known;
use crate::engine::{Child, Node, Program, Top, counted_depth};
use crate::xacml::{Algorithm, AnyOf, Claim, Decision, Dialect, Effect, Match, Rule, Section, Target};

/// A test that may be true, false or Indeterminate. The two formulas exclude each other.
#[derive(Clone, Copy)]
pub struct Truth {
    pub holds: Formula,
    pub fails: Formula,
}

impl Truth {
    pub const FAILED: Truth = Truth { holds: FALSE, fails: TRUE };
}

/// When the decision is each of [`DECISIONS`]. At all other times it is NotApplicable.
type Verdict = [Formula; 3];

const DECISIONS: [Decision; 3] = [Decision::Permit, Decision::Deny, Decision::Indeterminate];

/// One member's part in a combination. A rule also has an effect.
type Member = (Verdict, Option<Effect>);

pub struct Partial<'p, 'a> {
    pub formulas: &'p mut Formulas<'a>,
    pub known: &'p Known,
    pub dialect: Dialect,
    /// References can reach one policy by very many routes.
    verdicts: HashMap<*const Node, Verdict>,
}

/// The resources for which `program` gives Permit.
pub fn permitted(program: &Program, known: &Known, formulas: &mut Formulas) -> Formula {
    let mut partial = Partial { formulas, known, dialect: program.dialect(), verdicts: HashMap::default() };
    let children: Vec<Child> = program.members().cloned().map(Child::Node).collect();
    let [permit, ..] = match program.top() {
        Top::Alone => partial.members(Algorithm::FirstApplicable, &children),
        Top::Combined(algorithm) => partial.members(algorithm, &children),
        Top::Screened(algorithm) => partial.screen(algorithm, true, &children),
    };
    partial.formulas.simplify(permit)
}

impl Partial<'_, '_> {
    fn child(&mut self, child: &Child) -> Verdict {
        let Child::Node(node) = child else { return [FALSE, FALSE, TRUE] };
        if let Some(verdict) = self.verdicts.get(&std::sync::Arc::as_ptr(node)) {
            return *verdict;
        }
        let policy = &node.policy;
        let target = self.target(&policy.target);
        let verdict = self.guarded(target, |partial| match policy.rules() {
            [] => partial.members(policy.algorithm, &node.children),
            rules => {
                let members: Vec<Member> = rules.iter().map(|rule| (partial.rule(rule), Some(rule.effect))).collect();
                partial.combine(policy.algorithm, &members)
            }
        });
        let verdict = verdict.map(|formula| self.formulas.simplify(formula));
        self.verdicts.insert(std::sync::Arc::as_ptr(node), verdict);
        verdict
    }

    fn rule(&mut self, rule: &Rule) -> Verdict {
        let effect = DECISIONS.map(|decision| Formula::of(decision == rule.effect.decision()));
        let target = self.target(&rule.target);
        self.guarded(target, |partial| match &rule.condition {
            Some(condition) => {
                let truth = partial.truth(condition);
                partial.guarded(truth, |_| effect)
            }
            None => effect,
        })
    }

    /// The verdict of `content` where the guard holds, and Indeterminate where it fails.
    fn guarded(&mut self, guard: Truth, content: impl FnOnce(&mut Self) -> Verdict) -> Verdict {
        let content = if guard.holds == FALSE { [FALSE; 3] } else { content(self) };
        let [permit, deny, failed] = content.map(|formula| self.formulas.all([guard.holds, formula]));
        [permit, deny, self.formulas.any([guard.fails, failed])]
    }

    fn members(&mut self, algorithm: Algorithm, children: &[Child]) -> Verdict {
        if algorithm == Algorithm::OnlyOneApplicable || algorithm.is_hierarchical() {
            return self.screen(algorithm, false, children);
        }
        let members: Vec<Member> = children.iter().map(|child| (self.child(child), None)).collect();
        self.combine(algorithm, &members)
    }

    /// The strongest claim decides, and among equals the first.
    fn combine(&mut self, algorithm: Algorithm, members: &[Member]) -> Verdict {
        let (mut verdict, mut stronger) = ([FALSE; 3], FALSE);
        for strength in (1..=Claim::FINAL).rev() {
            let mut claims = Vec::new();
            for (results, effect) in members {
                for (&when, result) in results.iter().zip(DECISIONS) {
                    let claim = algorithm.claim(result, *effect);
                    claims.extend((claim.strength == strength && when != FALSE).then_some((when, claim.decision)));
                }
            }
            for (formula, decision) in verdict.iter_mut().zip(DECISIONS) {
                let first = self.comes_first(decision, &claims);
                let wins = self.formulas.all([!stronger, first]);
                *formula = self.formulas.any([*formula, wins]);
            }
            stronger = self.formulas.any(claims.iter().map(|(when, _)| *when).chain([stronger]));
        }
        verdict
    }

    /// When the first claim to be made is for `decision`. Halving keeps a long list from nesting deeply.
    fn comes_first(&mut self, decision: Decision, claims: &[(Formula, Decision)]) -> Formula {
        let is_wanted = |(_, claimed): &&(Formula, Decision)| *claimed == decision;
        if claims.iter().skip_while(is_wanted).all(|claim| !is_wanted(&claim)) {
            return self.formulas.any(claims.iter().filter(is_wanted).map(|(when, _)| *when));
        }
        let (early, late) = claims.split_at(claims.len() / 2);
        let unopposed = early.iter().filter(|claim| !is_wanted(claim)).map(|(when, _)| !*when);
        let (first_of_early, first_of_late) = (self.comes_first(decision, early), self.comes_first(decision, late));
        let from_late = self.formulas.all(unopposed.chain([first_of_late]));
        self.formulas.any([first_of_early, from_late])
    }

    /// Combines by looking at all targets first. With `lone_match_stands`, which is for the top, only Permit is exact.
    fn screen(&mut self, algorithm: Algorithm, lone_match_stands: bool, children: &[Child]) -> Verdict {
        let (mut failures, mut matches) = (Vec::new(), Vec::new());
        let mut levels: BTreeMap<Option<usize>, Vec<(Formula, &Child)>> = BTreeMap::new();
        for child in children {
            let Child::Node(node) = child else { return [FALSE, FALSE, TRUE] };
            let target = self.target(&node.policy.target);
            failures.push(target.fails);
            matches.push(target.holds);
            let depths =
                if algorithm.is_hierarchical() { self.depths(&node.policy.target) } else { vec![(Some(0), TRUE)] };
            for (depth, when) in depths {
                levels.entry(depth).or_default().push((self.formulas.all([target.holds, when]), child));
            }
        }
        if algorithm == Algorithm::OnlyOneApplicable {
            failures.push(self.two_of(&matches));
        }
        // A policy without a depth counts only if it is the only match.
        if let Some(level) = levels.get_mut(&None) {
            let matches: Vec<Formula> = level.iter().map(|(when, _)| *when).collect();
            let is_alone = if lone_match_stands { !self.two_of(&matches) } else { FALSE };
            level.iter_mut().for_each(|(when, _)| *when = self.formulas.all([*when, is_alone]));
        }
        let mut verdict = [FALSE; 3];
        for level in levels.values() {
            let mut member =
                |&(holds, child)| self.guarded(Truth { holds, fails: FALSE }, |partial| partial.child(child));
            let members: Vec<Member> = level.iter().map(|chosen| (member(chosen), None)).collect();
            let is_reached = self.formulas.any(level.iter().map(|(when, _)| *when));
            for (formula, here) in verdict.iter_mut().zip(self.combine(algorithm, &members)) {
                let above = self.formulas.all([!is_reached, *formula]);
                *formula = self.formulas.any([here, above]);
            }
        }
        let fails = self.formulas.any(failures);
        self.guarded(Truth { holds: !fails, fails }, |_| verdict)
    }

    /// When at least two of the formulas hold.
    fn two_of(&mut self, formulas: &[Formula]) -> Formula {
        if formulas.len() < 2 {
            return FALSE;
        }
        let halves = <[_; 2]>::from(formulas.split_at(formulas.len() / 2));
        let one_in_each = halves.map(|half| self.formulas.any(half.iter().copied()));
        let ways = [self.formulas.all(one_in_each), self.two_of(halves[0]), self.two_of(halves[1])];
        self.formulas.any(ways)
    }

    /// Each depth that FeSL can give a matching target, and when: that of the last `Resource` that matches.
    fn depths(&mut self, target: &Target) -> Vec<(Option<usize>, Formula)> {
        let Some(resources) = target.section(Section::Resource) else { return vec![(Some(0), TRUE)] };
        let (mut depths, mut later) = (Vec::new(), FALSE);
        for run in resources.alternatives.chunk_by(|first, second| counted_depth(first) == counted_depth(second)).rev()
        {
            let matches: Vec<Formula> = run.iter().map(|matches| self.all_of(matches).holds).collect();
            let here = self.formulas.any(matches);
            depths.push((counted_depth(&run[0]), self.formulas.all([here, !later])));
            later = self.formulas.any([later, here]);
        }
        depths
    }

    fn target(&mut self, target: &Target) -> Truth {
        let sections: Vec<Truth> = target.sections.iter().map(|section| self.any_of(section)).collect();
        let in_order = self.in_order(&sections);
        if self.dialect.is_fedora() {
            return in_order;
        }
        Truth { fails: self.formulas.any(sections.iter().map(|section| section.fails)), ..in_order }
    }

    fn any_of(&mut self, section: &AnyOf) -> Truth {
        let alternatives: Vec<Truth> = section.alternatives.iter().map(|matches| self.all_of(matches)).collect();
        let holds = self.formulas.any(alternatives.iter().map(|truth| truth.holds));
        let one_fails = self.formulas.any(alternatives.iter().map(|truth| truth.fails));
        Truth { holds, fails: self.formulas.all([!holds, one_fails]) }
    }

    fn all_of(&mut self, matches: &[Match]) -> Truth {
        let truths: Vec<Truth> = matches.iter().map(|matching| self.matching(matching)).collect();
        let in_order = self.in_order(&truths);
        if self.dialect.is_fedora() {
            return in_order;
        }
        let mut needs: Vec<Formula> =
            truths.iter().map(|truth| self.formulas.any([truth.holds, truth.fails])).collect();
        needs.push(self.formulas.any(truths.iter().map(|truth| truth.fails)));
        Truth { fails: self.formulas.all(needs), ..in_order }
    }

    /// The conjunction in which the first part that does not hold decides.
    pub fn in_order(&mut self, parts: &[Truth]) -> Truth {
        match parts {
            [] => Truth { holds: TRUE, fails: FALSE },
            [only] => *only,
            _ => {
                let halves = <[_; 2]>::from(parts.split_at(parts.len() / 2));
                let [early, late] = halves.map(|half| self.in_order(half));
                let fails_late = self.formulas.all([early.holds, late.fails]);
                Truth {
                    holds: self.formulas.all([early.holds, late.holds]),
                    fails: self.formulas.any([early.fails, fails_late]),
                }
            }
        }
    }
}
