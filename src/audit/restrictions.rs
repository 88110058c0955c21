//! Finds restrictions that a resource's metadata claims, by looking for an outsider whom the policies let in.

use super::examine::{Examined, part_name};
use super::plan::{Act, Plan};
use crate::server::inventory::{Resource, Restriction};
use crate::source::Result;
use crate::source::words::{list, quote};

/// What Islandora calls the public, as a user and as a role, and everyone who has logged in.
const PUBLIC: [&str; 2] = ["anonymous", "anonymous user"];
const LOGGED_IN: &str = "authenticated user";
/// A login that no site has, to stand for all users who are not in the users file.
const STRANGER: &str = "(any other user)";

pub struct Unenforced {
    /// The resource or datastream that the restriction is about.
    pub name: String,
    /// What is claimed, and who gets in all the same.
    pub detail: String,
}

pub(super) fn unenforced(plan: &Plan<'_>, resource: &Resource) -> Result<Vec<Unenforced>> {
    resource.restrictions.iter().filter_map(|restriction| breach(plan, resource, restriction).transpose()).collect()
}

fn breach(plan: &Plan<'_>, resource: &Resource, restriction: &Restriction) -> Result<Option<Unenforced>> {
    if restriction.users.iter().chain(&restriction.roles).any(|name| PUBLIC.contains(&name.as_str())) {
        return Ok(None);
    }
    let only = restriction.datastream.as_ref().map(|id| resource.datastreams.iter().position(|own| own == id));
    let usual = plan.server.vocabulary().usual_actions;
    let (action, verb) = match (restriction.is_on_change, only) {
        (_, Some(None)) => return Ok(None),
        (false, _) => (usual[0], "reading"),
        (true, None) => (usual[1], "changing"),
        (true, Some(_)) => ("modifyDatastreamByValue", "changing"),
    };
    let action = Act::named(plan.server, action)?;
    let parts: Vec<_> = only.map_or_else(|| action.parts(Some(resource)).collect(), |only| vec![only]);
    let mut question = plan.circumstances.clone();
    question.action = Some(action.name);
    for user in outsiders(plan, restriction) {
        question.user = user.map(str::to_owned);
        for &part in &parts {
            question.resource = Some(part_name(resource, part));
            if Examined::default().verdict(plan.server, &plan.server.ask(&question)?.requests)?.is_allowed() {
                let users = restriction.users.iter().map(|user| format!("the user {}", quote(user)));
                let named = users.chain(restriction.roles.iter().map(|role| format!("the role {}", quote(role))));
                let who = match user {
                    None => "a visitor".into(),
                    Some(STRANGER) => "any user who logs in".into(),
                    Some(name) => quote(name),
                };
                let (named, what) = (list(named, "and", 4), quote(part_name(resource, part)));
                let detail = format!("{verb} is claimed for {named}, but {who} is let in to {what}");
                return Ok(Some(Unenforced { name: part_name(resource, only.flatten()), detail }));
            }
        }
    }
    Ok(None)
}

/// The visitor, a stranger, and each audited user who is neither named by the restriction nor an administrator.
fn outsiders<'a>(plan: &'a Plan<'_>, restriction: &'a Restriction) -> impl Iterator<Item = Option<&'a str>> {
    let vocabulary = plan.server.vocabulary();
    let is_exempt = move |name: &str| {
        let attributes = plan.server.users().get(name).into_iter().flat_map(|user| &user.attributes);
        let mut roles =
            attributes.filter(|(id, _)| matches!(id.as_str(), "fedoraRole" | "role")).flat_map(|(_, roles)| roles);
        restriction.users.iter().any(|user| user == name)
            || restriction.roles.iter().any(|role| role == LOGGED_IN)
            || roles.any(|role| restriction.roles.contains(role) || vocabulary.administrator == Some(role))
    };
    let users = std::iter::once(STRANGER).chain(plan.users.iter().flatten().map(String::as_str));
    std::iter::once(None).chain(users.filter(move |name| !is_exempt(name)).map(Some))
}
