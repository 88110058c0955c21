//! Data types and their values.
