//! What an audit asks: which users, which actions, and under which circumstances.

use indexmap::IndexSet;

use crate::server::inventory::Resource;
use crate::server::{ActionKind, Question, Server, Takes};
use crate::source::Result;

pub struct Plan<'a> {
    pub server: &'a dyn Server,
    /// The same site under other policies.
    pub other: Option<&'a dyn Server>,
    /// The visitor, who has no name, comes first.
    pub users: Vec<Option<String>>,
    pub actions: Vec<Act>,
    /// What all questions have in common, such as the client's address.
    pub circumstances: Question,
}

pub struct Act {
    pub name: String,
    /// Unknown for an action that the profile has never heard of.
    pub kind: Option<ActionKind>,
    pub takes: Takes,
}

impl<'a> Plan<'a> {
    /// With no `users`, all of the users file; with no `actions`, the profile's usual ones.
    pub fn new(
        server: &'a dyn Server,
        other: Option<&'a dyn Server>,
        users: &[String],
        actions: &[String],
        mut circumstances: Question,
    ) -> Result<Self> {
        let users: IndexSet<&String> = if users.is_empty() {
            server.users().iter().map(|user| &user.name).collect()
        } else {
            users.iter().collect()
        };
        let actions: IndexSet<&str> = if actions.is_empty() {
            server.vocabulary().usual_actions.into_iter().collect()
        } else {
            actions.iter().map(String::as_str).collect()
        };
        // A mistake in the flags is reported once here, not once for each resource.
        server.named(&circumstances)?;
        if server.vocabulary().address.is_some() {
            circumstances.ip.get_or_insert_with(|| Question::DEFAULT_ADDRESS.into());
        }
        Ok(Plan {
            server,
            other,
            users: std::iter::once(None).chain(users.into_iter().cloned().map(Some)).collect(),
            actions: actions.into_iter().map(|name| Act::named(server, name)).collect::<Result<_>>()?,
            circumstances,
        })
    }

    pub(super) fn has_server_actions(&self) -> bool {
        self.actions.iter().any(|action| action.takes == Takes::Nothing)
    }

    /// A user's name for people. The brackets keep the visitor apart from a user called `anonymous` or `visitor`.
    pub fn user_name(&self, user: usize) -> &str {
        self.users[user].as_deref().unwrap_or("(visitor)")
    }
}

impl Act {
    pub(super) fn named(server: &dyn Server, name: &str) -> Result<Self> {
        let vocabulary = server.vocabulary();
        let known = match vocabulary.actions.iter().find(|action| action.name == name) {
            None => {
                // The profile may know it by another spelling, and otherwise has the best suggestion.
                let request = server.named(&Question { action: Some(name.into()), ..Question::default() })?;
                let values = request.values(vocabulary.action);
                vocabulary
                    .actions
                    .iter()
                    .find(|action| action.values.first().is_some_and(|(_, own)| values.contains(own)))
            }
            known => known,
        };
        let mut usual =
            vocabulary.usual_actions.into_iter().zip([ActionKind::Read, ActionKind::Change, ActionKind::Delete]);
        Ok(Act {
            name: name.into(),
            kind: known.map(|action| action.kind).or_else(|| Some(usual.find(|(usual, _)| *usual == name)?.1)),
            takes: known.map_or(Takes::Resource, |action| action.takes),
        })
    }

    pub fn is_read(&self) -> bool {
        self.kind == Some(ActionKind::Read)
    }

    pub fn is_write(&self) -> bool {
        matches!(self.kind, Some(ActionKind::Change | ActionKind::Delete))
    }

    /// What the action can be done to in a resource: the whole of it, or its datastreams by position.
    pub(super) fn parts(&self, resource: Option<&Resource>) -> impl Iterator<Item = Option<usize>> + use<> {
        let (whole, datastreams) = match (self.takes, resource) {
            (Takes::Nothing, None) | (Takes::Resource, Some(_)) => (true, 0),
            (Takes::Datastream, Some(resource)) => (false, resource.datastreams.len()),
            _ => (false, 0),
        };
        whole.then_some(None).into_iter().chain((0..datastreams).map(Some))
    }
}
