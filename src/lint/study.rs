//! One program as sets of requests, with the steps that the lints which reason about it share.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::removal::Idle;
use super::site::Site;
use crate::analysis::{Answer, Doubt, Item, Model, Place, Set, Space};
use crate::engine::{NoFinder, Node, Outcome, Program, Top};
use crate::source::Diagnostic;
use crate::source::words::{last_segment, quote};
use crate::xacml::{Algorithm, Attribute, Decision, Policy, Request, Rule, Section, write};

pub struct Study<'a> {
    pub site: &'a Site<'a>,
    pub program: &'a Program,
    pub model: &'a Model<'a>,
    pub space: Space,
    /// The requests that the server can make.
    pub realistic: Set,
    /// Those worth showing: an overlap that needs two actions at once would only be noise.
    pub usual: Set,
    /// What an example should be like if it can.
    plain: [Set; 2],
    pub findings: Vec<Diagnostic>,
    /// What could not be decided, and for which lint.
    pub doubts: Vec<(Doubt, &'static str)>,
    /// The lint at work.
    pub lint: &'static str,
    /// Where each rule stands; in several places if references repeat it.
    pub places_of: HashMap<*const Rule, Vec<usize>>,
    pub idle: HashMap<*const Rule, Option<Idle<'a>>>,
    /// The rules that stand in for one reported as redundant, and so must stay.
    pub relied_on: HashSet<*const Rule>,
    nodes: HashMap<*const Policy, &'a Arc<Node>>,
    denied: HashMap<usize, Set>,
}

/// One level on a result's way to the top.
pub struct Step {
    pub parent: usize,
    pub algorithm: Algorithm,
    /// The requests for which the result gets as far as this parent.
    pub carried: Set,
}

impl<'a> Study<'a> {
    pub fn new(site: &'a Site<'a>, program: &'a Program, model: &'a Model<'a>, mut space: Space) -> Self {
        let realistic = space.realistic(&site.assumed);
        let (mut assumed, mut preferred) = (vec![realistic], Vec::new());
        for attribute in program.attributes() {
            let is_assumed = !site.has_profile() && is_likely_single(attribute);
            if is_assumed { &mut assumed } else { &mut preferred }.push(space.at_most_one(attribute));
        }
        let usual = space.all(assumed);
        let plain = [space.all(preferred), space.well_aimed(&site.assumed)];
        let mut places_of: HashMap<*const Rule, Vec<usize>> = HashMap::default();
        for (index, place) in model.places.iter().enumerate() {
            if let Item::Rule(_, rule) = place.item {
                places_of.entry(rule).or_default().push(index);
            }
        }
        Study {
            nodes: program.nodes().into_iter().map(|node| (Arc::as_ptr(&node.policy), node)).collect(),
            site,
            program,
            model,
            space,
            realistic,
            usual,
            plain,
            findings: Vec::new(),
            doubts: Vec::new(),
            lint: "",
            places_of,
            idle: HashMap::default(),
            relied_on: HashSet::default(),
            denied: HashMap::default(),
        }
    }

    pub fn place(&self, index: usize) -> &'a Place<'a> {
        &self.model.places[index]
    }

    pub fn gives(&self, place: usize, decision: Decision) -> Set {
        self.place(place).results[decision]
    }

    pub fn rule_at(&self, place: usize) -> Option<&'a Rule> {
        match self.place(place).item {
            Item::Rule(_, rule) => Some(rule),
            _ => None,
        }
    }

    pub fn policy_at(&self, place: usize) -> Option<&'a Policy> {
        match self.place(place).item {
            Item::Policy(policy) => Some(policy),
            _ => None,
        }
    }

    /// Whether the place is reached, and gives this decision, for every one of the requests.
    pub fn covers(&mut self, place: usize, decision: Decision, requests: Set) -> bool {
        let reached = self.space.reached(self.model, place);
        let given = self.space.and(reached, self.gives(place, decision));
        let missed = self.space.and(requests, !given);
        self.space.is_empty(missed)
    }

    /// The place, and each one around it.
    pub fn lineage(&self, place: usize) -> impl Iterator<Item = usize> + use<'a> {
        let places = &self.model.places;
        std::iter::successors(Some(place), |&below| places[below].parent)
    }

    /// Whether it is the last of several, and takes whatever they leave.
    pub fn is_catch_all(&self, place: usize) -> bool {
        let takes_all = match self.place(place).item {
            Item::Rule(_, rule) => rule.target.is_empty() && rule.condition.is_none(),
            Item::Policy(policy) => policy.target.is_empty(),
            Item::Top | Item::Dangling(_) => false,
        };
        self.place(place).parent.filter(|_| takes_all).is_some_and(|parent| {
            let siblings = &self.place(parent).children;
            siblings.last() == Some(&place) && (siblings.len() > 1 || self.is_catch_all(parent))
        })
    }

    /// Follows the result `decision` of a place upwards, for the requests in `start`, for as long as each level keeps it.
    pub fn climb(&mut self, place: usize, start: Set, decision: Decision) -> Vec<Step> {
        let reached = self.space.reached(self.model, place);
        let (mut child, mut carried) = (place, self.space.and(start, reached));
        let mut steps = Vec::new();
        while let Some(parent) = self.place(child).parent.filter(|_| carried != Set::NONE) {
            let algorithm = self.place(parent).algorithm.unwrap_or(Algorithm::FirstApplicable);
            steps.push(Step { parent, algorithm, carried });
            let kept = self.keeps(child, decision);
            (child, carried) = (parent, self.space.and(carried, kept));
        }
        steps
    }

    /// The requests for which the parent passes on the result `decision` of this child.
    ///
    /// Where one effect overrides, all who give the winning result count, whichever is evaluated first.
    pub fn keeps(&mut self, child: usize, decision: Decision) -> Set {
        let Some(parent) = self.place(child).parent else { return Set::ALL };
        let same = self.gives(parent, decision);
        if self.place(parent).algorithm.and_then(Algorithm::overriding).is_some() {
            return same;
        }
        let prevails = self.space.prevails(self.model, child);
        self.space.and(same, prevails)
    }

    /// The first step at which a usual request lies in what `meets` gives, with that request.
    pub fn first_step(
        &mut self,
        steps: Vec<Step>,
        meets: impl Fn(&Self, &Step) -> Option<Set>,
    ) -> Option<(Step, Request)> {
        steps.into_iter().find_map(|step| {
            let request = self.example([step.carried, meets(self, &step)?])?;
            Some((step, request))
        })
    }

    /// A usual request that lies in all of `sets`.
    pub fn example(&mut self, sets: impl IntoIterator<Item = Set>) -> Option<Request> {
        let set = self.space.all(sets.into_iter().chain([self.usual]));
        self.find(set).flatten()
    }

    /// A request in the set, or the proof that it has none. With neither, the doubt is noted.
    pub fn find(&mut self, set: Set) -> Option<Option<Request>> {
        match self.space.find_preferring(set, &self.plain, &[self.model]) {
            Answer::Example(request) => Some(Some(request)),
            Answer::Empty => Some(None),
            Answer::Undecided(doubt) => {
                self.doubts.push((doubt, self.lint));
                None
            }
        }
    }

    /// As [`Study::find`], but quicker, for a request that is never shown.
    pub fn has_any(&mut self, set: Set) -> Option<bool> {
        self.space.is_inhabited(set).map_err(|doubt| self.doubts.push((doubt, self.lint))).ok()
    }

    /// The requests that one of the place's children denies, other than a catch-all.
    pub fn denied_within(&mut self, place: usize) -> Set {
        self.denied.get(&place).copied().unwrap_or_else(|| {
            let children = self.place(place).children.iter().filter(|&&child| !self.is_catch_all(child));
            let denials: Vec<Set> = children.map(|&child| self.gives(child, Decision::Deny)).collect();
            *self.denied.entry(place).or_insert(self.space.any(denials))
        })
    }

    /// Reads what the evaluator says of a request when it is given only the policy at `place`, or the whole program.
    pub fn evaluate<T>(
        &self,
        place: usize,
        request: &Request,
        read: impl FnOnce(&Outcome<'_>) -> Option<T>,
    ) -> Option<T> {
        let node = self.policy_at(place).and_then(|policy| self.nodes.get(&std::ptr::from_ref(policy)));
        let alone = node.map(|&node| Program::new(self.program.dialect(), Top::Alone, vec![Arc::clone(node)]));
        read(&alone.as_ref().unwrap_or(self.program).decide(request, &NoFinder).ok()?)
    }

    /// The finding, pointing also at what decides the request at `place`.
    pub fn with_decider(&self, mut finding: Diagnostic, place: usize, request: &Request) -> Diagnostic {
        finding.related.extend(self.evaluate(place, request, |outcome| {
            let decider = outcome.deciders.first()?;
            let name = decider.rule.map_or_else(|| policy_name(decider.policy), |rule| rule_name(decider.policy, rule));
            let label = match &decider.failure {
                Some(_) => format!("{name} fails, which gives {}", outcome.decision),
                None => format!("{name} gives {}", outcome.decision),
            };
            Some((decider.span().clone(), label))
        }));
        finding
    }

    /// What to call a place in a message.
    pub fn name(&self, place: usize) -> String {
        match self.place(place).item {
            Item::Top => "the top level".into(),
            Item::Policy(policy) => policy_name(policy),
            Item::Rule(policy, rule) => rule_name(policy, rule),
            Item::Dangling(reference) => format!("the reference to {}", quote(&reference.id)),
        }
    }

    pub fn report(&mut self, mut finding: Diagnostic, example: &Request) {
        finding.example = Some(write::request::json(example));
        self.findings.push(finding);
    }
}

fn is_likely_single(attribute: Attribute) -> bool {
    let name = last_segment(attribute.id());
    let is_plural = ["type", "hasModel", "owner", "ancestor", "group", "role"].iter().any(|word| name.contains(word));
    attribute.section() == Section::Action || (attribute.section() != Section::Subject && !is_plural)
}

pub fn policy_name(policy: &Policy) -> String {
    format!("the {} {}", policy.kind().name(), quote(&policy.id))
}

/// Fedora's rules are mostly called `1`, so a short identifier comes with its policy's.
fn rule_name(policy: &Policy, rule: &Rule) -> String {
    if rule.id.len() > 3 {
        format!("the rule {}", quote(&rule.id))
    } else {
        format!("the rule {} of {}", quote(&rule.id), quote(&policy.id))
    }
}
