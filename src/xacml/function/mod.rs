//! The table of functions.
