//! Fedora 3 objects: FOXML files, the stores that hold them, and the triples that they state.

mod content;
mod doctype;
mod input;
mod names;
mod object;
mod read;
mod relations;
mod store;
mod tags;
mod triples;

pub use content::without_passwords;
pub use object::{Content, Datastream, Object, fedora_date};
pub use read::{NOT_FOXML, read};
pub use store::{NO_PID, NOT_FOUND, Store, duplicate};
pub use triples::{MODEL, VIEW};

#[cfg(test)]
mod tests;
