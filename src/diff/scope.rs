//! The requests that are compared, and those among them that make the best examples.

use super::{Narrowing, Site};
use crate::analysis::{Set, Space};
use crate::engine::Found;
use crate::server::{Ruling, Server, Vocabulary};
use crate::source::Result;
use crate::xacml::value::{DataType, Value};
use crate::xacml::{Attribute, Request, Section};

/// How many of a repository's resources are offered for examples.
const RESOURCES_OFFERED: usize = 16;

pub(super) struct Scope<'a> {
    pub vocabulary: &'a Vocabulary,
    /// What the flags leave.
    pub asked: Set,
    /// Those of `asked` that `eval` can be given.
    pub compared: Set,
    pub anonymous: Set,
    pub realistic: Set,
    /// The realistic requests that are about one thing at a time. Changes are sought among these first.
    pub ordinary: Set,
    /// The most important first.
    pub preferences: Vec<Set>,
}

impl<'a> Scope<'a> {
    pub fn new(space: &mut Space, sites: &[Site<'a>; 2], narrowing: Narrowing) -> Result<Self> {
        let vocabulary = sites[1].server.vocabulary();
        let read = space.attributes();
        let mut asked = vec![named(space, sites, narrowing, &read)?];
        let (realistic, anonymous) = (space.realistic(vocabulary), space.anonymous(vocabulary));
        asked.extend(narrowing.only_anonymous.then_some(anonymous));
        let asked = space.all(asked);
        let mut compared = vec![asked];
        // The clock gives these to any request that lacks them.
        let is_clock = |attribute: &&Attribute| {
            matches!(attribute.data_type(), DataType::Date | DataType::Time | DataType::DateTime)
                && read.contains(attribute)
        };
        compared.extend(vocabulary.always_present.iter().filter(is_clock).map(|&clock| space.present(clock)));
        compared.extend(narrowing.only_realistic.then_some(realistic));

        let mut ordinary = vec![realistic];
        if vocabulary.actions.is_empty() {
            let impersonal = read.iter().filter(|attribute| attribute.section() != Section::Subject);
            ordinary.extend(impersonal.map(|&attribute| space.at_most_one(attribute)));
        }
        let usual = |name: &&str| vocabulary.actions.iter().find(|action| action.name == *name);
        let usual: Vec<Set> =
            vocabulary.usual_actions.iter().filter_map(usual).map(|action| space.action(action)).collect();
        let mut preferences = vec![in_repository(space, sites[1].server), anonymous, space.well_aimed(vocabulary)];
        preferences.extend((!usual.is_empty()).then(|| space.any(usual)));
        let (compared, ordinary) = (space.all(compared), space.all(ordinary));
        Ok(Scope { vocabulary, asked, compared, anonymous, realistic, ordinary, preferences })
    }
}

/// The requests that agree with the request flags, as either version understands them.
fn named(space: &mut Space, sites: &[Site; 2], narrowing: Narrowing, read: &[Attribute]) -> Result<Set> {
    if narrowing.question.is_empty() {
        return Ok(Set::ALL);
    }
    let mut parts = Vec::new();
    let named = sites.each_ref().map(|site| site.server.named(narrowing.question));
    if let [Err(_), Err(error)] = named {
        return Err(error);
    }
    for (site, mut request) in sites.iter().zip(named).filter_map(|(site, named)| Some((site, named.ok()?))) {
        let vocabulary = site.server.vocabulary();
        if narrowing.question.user.as_ref().is_some_and(|name| site.server.users().get(name).is_some()) {
            parts.push(as_in_the_users_file(space, site.server, &request, read));
        }
        let principal = [vocabulary.login, vocabulary.action, vocabulary.resource];
        request.retain(|attribute| read.contains(&attribute) || principal.contains(&attribute));
        parts.push(space.named(&request, vocabulary));
    }
    Ok(space.all(parts))
}

/// A user whom the site knows has the roles and groups that it gives them, unless flags say otherwise.
fn as_in_the_users_file(space: &mut Space, server: &dyn Server, request: &Request, read: &[Attribute]) -> Set {
    let vocabulary = server.vocabulary();
    let mut user = request.clone();
    user.retain(|attribute| attribute.section() == Section::Subject);
    let mut parts = Vec::new();
    let _ = server.judge(&user, &mut |case| {
        let Ruling::Policies(_, finder) = case.ruling else { return Ok(()) };
        let unnamed = read.iter().filter(|&&one| one.section() == Section::Subject && user.entry(one).is_none());
        for &attribute in unnamed {
            match finder.find(attribute, &user)? {
                Some(Found { values, .. }) => parts.push(space.exactly(attribute, &values)),
                None if [vocabulary.role, vocabulary.group].contains(&Some(attribute)) => {
                    parts.push(!space.present(attribute))
                }
                None => {}
            }
        }
        Ok(())
    });
    space.all(parts)
}

/// Where the server answers only for resources that it holds, the requests about a few of those, or about none.
fn in_repository(space: &mut Space, server: &dyn Server) -> Set {
    let resource = server.vocabulary().resource;
    let mut probe = Request::default();
    probe.add(resource, space.plain_value(resource), Request::WRITTEN);
    let Some(inventory) = server.judge(&probe, &mut |_| Ok(())).err().and_then(|_| server.inventory().ok()) else {
        return Set::ALL;
    };
    let held = (0..inventory.count().min(RESOURCES_OFFERED)).filter_map(|position| inventory.resource(position).ok());
    let held = held.filter_map(|held| Value::parse(resource.data_type(), &held.id).ok());
    let mut choices: Vec<Set> = held.map(|name| space.has(resource, &name)).collect();
    choices.push(!space.present(resource));
    space.any(choices)
}
