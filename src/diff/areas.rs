//! Divides the repository into parts, in each of which one program is in force before the change and one after.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::Site;
use crate::analysis::{Set, Space};
use crate::engine::Program;
use crate::repository::rdf::names::lineage;
use crate::xacml::pattern::{self, Pattern};
use crate::xacml::value::Value;
use crate::xacml::{Attribute, Dialect};

pub(super) struct Area<'a> {
    /// The resource that brings a policy. `None` is the rest of the repository.
    pub holder: Option<&'a str>,
    /// The holders within it, which have areas of their own.
    exceptions: Vec<&'a str>,
    pub programs: [&'a Program; 2],
}

/// The names under which a policy in force at `name` may stand, nearest first. A path inherits, and a pid does not.
fn sources(name: &str) -> Vec<&str> {
    if name.starts_with('/') { lineage(name).collect() } else { vec![name] }
}

pub(super) fn of<'a>(sites: &[Site<'a>; 2]) -> Vec<Area<'a>> {
    let local: [BTreeMap<&str, &Program>; 2] =
        sites.each_ref().map(|site| site.local_programs.iter().map(|(name, program)| (&**name, program)).collect());
    let area = |holder: Option<&'a str>| {
        let in_force = |side: usize| {
            let own = holder.into_iter().flat_map(sources).find_map(|name| local[side].get(name).copied());
            own.unwrap_or(sites[side].server.program())
        };
        (holder, Area { holder, exceptions: Vec::new(), programs: [in_force(0), in_force(1)] })
    };
    let holders = local.iter().flat_map(BTreeMap::keys).copied().map(Some);
    let mut areas: BTreeMap<Option<&str>, Area> = holders.chain([None]).map(area).collect();
    for holder in areas.keys().copied().flatten().collect::<Vec<_>>() {
        let above = sources(holder).into_iter().skip(1).find(|&name| areas.contains_key(&Some(name)));
        areas.entry(above).and_modify(|area| area.exceptions.push(holder));
    }
    areas.into_values().collect()
}

impl Area<'_> {
    /// The requests that fall in it.
    pub fn requests(&self, space: &mut Space, resource: Attribute) -> Set {
        let mut parts: Vec<Set> = self.exceptions.iter().map(|holder| !governed(space, resource, holder)).collect();
        if let Some(holder) = self.holder {
            parts.extend([governed(space, resource, holder), space.at_most_one(resource)]);
        }
        space.all(parts)
    }
}

fn governed(space: &mut Space, resource: Attribute, holder: &str) -> Set {
    let below =
        || Pattern::new(&format!("^{}/", pattern::escape(holder.trim_end_matches('/'))), Dialect::Standard).ok();
    let below = holder.starts_with('/').then(below).flatten().map(|below| space.matching(resource, &Arc::new(below)));
    let itself = Value::parse(resource.data_type(), holder).map(|name| space.has(resource, &name));
    space.any(itself.into_iter().chain(below))
}
