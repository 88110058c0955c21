//! Fedora 3: its actions, its REST calls, its configuration, and how its own XACML module decides.

pub mod actions;
mod ask;
pub(super) mod attributes;
mod check;
mod defaults;
pub mod home;
pub mod inventory;
mod objects;
mod open;
mod owners;
mod pid;
mod prepared;
pub mod rest;
mod server;
mod strictness;
pub mod vocabulary;
mod wants;

pub use open::{open, store};
pub use vocabulary::vocabulary;

/// An identifier of Fedora 3's vocabulary, from what follows the common prefix.
macro_rules! id {
    ($name:literal) => {
        concat!("urn:fedora:names:fedora:2.1:", $name)
    };
}
pub(crate) use id;
