//! What a profile knows about its requests, for the commands that reason about all of them.

use crate::xacml::value::Value;
use crate::xacml::{Attribute, Section};

#[derive(Clone, Debug)]
pub struct Vocabulary {
    /// The user's name.
    pub login: Attribute,
    /// What a visitor has for it, if not an empty bag.
    pub visitor_login: Option<&'static str>,
    /// What `--role` sets.
    pub role: Option<Attribute>,
    /// What `--group` sets.
    pub group: Option<Attribute>,
    /// The role that should be able to do anything, through the policies.
    pub administrator: Option<&'static str>,
    pub action: Attribute,
    /// All that the server asks about; empty if any text can be an action.
    pub actions: Vec<Action>,
    /// The usual read, change and delete, by name.
    pub usual_actions: [&'static str; 3],
    pub resource: Attribute,
    pub datastream: Option<Attribute>,
    pub address: Option<Attribute>,
    /// Attributes that never have more than one value.
    pub single_valued: Vec<Attribute>,
    /// Attributes that always have a value.
    pub always_present: Vec<Attribute>,
    /// Attributes of any section that the site is configured to derive from the resource's relationships.
    pub from_resource: Vec<Attribute>,
    /// Identifiers that the server can supply, as far as they are fixed.
    pub known: Vec<(Section, &'static str)>,
    /// Identifiers that the manual promises but the released server does not supply, each with a clause saying why.
    pub never_supplied: Vec<(Section, &'static str, &'static str)>,
}

#[derive(Clone, Debug)]
pub struct Action {
    /// As `--action` takes it.
    pub name: &'static str,
    /// What it puts into a request: the value of [`Vocabulary::action`] first, then what follows from it.
    pub values: Vec<(Attribute, Value)>,
    pub kind: ActionKind,
    pub takes: Takes,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ActionKind {
    Read,
    /// Creates or alters something.
    Change,
    Delete,
    /// Runs the server or controls access.
    Administer,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Takes {
    Nothing,
    Resource,
    Datastream,
}
