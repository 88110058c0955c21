//! Fedora 3: its actions, its REST calls, its configuration, and how its own XACML module decides.

pub mod actions;
pub mod home;
pub mod rest;

/// An identifier of Fedora 3's vocabulary, from what follows the common prefix.
macro_rules! id {
    ($name:literal) => {
        concat!("urn:fedora:names:fedora:2.1:", $name)
    };
}
pub(crate) use id;

pub fn open(
    _: &crate::server::Options,
    _: &mut Vec<crate::source::Diagnostic>,
) -> crate::source::Result<Box<dyn crate::server::Server>> {
    Err(crate::source::Diagnostic::usage("this profile is not available yet"))
}
