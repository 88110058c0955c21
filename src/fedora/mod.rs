//! The three profiles that answer as a Fedora server would.

mod asking;
mod config_file;
pub mod fesl;
mod strays;
pub mod v3;
pub mod v4;

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::server::Profile;
use crate::source::Diagnostic;
use crate::xacml::{Attribute, Policy};

/// Every attribute that these policies ask for.
fn asked_for(documents: &[Arc<Policy>]) -> BTreeSet<Attribute> {
    let mut all = foldhash::HashSet::default();
    for document in documents {
        document.walk(&mut |policy| policy.lookups(&mut |lookup| all.extend(lookup.attribute())));
    }
    all.into_iter().collect()
}

/// The profile in whose vocabulary these policies seem to be written.
pub fn likely_profile(documents: &[Arc<Policy>]) -> Option<Profile> {
    let (mut fedora3, mut fesl, mut fedora4) = (false, false, false);
    for id in asked_for(documents).into_iter().map(Attribute::id) {
        fedora3 |= id.starts_with("urn:fedora:names:") || id == v3::vocabulary::ROLE;
        fesl |= id == v3::id!("subject:role");
        fedora4 |= id.starts_with("fcrepo-xacml:") || id.starts_with("urn:fedora:xacml:");
    }
    [(fesl, Profile::Fesl), (fedora3, Profile::Fedora3), (fedora4, Profile::Fedora4)]
        .into_iter()
        .find_map(|(seen, profile)| seen.then_some(profile))
}

/// A note for policies in Fedora's vocabulary that are being read by the standard.
pub fn profile_hint(documents: &[Arc<Policy>]) -> Option<Diagnostic> {
    let profile = likely_profile(documents)?.name();
    Some(Diagnostic::note(
        "profile",
        format!("these policies use Fedora's vocabulary; add `--profile {profile}` to decide as the server would"),
    ))
}
