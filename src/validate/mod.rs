//! Checks documents: against their schema, then for what a schema cannot see.

pub mod schema;
