//! The requests that the flags ask about.

use foldhash::HashSet;

use super::Site;
use crate::analysis::{Set, Space};
use crate::server::{Question, Ruling, Server};
use crate::site::subject;
use crate::source::Result;
use crate::xacml::value::Value;
use crate::xacml::{Attribute, Request};

/// Which requests are compared.
#[derive(Clone, Copy)]
pub struct Narrowing<'a> {
    pub question: &'a Question,
    pub only_anonymous: bool,
    pub only_realistic: bool,
}

impl Narrowing<'_> {
    pub fn leaves_all(self) -> bool {
        self.question.is_empty() && !self.only_anonymous && !self.only_realistic
    }

    /// The requests that agree with the request flags, as both versions understand them. `read` is what the policies read.
    pub(super) fn requests(self, space: &mut Space, sites: &[Site; 2], read: &[Attribute]) -> Result<Set> {
        if self.question.is_empty() && !self.only_anonymous {
            return Ok(Set::ALL);
        }
        let named = sites.each_ref().map(|site| site.server.named(self.question));
        if let [Err(_), Err(error)] = named {
            return Err(error);
        }
        let (mut parts, mut people) = (Vec::new(), Vec::new());
        for (site, mut request) in sites.iter().zip(named).filter_map(|(site, named)| Some((site, named.ok()?))) {
            let vocabulary = site.server.vocabulary();
            let principal = [vocabulary.login, vocabulary.action, vocabulary.resource];
            let matters = |attribute: Attribute| read.contains(&attribute) || principal.contains(&attribute);
            let person = self.person(space, site.server, &request, read)?;
            request.retain(|attribute| {
                matters(attribute) && (person.is_none() || !subject::is_personal(vocabulary, attribute))
            });
            parts.push(space.named(&request, vocabulary));
            people.extend(person);
        }
        parts.extend((!people.is_empty()).then(|| space.any(people)));
        Ok(space.all(parts))
    }

    /// The requests of the person whom the flags describe, with all that the server adds.
    fn person(
        self,
        space: &mut Space,
        server: &dyn Server,
        named: &Request,
        read: &[Attribute],
    ) -> Result<Option<Set>> {
        let (vocabulary, question) = (server.vocabulary(), self.question);
        let Some(written) = subject::written(server, question) else { return Ok(None) };
        let is_listed = question.user.as_ref().is_some_and(|name| server.users().get(name).is_some());
        let is_known = is_listed || self.only_anonymous;
        let login = (!read.contains(&vocabulary.login)).then_some(&vocabulary.login);
        let mut parts = Vec::new();
        for &attribute in read.iter().chain(login).filter(|&&one| subject::is_personal(vocabulary, one)) {
            let is_named = named.entry(attribute).is_some();
            let bags = match subject::is_assigned(server, attribute) {
                _ if !is_named && !is_known => continue,
                true if !is_known => vec![named.values(attribute).to_vec()],
                true => assigned(server, question, attribute)?,
                false => vec![bag(server, &written, attribute)],
            };
            // The users file is not the only source of what a user has, except for roles and groups.
            let is_whole = self.only_anonymous || [vocabulary.role, vocabulary.group].contains(&Some(attribute));
            if is_whole || bags.iter().all(|bag| !bag.is_empty()) {
                let choices: Vec<Set> = bags.iter().map(|bag| space.exactly(attribute, bag)).collect();
                parts.push(space.any(choices));
            }
        }
        Ok(Some(space.all(parts)))
    }
}

/// The values that a person has, whether the server writes them or its finder supplies them.
fn bag(server: &dyn Server, person: &Request, attribute: Attribute) -> Vec<Value> {
    let mut values = person.values(attribute).to_vec();
    // A server that has no answer for a bare subject supplies nothing.
    let _ = server.judge(person, &mut |case| {
        if let (true, Ruling::Policies(_, finder)) = (values.is_empty(), case.ruling) {
            values.extend(finder.find(attribute, person)?.iter().flat_map(|found| found.values.iter().cloned()));
        }
        Ok(())
    });
    values
}

/// Each bag of roles that the person has on some resource that the question allows.
fn assigned(server: &dyn Server, question: &Question, role: Attribute) -> Result<Vec<Vec<Value>>> {
    let roles = |question: &Question| subject::written(server, question).map(|person| bag(server, &person, role));
    let mut bags = Vec::from_iter(roles(question));
    if let (None, None, Ok(inventory)) = (&question.resource, &question.http, server.inventory()) {
        let mut seen: HashSet<Vec<Value>> = bags.iter().cloned().collect();
        for position in 0..inventory.count() {
            let there = Question { resource: Some(inventory.resource(position)?.id), ..question.clone() };
            bags.extend(roles(&there).filter(|bag| seen.insert(bag.clone())));
        }
    }
    Ok(bags)
}
