//! The command line: one file for each subcommand, settings, and rendering.

mod asking;
mod audit;
mod convert;
mod diff;
mod eval;
mod explain;
mod filter;
mod findings;
mod init;
mod json;
mod lint;
mod manual;
mod output;
mod pace;
mod report;
mod settings;
mod shell;
mod test;
mod validate;

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use output::ColorChoice;
use shell::{Exit, Finished, Shell, Stop};

use crate::source::{Diagnostic, files};

/// For the commands that reason about all requests, whose formulas nest far deeper than a policy may.
const STACK_BYTES: usize = 64 << 20;

#[derive(Parser)]
#[command(name = "fxacml", version, about, max_term_width = 110, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Settings [default: the nearest fxacml.toml at or above the working directory]
    #[arg(long, global = true, value_name = "FILE", help_heading = "Everywhere")]
    config: Option<PathBuf>,
    /// When to use colour; auto follows the terminal and NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", help_heading = "Everywhere")]
    color: ColorChoice,
}

const AFTER_HELP: &str = "\
Example:
  fxacml explain request.xml --policies policies/

Exit status:
  0  yes: valid, permitted, nothing found, unchanged, all tests pass
  1  no: invalid, not permitted, findings, changed, a test fails
  2  no answer: bad usage, unreadable input, a limit passed, a policy that does not load
  3  nothing wrong was found, but the rest could not be proved";

// Defining only the subcommand that runs takes a tenth off a short run.
#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    Validate(validate::Arguments),
    Eval(eval::Arguments),
    Explain(explain::Arguments),
    Lint(lint::Arguments),
    Convert(convert::Arguments),
    Diff(diff::Arguments),
    Test(test::Arguments),
    Audit(audit::Arguments),
    Filter(filter::Arguments),
    Init(init::Arguments),
    Completions(manual::Completions),
    Man(manual::Man),
}

/// Runs the `fxacml` command with the arguments of this process.
pub fn run() -> ExitCode {
    let mut shell = Shell::new();
    let finished = parse(std::env::args_os().collect(), &mut shell).and_then(|command| match command {
        Command::Validate(_) | Command::Eval(_) | Command::Explain(_) => dispatch(command, &mut shell),
        _ => on_large_stack(|| dispatch(command, &mut shell)),
    });
    ExitCode::from(shell.finish(finished).status())
}

fn on_large_stack(work: impl FnOnce() -> Finished + Send) -> Finished {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        let thread = thread.map_err(|error| Diagnostic::usage(format!("cannot start: {}", files::cause(&error))))?;
        thread.join().unwrap_or(Err(Stop::With(Exit::NoAnswer)))
    })
}

/// The command line with every subcommand defined, as help and settings need it.
fn whole_definition() -> clap::Command {
    let mut definition = Cli::command();
    definition.build();
    definition
}

fn parse(arguments: Vec<OsString>, shell: &mut Shell) -> Finished<Command> {
    let matches = Cli::command().try_get_matches_from(&arguments);
    let matches = matches.or_else(|_| whole_definition().try_get_matches_from(&arguments));
    let mut matches = matches.map_err(|error| shell.usage(&error))?;
    let mut cli = Cli::from_arg_matches(&matches).map_err(|error| shell.usage(&error))?;
    shell.set_color(cli.color);
    let reads_settings = !matches!(cli.command, Command::Init(_) | Command::Completions(_) | Command::Man(_));
    if reads_settings && let Some(path) = cli.config.clone().or_else(settings::nearest) {
        (shell.settings, matches) = settings::apply(&path, whole_definition(), arguments, &matches)?;
        cli = Cli::from_arg_matches(&matches).map_err(|error| shell.usage(&error))?;
        shell.set_color(cli.color);
    }
    Ok(cli.command)
}

fn dispatch(command: Command, shell: &mut Shell) -> Finished {
    match command {
        Command::Validate(arguments) => validate::run(&arguments, shell),
        Command::Eval(arguments) => eval::run(&arguments, shell),
        Command::Explain(arguments) => explain::run(&arguments, shell),
        Command::Lint(arguments) => lint::run(&arguments, shell),
        Command::Convert(arguments) => convert::run(&arguments, shell),
        Command::Diff(arguments) => diff::run(&arguments, shell),
        Command::Test(arguments) => test::run(&arguments, shell),
        Command::Audit(arguments) => audit::run(&arguments, shell),
        Command::Filter(arguments) => filter::run(&arguments, shell),
        Command::Init(arguments) => init::run(&arguments, shell),
        Command::Completions(arguments) => manual::completions(&arguments, Cli::command(), shell),
        Command::Man(_) => manual::man(Cli::command(), shell),
    }
}
