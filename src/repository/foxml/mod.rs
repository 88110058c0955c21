//! Fedora 3 objects.
