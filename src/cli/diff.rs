//! `fxacml diff`.

mod base;
mod render;

use std::collections::HashSet;
use std::path::PathBuf;

use super::findings;
use super::shell::{Exit, Finished, Shell, Stop};
use crate::diff::{self, Direction, Narrowing, Report, Site};
use crate::engine::Program;
use crate::repository::rdf::vocabulary::TYPE;
use crate::server::{Options, Profile, Question, Server};
use crate::site;
use crate::source::words::{list, quote};
use crate::source::{Diagnostic, Result};

/// Show whose access a change of policies alters
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  fxacml diff sample-policies/library/policies/public.xml sample-policies/library/policies"
)]
pub struct Arguments {
    /// The policies before: a directory, a file, FOXML objects or a WebAC tree
    #[arg(requires = "new")]
    old: Option<PathBuf>,
    /// The policies after
    new: Option<PathBuf>,
    /// Compare --policies with what they were in this commit, in place of OLD and NEW
    #[arg(long, value_name = "GIT-REF")]
    base: Option<String>,
    /// Which changes give the exit status 1
    #[arg(long, default_value = "any")]
    fail_on: FailOn,
    /// Compare only the requests that the profile's server could make
    #[arg(long)]
    realistic: bool,
    /// Compare only the requests of visitors who have not logged in
    #[arg(long, conflicts_with_all = ["user", "roles", "groups"])]
    anonymous: bool,
    /// The form of the report; markdown suits a pull request
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    question: Question,
    #[command(flatten)]
    options: Options,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    Markdown,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum FailOn {
    Any,
    Widened,
    Narrowed,
}

impl FailOn {
    fn exit(self, report: &Report) -> Exit {
        let counts = |direction: &Direction| match self {
            FailOn::Any => true,
            FailOn::Widened => *direction == Direction::Widened,
            FailOn::Narrowed => *direction == Direction::Narrowed,
        };
        if report.changes.iter().any(|change| counts(&change.direction)) {
            Exit::No
        } else if report.unsettled.iter().any(counts) {
            Exit::Undecided
        } else {
            Exit::Yes
        }
    }
}

/// One version, loaded.
struct Loaded {
    server: Box<dyn Server>,
    local_programs: Vec<(String, Program)>,
}

pub fn run(arguments: &Arguments, shell: &mut Shell) -> Finished {
    let mut options = shell.options(&arguments.options);
    // WebAC's policies are its repository, which would otherwise stand in for both OLD and NEW.
    if options.profile() == Profile::Webac && arguments.old.is_some() {
        options.repository.clear();
    }
    let mut said = HashSet::new();
    let mut load = |options: &Options, paths: &[PathBuf], checkout: Option<&base::Checkout>| {
        let site::Opened { servers, mut findings, .. } = site::open_paths(options, paths);
        let local_programs = servers.iter().flat_map(|server| server.local_programs(&mut findings)).collect();
        findings.retain(|finding| said.insert(finding.to_string()));
        accept(shell, findings, checkout)?;
        Ok::<_, Stop>(Loaded { server: only(servers, paths)?, local_programs })
    };
    let (checkout, old, new) = match (&arguments.old, &arguments.new, &arguments.base) {
        (Some(old), Some(new), _) => {
            let [old, new] = [old, new].map(std::slice::from_ref);
            (None, load(&options, old, None)?, load(&options, new, None)?)
        }
        (.., Some(reference)) => {
            let new = load(&options, &[], None)?;
            let checkout = base::Checkout::of(reference, &options)?;
            let old = load(&checkout.options, &[], Some(&checkout))?;
            (Some(checkout), old, new)
        }
        _ => {
            let help = "give OLD and NEW, or `--base GIT-REF` with `--policies`";
            return Err(Diagnostic::usage("there is nothing to compare").with_help(help).into());
        }
    };
    let sites = [&old, &new].map(|one| Site { server: &*one.server, local_programs: &one.local_programs });
    let narrowing = Narrowing {
        question: &arguments.question,
        only_anonymous: arguments.anonymous,
        only_realistic: arguments.realistic,
    };
    let report = diff::compare(&sites, narrowing)?;
    if arguments.base.is_some() && checkout.is_none() {
        shell.note("`--base` is not used, since OLD and NEW are given");
    }
    if (checkout.is_some() || options.repository.is_empty()) && holds_attributes(&*new.server) {
        shell.note("policies are compared, and not the owners, states, types or roles that resources hold");
    }
    if !report.changes.is_empty() && new.server.profile() == Profile::Fedora3 && new.server.documents().is_empty() {
        shell.note("the objects' own policies are compared alone; add the repository's with `--policies`");
    }
    let page = render::Page { report: &report, checkout: checkout.as_ref(), is_narrowed: !narrowing.leaves_all() };
    match arguments.format {
        Format::Text => page.text(&mut shell.out),
        Format::Json => page.json(&mut shell.out),
        Format::Markdown => page.markdown(&mut shell.out),
    }
    // Freeing large sites takes long, and the process is about to end anyway.
    std::mem::forget((old, new));
    Ok(arguments.fail_on.exit(&report))
}

/// Whether its resources hold more than policies that bears on access. Under WebAC, only their types can.
fn holds_attributes(server: &dyn Server) -> bool {
    let reads_types = || server.program().attributes().iter().any(|attribute| attribute.id() == TYPE);
    (server.profile() != Profile::Webac || reads_types()) && server.inventory().is_ok()
}

/// Of a commit's files, only what stops the comparison is reported: the rest is past mending.
fn accept(shell: &mut Shell, mut findings: Vec<Diagnostic>, checkout: Option<&base::Checkout>) -> Finished<()> {
    let Some(checkout) = checkout else { return shell.accept(findings) };
    if site::can_answer(&mut findings) {
        return Ok(());
    }
    let mut text = shell.err.buffer();
    findings.iter().filter(|finding| finding.is_error()).for_each(|error| findings::write_full(&mut text, error));
    shell.err.raw(checkout.relabel(&String::from_utf8_lossy(&text.sink)));
    Err(Stop::With(Exit::NoAnswer))
}

fn only(mut servers: Vec<Box<dyn Server>>, paths: &[PathBuf]) -> Result<Box<dyn Server>> {
    let last = servers.pop().ok_or_else(|| crate::server::load::no_policy(paths))?;
    if servers.is_empty() {
        return Ok(last);
    }
    let name = list(paths.iter().map(|path| quote(path.to_string_lossy())), "and", 1);
    let help = format!("compare one kind at a time, or join them with `--profile {}`", last.profile().name());
    Err(Diagnostic::usage(format!("{name} holds files for more than one profile")).with_help(help))
}
