//! Says in words whom an authorization lets do what.

use super::model::{Agents, Mode};
use super::plan::{Extent, Grant, Place, Section};
use crate::repository::rdf::vocabulary::abbreviate;
use crate::source::words::{list, quote};

const MOST: usize = 6;

pub fn agents(agents: &Agents) -> String {
    if agents.everyone {
        return "everyone".to_owned();
    }
    // An IRI and the name left of it without its base URL are one agent.
    let is_long_form = |name: &&String| {
        name.contains(':') && name.rmatch_indices(['/', '#', ':']).any(|(at, _)| agents.names.contains(&name[at + 1..]))
    };
    let authenticated = agents.authenticated.then(|| "anyone who has logged in".to_owned());
    let names = agents.names.iter().filter(|name| !is_long_form(name)).map(quote);
    let groups = agents.groups.iter().map(|group| &group.name).chain(&agents.claimed_groups);
    list(
        authenticated.into_iter().chain(names).chain(groups.map(|group| format!("the members of {}", quote(group)))),
        "and",
        MOST,
    )
}

pub fn verb(mode: Mode) -> &'static str {
    match mode {
        Mode::Read => "read",
        Mode::Write => "write",
        Mode::Append => "append to",
        Mode::Control => "control access to",
    }
}

/// `everyone read /a and all below it`, to follow "lets".
pub fn grant(section: &Section<'_>, grant: &Grant<'_>) -> String {
    let verbs = list(grant.authorization.modes.iter().map(|&mode| verb(mode)), "and", MOST);
    let places = list(grant.places.iter().map(|&one| place(section, one)), "as well as", MOST);
    format!("{} {verbs} {places}", agents(&grant.authorization.agents))
}

/// What a section governs.
pub fn domain(section: &Section<'_>) -> String {
    let bearers = list(section.bearers.iter().map(quote), "and", MOST);
    match section.bearers.len() {
        0 => "whatever no ACL of the repository governs".to_owned(),
        _ if !section.acl.is_inherited => bearers,
        1 => format!("{bearers} and all below it"),
        _ => format!("{bearers} and all below them"),
    }
}

fn place(section: &Section<'_>, place: Place<'_>) -> String {
    let extent = match place.extent {
        Extent::Section => domain(section),
        Extent::Resource(path) => quote(path),
        Extent::Tree("/") => "the whole repository".to_owned(),
        Extent::Tree(path) => format!("{} and all below it", quote(path)),
        Extent::Below(path) => format!("all below {}", quote(path)),
    };
    match place.class {
        Some(class) => format!("what has the type {} in {extent}", quote(abbreviate(class))),
        None => extent,
    }
}
