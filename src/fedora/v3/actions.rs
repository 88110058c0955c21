//! The operations that Fedora 3 asks permission for.

use super::id;
use crate::source::words::{did_you_mean, quote};
use crate::source::{Diagnostic, Result};

/// What stands before an action's name in the value of `action:id`.
pub const PREFIX: &str = id!("action:id-");
pub const API_A: &str = id!("action:api-a");
pub const API_M: &str = id!("action:api-m");

#[derive(Debug, PartialEq, Eq)]
pub struct Action {
    pub name: &'static str,
    /// The value of `action:api`: [`API_A`], [`API_M`] or empty.
    pub api: &'static str,
    pub target: Target,
    /// The attribute that holds the date asked about, which is the present unless the call says otherwise.
    pub as_of: Option<&'static str>,
}

/// What an action is done to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Server,
    Namespace,
    FileUri,
    NewObject,
    Object,
    NewDatastream,
    Datastream,
}

impl Action {
    /// The value of `action:id`.
    pub fn id(&self) -> String {
        [PREFIX, self.name].concat()
    }
}

const AS_OF: Option<&str> = Some(id!("resource:asOfDateTime"));

const fn action(name: &'static str, api: &'static str, target: Target, as_of: Option<&'static str>) -> Action {
    Action { name, api, target, as_of }
}

pub static ACTIONS: [Action; 38] = [
    action("describeRepository", API_A, Target::Server, None),
    action("dsstate", API_A, Target::Server, None),
    action("findObjects", API_A, Target::Server, None),
    action("getDatastreamDissemination", API_A, Target::Datastream, AS_OF),
    action("getDissemination", API_A, Target::Object, AS_OF),
    action("getObjectHistory", API_A, Target::Object, None),
    action("getObjectProfile", API_A, Target::Object, AS_OF),
    action("listDatastreams", API_A, Target::Object, AS_OF),
    action("listMethods", API_A, Target::Object, AS_OF),
    action("listObjectInFieldSearchResults", API_A, Target::Object, None),
    action("listObjectInResourceIndexResults", API_A, Target::Object, None),
    action("riFindObjects", API_A, Target::Server, None),
    action("addDatastream", API_M, Target::NewDatastream, None),
    action("addRelationship", API_M, Target::Object, None),
    action("compareDatastreamChecksum", API_M, Target::Datastream, AS_OF),
    action("export", API_M, Target::Object, None),
    action("getDatastream", API_M, Target::Datastream, Some(id!("resource:datastream:asOfDateTime"))),
    action("getDatastreamHistory", API_M, Target::Datastream, None),
    action("getDatastreams", API_M, Target::Object, AS_OF),
    action("getNextPid", API_M, Target::Namespace, None),
    action("getObjectXML", API_M, Target::Object, None),
    action("getRelationships", API_M, Target::Object, None),
    action("ingest", API_M, Target::NewObject, None),
    action("modifyDatastreamByReference", API_M, Target::Datastream, None),
    action("modifyDatastreamByValue", API_M, Target::Datastream, None),
    action("modifyObject", API_M, Target::Object, None),
    action("purgeDatastream", API_M, Target::Datastream, AS_OF),
    action("purgeObject", API_M, Target::Object, None),
    action("purgeRelationship", API_M, Target::Object, None),
    action("retrieveFile", API_M, Target::FileUri, None),
    action("setDatastreamState", API_M, Target::Datastream, None),
    action("setDatastreamVersionable", API_M, Target::Datastream, None),
    action("validate", API_M, Target::Object, AS_OF),
    action("oai", "", Target::Server, None),
    action("reloadPolicies", "", Target::Server, None),
    action("resolveDatastream", "", Target::Server, None),
    action("serverStatus", "", Target::Server, None),
    action("upload", "", Target::Server, None),
];

/// Names that linger in real policies, although Fedora 3 never asks about them.
pub const RETIRED: [&str; 12] = [
    "actAsSurrogateFor",
    "addDisseminator",
    "adminPing",
    "getDisseminator",
    "getDisseminatorHistory",
    "getDisseminators",
    "getObjectProperties",
    "managePolicies",
    "modifyDisseminator",
    "purgeDisseminator",
    "serverShutdown",
    "setDisseminatorState",
];

/// The action with this short name or this full identifier.
pub fn get(name: &str) -> Option<&'static Action> {
    let short = name.strip_prefix(PREFIX).unwrap_or(name);
    ACTIONS.iter().find(|action| action.name == short)
}

/// As [`get`], with a suggestion for a name that is unknown.
pub fn find(name: &str) -> Result<&'static Action> {
    get(name).ok_or_else(|| {
        let short = name.strip_prefix(PREFIX).unwrap_or(name);
        let usual =
            "the usual ones are `getDatastreamDissemination`, `getObjectProfile`, `modifyObject` and `purgeObject`";
        let help = if RETIRED.contains(&short) {
            "it dates from Fedora 2; Fedora 3 never asks about it".into()
        } else {
            did_you_mean(short, ACTIONS.iter().map(|action| action.name), usual)
        };
        Diagnostic::usage(format!("Fedora 3 has no action {}", quote(name))).with_help(help)
    })
}
