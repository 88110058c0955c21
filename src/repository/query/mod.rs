//! Queries over a graph.
