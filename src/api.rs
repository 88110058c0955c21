//! The public library: load, parse, decide.

use std::fmt;
use std::path::Path;

use crate::server::{Options, Profile, Server};
use crate::source::words::printable;
use crate::source::{Diagnostic, Source};
use crate::validate::requests;
use crate::xacml::Decision;
use crate::{site, xacml};

/// A set of policies, compiled once and ready to decide from any number of threads.
pub struct Policies(Box<dyn Server>);

/// One request.
#[derive(Clone, Debug)]
pub struct Request(xacml::Request);

/// Why there is no answer. It prints as one line for each problem, with its file and line.
#[derive(Debug)]
pub struct Error(Vec<Diagnostic>);

impl Policies {
    /// Loads a policy file, or each `*.xml` below a directory; under [`Profile::Webac`], an RDF export.
    ///
    /// Fails if any file does not validate, or if there is none. The current date and time are those of this call.
    pub fn load(path: impl AsRef<Path>, profile: Profile) -> Result<Policies, Error> {
        let mut options = Options { profile: Some(profile), ..Options::default() };
        let paths = if profile == Profile::Webac { &mut options.repository } else { &mut options.policies };
        paths.push(path.as_ref().to_owned());
        let mut findings = Vec::new();
        site::open(&options, &mut findings).map(Policies).ok_or(Error(findings))
    }

    /// The decision. Where the request's scope covers several resources, it is the first that is not Permit.
    pub fn decide(&self, request: &Request) -> Result<Decision, Error> {
        let mut decision = None;
        let judged = self.0.judge(&request.0, &mut |case| {
            if decision.is_none_or(|earlier| earlier == Decision::Permit) {
                decision = Some(case.decide()?.decision);
            }
            Ok(())
        });
        judged.map(|()| decision.unwrap_or(Decision::NotApplicable)).map_err(|error| Error(vec![error]))
    }
}

impl Request {
    /// Reads a request about one resource, in JSON or as an XACML context.
    pub fn parse(text: &str) -> Result<Request, Error> {
        let (source, mut findings) = (Source::new("request", text), Vec::new());
        let parsed = requests::document(&source, &mut findings).ok_or(Error(findings))?;
        let several = |_| Error(vec![source.error("bad-request", "the request is about several resources")]);
        <[xacml::Request; 1]>::try_from(parsed).map(|[only]| Request(only)).map_err(several)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let errors = self.0.iter().filter(|finding| finding.is_error());
        formatter
            .write_str(&errors.map(|error| printable(&error.to_string()).into_owned()).collect::<Vec<_>>().join("\n"))
    }
}

impl std::error::Error for Error {}
