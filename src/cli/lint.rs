//! `fxacml lint`.

use std::path::PathBuf;

use serde_json::json;

use super::findings::{self, Format};
use super::json;
use super::output::{BOLD, DIM};
use super::shell::{Exit, Finished, Shell};
use crate::lint::{self, Baseline, Levels, Lint, Report};
use crate::server::Options;
use crate::site;
use crate::source::Severity;
use crate::source::words::count;

/// Find what is probably wrong: rules that never apply, values that never match, access left open
#[derive(clap::Args)]
#[command(after_help = "Example:\n  fxacml lint sample-policies/library/policies")]
pub struct Arguments {
    /// Policies, FOXML objects or Turtle, as files or directories, taken as one set [default: the site's]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Fail on `warnings` too, or on any finding of the lint with this name; repeatable
    #[arg(long, value_name = "WHAT", value_delimiter = ',')]
    deny: Vec<String>,
    /// Leave out the findings that this file accepts
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// Accept all present findings, by writing them to this file for --baseline
    #[arg(long, value_name = "FILE")]
    write_baseline: Option<PathBuf>,
    /// Print a lint's page, and check nothing
    #[arg(long, value_name = "NAME")]
    explain: Option<String>,
    /// List the lints with their levels, and check nothing
    #[arg(long, conflicts_with = "explain")]
    list: bool,
    /// The form of the report
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    options: Options,
}

pub fn run(arguments: &Arguments, shell: &mut Shell) -> Finished {
    let mut levels = Levels::new(&shell.settings.lints)?;
    let mut failing = Severity::Error;
    for denied in &arguments.deny {
        match denied.as_str() {
            "warnings" | "warning" => failing = Severity::Warning,
            name => levels.deny(Lint::named(name).map_err(|mut unknown| {
                unknown.message.push_str("; `--deny` takes `warnings` or a lint's name");
                unknown
            })?),
        }
    }
    match &arguments.explain {
        Some(name) => explain(Lint::named(name)?, arguments.format, shell),
        None if arguments.list => list(&levels, arguments.format, shell),
        None => return check(arguments, &levels, failing, shell),
    }
    Ok(Exit::Yes)
}

fn check(arguments: &Arguments, levels: &Levels, failing: Severity, shell: &mut Shell) -> Finished {
    let kept = arguments.baseline.as_deref().filter(|_| arguments.write_baseline.is_none());
    let mut baseline = kept.map(Baseline::read).transpose()?;
    let opened = site::open_paths(&shell.options(&arguments.options), &arguments.paths);
    let Report { mut findings, failures, policies, silenced } =
        lint::run(Vec::leak(opened.servers), opened.findings, levels);
    if let Some(path) = &arguments.write_baseline {
        if failures.is_empty() {
            baseline = Some(Baseline::write(path, &findings)?);
            shell.note(format!("wrote {}; use it with `--baseline`", path.display()));
        } else {
            shell.note("no baseline was written, because not everything loads");
        }
    }
    let (accepted, gone) = baseline.map_or((0, 0), |baseline| baseline.subtract(&mut findings));
    if gone > 0 {
        shell.note(format!("{} of the baseline did not occur; `--write-baseline` renews it", count(gone, "finding")));
    }
    findings.extend(failures);
    lint::sort(&mut findings);
    let checked = if arguments.paths.is_empty() { count(policies, "policy") } else { count(opened.files, "file") };
    let left_out =
        [(silenced, "silenced"), (accepted, "in the baseline")].into_iter().filter(|&(number, _)| number > 0);
    let left_out: Vec<String> = left_out.map(|(number, how)| format!("{} {how}", count(number, "finding"))).collect();
    let checked = if left_out.is_empty() { checked } else { format!("{checked} ({})", left_out.join(", ")) };
    let exit = if opened.is_incomplete { Exit::NoAnswer } else { findings::exit(&findings, failing) };
    findings::report(shell, arguments.format, findings, &checked);
    Ok(exit)
}

fn explain(lint: &Lint, format: Format, shell: &mut Shell) {
    if format == Format::Json {
        json::pretty(&mut shell.out, &json!({"name": lint.name, "level": lint.level, "page": lint.page()}));
    } else {
        shell.out.lines(lint.page());
    }
}

fn list(levels: &Levels, format: Format, shell: &mut Shell) {
    let level = |lint: &Lint| levels.of(lint).map_or("off", Severity::name);
    if format == Format::Json {
        let lints = Lint::groups().into_iter().flat_map(|(_, lints)| lints);
        let lints: Vec<_> =
            lints.map(|lint| json!({"name": lint.name, "level": level(lint), "finds": lint.what})).collect();
        return json::pretty(&mut shell.out, &json!({"lints": lints}));
    }
    for (heading, lints) in Lint::groups() {
        shell.out.part(BOLD, heading).line("");
        for lint in lints {
            shell.out.part(BOLD, format!("  {:26}", lint.name)).part(DIM, format!("{:9}", level(lint))).line(lint.what);
        }
    }
}
