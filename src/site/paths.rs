//! Opens paths that may hold anything: policies, requests, users, FOXML objects or RDF.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use super::content::{Content, mentions_webac};
use super::{add_fatal, open_leniently};
use crate::fedora::fesl;
use crate::repository::users::Users;
use crate::server::{Options, Profile, Server, load};
use crate::source::{Diagnostic, Source, files};
use crate::validate::requests::{self, Batch};
use crate::validate::schema::Schema;
use crate::validate::{Checker, each_file, not_loaded};
use crate::xacml::Dialect;

#[derive(Default)]
pub struct Opened {
    /// One for the policies; and one each for FOXML objects and for RDF that the profile has no use for.
    pub servers: Vec<Box<dyn Server>>,
    pub findings: Vec<Diagnostic>,
    /// How many files of a known kind the paths hold.
    pub files: usize,
    /// Something could not even be checked.
    pub is_incomplete: bool,
}

/// Opens `paths` as one site, and checks the requests and users files among them. With no paths, opens what `options` name.
///
/// Servers come back even when some files failed. Ask `site::can_answer` before deciding with one.
pub fn open_paths(options: &Options, paths: &[PathBuf]) -> Opened {
    let mut opened = Opened::default();
    let sorted = sort(paths, &mut opened.findings);
    opened.files = sorted.len();
    let of = |wanted: Content| -> Vec<PathBuf> {
        sorted.iter().filter(|(content, _)| *content == wanted).map(|(_, path)| path.clone()).collect()
    };
    // A file's place in its directory gives an RDF resource its name, and an object its datastreams.
    let holding = |wanted: Content| -> Vec<PathBuf> {
        let files = of(wanted);
        let above: foldhash::HashSet<&Path> = files.iter().flat_map(|file| file.ancestors()).collect();
        paths.iter().filter(|root| above.contains(root.as_path())).cloned().collect()
    };
    let (policies, objects, rdf) = (of(Content::Policy), holding(Content::Object), holding(Content::Rdf));
    let mut main = options.clone();
    let mut sites = Vec::new();
    let mut is_main_wanted = paths.is_empty() || !policies.is_empty();
    if !policies.is_empty() {
        main.policies = policies;
    }
    let repositories = [(objects, [Profile::Fedora3, Profile::Fesl]), (rdf, [Profile::Webac, Profile::Fedora4])];
    for (repository, profiles) in repositories.into_iter().filter(|(repository, _)| !repository.is_empty()) {
        if profiles.contains(&options.profile()) {
            main.repository = repository;
            is_main_wanted = true;
        } else if profiles[0] == Profile::Webac
            && is_main_wanted
            && options.profile() == Profile::Xacml
            && !of(Content::Rdf).iter().any(|file| mentions_webac(file))
        {
            // Beside policies, RDF with no ACL in it describes their resources.
            main.repository = of(Content::Rdf);
        } else {
            let policies =
                if is_main_wanted || profiles[0] == Profile::Webac { Vec::new() } else { options.policies.clone() };
            sites.push(Options {
                profile: Some(profiles[0]),
                repository,
                policies,
                root: None,
                fedora_home: None,
                ..options.clone()
            });
        }
    }
    for site in is_main_wanted.then_some(&main).into_iter().chain(&sites) {
        match open_leniently(site, &mut opened.findings) {
            Ok(server) => opened.servers.push(server),
            Err(error) => opened.is_incomplete |= add_fatal(error, &mut opened.findings),
        }
    }
    each_file(&of(Content::Request), &mut opened.findings, check_requests);
    each_file(&of(Content::Response), &mut opened.findings, check_response);
    opened.findings.extend(of(Content::Users).iter().filter_map(|path| Users::read(path).err()));
    opened.findings.extend(of(Content::FeslConfig).iter().flat_map(|path| fesl::check_config_file(path)));
    if !paths.is_empty() && sorted.is_empty() {
        opened.is_incomplete |= add_fatal(load::no_policy(paths), &mut opened.findings);
    }
    opened
}

fn check_requests(path: &Path, findings: &mut Vec<Diagnostic>) -> Option<()> {
    let mut faults = Vec::new();
    requests::read(path, findings, &mut |batch| {
        if let Batch::Lines(lines) = batch {
            faults.extend(lines.parse().filter_map(|(_, parsed)| parsed.err()));
        }
        ControlFlow::Continue(())
    });
    findings.append(&mut faults);
    None
}

fn check_response(path: &Path, findings: &mut Vec<Diagnostic>) -> Option<()> {
    let source = Source::read(path).map_err(|error| findings.push(error)).ok()?;
    Checker { dialect: Dialect::Standard, schema: Some(&Schema::embedded()) }.response(&source, findings);
    None
}

fn sort(paths: &[PathBuf], findings: &mut Vec<Diagnostic>) -> Vec<(Content, PathBuf)> {
    let named: foldhash::HashSet<&Path> = paths.iter().map(PathBuf::as_path).collect();
    let found: Vec<PathBuf> = paths
        .iter()
        .flat_map(|root| files::walk(root))
        .filter_map(|entry| entry.map_err(|error| findings.push(error)).ok())
        .collect();
    each_file(&found, findings, |path, findings| {
        let content = match Content::of(path, named.contains(path)) {
            // The server would try to load it.
            Some(Content::OtherXml) => Content::Policy,
            Some(content) => content,
            None => {
                findings.extend(not_loaded(path));
                return None;
            }
        };
        Some((content, path.to_owned()))
    })
}
