//! `fxacml convert`.

use std::collections::HashMap;
use std::io::Write;
use std::path::{Path, PathBuf};

use comfy_table::{Table, presets};

use super::findings;
use super::shell::{Exit, Finished, Shell, Stop};
use crate::repository::rdf::is_rdf_file;
use crate::server::{WebacOptions, load};
use crate::source::words::{count, printable, quote};
use crate::source::{Diagnostic, Result, Severity, files, limits};
use crate::webac::{self, Conversion};
use crate::xacml::write;

/// Further findings of the same kind take one line each.
const SHOWN_IN_FULL: usize = 3;

/// Convert WebAC ACLs into XACML 2.0 that decides as Fedora would
#[derive(clap::Args)]
#[command(after_help = "Example:\n  fxacml convert sample-policies/webac/export")]
pub struct Arguments {
    /// RDF files or directories: loose ACLs, an export, a bag or OCFL storage
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// Write the policy to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The repository's root [default: inferred from the input, or else http://localhost:8080/rest]
    #[arg(long, value_name = "URL")]
    #[allow(rustdoc::bare_urls)]
    base_url: Option<String>,
    #[command(flatten)]
    webac: WebacOptions,
}

pub fn run(arguments: &Arguments, shell: &mut Shell) -> Finished {
    let mut found = Vec::new();
    let converted = webac::convert(&arguments.paths, arguments.base_url.as_deref(), &arguments.webac, &mut found);
    if found.iter().any(Diagnostic::is_error) {
        found.extend(converted.err().filter(|error| error.rule != load::NO_POLICY));
        found.retain(Diagnostic::is_error);
        report(shell, &found);
        return Err(Stop::With(Exit::NoAnswer));
    }
    report(shell, &found);
    // Freeing a large policy takes long, and the process is about to end anyway.
    let conversion = &*Box::leak(Box::new(converted?));
    match arguments.output.as_deref().filter(|file| *file != Path::new("-")) {
        Some(file) => save(shell, arguments, conversion, file)?,
        None => drop(write::policy::document(&mut shell.out, &conversion.policy).and_then(|()| shell.out.flush())),
    }
    shell.err.lines(summary(arguments, conversion, &found));
    Ok(Exit::Yes)
}

fn report(shell: &mut Shell, found: &[Diagnostic]) {
    let mut seen: HashMap<&str, usize> = HashMap::new();
    let mut text = shell.err.buffer();
    for finding in found {
        let earlier = seen.entry(finding.rule).or_default();
        *earlier += 1;
        if *earlier <= SHOWN_IN_FULL {
            findings::write_full(&mut text, finding)
        } else {
            findings::write_brief(&mut text, finding)
        }
    }
    shell.err.raw(text.sink);
}

fn save(shell: &mut Shell, arguments: &Arguments, conversion: &Conversion, file: &Path) -> Result<()> {
    if let Ok(existing) = file.canonicalize() {
        let read = conversion.export.documents().map(|(source, _)| Path::new(source.name()));
        let alike = read.filter(|input| is_rdf_file(&existing) || input.file_name() == existing.file_name());
        let mut inputs = arguments.paths.iter().chain(&arguments.webac.root_acl).map(PathBuf::as_path).chain(alike);
        if existing.is_file() && inputs.any(|input| input.canonicalize().is_ok_and(|input| input == existing)) {
            return Err(Diagnostic::usage(format!("{} is one of the inputs", quote(file.to_string_lossy())))
                .with_help("write the policy to another file"));
        }
    }
    files::write_atomically(file, true, |out| write::policy::document(out, &conversion.policy))?;
    if file.metadata().is_ok_and(|written| written.len() > limits::FILE_BYTES) {
        let limit = limits::FILE_BYTES >> 20;
        shell.note(format!("the policy is larger than the {limit} MiB that fxacml reads; ask the ACLs themselves with `--profile webac`"));
    }
    Ok(())
}

fn summary(arguments: &Arguments, conversion: &Conversion, found: &[Diagnostic]) -> String {
    let Conversion { acls, export, .. } = conversion;
    let base_reason = if export.is_base_inferred() { "inferred" } else { "the default" };
    let explained = |value: &str, reason: Option<&str>| {
        reason.map_or_else(|| value.to_owned(), |reason| format!("{value} ({reason})"))
    };
    let warnings = found.iter().filter(|finding| finding.severity == Severity::Warning).count();
    let rows = [
        ("dialect", explained(conversion.dialect_name(), conversion.dialect_reason)),
        ("base URL", explained(export.base().as_str(), arguments.base_url.is_none().then_some(base_reason))),
        ("ACLs", format!("{}, on {}", acls.acls.len(), count(acls.bearers.len(), "resource"))),
        ("authorizations", acls.authorization_count().to_string()),
        ("warnings", warnings.to_string()),
    ];
    let mut table = Table::new();
    table.load_style(presets::NOTHING);
    for (name, value) in rows {
        table.add_row([name, &printable(&value)]);
    }
    for column in table.column_iter_mut() {
        column.set_padding((0, 2));
    }
    table.trim_fmt()
}
