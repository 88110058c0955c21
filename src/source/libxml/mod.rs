//! The only door to libxml2.
