//! Says what a change means, by varying its example to learn which parts matter.

use super::scope::Scope;
use super::{Direction, Verdict};
use crate::analysis::{self, Set, Space, value_in_words};
use crate::server::{Action, Takes, Vocabulary};
use crate::source::words::list;
use crate::xacml::value::Value;
use crate::xacml::{Attribute, Entry, Request, Section};

const MOST_NAMES: usize = 4;
/// How many of the values that the policies name are tried for one attribute.
const VALUES_TRIED: usize = 100;

struct Variations<'a> {
    space: &'a mut Space,
    vocabulary: &'a Vocabulary,
    /// The requests that change in the same way.
    alike: Set,
    /// Those of them that were asked about, simplified for the example's resource.
    nearby: Set,
    example: &'a Request,
}

/// The sentence, and with `is_polished` who and what else is affected.
pub(super) fn describe(
    space: &mut Space,
    scope: &Scope,
    alike: Set,
    example: &Request,
    [old, new]: &[Verdict; 2],
    is_polished: bool,
) -> (String, Vec<String>) {
    let vocabulary = scope.vocabulary;
    let alike = space.and(alike, scope.asked);
    let here = space.exactly(vocabulary.resource, example.values(vocabulary.resource));
    let nearby = space.and(alike, here);
    let nearby = space.simplified(nearby);
    let mut variations = Variations { space, vocabulary, alike, nearby, example };
    let essence = variations.essence();
    let words = analysis::describe(&essence, vocabulary);
    let actions = variations.actions(&essence).or(words.action).unwrap_or_else(|| "requests with no action".to_owned());
    let such_as = if is_polished && variations.is_made_up(&essence) { "resources such as " } else { "" };
    let resource = words.resource.map(|resource| format!(" on {such_as}{resource}")).unwrap_or_default();
    let circumstances: String = words.circumstances.iter().map(|circumstance| format!(", {circumstance}")).collect();
    let verbs = match Direction::of(old.decision, new.decision) {
        Direction::Widened => ["gain", "gains"],
        Direction::Narrowed => ["lose", "loses"],
        Direction::Neutral if old.decision == new.decision => {
            ["get other obligations with", "gets other obligations with"]
        }
        Direction::Neutral => ["are still refused", "is still refused"],
    };
    let (who, verb) = words.crowd.map_or((words.who, verbs[1]), |crowd| (crowd, verbs[0]));
    let also = if is_polished { variations.others(&essence) } else { Vec::new() };
    (format!("{who} {verb} {actions}{resource}{circumstances}"), also)
}

impl Variations<'_> {
    /// Whether the example still changes alike when these attributes have just these values.
    fn holds_with(&mut self, values: &[(Attribute, Value)]) -> bool {
        let mut request = self.example.clone();
        request.retain(|attribute| values.iter().all(|(replaced, _)| *replaced != attribute));
        values.iter().for_each(|(attribute, value)| request.add(*attribute, value.clone(), Request::WRITTEN));
        let moves = values.iter().any(|(attribute, _)| *attribute == self.vocabulary.resource);
        self.space.contains(if moves { self.alike } else { self.nearby }, &request)
    }

    /// The example without what it has only for the sake of being a whole request.
    fn essence(&mut self) -> Request {
        let mut essence = self.example.clone();
        for attribute in self.example.entries().iter().map(|entry| entry.attribute) {
            let mut smaller = essence.clone();
            smaller.retain(|other| other != attribute);
            let set = if attribute == self.vocabulary.resource { self.alike } else { self.nearby };
            // A request always has an address, and policies may well fail without one.
            let can_go = Some(attribute) == self.vocabulary.address || self.space.contains(set, &smaller);
            let mut others = self.space.plain_values(attribute).into_iter().take(2);
            let is_action = attribute.section() == Section::Action && Some(attribute) != self.vocabulary.address;
            if can_go && !is_action && others.all(|other| self.holds_with(&[(attribute, other)])) {
                essence = smaller;
            }
        }
        essence
    }

    /// Whether the resource was made up to fit a pattern, or to differ from those that the policies name.
    fn is_made_up(&mut self, essence: &Request) -> bool {
        let resource = self.vocabulary.resource;
        essence.text(resource).is_some_and(|name| name.contains("other"))
            && !self.space.values_named(self.alike, resource).contains(&essence.values(resource)[0])
    }

    /// The values that the policies name for an attribute: those with which the example changes alike, and the rest.
    fn values(&mut self, attribute: Attribute) -> (Vec<String>, Vec<String>) {
        let named = self.space.values_named(self.nearby, attribute).into_iter().take(VALUES_TRIED);
        let (alike, others): (Vec<Value>, Vec<Value>) =
            named.partition(|value| self.holds_with(&[(attribute, value.clone())]));
        (alike.iter().map(value_in_words).collect(), others.iter().map(value_in_words).collect())
    }

    fn takes_any(&mut self, attribute: Attribute) -> bool {
        let plain = self.space.plain_value(attribute);
        self.holds_with(&[(attribute, plain)])
    }

    /// All the actions that the example could have, if there are any.
    fn actions(&mut self, essence: &Request) -> Option<String> {
        let vocabulary = self.vocabulary;
        let is_other_action = |entry: &Entry| entry.attribute.section() == Section::Action;
        let given = self.example.values(vocabulary.action).len();
        if given > 1 || (given == 0 && self.example.entries().iter().any(is_other_action)) {
            return None;
        }
        let (alike, others, is_open_ended) = if vocabulary.actions.is_empty() {
            let (alike, others) = self.values(vocabulary.action);
            (alike, others, self.takes_any(vocabulary.action))
        } else {
            let (alike, others) = self.known_actions(essence);
            let is_all = others.is_empty();
            (alike, others, is_all)
        };
        match (is_open_ended, &others[..]) {
            (true, []) => Some("every action".to_owned()),
            (true, _) => Some(format!("actions other than {}", list(others, "and", MOST_NAMES))),
            (false, _) if alike.len() > MOST_NAMES + 1 => {
                Some(format!("{} actions", list(alike, "and", MOST_NAMES - 1)))
            }
            (false, _) => (!alike.is_empty()).then(|| list(alike, "and", MOST_NAMES + 1)),
        }
    }

    /// The profile's actions that suit the resource: those that change alike, the usual ones first, and the rest.
    fn known_actions(&mut self, essence: &Request) -> (Vec<String>, Vec<String>) {
        let vocabulary = self.vocabulary;
        let has = |attribute: Option<Attribute>| attribute.is_some_and(|attribute| essence.entry(attribute).is_some());
        let suits = |action: &&Action| match action.takes {
            Takes::Datastream => true,
            Takes::Resource => !has(vocabulary.datastream),
            Takes::Nothing => !has(vocabulary.datastream) && !has(Some(vocabulary.resource)),
        };
        let mut actions: Vec<&Action> = vocabulary.actions.iter().filter(suits).collect();
        actions.sort_by_key(|action| !vocabulary.usual_actions.contains(&action.name));
        let (alike, others): (Vec<&Action>, Vec<&Action>) =
            actions.into_iter().partition(|action| self.holds_with(&action.values));
        let names = |actions: Vec<&Action>| actions.iter().map(|action| action.name.to_owned()).collect();
        (names(alike), names(others))
    }

    /// What can stand in for one part of the example.
    fn others(&mut self, essence: &Request) -> Vec<String> {
        let vocabulary = self.vocabulary;
        let has_traits = essence.entries().iter().any(|entry| entry.attribute.section() == Section::Subject);
        let mut others = Vec::new();
        let parts = [
            (Some(vocabulary.login), "user", "logged-in users"),
            (vocabulary.role, "role", ""),
            (vocabulary.group, "group", ""),
            (vocabulary.datastream, "datastream", "other datastreams"),
        ];
        for (attribute, noun, any) in
            parts.into_iter().filter_map(|(attribute, noun, any)| Some((attribute?, noun, any)))
        {
            let is_open = essence.entry(attribute).is_none() && (attribute != vocabulary.login || has_traits);
            if is_open || essence.values(attribute) == [self.space.plain_value(attribute)] {
                continue;
            } else if !any.is_empty() && self.takes_any(attribute) {
                others.push(any.to_owned());
                continue;
            }
            let (mut alike, _) = self.values(attribute);
            alike.retain(|name| essence.values(attribute).iter().all(|own| value_in_words(own) != *name));
            let plural = if alike.len() > 1 { "s" } else { "" };
            others
                .extend((!alike.is_empty()).then(|| format!("the {noun}{plural} {}", list(alike, "and", MOST_NAMES))));
        }
        others
    }
}
