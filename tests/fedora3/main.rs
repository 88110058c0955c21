//! The `fedora3` profile, end to end.
#![cfg(test)]

#[path = "../common/mod.rs"]
mod common;
mod field;
mod fixtures;
mod home;
mod hydra;
mod manual;
mod mistakes;
mod objects;
mod requests;
mod site;

use site::Site;

/// The usual question, less its resource.
const READ: &str = "--action getDatastreamDissemination --resource";

impl Site {
    /// Asserts the decision, and the exit status that goes with it.
    #[track_caller]
    fn decides(&self, question: &str, decision: &str) -> &Self {
        let run = self.run(&format!("eval --format json {question}")).exits(i32::from(decision != "Permit"));
        assert_eq!(run.json()["decision"], decision, "{question}: {run:?}");
        self
    }
}
