//! Links policies into a program, and decides requests with it.

mod evaluate;
mod expression;
mod finder;
mod hierarchy;
mod index;
mod observer;
mod outcome;
mod program;
mod shortcut;
mod target;
mod trie;

pub use finder::{Finder, Found, NoFinder};
pub use hierarchy::counted_depth;
pub use observer::{Observer, Part};
pub use outcome::{Decider, Failure, Outcome};
pub use program::{Child, Linker, Node, Program, Top};
pub use target::Matched;

#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
