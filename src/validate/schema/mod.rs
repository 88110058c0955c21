//! Checks a document against its XML schema.
