//! A case: one request, or every combination of several, with the decision that each must get.

use std::path::Path;
use std::sync::Arc;

use super::keys::Keys;
use super::{Expect, Failure, RULE, RulePlace, Run, Status};
use crate::server::{self, Server};
use crate::source::words::quote;
use crate::source::{Diagnostic, Result, Source};
use crate::validate::requests;
use crate::xacml::read::json;
use crate::xacml::{Decision, Request};

pub struct Case {
    keys: Keys,
    /// What `request` gives, in place of the other keys.
    written: Option<Vec<Request>>,
}

/// How a request was decided.
pub struct Judged {
    /// Permit only if every resource in the scope is permitted; otherwise that of the first which is not.
    pub decision: Decision,
    /// Which resource in the scope that was.
    pub position: usize,
    /// The rules that gave the decision.
    pub deciders: Vec<RulePlace>,
    /// The error behind it, or why no policy was asked.
    pub remark: Option<String>,
}

impl Case {
    pub fn new(mut keys: Keys, source: &Arc<Source>, folder: &Path) -> Result<Case> {
        let refuse = |message: &str, help: &str| Err(Diagnostic::error(RULE, message).with_help(help));
        let open_key = keys.choices().into_iter().chain(keys.exclusions()).find(|(_, texts, _)| texts.0.is_some());
        if let Some((key, ..)) = open_key {
            return refuse(&format!("a case cannot have `{key}`"), "only an `[[invariant]]` ranges over values");
        }
        let has_question = keys.anonymous || keys.combinations().any(|combination| !combination.question.is_empty());
        let written = match keys.request.take() {
            None if has_question => None,
            None => {
                return refuse("this case has no request", "give it an `action` and a `resource`, or a `request` file");
            }
            Some(_) if has_question => {
                return refuse(
                    "a `request` is taken as written, so other keys cannot add to it",
                    "give one or the other",
                );
            }
            Some(request) => Some(read_requests(request.get_ref(), folder).map_err(|error| match error.file() {
                Some(_) => error,
                None => error.at(&source.span(request.span())),
            })?),
        };
        Ok(Case { keys, written })
    }

    pub fn run(&self, server: &dyn Server, expect: Expect, run: &mut Run<'_>) -> Result<Status> {
        let mut failure: Option<Failure> = None;
        let mut check = |label: &str, request: &Request| {
            let judged = judge(server, request)?;
            if let Some(message) = self.complaint(expect, &judged) {
                let failure = failure.get_or_insert_with(|| judged.failure(request, message));
                failure.among.extend((!label.is_empty()).then(|| label.to_owned()));
            }
            run.coverage.record(judged.deciders);
            Ok::<(), Diagnostic>(())
        };
        match self.written.as_deref() {
            Some([request]) => check("", request)?,
            Some(requests) => {
                (1..).zip(requests).try_for_each(|(number, request)| check(&format!("request {number}"), request))?
            }
            None => {
                for combination in self.keys.combinations() {
                    let asked = server.ask(&combination.question)?;
                    asked.requests.iter().try_for_each(|request| check(&combination.label, request))?;
                    run.notes.extend(asked.notes);
                }
            }
        }
        Ok(failure.map_or(Status::Passed, |failure| Status::Failed(Box::new(failure))))
    }

    fn complaint(&self, expect: Expect, judged: &Judged) -> Option<String> {
        let (rule, policy) = (self.keys.rule.as_deref(), self.keys.policy.as_deref());
        let is_wanted = |decider: &RulePlace| {
            rule.is_none_or(|rule| is_named(&decider.rule, rule))
                && policy.is_none_or(|policy| {
                    is_named(&decider.policy, policy) || Path::new(decider.span.file()).ends_with(policy)
                })
        };
        if expect.is_met_by(judged.decision) && (rule.or(policy).is_none() || judged.deciders.iter().any(is_wanted)) {
            return None;
        }
        let by = match (rule.map(quote), policy.map(quote)) {
            (Some(rule), Some(policy)) => format!(" by rule {rule} of {policy}"),
            (Some(rule), None) => format!(" by rule {rule}"),
            (None, Some(policy)) => format!(" by policy {policy}"),
            (None, None) => String::new(),
        };
        Some(format!("expected {expect}{by}, got {judged}"))
    }
}

/// Whether `name` is the identifier, or its last segments.
fn is_named(id: &str, name: &str) -> bool {
    id.strip_suffix(name).is_some_and(|stem| stem.is_empty() || stem.ends_with([':', '/', '#']))
}

fn read_requests(written: &toml::Value, folder: &Path) -> Result<Vec<Request>> {
    if let Some(name) = written.as_str() {
        // Joined to `.`, a file named `-` is not taken for standard input.
        let path = if name == "-" { folder.join(".").join(name) } else { folder.join(name) };
        let mut findings = Vec::new();
        let requests = requests::read_all(&path, &mut findings);
        return match findings.into_iter().find(Diagnostic::is_error) {
            None if requests.is_empty() => {
                Err(Diagnostic::error(RULE, format!("there is no request in {}", quote(name))))
            }
            None => Ok(requests),
            Some(error) => Err(error),
        };
    }
    let text = serde_json::to_string(written).unwrap_or_default();
    json::request(&text).map(|request| vec![request]).map_err(|error| {
        let mut error = json::diagnostic(&Source::new("", &text), &error);
        error.span = None;
        error
    })
}

pub fn judge(server: &dyn Server, request: &Request) -> Result<Judged> {
    let mut all = Vec::new();
    server.judge(request, &mut |case| {
        all.push(Judged { position: all.len(), ..Judged::of(case)? });
        Ok(())
    })?;
    let join = |mut whole: Judged, next: Judged| match (whole.decision, next.decision) {
        (first, second) if first == second => {
            whole.deciders.extend(next.deciders);
            whole
        }
        (Decision::Permit, _) => next,
        _ => whole,
    };
    all.into_iter().reduce(join).ok_or_else(|| Diagnostic::error(RULE, "the request's scope holds no resource"))
}

impl Judged {
    pub fn of(case: &server::Case<'_>) -> Result<Judged> {
        let outcome = case.decide()?;
        Ok(Judged {
            decision: outcome.decision,
            position: 0,
            deciders: RulePlace::all_in(&outcome),
            remark: case.remark(&outcome),
        })
    }

    pub fn failure(&self, request: &Request, message: String) -> Failure {
        let (position, decision, deciders) = (self.position, self.decision, self.deciders.clone());
        Failure {
            request: request.clone(),
            position,
            decision,
            deciders,
            message,
            among: Vec::new(),
            counterexample: None,
        }
    }
}

/// The decision and what gave it.
impl std::fmt::Display for Judged {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{}", self.decision)?;
        self.deciders.first().map_or(Ok(()), |rule| write!(formatter, " by {rule}"))?;
        self.remark.as_ref().map_or(Ok(()), |remark| write!(formatter, ": {remark}"))
    }
}
