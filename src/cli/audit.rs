//! `fxacml audit`.

mod html;
mod rows;
mod text;

use std::path::{Path, PathBuf};

use indicatif::{ProgressBar, ProgressStyle};

use super::findings;
use super::shell::{Exit, Finished, Shell, Stop};
use crate::audit::{Audit, Examined, Matrix, Plan, Summary};
use crate::server::{Options, Question, Server};
use crate::site;
use crate::source::Diagnostic;
use crate::source::words::quote;

/// After this many, a broken object gets one line instead of an excerpt and advice.
const SHOWN_IN_FULL: usize = 10;

/// Report who can do what to which resource
#[derive(clap::Args)]
#[command(after_help = "Example:\n  fxacml audit --config sample-policies/fedora3/fxacml.toml --ip 127.0.0.1")]
pub struct Arguments {
    /// An action to audit; repeatable [default: the profile's usual read, change and delete]
    #[arg(long = "action", value_name = "NAME")]
    actions: Vec<String>,
    /// A user to audit beside the visitor; repeatable [default: all in the users file]
    #[arg(long = "user", value_name = "NAME")]
    only_users: Vec<String>,
    /// The clients' address [default: none of the server's own]
    #[arg(long, value_name = "ADDRESS")]
    ip: Option<String>,
    /// Any other attribute of the environment; repeatable
    #[arg(long = "env-attr", value_name = "ID=VALUE")]
    environment_attributes: Vec<String>,
    /// Report only the access that these policies would alter, in place of the site's
    #[arg(long, value_name = "OTHER-POLICIES")]
    against: Option<PathBuf>,
    /// The form of the report: a summary, every row, or a page
    #[arg(long, default_value = "text")]
    format: Format,
    /// How many entries each list of the summary shows
    #[arg(long, value_name = "N", default_value_t = 20)]
    limit: usize,
    /// Exit 1 if a claimed restriction is not enforced, or someone may write but not read
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    options: Options,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    Csv,
    Html,
}

pub fn run(arguments: &Arguments, shell: &mut Shell) -> Finished {
    let options = Options { now: Some(arguments.options.clock()), ..arguments.options.clone() };
    let server = shell.open(&options)?;
    let other = arguments.against.as_deref().map(|path| open_other(shell, &options, path)).transpose()?;
    let circumstances = Question {
        ip: arguments.ip.clone(),
        environment_attributes: arguments.environment_attributes.clone(),
        ..Question::default()
    };
    let plan = Plan::new(server, other, &arguments.only_users, &arguments.actions, circumstances)?;
    let audit = Audit::new(&plan)?;
    let mut summary = Summary::new(&plan, arguments.limit);
    let mut matrix = (arguments.format == Format::Html).then(|| Matrix::new(&plan));
    examine_all(shell, &audit, arguments.format, &mut summary, matrix.as_mut());
    let report = text::Report::new(&plan, &summary, arguments.against.as_deref());
    match (arguments.format, &matrix) {
        (_, Some(matrix)) => html::write(&mut shell.out, &plan, &report, matrix),
        (Format::Text, _) => text::write(&mut shell.out, &plan, &summary, &report),
        _ => report.preamble.iter().for_each(|sentence| shell.note(sentence)),
    }
    summary.notes.iter().for_each(|note| shell.note(note));
    let doubts = if arguments.strict { summary.unenforced.count + summary.write_without_read.count } else { 0 };
    Ok(if summary.is_incomplete() {
        Exit::NoAnswer
    } else {
        Exit::of(summary.gained.count + summary.lost.count + doubts == 0)
    })
}

/// The same site with the policies at `path`: files of XACML, or a repository that holds its own.
fn open_other(shell: &mut Shell, options: &Options, path: &Path) -> Finished<&'static dyn Server> {
    let site::Opened { servers, findings, .. } = site::open_paths(&shell.options(options), &[path.to_owned()]);
    shell.accept(findings)?;
    let same_kind = Vec::leak(servers).iter().find(|server| server.profile() == options.profile());
    same_kind.map(|server| &**server).ok_or_else(|| {
        let message = format!(
            "{} holds no policies of the profile `{}`",
            quote(path.to_string_lossy()),
            options.profile().name()
        );
        Stop::from(
            Diagnostic::usage(message).with_help("give `--against` the kind of files that the site's policies are"),
        )
    })
}

/// Streams the rows, if the format has them, and reports what is broken.
fn examine_all(
    shell: &mut Shell,
    audit: &Audit<'_>,
    format: Format,
    summary: &mut Summary<'_>,
    mut matrix: Option<&mut Matrix>,
) {
    let has_rows = matches!(format, Format::Json | Format::Csv);
    let progress = progress(shell, audit.steps(), has_rows);
    if format == Format::Csv {
        shell.out.raw(rows::csv_header(audit.plan));
    }
    let digest = |examined: &Examined| match format {
        Format::Json => rows::json(audit.plan, examined),
        Format::Csv => rows::csv(audit.plan, examined),
        Format::Text | Format::Html => Vec::new(),
    };
    let mut shown = 0;
    let mut show = |shell: &mut Shell, problem: &Diagnostic| {
        shown += usize::from(problem.is_error());
        progress.suspend(|| match problem.is_error() && shown <= SHOWN_IN_FULL {
            true => shell.show(problem),
            false => findings::write_brief(&mut shell.err, problem),
        });
    };
    audit.run(digest, |result| {
        progress.inc(1);
        match result {
            Ok((examined, rows)) => {
                shell.out.raw(rows);
                summary.add(&examined);
                matrix.iter_mut().for_each(|matrix| matrix.add(&examined));
                examined.policy_error().iter().for_each(|error| show(shell, error));
                for each in examined.unenforced.iter().filter(|_| has_rows) {
                    show(
                        shell,
                        &Diagnostic::warning(
                            "unenforced-restriction",
                            format!("{}: {}", quote(&each.name), each.detail),
                        ),
                    );
                }
            }
            Err(problem) => {
                if problem.is_error() {
                    summary.add_broken(&problem);
                }
                show(shell, &problem);
            }
        }
    });
    progress.finish_and_clear();
}

/// A bar on standard error if that is a terminal, unless rows are running down the same one.
fn progress(shell: &Shell, steps: usize, has_rows: bool) -> ProgressBar {
    if !shell.err.sink.is_terminal || (has_rows && shell.out.sink.is_terminal) {
        return ProgressBar::hidden();
    }
    let style = ProgressStyle::with_template("auditing {wide_bar} {human_pos} of {human_len} in {elapsed}");
    ProgressBar::new(steps as u64).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}
