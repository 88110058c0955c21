//! Asks the server which policies govern what an invariant names, and what it knows of that user and resource.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::Prover;
use crate::engine::{NoFinder, Node, Program};
use crate::repository::users::User;
use crate::server::{Case, Question, Ruling};
use crate::site::subject;
use crate::source::Result;
use crate::suite::Expect;
use crate::suite::replay::completed;
use crate::xacml::{Attribute, Decision, Request, Section};

/// One combination of an invariant's values, on one resource or on all that have no policy of their own.
pub struct Situation {
    /// What the combination names, and what the users file and the repository say of that.
    pub fixed: Request,
    /// Subject attributes that the user has, perhaps among others.
    pub held: Request,
    /// Subject attributes that the users file denies the user.
    pub absent: Vec<Attribute>,
}

/// The situations in which the same policies decide.
pub struct Realm {
    pub ruler: Ruler,
    pub situations: Vec<Situation>,
}

pub enum Ruler {
    Policies(Program),
    Fixed(Decision),
}

impl Prover<'_> {
    /// Adds the question's situations to the realms in which the server decides them.
    pub(super) fn locate(&self, question: &Question, realms: &mut Vec<Realm>) -> Result<()> {
        let named = self.server.named(question)?;
        let request = self.with_principals(question, &named);
        let mut visits = 0..;
        let mut add = |case: &Case<'_>| {
            // A request is permitted only if its whole scope is, but refusing the resource itself is enough.
            if visits.next() != Some(0) && (self.test.expect != Expect::Permit || self.below.is_some()) {
                return Ok(());
            }
            let (ruler, attributes) = match case.ruling {
                Ruling::Policies(program, _) => (Ruler::Policies(program.clone()), program.attributes()),
                Ruling::Fixed(fixed) => (Ruler::Fixed(fixed.decision), BTreeSet::new()),
            };
            let situation = self.situation(question, &named, completed(case, &attributes)?, &attributes);
            let is_home = |realm: &&mut Realm| match (&realm.ruler, &ruler) {
                (Ruler::Policies(known), Ruler::Policies(program)) => is_same(known, program),
                (Ruler::Fixed(known), Ruler::Fixed(decision)) => known == decision,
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
        let asked = subject::written(self.server, question);
        // Fedora 4 has two spellings of the groups.
        let is_respelt =
            |attribute: Attribute| named.entry(attribute).is_some() && !subject::is_assigned(self.server, attribute);
        let is_known = |attribute: Attribute| {
            self.keys.anonymous
                || question.user.is_some()
                || Some(attribute) == vocabulary.group
                || is_respelt(attribute)
        };
        let mut request = named.clone();
        for entry in asked.iter().flat_map(Request::entries).filter(|entry| is_known(entry.attribute)) {
            let news = entry.values().iter().filter(|value| !named.values(entry.attribute).contains(value));
            news.for_each(|value| request.add(entry.attribute, value.clone(), entry.origin.clone()));
        }
        request
    }

    fn situation(
        &self,
        question: &Question,
        named: &Request,
        complete: Request,
        read: &BTreeSet<Attribute>,
    ) -> Situation {
        let (vocabulary, users) = (self.server.vocabulary(), self.server.users());
        let is_personal = |attribute: Attribute| subject::is_personal(vocabulary, attribute);
        let user = question.user.as_ref().and_then(|name| users.get(name));
        let is_listed = |attribute: Attribute| {
            let lists = |user: &User| user.attributes.iter().any(|(name, _)| name == attribute.id());
            is_personal(attribute)
                && user.is_some()
                && ([vocabulary.role, vocabulary.group].contains(&Some(attribute)) || users.iter().any(lists))
        };
        let is_fixed = |attribute: Attribute| match attribute.section() {
            _ if self.below.is_some() && attribute.has_name_of(vocabulary.resource) => false,
            _ if named.entry(attribute).is_some() => true,
            _ if subject::is_from_resource(vocabulary, attribute) => true,
            Section::Subject => is_personal(attribute) && (self.keys.anonymous || is_listed(attribute)),
            Section::Resource => self.below.is_none(),
            Section::Action | Section::Environment => false,
        };
        let absent = read
            .iter()
            .copied()
            .filter(|&attribute| is_listed(attribute) && complete.entry(attribute).is_none())
            .collect();
        let (mut fixed, mut held) = (complete.clone(), complete);
        fixed.retain(is_fixed);
        held.retain(|attribute| is_personal(attribute) && !is_fixed(attribute));
        Situation { fixed, held, absent }
    }
}

fn is_same(first: &Program, second: &Program) -> bool {
    let policy = |node: &Arc<Node>| Arc::as_ptr(&node.policy);
    first.top() == second.top() && first.members().map(policy).eq(second.members().map(policy))
}
