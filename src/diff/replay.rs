//! Puts an example through the server as `eval` would, where users, the repository and the clock fill its gaps.

use super::version::Version;
use crate::analysis::{Set, Space};
use crate::engine::{Found, Observer};
use crate::site::subject;
use crate::source::words::quote;
use crate::xacml::{Attribute, Decision, Origin, Request, Section};

pub(super) enum Replay {
    Confirmed,
    /// The server will not answer, for this reason, though the policies do.
    Unanswered(String),
    /// The server decides otherwise, as it will on all of `alike`. The reason is `None` if no request can avoid that.
    Overruled {
        alike: Set,
        reason: Option<String>,
    },
}

#[derive(Default)]
struct Supplied(Vec<(Attribute, Origin)>);

impl Observer<'_> for Supplied {
    // The index would ask for attributes unseen.
    const THOROUGH: bool = true;

    fn found(&mut self, attribute: Attribute, found: &Found) {
        self.0.push((attribute, found.origin.clone()));
    }
}

pub(super) fn replay(space: &mut Space, version: &Version, request: &Request, expected: Decision) -> Replay {
    let (mut first, mut supplied) = (None, Supplied::default());
    let judged = version.server.judge(request, &mut |case| {
        if first.is_none() {
            let decision = case.decide()?.decision;
            if decision != expected {
                case.observe(&mut supplied)?;
            }
            first = Some((decision, case.fixed().map(|fixed| fixed.reason.clone())));
        }
        Ok(())
    });
    let fixed = match (first, judged) {
        (_, Err(error)) => return Replay::Unanswered(error.message.clone()),
        (Some((decision, fixed)), _) if decision != expected => fixed,
        _ => return Replay::Confirmed,
    };
    let vocabulary = version.server.vocabulary();
    let is_time = |attribute: Attribute| {
        attribute.section() == Section::Environment && !subject::is_from_resource(vocabulary, attribute)
    };
    if let Some(&(clock, _)) = supplied.0.iter().find(|(attribute, _)| is_time(*attribute)) {
        return Replay::Overruled { alike: !space.present(clock), reason: None };
    }
    let (keys, reason) = match supplied.0.first() {
        Some((attribute, origin)) => {
            let key = if subject::is_personal(vocabulary, *attribute) { vocabulary.login } else { vocabulary.resource };
            let name = quote(attribute.short_name());
            (
                vec![*attribute, key],
                format!("the policies differ on requests without {name}, which comes from {origin}"),
            )
        }
        None => {
            let why = fixed.unwrap_or_else(|| "other policies are in force there".to_owned());
            let keys = [Some(vocabulary.login), vocabulary.role, Some(vocabulary.resource)].into_iter().flatten();
            (keys.collect(), format!("the policies differ on requests that they do not decide: {why}"))
        }
    };
    let parts: Vec<Set> = keys.into_iter().map(|key| space.exactly(key, request.values(key))).collect();
    Replay::Overruled { alike: space.all(parts), reason: Some(reason) }
}
