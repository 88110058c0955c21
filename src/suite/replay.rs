//! Puts the analysis's examples to the server, whose users, repository and clock add what a request lacks.

use std::cell::Cell;
use std::collections::BTreeSet;

use super::RULE;
use super::case::{Judged, judge};
use super::wording::Asking;
use crate::analysis::{Answer, Doubt, Model, Set, Space};
use crate::engine::{Finder, Found};
use crate::server::{Case, Profile, Question, Ruling, Server, Vocabulary};
use crate::site::subject;
use crate::source::{Diagnostic, Result};
use crate::xacml::{Attribute, Request, Section};

/// How many examples the server may reject before the search gives up.
const MOST_ROUNDS: usize = 100;
/// Among how many of the repository's resources an example is looked for.
const MOST_RESOURCES: usize = 1_000;

/// A request as the server saw it.
pub struct Replayed {
    pub judged: Judged,
    /// With all that finders have for it.
    pub complete: Request,
    /// The decision took something from the environment, such as the time, and so may change by itself.
    pub reads_clock: bool,
}

pub enum Search {
    Nothing,
    Found(Asking, Request, Judged),
    /// An example that the server cannot be asked about, such as one on an object that does not exist, and why.
    Unaskable(Request, Diagnostic),
    Undecided(Doubt),
}

pub struct Replay<'a> {
    pub server: &'a dyn Server,
    /// The attributes that matter.
    pub attributes: &'a BTreeSet<Attribute>,
}

impl Replay<'_> {
    pub fn run(&self, request: &Request) -> Result<Replayed> {
        let (mut complete, reads_clock) = (None, Cell::new(false));
        self.server.judge(request, &mut |case| {
            if let Ruling::Policies(program, finder) = case.ruling {
                program.decide(case.request, &ClockWatch { finder, was_read: &reads_clock })?;
            }
            if complete.is_none() {
                complete = Some(completed(case, self.attributes)?);
            }
            Ok(())
        })?;
        let complete = complete.ok_or_else(|| Diagnostic::error(RULE, "the request's scope holds no resource"))?;
        Ok(Replayed { judged: judge(self.server, request)?, complete, reads_clock: reads_clock.get() })
    }

    /// Looks in `set`, and by preference in each of `preferred`, for a request that `accept` takes once the server has seen it.
    pub fn search(
        &self,
        space: &mut Space,
        models: &[&Model<'_>],
        mut set: Set,
        preferred: &[Set],
        accept: impl Fn(&mut Space, &Replayed) -> bool,
    ) -> Search {
        let mut unaskable = None;
        for _ in 0..MOST_ROUNDS {
            let example = match space.find_preferring(set, preferred, models) {
                Answer::Empty => return unaskable.unwrap_or(Search::Nothing),
                Answer::Undecided(doubt) => return unaskable.unwrap_or(Search::Undecided(doubt)),
                Answer::Example(example) => example,
            };
            let mut is_good = |replayed: &Replayed| !replayed.reads_clock && accept(space, replayed);
            if let Some((asking, request, judged)) = Asking::simplest(self, &example, &mut is_good) {
                return Search::Found(asking, request, judged);
            }
            let impossible = match self.run(&example) {
                Ok(replayed) => self.impossible(space, &example, &replayed.complete),
                Err(error) if unaskable.is_none() => {
                    unaskable = Some(Search::Unaskable(example, error));
                    !self.stored(space)
                }
                Err(_) => break,
            };
            if impossible == Set::NONE {
                break;
            }
            set = space.and(set, !impossible);
        }
        let reason = "the examples found get another decision once the users and the repository have added to them";
        unaskable.unwrap_or(Search::Undecided(Doubt { reason: reason.into(), span: None }))
    }

    /// The requests for resources that the repository has.
    fn stored(&self, space: &mut Space) -> Set {
        let named = |id| self.server.named(&Question { resource: Some(id), ..Question::default() }).ok();
        let requests = stored_resources(self.server).take(MOST_RESOURCES).filter_map(named);
        let sets: Vec<Set> = requests.map(|request| space.named(&request, self.server.vocabulary())).collect();
        space.any(sets)
    }

    /// The requests that the policies never see: those of this user or resource that lack what a finder would add.
    fn impossible(&self, space: &mut Space, example: &Request, complete: &Request) -> Set {
        let vocabulary = self.server.vocabulary();
        let is_added = |attribute: &Attribute| example.entry(*attribute).is_none();
        // A finder may read its key in another type than the vocabulary has.
        let spellings =
            |key: Attribute| self.attributes.iter().copied().filter(move |other| other.has_name_of(key)).chain([key]);
        let resource = || spellings(vocabulary.resource).chain(vocabulary.datastream);
        let mut impossible = Set::NONE;
        for attribute in complete.entries().iter().map(|entry| entry.attribute).filter(is_added) {
            let mut keys: Vec<Attribute> = match attribute.section() {
                _ if subject::is_from_resource(vocabulary, attribute) => resource().collect(),
                Section::Subject => spellings(vocabulary.login).collect(),
                Section::Resource => resource().collect(),
                Section::Action => vec![vocabulary.action],
                Section::Environment => Vec::new(),
            };
            // There, roles follow from the groups and the resource, and one spelling of the groups from the other.
            if attribute.section() == Section::Subject && self.server.profile() == Profile::Fedora4 {
                let given = example.entries().iter().map(|entry| entry.attribute);
                keys.extend(given.filter(|&other| subject::is_personal(vocabulary, other)).chain(resource()));
            }
            keys.push(attribute);
            let alike: Vec<Set> = keys.into_iter().map(|key| space.exactly(key, example.values(key))).collect();
            let alike = space.all(alike);
            impossible = space.or(impossible, alike);
        }
        impossible
    }
}

pub fn stored_resources(server: &dyn Server) -> impl Iterator<Item = String> {
    let inventory = std::iter::once_with(|| server.inventory()).flatten();
    inventory.flat_map(|inventory| {
        (0..inventory.count()).filter_map(move |position| Some(inventory.resource(position).ok()?.id))
    })
}

/// The sets in which an example reads best, the most important first.
pub fn readable(space: &mut Space, vocabulary: &Vocabulary) -> [Set; 4] {
    let [read, change, delete] = vocabulary.usual_actions.map(|name| {
        vocabulary.actions.iter().find(|action| action.name == name).map_or(Set::ALL, |action| space.action(action))
    });
    [space.realistic(vocabulary), space.any([read, change, delete]), read, space.well_aimed(vocabulary)]
}

/// The case's request, with what its finder has for each of `attributes`.
pub fn completed(case: &Case<'_>, attributes: &BTreeSet<Attribute>) -> Result<Request> {
    let mut complete = case.request.clone();
    let Ruling::Policies(_, finder) = case.ruling else { return Ok(complete) };
    for &attribute in attributes.iter().filter(|&&attribute| case.request.entry(attribute).is_none()) {
        if let Some(Found { values, origin }) = finder.find(attribute, case.request)? {
            values.iter().for_each(|value| complete.add(attribute, value.clone(), origin.clone()));
        }
    }
    Ok(complete)
}

struct ClockWatch<'a> {
    finder: &'a dyn Finder,
    was_read: &'a Cell<bool>,
}

impl Finder for ClockWatch<'_> {
    fn find(&self, attribute: Attribute, request: &Request) -> Result<Option<Found>> {
        let found = self.finder.find(attribute, request)?;
        self.was_read.set(self.was_read.get() || (found.is_some() && attribute.section() == Section::Environment));
        Ok(found)
    }
}
