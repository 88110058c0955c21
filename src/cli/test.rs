//! `fxacml test`.

use std::path::PathBuf;

use super::report::{self, Results};
use super::shell::{Exit, Finished, Shell};
use super::{findings, json};
use crate::server::{Options, Server};
use crate::source::words::{count, quote};
use crate::source::{Diagnostic, Source, files};
use crate::suite::{self, Test};
use crate::validate::each_file;

/// How a generated file begins. Only such a file is ever replaced.
const GENERATED: &str = "# Written by `fxacml test --generate`.";
/// How many notes of one kind are shown.
const NOTES_SHOWN: usize = 8;

/// Check that cases get the decisions they expect, and prove invariants for all requests
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  fxacml test sample-policies/library --config sample-policies/library/fxacml.toml --coverage"
)]
pub struct Arguments {
    /// Test files, or directories to search [default: every *.test.toml below the working directory]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Run only the tests whose names hold this text, in any case; repeatable
    #[arg(long, value_name = "TEXT")]
    filter: Vec<String>,
    /// List the rules that decided no case
    #[arg(long)]
    coverage: bool,
    /// Fail when less than this percentage of the rules decided a case
    #[arg(long, value_name = "N", value_parser = percentage)]
    min_coverage: Option<f64>,
    /// Write the coverage to this file as LCOV
    #[arg(long, value_name = "FILE")]
    lcov: Option<PathBuf>,
    /// Print a case for each rule that can decide, with today's decision, and run nothing
    #[arg(long, conflicts_with = "files")]
    generate: bool,
    /// Write the generated cases to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The form of the report
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    options: Options,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    Junit,
    Github,
}

fn percentage(text: &str) -> Result<f64, &'static str> {
    let number = text.trim_end_matches('%').parse().ok();
    number.filter(|number| (0.0..=100.0).contains(number)).ok_or("write a number from 0 to 100")
}

pub fn run(arguments: &Arguments, shell: &mut Shell) -> Finished {
    if arguments.generate {
        return generate(arguments, shell);
    }
    if arguments.output.is_some() {
        shell.note("`--output` is for `--generate`; the report goes to standard output");
    }
    let tests = arguments.tests(shell)?;
    let server = shell.open(&arguments.options)?;
    let mut run = suite::run(server, &tests);
    run.notes.iter().take(NOTES_SHOWN).for_each(|note| shell.note(note));
    if run.notes.len() > NOTES_SHOWN {
        shell.note(format!(
            "{} not shown; `--filter` runs fewer tests",
            count(run.notes.len() - NOTES_SHOWN, "further note")
        ));
    }
    let shows_coverage = arguments.coverage || arguments.min_coverage.is_some();
    if shows_coverage || arguments.lcov.is_some() {
        run.coverage.complete(server, &mut run.errors);
    }
    shell.accept(run.errors)?;
    if let Some(path) = &arguments.lcov {
        files::write_atomically(path, true, |out| report::lcov(out, &run.coverage))?;
    }
    let shortfall = arguments.min_coverage.filter(|&least| !run.coverage.reaches(least));
    let results = Results {
        server,
        tests: &run.results,
        coverage: shows_coverage.then_some(&run.coverage),
        shortfall: shortfall
            .map(|least| format!("coverage is {}%, below the minimum of {least}%", run.coverage.percent())),
    };
    match arguments.format {
        Format::Text => results.text(&mut shell.out),
        Format::Json => json::pretty(&mut shell.out, &results.json()),
        Format::Junit => report::junit(&mut shell.out, &results),
        Format::Github => report::github(&mut shell.out, &results.annotations()),
    }
    Ok(results.exit())
}

fn generate(arguments: &Arguments, shell: &mut Shell) -> Finished {
    let is_generated = |path: &PathBuf| Source::read(path).is_ok_and(|source| source.text().starts_with(GENERATED));
    if let Some(path) = arguments.output.as_ref().filter(|path| path.is_file() && !is_generated(path)) {
        let error = Diagnostic::usage("this file was not generated, so it is not replaced").in_file(path);
        return Err(error.with_help("choose another name, or delete it first").into());
    }
    let server = shell.open(&arguments.options)?;
    let (cases, exit) = generated_cases(shell, server)?;
    if cases.is_empty() {
        return Err(Diagnostic::usage("no rule can decide anything, so there is no case to write")
            .with_help("run `fxacml lint`")
            .into());
    }
    let text = format!("{GENERATED} Each case holds the decision that one rule gave then.\n\n{}", cases.join("\n"));
    match &arguments.output {
        Some(path) => {
            files::write_atomically(path, true, |out| out.write_all(text.as_bytes()))?;
            shell.note(format!("wrote {} to {}", count(cases.len(), "case"), path.display()));
        }
        None => shell.out.lines(text),
    }
    Ok(exit)
}

/// The text of a case for each rule. Says which rules have none; the status tells whether any should have one.
pub fn generated_cases(shell: &mut Shell, server: &dyn Server) -> Finished<(Vec<String>, Exit)> {
    let mut findings = Vec::new();
    let generated = suite::generate(server, &mut findings)?;
    shell.accept(findings)?;
    generated
        .idle
        .iter()
        .take(NOTES_SHOWN)
        .for_each(|rule| shell.note(format!("{rule} never decides, so it has no case")));
    if generated.idle.len() > NOTES_SHOWN {
        shell.note(format!("{} never decide; `fxacml lint` says why", count(generated.idle.len(), "rule")));
    }
    generated.missed.iter().for_each(|warning| findings::write_brief(&mut shell.err, warning));
    Ok((generated.cases, if generated.missed.is_empty() { Exit::Yes } else { Exit::Undecided }))
}

impl Arguments {
    fn tests(&self, shell: &mut Shell) -> Finished<Vec<Test>> {
        let mut findings = Vec::new();
        let paths = suite::find(&self.files, &mut findings);
        let read = each_file(&paths, &mut findings, |path, findings| Some(suite::read(path, findings)));
        shell.accept(findings)?;
        let mut tests: Vec<Test> = read.into_iter().flatten().collect();
        if tests.is_empty() {
            let help =
                format!("test files end in `{}`; `fxacml init` or `fxacml test --generate` writes some", suite::SUFFIX);
            return Err(Diagnostic::usage("there is no test to run").with_help(help).into());
        }
        for text in &self.filter {
            if !tests.iter().any(|test| has_in_name(test, text)) {
                let message = format!("no test has {} in its name", quote(text));
                return Err(Diagnostic::usage(message).with_help("leave out `--filter` to run them all").into());
            }
        }
        tests.retain(|test| self.filter.is_empty() || self.filter.iter().any(|text| has_in_name(test, text)));
        Ok(tests)
    }
}

fn has_in_name(test: &Test, text: &str) -> bool {
    test.name.to_lowercase().contains(&text.to_lowercase())
}
