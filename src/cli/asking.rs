//! What `eval` and `explain` share: where requests come from, and what counts as success.

use std::io::Write;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::output::{Output, PLAIN, decision_style};
use super::pace::Pace;
use super::shell::{ERRORS_SHOWN, Exit, Finished, Shell};
use crate::server::{Case, Options, Question, Server};
use crate::source::{Diagnostic, Result, Span};
use crate::validate::requests::{self, Batch, Lines, STDIN};
use crate::xacml::{Decision, Language, Request, write};

#[derive(clap::Args)]
pub struct Asking {
    /// XML, .json or .jsonl files, or - for standard input; without one, flags build the request
    #[arg(value_name = "REQUEST")]
    requests: Vec<PathBuf>,
    /// Exit 0 when every request gets this; deny means anything but Permit
    #[arg(long, default_value = "permit", ignore_case = true)]
    expect: Expect,
    /// Print the request that the flags build, and decide nothing
    #[arg(long)]
    print_request: bool,
    #[command(flatten)]
    question: Question,
    #[command(flatten)]
    options: Options,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Expect {
    Permit,
    Deny,
}

/// Which request an answer is for. One that flags built has no file.
#[derive(Clone, Copy, Default)]
pub struct Label<'a> {
    pub file: Option<&'a str>,
    pub line: Option<usize>,
}

impl Label<'_> {
    /// Writes which request and resource an answer is for, after its decision.
    pub fn write_with<'o, W: Write>(self, out: &'o mut Output<W>, resource: Option<&str>) -> &'o mut Output<W> {
        for subject in
            [self.to_string().as_str(), resource.unwrap_or_default()].into_iter().filter(|text| !text.is_empty())
        {
            out.part(PLAIN, "  ").part(PLAIN, subject);
        }
        out
    }

    /// Writes the line of text that stands in for an answer.
    pub fn write_refusal(self, out: &mut Output<impl Write>, error: &Diagnostic) {
        let decision = Decision::Indeterminate;
        out.part(decision_style(decision), decision.name()).line(format!("  {self}  no answer: {}", error.message));
    }
}

impl std::fmt::Display for Label<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(self.file.unwrap_or_default())?;
        self.line.map_or(Ok(()), |line| write!(formatter, ":{line}"))
    }
}

/// Decides cases and writes their answers, in one command's format.
pub trait Answering: Sync {
    fn answer(&self, out: &mut Output<impl Write>, label: Label<'_>, case: &Case<'_>) -> Result<Decision>;

    /// Stands in for a line of a stream that has no answer, so that the lines after it keep their places.
    fn no_answer(&self, out: &mut Output<impl Write>, label: Label<'_>, error: &Diagnostic);

    /// Called before each batch of answers, with the version of XACML in which it was asked.
    fn prepare(&self, _out: &mut Output, _language: Language) {}
}

impl Asking {
    pub fn run(&self, shell: &mut Shell, prints_xml: bool, answering: &impl Answering) -> Finished {
        if self.requests.is_empty() && self.question.is_empty() {
            return Err(Diagnostic::usage("there is no request to decide")
                .with_help("name a request file, or build one with `--action` and `--resource`")
                .into());
        } else if !self.requests.is_empty() && !self.question.is_empty() {
            return Err(Diagnostic::usage("a request file is taken as written, so flags cannot add to it")
                .with_help("give either a file or request flags")
                .into());
        }
        let run = Run { server: shell.open(&self.options)?, expect: self.expect, answering };
        let mut exit = Exit::Yes;
        if self.requests.is_empty() {
            let asked = run.server.ask(&self.question)?;
            asked.notes.iter().for_each(|note| shell.note(note));
            exit = if self.print_request {
                print(shell, &asked.requests, prints_xml)
            } else {
                run.requests(shell, Label::default(), &asked.requests)
            };
        }
        for path in &self.requests {
            let mut findings = Vec::new();
            let more = if self.print_request {
                print(shell, &requests::read_all(path, &mut findings), prints_xml)
            } else {
                run.file(shell, path, &mut findings)
            };
            exit = exit.max(if shell.accept(findings).is_ok() { more } else { Exit::NoAnswer });
        }
        Ok(exit)
    }
}

fn print(shell: &mut Shell, requests: &[Request], as_xml: bool) -> Exit {
    for request in requests {
        match requests {
            _ if as_xml => shell.out.lines(write::request::xml(request)),
            [_] => super::json::pretty(&mut shell.out, &write::request::json(request)),
            _ => super::json::line(&mut shell.out, &write::request::json(request)),
        }
    }
    Exit::Yes
}

/// What one thread made of some JSON lines.
struct Answered {
    text: Output<Vec<u8>>,
    exit: Exit,
    errors: usize,
    first_errors: Vec<Diagnostic>,
}

struct Run<'a, A> {
    server: &'a dyn Server,
    expect: Expect,
    answering: &'a A,
}

impl<A: Answering> Run<'_, A> {
    fn file(&self, shell: &mut Shell, path: &Path, findings: &mut Vec<Diagnostic>) -> Exit {
        let name = requests::name_of(path);
        let (mut exit, mut pace, mut errors) = (Exit::Yes, Pace::default(), 0);
        requests::read(path, findings, &mut |batch| {
            exit = exit.max(match batch {
                Batch::Document(requests) => self.requests(shell, Label { file: Some(&name), line: None }, &requests),
                Batch::Lines(lines) => self.stream(shell, &name, lines, &mut pace, &mut errors),
            });
            let _ = shell.out.flush();
            // Standard input may never end, and nobody reads the answers any more.
            if shell.out.sink.error.is_some() && name == STDIN {
                exit = if exit == Exit::Yes { Exit::NoAnswer } else { exit };
                return ControlFlow::Break(());
            }
            ControlFlow::Continue(())
        });
        if errors > ERRORS_SHOWN {
            shell.note(format!("{errors} lines of {name} have no answer"));
        }
        exit
    }

    fn requests(&self, shell: &mut Shell, label: Label<'_>, requests: &[Request]) -> Exit {
        let answer = |request: &Request| {
            self.answering.prepare(&mut shell.out, request.language);
            self.request(&mut shell.out, label, request).unwrap_or_else(|error| {
                shell.show(&error);
                Exit::NoAnswer
            })
        };
        requests.iter().map(answer).max().unwrap_or(Exit::NoAnswer)
    }

    /// Answers the lines in parallel and in order. `errors` counts the stream's lines that have no answer.
    fn stream(&self, shell: &mut Shell, name: &str, mut lines: Lines<'_>, pace: &mut Pace, errors: &mut usize) -> Exit {
        self.answering.prepare(&mut shell.out, Language::V2);
        let mut exit = Exit::Yes;
        while let Some(mut round) = lines.split_off(pace.round_bytes) {
            let read = round.byte_count();
            let pieces: Vec<Lines<'_>> = std::iter::from_fn(|| round.split_off(pace.piece_bytes)).collect();
            let answer = |piece: Lines<'_>| self.piece(&shell.out, name, piece);
            let done: Vec<Answered> = if pieces.len() > 1 {
                pieces.into_par_iter().map(answer).collect()
            } else {
                pieces.into_iter().map(answer).collect()
            };
            pace.learn(read, done.iter().map(|answered| answered.text.sink.len()).sum());
            for answered in done {
                shell.out.raw(answered.text.sink);
                let unseen = ERRORS_SHOWN.saturating_sub(*errors);
                answered.first_errors.iter().take(unseen).for_each(|error| shell.show(error));
                *errors += answered.errors;
                exit = exit.max(answered.exit);
            }
        }
        exit
    }

    fn piece(&self, style: &Output, name: &str, lines: Lines<'_>) -> Answered {
        let mut answered = Answered { text: style.buffer(), exit: Exit::Yes, errors: 0, first_errors: Vec::new() };
        for (line, request) in lines.parse() {
            let label = Label { file: Some(name), line: Some(line) };
            match request.and_then(|request| self.request(&mut answered.text, label, &request)) {
                Ok(exit) => answered.exit = answered.exit.max(exit),
                Err(error) => {
                    self.answering.no_answer(&mut answered.text, label, &error);
                    (answered.exit, answered.errors) = (Exit::NoAnswer, answered.errors + 1);
                    answered.first_errors.extend((answered.errors <= ERRORS_SHOWN).then_some(error));
                }
            }
        }
        answered
    }

    /// A request is permitted only if every resource in its scope is.
    fn request(&self, out: &mut Output<impl Write>, label: Label<'_>, request: &Request) -> Result<Exit> {
        let mut is_permitted = None;
        let judged = self.server.judge(request, &mut |case| {
            let decision = self.answering.answer(out, label, case)?;
            is_permitted = Some(is_permitted.unwrap_or(true) && decision == Decision::Permit);
            Ok(())
        });
        judged.map_err(|error| match label.file {
            Some(file) if error.file().is_none() => error.at(&Span::of_line(file, label.line.unwrap_or(1))),
            _ => error,
        })?;
        Ok(is_permitted
            .map_or(Exit::NoAnswer, |is_permitted| Exit::of(is_permitted == (self.expect == Expect::Permit))))
    }
}
