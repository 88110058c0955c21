//! Regular expressions, in both dialects.
