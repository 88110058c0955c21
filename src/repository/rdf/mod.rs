//! RDF exports.
