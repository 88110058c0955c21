//! The invariants with which a site's tests begin.

use std::path::Path;

use super::wording::strings;
use super::{Status, file, run};
use crate::server::{ActionKind, Server, Takes};
use crate::source::{Diagnostic, Source};

const EXAMPLES: &str = r#"# A case is one request, or every combination of several, with the decision that it must get:
#
#   [[case]]
#   name = "what this shows"
#   user = ["alice", "bob"]
#   action = "ACTION"
#   resource = "RESOURCE"
#   expect = "permit"
#
# An invariant is proved for all requests. What it names is fixed, and the rest may be anything:
#
#   [[invariant]]
#   name = "only curators may do this"
#   not-role = ["curator"]
#   action = "ACTION"
#   expect = "deny"
"#;

/// The start of a first test file. An invariant that does not hold today is commented out, with a warning in `findings`.
pub fn starter(server: &dyn Server, findings: &mut Vec<Diagnostic>) -> String {
    let vocabulary = server.vocabulary();
    let mut text = EXAMPLES.replace("ACTION", vocabulary.usual_actions[0]);
    let changing =
        vocabulary.actions.iter().filter(|action| matches!(action.kind, ActionKind::Change | ActionKind::Delete));
    let mut actions: Vec<&str> =
        changing.filter(|action| action.takes != Takes::Nothing).map(|action| action.name).collect();
    if vocabulary.actions.is_empty() {
        actions.extend(vocabulary.usual_actions[1..].iter().filter(|name| is_in_a_target(server, name)));
    }
    if actions.is_empty() {
        return text;
    }
    let name = "visitors never change anything";
    let invariant = format!(
        "[[invariant]]\nname = \"{name}\"\nanonymous = true\naction = {}\nexpect = \"deny\"\n",
        strings(&actions)
    );
    let tests = file::parse(&Source::new("starter", &invariant), Path::new(""), findings).unwrap_or_default();
    let run = run(server, &tests);
    let obstacle = match run.results.first() {
        Some(tested) if matches!(tested.status, Status::Passed) => return text + "\n" + &invariant,
        Some(tested) => tested.summary(),
        None => run.errors.first().map(|error| error.message.clone()).unwrap_or_default(),
    };
    findings.push(Diagnostic::warning("init", format!("the invariant \"{name}\" is commented out: {obstacle}")));
    text += "\n# This could not be proved. Remove the # signs and run `fxacml test` to see why.\n";
    text.extend(invariant.lines().map(|line| format!("# {line}\n")));
    text
}

fn is_in_a_target(server: &dyn Server, action: &str) -> bool {
    let nodes = server.program().nodes();
    let mut matches = nodes.iter().flat_map(|node| node.policy.matches());
    matches.any(|matched| {
        matched.lookup.attribute() == Some(server.vocabulary().action) && matched.literal.value.as_str() == Some(action)
    })
}
