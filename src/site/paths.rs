//! Opens paths that may hold anything: policies, requests, users, FOXML objects or RDF.

use std::fs::File;
use std::io::Read;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use super::{add_fatal, open_leniently};
use crate::fedora::fesl;
use crate::repository::rdf::is_rdf_file;
use crate::repository::users::Users;
use crate::server::{Options, Profile, Server, load};
use crate::source::{Diagnostic, Source, decode, files, xml};
use crate::validate::requests::{self, Batch};
use crate::validate::schema::Schema;
use crate::validate::{Checker, each_file, is_policy_name, not_loaded};
use crate::xacml::{Dialect, Section};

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

#[derive(Clone, Copy, PartialEq, Eq)]
enum Content {
    Policy,
    Request,
    Response,
    Users,
    FeslConfig,
    Object,
    Rdf,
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

fn mentions_webac(path: &Path) -> bool {
    Source::read(path).is_ok_and(|source| source.text().contains("www.w3.org/ns/auth/acl"))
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
        let content = content(path, named.contains(path));
        if content.is_none() {
            findings.extend(not_loaded(path));
        }
        Some((content?, path.to_owned()))
    })
}

/// What a file holds. One that is named, or ends in `.xml`, is a policy unless it shows itself to be something else.
fn content(path: &Path, is_named: bool) -> Option<Content> {
    let is_expected = is_named || is_policy_name(path);
    let is_json = ["json", "jsonl", "ndjson"].iter().any(|extension| files::has_extension(path, extension));
    if fesl::is_config_file(path) {
        return Some(Content::FeslConfig);
    } else if is_rdf_file(path) {
        return Some(Content::Rdf);
    }
    // A store names its objects by their pids, with no extension.
    let may_be_object = path.extension().is_none_or(|extension| extension == "foxml")
        || path.to_string_lossy().contains("info%3Afedora");
    if !is_expected && !is_json && !may_be_object {
        return None;
    }
    // A pipe can be read only once.
    let head = if is_named && !path.is_file() { String::new() } else { head(path) };
    match xml::root_name(&head) {
        Some("digitalObject") if !is_json => Some(Content::Object),
        _ if is_json && (is_named || opens_request(&head)) => Some(Content::Request),
        _ if !is_expected => None,
        Some("Request") => Some(Content::Request),
        Some("Response") => Some(Content::Response),
        Some("users") => Some(Content::Users),
        None if opens_request(&head) => Some(Content::Request),
        _ => Some(Content::Policy),
    }
}

fn opens_request(text: &str) -> bool {
    let key = text.trim_start().strip_prefix('{').and_then(|rest| rest.split('"').nth(1));
    Section::ALL.iter().any(|section| Some(section.name()) == key)
}

/// The start of a file, up to its root element if that comes soon. Any error is left for the real reading to report.
fn head(path: &Path) -> String {
    let Ok(mut file) = File::open(path) else { return String::new() };
    let (mut bytes, mut text) = (Vec::with_capacity(1 << 10), String::new());
    for size in [1 << 10, 1 << 16] {
        let _ = file.by_ref().take(size).read_to_end(&mut bytes);
        text =
            decode::detect("", &bytes).map(|(encoding, _)| encoding.decode(&bytes).0.into_owned()).unwrap_or_default();
        if xml::root_name(&text).is_some() {
            break;
        }
    }
    text
}
