//! The three profiles that answer as a Fedora server would.

pub mod fesl;
pub mod v3;
pub mod v4;

use std::sync::Arc;

use crate::server::Profile;
use crate::source::Diagnostic;
use crate::xacml::Policy;

/// The profile in whose vocabulary these policies seem to be written.
pub fn likely_profile(documents: &[Arc<Policy>]) -> Option<Profile> {
    let (mut fedora3, mut fesl, mut fedora4) = (false, false, false);
    for document in documents {
        document.walk(&mut |policy| {
            policy.lookups(&mut |lookup| {
                let id = lookup.attribute().map_or("", |attribute| attribute.id());
                fedora3 |= id.starts_with("urn:fedora:names:") || id == "fedoraRole";
                fesl |= id == "urn:fedora:names:fedora:2.1:subject:role";
                fedora4 |= id.starts_with("fcrepo-xacml:") || id.starts_with("urn:fedora:xacml:");
            });
        });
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
