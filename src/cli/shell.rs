//! What every subcommand is given, and how one ends.

use std::io::{self, Write};

use super::findings;
use super::output::{ColorChoice, DIM, Output};
use super::settings::Settings;
use crate::server::{Options, Server};
use crate::site;
use crate::source::words::count;
use crate::source::{Diagnostic, Severity, files};
use crate::validate::references::DANGLING;

/// In rising order of precedence, so that the status of several things is their maximum.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    #[default]
    Yes,
    Undecided,
    No,
    NoAnswer,
}

impl Exit {
    pub fn of(is_yes: bool) -> Exit {
        if is_yes { Exit::Yes } else { Exit::No }
    }

    pub fn status(self) -> u8 {
        match self {
            Exit::Yes => 0,
            Exit::No => 1,
            Exit::NoAnswer => 2,
            Exit::Undecided => 3,
        }
    }
}

/// Why a command ended early.
pub enum Stop {
    /// There is no answer, for this reason, which is yet to be shown.
    Because(Diagnostic),
    /// All has been said.
    With(Exit),
}

impl From<Diagnostic> for Stop {
    fn from(error: Diagnostic) -> Self {
        Stop::Because(error)
    }
}

pub type Finished<T = Exit> = Result<T, Stop>;

/// A command that is not about problems shows no more of them than this.
pub const ERRORS_SHOWN: usize = 20;
const WARNINGS_SHOWN: usize = 8;

pub struct Shell {
    /// For results.
    pub out: Output,
    /// For the diagnostics of a run that has no answer, notes and progress.
    pub err: Output,
    pub settings: Settings,
}

impl Shell {
    pub fn new() -> Self {
        Shell {
            out: Output::new(io::stdout(), 64 << 10),
            err: Output::new(io::stderr(), 0),
            settings: Settings::default(),
        }
    }

    pub fn set_color(&mut self, choice: ColorChoice) {
        self.out.set_color(choice);
        self.err.set_color(choice);
    }

    /// The flags' options, with the settings that have no flag.
    pub fn options(&self, flags: &Options) -> Options {
        Options { tables: self.settings.tables.clone(), ..flags.clone() }
    }

    pub fn note(&mut self, text: impl AsRef<str>) {
        let mut line = self.err.buffer();
        line.part(DIM, "note: ").line(text);
        self.tell(&line.sink);
    }

    /// Shows a diagnostic in full on standard error.
    pub fn show(&mut self, diagnostic: &Diagnostic) {
        let mut text = self.err.buffer();
        findings::write_full(&mut text, diagnostic);
        self.tell(&text.sink);
    }

    /// Keeps the two streams in order when they go to the same place.
    fn tell(&mut self, bytes: &[u8]) {
        let _ = self.out.flush();
        self.err.raw(bytes);
    }

    /// Opens the site for a command that needs answers, and says what was loaded.
    pub fn open(&mut self, flags: &Options) -> Finished<&'static dyn Server> {
        let mut findings = Vec::new();
        let server = site::open(&self.options(flags), &mut findings);
        self.accept(findings)?;
        // Freeing a large site takes long, and the process is about to end anyway.
        let server: &'static dyn Server = Box::leak(server.ok_or(Stop::With(Exit::NoAnswer))?);
        self.note(format!(
            "loaded {} (profile {})",
            count(server.documents().len(), "policy"),
            server.profile().name()
        ));
        Ok(server)
    }

    /// Shows what loading found: errors in full, and then there is no answer; otherwise a line for each warning and note.
    pub fn accept(&mut self, mut findings: Vec<Diagnostic>) -> Finished<()> {
        if !site::can_answer(&mut findings) {
            findings.retain(Diagnostic::is_error);
            self.show_first(&findings);
            return Err(Stop::With(Exit::NoAnswer));
        }
        // Repeated identifiers cannot change a decision.
        findings.retain(|finding| finding.rule != "duplicate-id");
        findings.sort_by_key(|finding| (finding.rule != DANGLING, finding.rule == "fedora-spelling"));
        let (warnings, notes): (Vec<_>, Vec<_>) =
            findings.iter().partition(|finding| finding.severity == Severity::Warning);
        let mut text = self.err.buffer();
        warnings.iter().take(WARNINGS_SHOWN).for_each(|warning| findings::write_brief(&mut text, warning));
        if warnings.len() > WARNINGS_SHOWN {
            text.part(DIM, "note: ").line(format!("`fxacml validate` shows all {}", count(warnings.len(), "warning")));
        }
        notes.iter().for_each(|note| findings::write_brief(&mut text, note));
        self.tell(&text.sink);
        Ok(())
    }

    /// Shows the first errors in full, and of the rest one line for each further file.
    fn show_first(&mut self, errors: &[Diagnostic]) {
        let (first, rest) = errors.split_at(errors.len().min(ERRORS_SHOWN));
        first.iter().for_each(|error| self.show(error));
        let mut named: foldhash::HashSet<Option<&str>> = first.iter().map(Diagnostic::file).collect();
        let mut text = self.err.buffer();
        rest.iter()
            .filter(|error| named.insert(error.file()))
            .for_each(|error| findings::write_brief(&mut text, error));
        self.tell(&text.sink);
        if !rest.is_empty() {
            self.note(format!("`fxacml validate` shows all {}", count(errors.len(), "error")));
        }
    }

    /// Shows clap's help, version or complaint.
    pub fn usage(&mut self, error: &clap::Error) -> Stop {
        let output = if error.use_stderr() { &mut self.err } else { &mut self.out };
        if output.has_color {
            output.raw(error.render().ansi().to_string());
        } else {
            output.lines(error.render().to_string());
        }
        Stop::With(if error.use_stderr() { Exit::NoAnswer } else { Exit::Yes })
    }

    pub fn finish(mut self, finished: Finished) -> Exit {
        let exit = match finished {
            Ok(exit) | Err(Stop::With(exit)) => exit,
            Err(Stop::Because(error)) => {
                self.show(&error);
                Exit::NoAnswer
            }
        };
        let _ = self.out.flush();
        // A reader that has seen enough, as `head` does, is no failure.
        let Some(error) = self.out.sink.error.as_ref().filter(|error| error.kind() != io::ErrorKind::BrokenPipe) else {
            return exit;
        };
        self.show(&Diagnostic::error("unwritable", format!("the output cannot be written: {}", files::cause(error))));
        Exit::NoAnswer
    }
}
