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
