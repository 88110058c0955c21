//! The analysis against the evaluator.

mod conditions;
mod programs;

use super::{Answer, Set, Space};
use crate::xacml::{Dialect, Request};

const DIALECTS: [Dialect; 2] = [Dialect::Standard, Dialect::Fedora];

/// `FXACML_SEEDS` asks for a longer run.
fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("FXACML_SEEDS").map_or(usual, |number| number.parse().unwrap())
}

/// Finds an example in a set that is known to have one, and checks that nothing in it is needless.
fn minimal_example(space: &mut Space, set: Set, models: &[&super::Model], context: &str) -> Request {
    let request = match space.find(set, models) {
        Answer::Example(request) => request,
        other => panic!("{other:?}\n{context}"),
    };
    assert!(space.contains(set, &request), "{request:?}\n{context}");
    for entry in request.entries().iter().filter(|entry| entry.values().len() == 1) {
        let mut smaller = request.clone();
        smaller.retain(|attribute| attribute != entry.attribute);
        assert!(!space.contains(set, &smaller), "{entry:?} is needless\n{context}");
    }
    request
}
