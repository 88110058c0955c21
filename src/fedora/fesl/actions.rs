//! The mapping that turns Fedora's operations into `create`, `read`, `update`, `delete` and `admin`.

use foldhash::HashMap;

use crate::fedora::v3::actions::{self, ACTIONS, API_A, API_M, Action, PREFIX, Target};
use crate::fedora::v3::vocabulary::CORE;
use crate::server::ActionKind;
use crate::source::words::{closest, quote};
use crate::source::{Diagnostic, Result};
use crate::xacml::value::Value;
use crate::xacml::{Attribute, Section};

/// What FeSL asks about in place of any change to a `FESLPOLICY`.
pub static MANAGE_POLICIES: Action =
    Action { name: "managePolicies", api: API_M, target: Target::Datastream, as_of: None };

pub const WORDS: [(&str, ActionKind); 5] = [
    ("read", ActionKind::Read),
    ("create", ActionKind::Change),
    ("update", ActionKind::Change),
    ("delete", ActionKind::Delete),
    ("admin", ActionKind::Administer),
];

/// What the stock configuration maps an operation to. It overlooks three.
fn stock_word(action: &Action) -> Option<&'static str> {
    let is = |stems: &[&str]| stems.iter().any(|stem| action.name.starts_with(stem));
    Some(match action.name {
        "compareDatastreamChecksum" | "retrieveFile" | "setDatastreamVersionable" => return None,
        "managePolicies" | "reloadPolicies" | "serverStatus" => "admin",
        _ if is(&["add", "getNextPid", "ingest", "upload"]) => "create",
        _ if is(&["modify", "set", "dsstate"]) => "update",
        _ if is(&["purge"]) => "delete",
        _ => "read",
    })
}

pub fn operations() -> impl Iterator<Item = &'static Action> {
    ACTIONS.iter().chain([&MANAGE_POLICIES])
}

/// Whether FeSL asks about the repository as a whole, whichever object the call names.
pub fn is_about_repository(action: &Action) -> bool {
    matches!(action.target, Target::Server | Target::Namespace | Target::FileUri | Target::NewObject)
}

pub fn changes_datastream(action: &Action) -> bool {
    matches!(action.target, Target::Datastream | Target::NewDatastream)
        && ["add", "modify", "purge", "set"].iter().any(|stem| action.name.starts_with(stem))
}

/// What `--action` names.
#[derive(Clone, Copy)]
pub enum Named<'a> {
    Operation(&'static Action),
    /// A word of the mapping, such as `read`.
    Word(&'a str),
}

/// Replacements for the action's attributes: of their identifiers, and of their values.
#[derive(Default)]
pub struct Mapping {
    pub identifiers: HashMap<String, String>,
    pub values: HashMap<String, String>,
}

impl Mapping {
    pub fn stock() -> Mapping {
        let values = operations().filter_map(|action| Some((action.id(), stock_word(action)?.to_owned()))).collect();
        Mapping { values, ..Mapping::default() }
    }

    pub fn has_word(&self, word: &str) -> bool {
        self.values.values().any(|value| value == word)
    }

    pub fn find<'a>(&self, name: &'a str) -> Result<Named<'a>> {
        let short = name.strip_prefix(PREFIX).unwrap_or(name);
        match operations().find(|action| action.name == short) {
            Some(action) => Ok(Named::Operation(action)),
            None if self.has_word(name) => Ok(Named::Word(name)),
            None => match closest(name, self.values.values().map(String::as_str)) {
                Some(word) => Err(Diagnostic::usage(format!("FeSL has no action {}", quote(name)))
                    .with_help(format!("did you mean {}?", quote(word)))),
                None => actions::find(name).map(Named::Operation),
            },
        }
    }

    /// `action:id` and `action:api` as the policies see them. A word stands for its commonest operations.
    pub fn attributes(&self, named: Named<'_>) -> Vec<(Attribute, Value)> {
        let (id, api) = match named {
            Named::Operation(action) => (action.id(), action.api),
            Named::Word(word) => (word.to_owned(), if word == "read" { API_A } else { API_M }),
        };
        let mapped = |(attribute, text): (Attribute, &str)| {
            let renamed = self.identifiers.get(attribute.id()).map(|id| Attribute::string(Section::Action, id));
            (renamed.unwrap_or(attribute), Value::string(self.values.get(text).map_or(text, String::as_str)))
        };
        [(CORE.action, &*id), (CORE.api, api)].into_iter().filter(|(_, text)| !text.is_empty()).map(mapped).collect()
    }
}
