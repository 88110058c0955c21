//! `fxacml validate`.

use std::path::PathBuf;

use super::findings::{self, Format};
use super::shell::{Exit, Finished, Shell};
use crate::server::Options;
use crate::site;
use crate::source::Severity;
use crate::source::words::count;

/// Check that policies and requests are well-formed, schema-valid and loadable
#[derive(clap::Args)]
#[command(after_help = "Example:\n  fxacml validate sample-policies/library")]
pub struct Arguments {
    /// Policies, requests, FOXML objects or Turtle, as files or directories [default: the site's]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The form of the report
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    options: Options,
}

pub fn run(arguments: &Arguments, shell: &mut Shell) -> Finished {
    let site::Opened { servers, mut findings, files, is_incomplete } =
        site::open_paths(&shell.options(&arguments.options), &arguments.paths);
    let mut policies = 0;
    for server in Vec::leak(servers) {
        policies += server.documents().len() + server.local_programs(&mut findings).len();
    }
    let exit = if is_incomplete { Exit::NoAnswer } else { findings::exit(&findings, Severity::Error) };
    let checked = if arguments.paths.is_empty() { count(policies, "policy") } else { count(files, "file") };
    findings::report(shell, arguments.format, findings, &checked);
    Ok(exit)
}
