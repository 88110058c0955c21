//! Proves a set empty, or finds a request in it.

mod budget;
mod classes;
mod example;
mod guess;
mod instance;
mod pin;
mod search;
mod theory;
mod world;

use crate::source::Span;
use crate::xacml::Request;

#[derive(Clone, Debug)]
pub enum Answer {
    /// Proved.
    Empty,
    /// A request in the set from which no value can be dropped, checked with the evaluator.
    Example(Request),
    Undecided(Doubt),
}

/// Why there is neither a proof nor an example.
#[derive(Clone, Debug)]
pub struct Doubt {
    /// A clause that can follow "because".
    pub reason: String,
    pub span: Option<Span>,
}

/// What the solver keeps from one question to the next.
#[derive(Default)]
pub(super) struct State {
    budget: budget::Budget,
    world: world::World,
    pins: pin::Memory,
    automata: classes::Automata,
}
