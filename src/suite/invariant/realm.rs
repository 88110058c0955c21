//! Asks the server which policies govern what an invariant names, and what it knows of that user and resource.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::Prover;
use crate::engine::{NoFinder, Program};
use crate::repository::users::User;
use crate::server::{Case, Question, Ruling};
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
        let mut whole = question.clone();
        if whole.http.is_none() {
            whole.action.get_or_insert_with(|| vocabulary.usual_actions[0].into());
        }
        let asked = [question.resource.clone(), Some("/".into())].into_iter().find_map(|resource| {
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
    pub(super) fn is_address(&self, attribute: Attribute) -> bool {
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
            _ if self.below.is_some() && attribute.has_name_of(self.server.vocabulary().resource) => false,
            _ if named.entry(attribute).is_some() => true,
            Section::Subject => self.keys.anonymous || is_listed(attribute),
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
        held.retain(|attribute| attribute.section() == Section::Subject && !is_fixed(attribute));
        Situation { fixed, held, absent }
    }
}

fn is_same(first: &Program, second: &Program) -> bool {
    let policies = |program: &Program| program.members().map(|node| Arc::as_ptr(&node.policy)).collect::<Vec<_>>();
    first.top() == second.top() && policies(first) == policies(second)
}
