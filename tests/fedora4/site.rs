//! A repository and its policies in a scratch folder.

use crate::common::xacml::{policy, policy_set, rule};
use crate::common::{Folder, Run};

const PREFIXES: &str = "@prefix authz: <http://fedora.info/definitions/v4/authorization#> . @prefix ex: <http://example.org/ns#> . \
    @prefix fedora: <http://fedora.info/definitions/v4/repository#> . @prefix ldp: <http://www.w3.org/ns/ldp#> .\n";

pub struct Site(pub Folder);

/// A policy set, at the repository path `path`, that permits what `target` matches.
pub fn permits(path: &str, target: &str) -> String {
    let rules = policy(
        &format!("fcrepo-xacml:{path}"),
        "first-applicable",
        "",
        &[rule("fcrepo-xacml:permit", "Permit", target, "")],
    );
    policy_set(&format!("info:fedora{path}"), "permit-overrides", "", &[rules])
}

impl Site {
    /// A repository of these containers, with policies in it or in `policies/`.
    pub fn new(paths: &[&str]) -> Site {
        let site = Site(Folder::new());
        site.0.write("fxacml.toml", "profile = 'fedora4'\nrepository = ['export']\n");
        for path in paths {
            site.resource(path, "a fedora:Container");
        }
        site
    }

    pub fn resource(&self, path: &str, properties: &str) -> &Self {
        self.0.write(&format!("export/rest{path}.ttl"), format!("{PREFIXES}<> {properties} .\n"));
        self
    }

    pub fn binary(&self, path: &str, mime_type: &str, content: &str) -> &Self {
        self.0.write(&format!("export/rest{path}.binary"), content);
        let properties = format!(
            "a fedora:Binary ; <http://www.ebu.ch/metadata/ontologies/ebucore/ebucore#hasMimeType> '{mime_type}'"
        );
        self.resource(&format!("{path}/fcr%3Ametadata"), &properties)
    }

    /// Stores the only policy, which permits what `target` matches.
    pub fn permit(&self, target: &str) -> &Self {
        self.binary("/policies/only", "application/xml", &permits("/policies/only", target))
    }

    pub fn roles(&self, path: &str, json: &str) -> &Self {
        self.0.write(&format!("export/rest{path}/fcr%3Aaccessroles.json"), json);
        self
    }

    pub fn settings(&self, more: &str) -> &Self {
        self.0.write("fxacml.toml", self.0.read("fxacml.toml") + more);
        self
    }

    /// Runs a command line in which `␣` is a space inside an argument.
    pub fn run(&self, line: &str) -> Run {
        let arguments: Vec<String> = line.split_whitespace().map(|word| word.replace('␣', " ")).collect();
        self.0.run_args(&arguments.iter().map(String::as_str).collect::<Vec<_>>())
    }

    #[track_caller]
    pub fn allows(&self, flags: &str) -> &Self {
        self.run(&format!("eval {flags}")).exits(0);
        self
    }

    #[track_caller]
    pub fn refuses(&self, flags: &str) -> &Self {
        self.run(&format!("eval {flags}")).exits(1);
        self
    }
}
