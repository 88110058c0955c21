//! A read-only view of resources and users.

pub mod foxml;
pub mod hydra;
pub mod query;
pub mod rdf;
pub mod users;
