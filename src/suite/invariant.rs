//! An invariant: what it names is fixed, and it must hold whatever the rest of a request is.

use std::collections::BTreeSet;

use rayon::prelude::*;

use super::case::Judged;
use super::keys::{Keys, Setter, Texts};
use super::replay::{Replay, Replayed, Search, completed, is_same, readable};
use super::wording::Asking;
use super::{Failure, RULE, Status, Test};
use crate::analysis::{Doubt, Set, Space};
use crate::engine::{NoFinder, Program};
use crate::repository::users::User;
use crate::server::{Case, Question, Ruling, Server};
use crate::source::words::quote;
use crate::source::{Diagnostic, Result};
use crate::xacml::{Attribute, Decision, Request, Section};

pub struct Invariant(Keys);

/// One combination of an invariant's values, on one resource or on all that have no policy of their own.
struct Situation {
    /// What the combination names, and what the users file and the repository say of that.
    fixed: Request,
    /// Subject attributes that the user has, perhaps among others.
    held: Request,
    /// Subject attributes that the users file denies the user.
    absent: Vec<Attribute>,
}

/// The situations in which the same policies decide.
struct Realm {
    ruler: Ruler,
    situations: Vec<Situation>,
}

enum Ruler {
    Policies(Program),
    Fixed(Decision),
}

/// What a proof over some resources came to.
enum Proof {
    /// No request there fits the invariant.
    Vacuous,
    Holds,
    Undecided(Doubt),
    Refuted(Box<Failure>),
}

impl Proof {
    fn and(self, next: Proof) -> Proof {
        match (self, next) {
            (first @ Proof::Refuted(_), _) | (first @ Proof::Undecided(_), Proof::Holds | Proof::Undecided(_)) => first,
            (first, Proof::Vacuous) => first,
            (_, next) => next,
        }
    }
}

impl Invariant {
    pub fn new(keys: Keys) -> Result<Invariant> {
        let case_keys = [
            ("request", keys.request.is_some()),
            ("rule", keys.rule.is_some()),
            ("policy", keys.policy.is_some()),
            ("scope", keys.scope.is_some()),
        ];
        match case_keys.into_iter().find(|&(_, is_given)| is_given) {
            Some((key, _)) => Err(Diagnostic::error(RULE, format!("an invariant cannot have `{key}`"))
                .with_help("remove the key, or make this a `[[case]]`")),
            None => Ok(Invariant(keys)),
        }
    }

    pub fn ranges_over_resources(&self) -> bool {
        self.0.resource.0.is_none() && self.0.http.0.is_none()
    }

    /// `special` are the resources that the site's shared policies do not govern alone.
    pub fn prove(&self, server: &dyn Server, test: &Test, special: &[String]) -> Result<Status> {
        let prover = Prover { server, keys: &self.0, test };
        let questions: Vec<Question> = self.0.combinations().map(|combination| combination.question).collect();
        let mut open = Vec::new();
        for question in &questions {
            let names_resource = server.named(question)?.entry(server.vocabulary().resource).is_some();
            open.extend((!names_resource && self.ranges_over_resources()).then_some(question));
        }
        let special = if open.is_empty() { &[] } else { special };
        let on_resource = |resource: &String| {
            let narrow = |&question: &&Question| Question { resource: Some(resource.clone()), ..question.clone() };
            prover.prove(&open.iter().map(narrow).collect::<Vec<_>>(), &[])
        };
        // A counterexample on a resource that exists is the more telling, so those come first.
        let proofs: Vec<Proof> = special.par_iter().map(on_resource).collect::<Result<_>>()?;
        match proofs.into_iter().fold(Proof::Vacuous, Proof::and).and(prover.prove(&questions, special)?) {
            Proof::Holds => Ok(Status::Passed),
            Proof::Refuted(failure) => Ok(Status::Failed(failure)),
            Proof::Undecided(Doubt { reason, span }) => {
                let mut doubt = Diagnostic::warning(RULE, format!("neither proved nor refuted, because {reason}"))
                    .with_help("name more of the request, or test this with cases");
                doubt.span = span;
                Ok(Status::Undecided(doubt))
            }
            Proof::Vacuous => Err(Diagnostic::error(RULE, "no request fits this invariant, so it would prove nothing")
                .with_help("look for keys that contradict each other or the users file")),
        }
    }
}

struct Prover<'a> {
    server: &'a dyn Server,
    keys: &'a Keys,
    test: &'a Test,
}

impl Prover<'_> {
    /// Proves the invariant for all requests that one of `questions` describes, except on the resources `elsewhere`.
    fn prove(&self, questions: &[Question], elsewhere: &[String]) -> Result<Proof> {
        let mut realms = Vec::new();
        questions.iter().try_for_each(|question| self.locate(question, &mut realms))?;
        realms.iter().try_fold(Proof::Vacuous, |proof, realm| Ok(proof.and(self.prove_in(realm, elsewhere)?)))
    }

    /// Adds the question's situations to the realms in which the server decides them.
    fn locate(&self, question: &Question, realms: &mut Vec<Realm>) -> Result<()> {
        let named = self.server.named(question)?;
        let request = self.with_principals(question, &named);
        let mut add = |case: &Case<'_>| {
            let (ruler, attributes) = match case.ruling {
                Ruling::Policies(program, _) => (Ruler::Policies(program.clone()), program.attributes()),
                Ruling::Fixed(fixed) => (Ruler::Fixed(fixed.decision), BTreeSet::new()),
            };
            let situation = self.situation(question, &named, completed(case, &attributes)?, &attributes);
            let is_home = |realm: &&mut Realm| match (&realm.ruler, &ruler) {
                (Ruler::Policies(known), Ruler::Policies(program)) => is_same(known, program),
                _ => false,
            };
            match realms.iter_mut().find(is_home) {
                Some(realm) => realm.situations.push(situation),
                None => realms.push(Realm { ruler, situations: vec![situation] }),
            }
            Ok(())
        };
        match self.server.judge(&request, &mut add) {
            // Some servers judge no request that lacks a resource.
            Err(_) if named.entry(self.server.vocabulary().resource).is_none() => {
                let ruling =
                    self.server.unenforced().map_or(Ruling::Policies(self.server.program(), &NoFinder), Ruling::Fixed);
                add(&Case::new(&request, None, ruling))
            }
            judged => judged,
        }
    }

    /// Adds what the server itself says of such a subject, such as a visitor's name or a group that everyone is in.
    fn with_principals(&self, question: &Question, named: &Request) -> Request {
        let vocabulary = self.server.vocabulary();
        let mut whole = Question { http: None, action: Some(vocabulary.usual_actions[0].into()), ..question.clone() };
        let asked = [None, Some("/".into())].into_iter().find_map(|resource| {
            whole.resource = resource;
            self.server.ask(&whole).ok()?.requests.pop()
        });
        let is_known = |attribute: Attribute| {
            attribute.section() == Section::Subject
                && !self.is_address(attribute)
                && (self.keys.anonymous || question.user.is_some() || Some(attribute) == vocabulary.group)
        };
        let mut request = named.clone();
        for entry in asked.iter().flat_map(Request::entries).filter(|entry| is_known(entry.attribute)) {
            let news = entry.values().iter().filter(|value| !named.values(entry.attribute).contains(value));
            news.for_each(|value| request.add(entry.attribute, value.clone(), entry.origin.clone()));
        }
        request
    }

    /// The standard counts the client's address among the subject's attributes, but it says nothing of who that is.
    fn is_address(&self, attribute: Attribute) -> bool {
        self.server.vocabulary().address.is_some_and(|address| address.has_name_of(attribute))
    }

    fn situation(
        &self,
        question: &Question,
        named: &Request,
        complete: Request,
        read: &BTreeSet<Attribute>,
    ) -> Situation {
        let users = self.server.users();
        let user = question.user.as_ref().and_then(|name| users.get(name));
        let is_listed = |attribute: Attribute| {
            let lists = |user: &User| user.attributes.iter().any(|(name, _)| name == attribute.id());
            attribute.section() == Section::Subject
                && user.is_some()
                && ([self.server.vocabulary().role, self.server.vocabulary().group].contains(&Some(attribute))
                    || users.iter().any(lists))
        };
        let is_fixed = |attribute: Attribute| match attribute.section() {
            _ if named.entry(attribute).is_some() => true,
            Section::Subject => self.keys.anonymous || is_listed(attribute),
            Section::Resource => true,
            Section::Action | Section::Environment => false,
        };
        let absent = read
            .iter()
            .copied()
            .filter(|&attribute| is_listed(attribute) && complete.entry(attribute).is_none())
            .collect();
        let (mut fixed, mut held) = (complete.clone(), complete);
        fixed.retain(is_fixed);
        held.retain(|attribute| attribute.section() == Section::Subject && !is_fixed(attribute));
        Situation { fixed, held, absent }
    }

    fn prove_in(&self, realm: &Realm, elsewhere: &[String]) -> Result<Proof> {
        let (vocabulary, expect) = (self.server.vocabulary(), self.test.expect);
        let mut space = Space::new();
        let (model, mut attributes) = match &realm.ruler {
            Ruler::Policies(program) => (Some(space.model(program)), program.attributes()),
            Ruler::Fixed(_) => (None, BTreeSet::new()),
        };
        let unwanted: Vec<Set> = Decision::ALL
            .into_iter()
            .filter(|&decision| !expect.is_met_by(decision))
            .map(|decision| match (&model, &realm.ruler) {
                (Some(model), _) => model.results[decision],
                (None, Ruler::Fixed(fixed)) if *fixed == decision => Set::ALL,
                (None, _) => Set::NONE,
            })
            .collect();
        let unwanted = space.any(unwanted);
        let meant = self.meant(&mut space, realm, &mut attributes)?;
        let mut parts = vec![meant, space.realistic(vocabulary)];
        let is_open = realm.situations.iter().all(|situation| situation.fixed.entry(vocabulary.resource).is_none());
        for resource in elsewhere.iter().filter(|_| is_open) {
            let named = self.server.named(&Question { resource: Some(resource.clone()), ..Question::default() })?;
            parts.extend(named.values(vocabulary.resource).iter().map(|value| !space.has(vocabulary.resource, value)));
        }
        let domain = space.all(parts);
        let violations = space.and(domain, unwanted);
        let violates = |space: &mut Space, replayed: &Replayed| {
            !expect.is_met_by(replayed.judged.decision) && space.contains(meant, &replayed.complete)
        };
        let replay = Replay { server: self.server, attributes: &attributes };
        let preferred = readable(&mut space, vocabulary);
        let models: Vec<_> = model.iter().collect();
        Ok(match replay.search(&mut space, &models, violations, &preferred, violates) {
            Search::Nothing if space.is_empty(domain) => Proof::Vacuous,
            Search::Nothing => Proof::Holds,
            Search::Undecided(doubt) => Proof::Undecided(doubt),
            Search::Found(asking, request, judged) => self.refuted(&asking, &request, &judged),
            Search::Unaskable(request, _) => {
                let ruling = match &realm.ruler {
                    Ruler::Policies(program) => {
                        Judged::of(&Case::new(&request, None, Ruling::Policies(program, &NoFinder)))?
                    }
                    &Ruler::Fixed(decision) => Judged { decision, position: 0, deciders: Vec::new(), remark: None },
                };
                self.refuted(&Asking::Whole(request.clone()), &request, &ruling)
            }
        })
    }

    fn refuted(&self, asking: &Asking, request: &Request, judged: &Judged) -> Proof {
        let expect = self.test.expect;
        let mut failure = judged.failure(request, format!("expected {expect}, but a request gets {judged}"));
        failure.counterexample = Some(asking.case(&format!("counterexample to: {}", self.test.name), expect, &[]));
        Proof::Refuted(Box::new(failure))
    }

    /// The requests that the invariant speaks of. The attributes that its keys test are added to `attributes`.
    fn meant(&self, space: &mut Space, realm: &Realm, attributes: &mut BTreeSet<Attribute>) -> Result<Set> {
        let mut parts = Vec::new();
        for (_, texts, set) in self.keys.choices().into_iter().filter(|(_, texts, _)| texts.0.is_some()) {
            parts.push(self.any_value(space, texts, set, attributes)?);
        }
        for (_, texts, set) in self.keys.exclusions() {
            parts.push(!self.any_value(space, texts, set, attributes)?);
        }
        let situations: Vec<Set> =
            realm.situations.iter().map(|situation| self.situated(space, situation, attributes)).collect();
        parts.push(space.any(situations));
        Ok(space.all(parts))
    }

    fn situated(&self, space: &mut Space, situation: &Situation, attributes: &BTreeSet<Attribute>) -> Set {
        let vocabulary = self.server.vocabulary();
        let mut parts = vec![space.named(&situation.fixed, vocabulary), holding(space, &situation.held)];
        let is_personal = |attribute: &Attribute| {
            attribute.section() == Section::Subject
                && situation.fixed.entry(*attribute).is_none()
                && !self.is_address(*attribute)
                && !vocabulary.always_present.contains(attribute)
        };
        let mut absent = situation.absent.clone();
        if self.keys.anonymous {
            absent.extend(attributes.iter().copied().chain([vocabulary.login]).filter(is_personal));
        }
        // A key whose list is empty names an attribute too.
        for (texts, attribute) in [(&self.keys.role, vocabulary.role), (&self.keys.group, vocabulary.group)] {
            absent.extend(attribute.filter(|attribute| texts.0.is_some() && is_personal(attribute)));
        }
        parts.extend(absent.into_iter().map(|attribute| !space.present(attribute)));
        space.all(parts)
    }

    /// The requests that have one of a key's values.
    fn any_value(
        &self,
        space: &mut Space,
        texts: &Texts,
        set: Setter,
        attributes: &mut BTreeSet<Attribute>,
    ) -> Result<Set> {
        let mut sets = Vec::new();
        for text in texts.all() {
            let mut question = Question::default();
            set(&mut question, text.clone());
            let mut named = self.server.named(&question)?;
            let unasked = self.server.named(&Question::default())?;
            let login = self.server.vocabulary().login;
            // A user's name brings that user's attributes, and those must not narrow the exclusion.
            let is_meant = |attribute: Attribute| {
                if question.user.is_some() { attribute == login } else { unasked.entry(attribute).is_none() }
            };
            named.retain(is_meant);
            attributes.extend(named.entries().iter().map(|entry| entry.attribute));
            if named.entries().is_empty() {
                return Err(Diagnostic::error(RULE, format!("{} sets no attribute under this profile", quote(text)))
                    .with_help("remove it"));
            }
            sets.push(holding(space, &named));
        }
        Ok(space.any(sets))
    }
}

/// The requests that have at least the values of `request`.
fn holding(space: &mut Space, request: &Request) -> Set {
    let values = request.entries().iter().flat_map(|entry| entry.values().iter().map(|value| (entry.attribute, value)));
    let sets: Vec<Set> = values.map(|(attribute, value)| space.has(attribute, value)).collect();
    space.all(sets)
}
