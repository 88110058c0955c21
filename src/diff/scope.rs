//! The requests that are compared, and those among them that make the best examples.

use super::{Narrowing, Site};
use crate::analysis::{Set, Space};
use crate::server::{Server, Vocabulary};
use crate::site::subject::is_clock;
use crate::source::{Diagnostic, Result};
use crate::xacml::value::Value;
use crate::xacml::{Request, Section};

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
        let asked = narrowing.requests(space, sites, &read)?;
        let (realistic, anonymous) = (space.realistic(vocabulary), space.anonymous(vocabulary));
        let mut compared = vec![asked];
        compared.extend(read.iter().filter(|&&one| is_clock(vocabulary, one)).map(|&clock| space.present(clock)));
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
        if !narrowing.leaves_all() && space.is_empty(compared) {
            return Err(Diagnostic::usage(
                "no request fits these flags in both versions, so nothing would be compared",
            )
            .with_help("look for flags that contradict each other, or leave some out"));
        }
        Ok(Scope { vocabulary, asked, compared, anonymous, realistic, ordinary, preferences })
    }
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
