//! An invariant: what it names is fixed, and it must hold whatever the rest of a request is.

mod domain;
mod objectless;
mod realm;

use std::collections::BTreeSet;

use foldhash::HashMap;
use rayon::prelude::*;

use self::realm::{Realm, Ruler, Situation};
use super::case::Judged;
use super::keys::Keys;
use super::replay::{Replay, Replayed, Search, readable};
use super::wording::Asking;
use super::{Failure, RULE, Status, Test};
use crate::analysis::{Doubt, Set, Space};
use crate::engine::NoFinder;
use crate::fedora::v4::common::{ADMINISTRATOR, ATTRIBUTES};
use crate::repository::rdf::names::parent;
use crate::server::{Case, Profile, Question, Ruling, Server, Takes};
use crate::source::{Diagnostic, Result};
use crate::xacml::value::Value;
use crate::xacml::{Decision, Request};

pub struct Invariant(Keys);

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
        let prover = Prover { server, keys: &self.0, test, below: None };
        let questions: Vec<Question> = self.0.combinations().map(|combination| combination.question).collect();
        let mut open = Vec::new();
        for question in &questions {
            let names_resource = server.named(question)?.entry(server.vocabulary().resource).is_some();
            let mut actions = server.vocabulary().actions.iter();
            let takes_none =
                actions.any(|one| one.takes == Takes::Nothing && question.action.as_deref() == Some(one.name));
            open.extend((!names_resource && !takes_none && self.ranges_over_resources()).then_some(question));
        }
        let special = if open.is_empty() { &[] } else { special };
        let mut children: HashMap<&str, Vec<String>> = HashMap::default();
        for path in special.iter().filter(|_| server.profile() == Profile::Fedora4) {
            parent(path).into_iter().for_each(|parent| children.entry(parent).or_default().push(path.clone()));
        }
        let on_resource = |resource: &String| {
            let narrow = |&question: &&Question| Question { resource: Some(resource.clone()), ..question.clone() };
            let questions: Vec<Question> = open.iter().map(narrow).collect();
            let proof = prover.prove(&questions, &[])?;
            if server.profile() != Profile::Fedora4 {
                return Ok(proof);
            }
            let existing = children.get(resource.as_str()).map_or(&[][..], Vec::as_slice);
            Ok(proof.and(Prover { below: Some(resource), ..prover }.prove(&questions, existing)?))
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
    /// Stands for the properties of this resource and its children yet to be made, which inherit its policy and roles.
    below: Option<&'a str>,
}

impl Prover<'_> {
    /// Proves the invariant for all requests that one of `questions` describes, except on the resources `elsewhere`.
    fn prove(&self, questions: &[Question], elsewhere: &[String]) -> Result<Proof> {
        let mut realms = Vec::new();
        for question in questions {
            self.locate(question, &mut realms)?;
            if self.names_bypass() && self.keys.role.0.is_none() {
                self.locate(&Question { roles: vec![ADMINISTRATOR.into()], ..question.clone() }, &mut realms)?;
            }
        }
        let prove_realm =
            |Realm { ruler, situations }: &Realm| match self.prove_in(Space::new(), ruler, situations, elsewhere)? {
                // One at a time, with its values as constants, more of a condition can be worked out.
                Proof::Undecided(_) => situations.chunks(1).try_fold(Proof::Vacuous, |proof, one| {
                    Ok(proof.and(self.prove_in(Space::assuming(one[0].fixed.clone()), ruler, one, elsewhere)?))
                }),
                proof => Ok(proof),
            };
        realms.iter().try_fold(Proof::Vacuous, |proof, realm| prove_realm(realm).map(|next| proof.and(next)))
    }

    /// Whether `any-role` lists the role whose requests never reach the policies.
    fn names_bypass(&self) -> bool {
        matches!(self.server.profile(), Profile::Fedora4 | Profile::Webac)
            && self.keys.any_role.all().iter().any(|role| role == ADMINISTRATOR)
    }

    fn prove_in(
        &self,
        mut space: Space,
        ruler: &Ruler,
        situations: &[Situation],
        elsewhere: &[String],
    ) -> Result<Proof> {
        let (vocabulary, expect) = (self.server.vocabulary(), self.test.expect);

        let (model, mut attributes) = match ruler {
            Ruler::Policies(program) => (Some(space.model(program)), program.attributes()),
            Ruler::Fixed(_) => (None, BTreeSet::new()),
        };
        let unwanted: Vec<Set> = Decision::ALL
            .into_iter()
            .filter(|&decision| !expect.is_met_by(decision))
            .map(|decision| match (&model, ruler) {
                (Some(model), _) => model.results[decision],
                (None, Ruler::Fixed(fixed)) if *fixed == decision => Set::ALL,
                (None, _) => Set::NONE,
            })
            .collect();
        let unwanted = space.any(unwanted);
        let meant = self.meant(&mut space, situations, &mut attributes)?;
        let mut parts = vec![meant, space.realistic(vocabulary)];
        if self.names_bypass() && model.is_some() {
            parts.push(!space.has(ATTRIBUTES.container_role, &Value::string(ADMINISTRATOR)));
        }
        let is_open = situations.iter().all(|situation| situation.fixed.entry(vocabulary.resource).is_none());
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
            Search::Unaskable(request, obstacle) => {
                let mut judged = match ruler {
                    Ruler::Policies(program) => {
                        Judged::of(&Case::new(&request, None, Ruling::Policies(program, &NoFinder)))?
                    }
                    &Ruler::Fixed(decision) => Judged { decision, position: 0, deciders: Vec::new(), remark: None },
                };
                judged.remark = Some(format!("that is on a resource yet to be made ({})", obstacle.message));
                self.refuted(&Asking::Whole(request.clone()), &request, &judged)
            }
        })
    }

    fn refuted(&self, asking: &Asking, request: &Request, judged: &Judged) -> Proof {
        let expect = self.test.expect;
        let mut failure = judged.failure(request, format!("expected {expect}, but a request gets {judged}"));
        failure.counterexample = Some(asking.case(&format!("counterexample to: {}", self.test.name), expect, &[]));
        Proof::Refuted(Box::new(failure))
    }
}
