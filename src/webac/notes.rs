//! Tells which ACL is in force for a request, and which grants it keeps from counting.

use super::model::{Acl, Acls, Authorization};
use super::wording;
use crate::repository::rdf::names::lineage;
use crate::repository::rdf::vocabulary::RESOURCE;
use crate::source::words::quote;

const MOST_HIDDEN: usize = 5;

pub struct Asking<'a> {
    pub user: Option<&'a str>,
    pub groups: Vec<&'a str>,
    pub action: &'a str,
    pub path: &'a str,
    pub types: Vec<&'a str>,
}

pub fn notes(acls: &Acls, asking: &Asking<'_>) -> Vec<String> {
    let governing = acls.candidates(asking.path).next();
    let mut notes = vec![match governing {
        Some((path, bearer)) => {
            format!("the ACL in force is that of {}, at {}", quote(path), acls.acls[bearer.acl].span)
        }
        None => format!("no ACL of the repository governs {}, so the root ACL is in force", quote(asking.path)),
    }];
    let is_in_force = |path: &str| governing.is_some_and(|(bearer, _)| bearer == path);
    let above = lineage(asking.path).filter_map(|path| Some((path, acls.bearers.get(path)?)));
    let mut has_passed_governing = false;
    for (path, bearer) in above {
        let acl = &acls.acls[bearer.acl];
        let applies = |authorization: &Authorization| {
            authorization.is_for_bearer
                || authorization.resources.iter().any(|(named, _)| named == path || named == asking.path)
                || authorization.classes.iter().any(|class| bearer.types.contains(class) || asking.has_type(class))
        };
        for authorization in asking.granting(acl).filter(|authorization| applies(authorization)) {
            let why = match governing {
                _ if !authorization.is_inherited && path != asking.path => {
                    "is not inherited, for it has no `acl:default`"
                }
                Some((_, in_force)) if has_passed_governing && in_force.acl != bearer.acl => {
                    "is hidden by the ACL in force"
                }
                Some(_) if has_passed_governing => "counts for that resource, and here a nearer one has the same ACL",
                _ => continue,
            };
            let agents = wording::agents(&authorization.agents);
            notes.push(format!("the grant to {agents} in the ACL of {} ({}) {why}", quote(path), authorization.span));
        }
        has_passed_governing |= is_in_force(path);
    }
    if notes.len() > 2 + MOST_HIDDEN {
        let rest = notes.drain(1 + MOST_HIDDEN..).count();
        notes.push(format!("{rest} more grants do not count here"));
    }
    notes
}

impl Asking<'_> {
    fn has_type(&self, class: &str) -> bool {
        class == RESOURCE || self.types.contains(&class)
    }

    /// The authorizations that give this subject this action, wherever they apply.
    fn granting<'a>(&self, acl: &'a Acl) -> impl Iterator<Item = &'a Authorization> {
        acl.authorizations.iter().map(|authorization| &**authorization).filter(|authorization| {
            let agents = &authorization.agents;
            let is_named = self.user.iter().chain(&self.groups).any(|name| agents.has_principal(name))
                || self.groups.iter().any(|&group| agents.claimed_groups.contains(group));
            (agents.everyone || (agents.authenticated && self.user.is_some()) || is_named)
                && authorization.modes.iter().any(|mode| mode.actions().contains(&self.action))
        })
    }
}
