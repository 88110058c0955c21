//! Warns of ACLs that work as written, but seldom as meant.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::findings::Findings;
use super::model::{Acl, Acls, Agents, Authorization, Group, Mode};
use super::wording;
use crate::repository::rdf::names::{child, is_below};
use crate::repository::rdf::vocabulary::{BINARY, NON_RDF_SOURCE};
use crate::source::Diagnostic;
use crate::source::words::quote;

pub fn report(acls: &Acls, findings: &mut Findings<'_>) {
    for acl in acls.acls.iter().chain([&acls.root]) {
        let readers = Audience::of(acl, Mode::Read);
        let blind = granting(acl, Mode::Write)
            .filter(|writer| !writer.modes.contains(&Mode::Read) && !readers.includes(&writer.agents));
        findings.extend(blind.map(|writer| {
            let message = format!(
                "this lets {} write but not read: `acl:Write` does not imply `acl:Read`",
                wording::agents(&writer.agents)
            );
            writer
                .span
                .warning("webac-write-without-read", message)
                .with_help("add `acl:mode acl:Read`, unless it is a drop box")
        }));
    }
    let can_have_children = |types: &BTreeSet<String>| !types.contains(BINARY) && !types.contains(NON_RDF_SOURCE);
    let uninherited = acls
        .bearers
        .iter()
        .filter(|(_, bearer)| !acls.acls[bearer.acl].is_inherited && can_have_children(&bearer.types));
    findings.extend(uninherited.filter_map(|(path, bearer)| open_children(acls, path, &acls.acls[bearer.acl])));
}

/// Without `acl:default` the children are governed from above, where more may be allowed.
fn open_children(acls: &Acls, path: &str, own: &Acl) -> Option<Diagnostic> {
    let above = acls.candidates(&child(path, "*")).next();
    let acl = above.map_or(&acls.root, |(_, bearer)| &acls.acls[bearer.acl]);
    let reaches = |authorization: &Authorization| {
        let names = |named: &str| match above {
            Some((bearer, _)) => named == bearer,
            None => named == path || is_below(path, named),
        };
        authorization.is_for_bearer
            || !authorization.classes.is_empty()
            || authorization.resources.iter().any(|(named, _)| names(named))
    };
    let (mode, wider) = Mode::ALL.into_iter().find_map(|mode| {
        let audience = Audience::of(own, mode);
        let wider = granting(acl, mode)
            .find(|other| other.is_inherited && !audience.includes(&other.agents) && reaches(other))?;
        Some((mode, wider))
    })?;
    let message = format!(
        "no authorization here has `acl:default`, so the children of {} fall to {}, which lets {} {} them",
        quote(path),
        above.map_or_else(|| "the root ACL".to_owned(), |(bearer, _)| format!("the ACL of {}", quote(bearer))),
        wording::agents(&wider.agents),
        wording::verb(mode),
    );
    let place = own.authorizations.first().map_or(&own.span, |first| &first.span);
    Some(
        place
            .warning("webac-open-children", message)
            .with_help("add `acl:default` to the authorizations that the children should inherit"),
    )
}

fn granting(acl: &Acl, mode: Mode) -> impl Iterator<Item = &Authorization> {
    let all = acl.authorizations.iter().map(|authorization| &**authorization);
    all.filter(move |authorization| authorization.modes.contains(&mode) && authorization.grants_something())
}

/// All to whom an ACL grants one mode anywhere.
#[derive(Default)]
struct Audience<'a> {
    everyone: bool,
    authenticated: bool,
    names: HashSet<&'a String>,
    groups: HashMap<&'a str, &'a Group>,
}

impl<'a> Audience<'a> {
    fn of(acl: &'a Acl, mode: Mode) -> Self {
        let mut audience = Audience::default();
        for agents in granting(acl, mode).map(|authorization| &authorization.agents) {
            audience.everyone |= agents.everyone;
            audience.authenticated |= agents.authenticated;
            audience.names.extend(agents.names.iter().chain(&agents.claimed_groups));
            audience.groups.extend(agents.groups.iter().map(|group| (group.name.as_str(), &**group)));
        }
        audience
    }

    fn includes(&self, agents: &Agents) -> bool {
        if self.everyone || agents.everyone {
            return self.everyone;
        }
        if self.authenticated || agents.authenticated {
            return self.authenticated;
        }
        let other_groups = agents.groups.iter().filter(|group| !self.groups.contains_key(group.name.as_str()));
        let mut named =
            agents.names.iter().chain(&agents.claimed_groups).chain(other_groups.flat_map(|group| &group.members));
        named.all(|name| self.names.contains(name) || self.groups.values().any(|group| group.members.contains(name)))
    }
}
