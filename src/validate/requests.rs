//! Reads request files and streams: XML, JSON, and JSON lines in constant memory.

use std::fs::File;
use std::io::{self, Read};
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::Arc;

use encoding_rs::UTF_8;

use super::Checker;
use super::schema::Schema;
use crate::source::{Diagnostic, Result, Source, decode, files, limits};
use crate::xacml::read::json;
use crate::xacml::{Dialect, Request};

/// The name by which standard input appears in messages.
pub const STDIN: &str = "<stdin>";
/// Enough lines to keep all threads busy for longer than the system takes to spread them over its processors.
const READ_BYTES: usize = 8 << 20;

pub enum Batch<'a> {
    /// All that one XML or JSON document holds.
    Document(Vec<Request>),
    Lines(Lines<'a>),
}

/// Whole lines of a JSON-lines stream, not yet parsed.
#[derive(Clone, Copy)]
pub struct Lines<'a> {
    name: &'a str,
    first: usize,
    bytes: &'a [u8],
}

impl<'a> Lines<'a> {
    /// Each line that is not blank, with its number.
    pub fn parse(self) -> impl Iterator<Item = (usize, Result<Request>)> {
        let ends = memchr::memchr_iter(b'\n', self.bytes).chain([self.bytes.len()]);
        let lines = ends.scan(0, move |start, end| Some(&self.bytes[std::mem::replace(start, end + 1).min(end)..end]));
        (self.first..)
            .zip(lines)
            .filter(|(_, line)| !line.trim_ascii().is_empty())
            .map(move |(number, line)| (number, self.request(number, line)))
    }

    fn request(self, number: usize, line: &[u8]) -> Result<Request> {
        let Ok(text) = std::str::from_utf8(line) else {
            let source = Source::part(self.name, &String::from_utf8_lossy(line), number);
            return Err(source
                .line_span(1)
                .error("encoding", "this line is not valid UTF-8")
                .with_help("save the file as UTF-8"));
        };
        // Files that were joined together keep their byte-order marks.
        let text = text.trim_start_matches('\u{feff}');
        json::request(text).map_err(|error| json::diagnostic(&Source::part(self.name, text, number), &error))
    }

    pub fn byte_count(self) -> usize {
        self.bytes.len()
    }

    /// Takes off the first lines, about `size` bytes of them and at least one.
    pub fn split_off(&mut self, size: usize) -> Option<Lines<'a>> {
        let line_end = self.bytes.get(size..).and_then(|rest| memchr::memchr(b'\n', rest));
        let (bytes, rest) = self.bytes.split_at(line_end.map_or(self.bytes.len(), |length| size + length + 1));
        let taken = Lines { bytes, ..*self };
        *self = Lines { first: self.first + count_lines(bytes), bytes: rest, ..*self };
        (!bytes.is_empty()).then_some(taken)
    }
}

fn count_lines(bytes: &[u8]) -> usize {
    memchr::memchr_iter(b'\n', bytes).count()
}

pub fn name_of(path: &Path) -> std::borrow::Cow<'_, str> {
    if path == Path::new("-") { STDIN.into() } else { path.to_string_lossy() }
}

/// Hands `visit` the requests in a file, or for `-` in standard input, as they arrive.
///
/// Problems with a whole document go to `findings`; those of one line come out of [`Lines::parse`].
pub fn read(path: &Path, findings: &mut Vec<Diagnostic>, visit: &mut dyn FnMut(Batch<'_>) -> ControlFlow<()>) {
    let name = name_of(path);
    let opened: io::Result<Box<dyn Read>> =
        if name == STDIN { Ok(Box::new(io::stdin().lock())) } else { File::open(path).map(|file| Box::new(file) as _) };
    let stream = opened.map(|input| Stream { name: &name, input, buffer: Vec::new(), last_read: 0, is_over: false });
    let is_lines = files::has_extension(path, "jsonl") || files::has_extension(path, "ndjson");
    if let Err(error) = stream
        .map_err(|error| files::unreadable(path, &error))
        .and_then(|stream| stream.read(is_lines, findings, visit))
    {
        findings.push(error);
    }
}

/// Every request in a file, with each problem in `findings`.
pub fn read_all(path: &Path, findings: &mut Vec<Diagnostic>) -> Vec<Request> {
    let (mut requests, mut faults) = (Vec::new(), Vec::new());
    read(path, findings, &mut |batch| {
        match batch {
            Batch::Document(more) => requests.extend(more),
            Batch::Lines(lines) => {
                requests.extend(lines.parse().filter_map(|(_, parsed)| parsed.map_err(|error| faults.push(error)).ok()))
            }
        }
        ControlFlow::Continue(())
    });
    findings.append(&mut faults);
    requests
}

/// The requests in one XML or JSON document.
pub fn document(source: &Arc<Source>, findings: &mut Vec<Diagnostic>) -> Option<Vec<Request>> {
    let text = source.text();
    if text.trim_start().starts_with(['{', '[']) {
        return json::request(&text)
            .map(|request| vec![request])
            .map_err(|error| findings.push(json::diagnostic(source, &error)))
            .ok();
    }
    Checker { dialect: Dialect::Standard, schema: Some(&Schema::embedded()) }.requests(source, findings)
}

struct Stream<'a> {
    name: &'a str,
    input: Box<dyn Read>,
    buffer: Vec<u8>,
    last_read: usize,
    is_over: bool,
}

impl Stream<'_> {
    fn read(
        mut self,
        is_named_lines: bool,
        findings: &mut Vec<Diagnostic>,
        visit: &mut dyn FnMut(Batch<'_>) -> ControlFlow<()>,
    ) -> Result<()> {
        self.fill_line()?;
        while !self.is_over && self.buffer.trim_ascii().is_empty() {
            self.fill_line()?;
        }
        let (encoding, mark) = decode::detect(self.name, &self.buffer)?;
        if encoding == UTF_8 && (is_named_lines || starts_with_json_line(&self.buffer[mark..])) {
            self.buffer.drain(..mark);
            return self.lines(visit);
        }
        while !self.is_over {
            self.fill()?;
        }
        let source = Source::from_bytes(self.name, &self.buffer)?;
        let text = source.text();
        let _ = if text.trim().is_empty() {
            return Err(self.no_request());
        } else if is_named_lines || starts_with_json_line(text.as_bytes()) {
            visit(Batch::Lines(Lines { name: self.name, first: 1, bytes: text.as_bytes() }))
        } else {
            document(&source, findings).map_or(ControlFlow::Continue(()), |requests| visit(Batch::Document(requests)))
        };
        Ok(())
    }

    fn lines(mut self, visit: &mut dyn FnMut(Batch<'_>) -> ControlFlow<()>) -> Result<()> {
        let (mut first, mut is_blank) = (1, true);
        loop {
            let end = if self.is_over {
                self.buffer.len()
            } else {
                memchr::memrchr(b'\n', &self.buffer).map_or(0, |at| at + 1)
            };
            let bytes = &self.buffer[..end];
            is_blank &= bytes.trim_ascii().is_empty();
            if visit(Batch::Lines(Lines { name: self.name, first, bytes })).is_break() || self.is_over {
                return if is_blank { Err(self.no_request()) } else { Ok(()) };
            }
            first += count_lines(bytes);
            self.buffer.drain(..end);
            self.fill_line()?;
        }
    }

    /// Reads until a line ends, and waits no longer, so that a program can ask one request at a time.
    fn fill_line(&mut self) -> Result<()> {
        loop {
            let before = self.buffer.len();
            self.fill()?;
            if self.is_over || self.buffer[before..].contains(&b'\n') {
                return Ok(());
            }
        }
    }

    fn fill(&mut self) -> Result<()> {
        let before = self.buffer.len();
        // Asking for little until the input proves large keeps a run on one small request quick.
        self.buffer.resize(before + (self.last_read * 2).clamp(4096, READ_BYTES), 0);
        let read = loop {
            match self.input.read(&mut self.buffer[before..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                other => break other.map_err(|error| files::unreadable(Path::new(self.name), &error))?,
            }
        };
        self.buffer.truncate(before + read);
        (self.last_read, self.is_over) = (read, read == 0);
        if self.buffer.len() as u64 > limits::FILE_BYTES { Err(files::too_large(self.name)) } else { Ok(()) }
    }

    fn no_request(&self) -> Diagnostic {
        Diagnostic::error("bad-request", "there is no request here")
            .in_file(self.name)
            .with_help("check that this is the file you meant")
    }
}

/// Whether the first line is a whole JSON object, rather than the start of one that is spread over lines.
fn starts_with_json_line(bytes: &[u8]) -> bool {
    let bytes = bytes.trim_ascii_start();
    let line = &bytes[..memchr::memchr(b'\n', bytes).unwrap_or(bytes.len())];
    // A trial parse knows no limit on values, so a huge line is judged by its ends.
    let is_huge_and_whole = line.len() > READ_BYTES && line.trim_ascii_end().ends_with(b"}");
    line.starts_with(b"{") && (is_huge_and_whole || serde_json::from_slice::<serde::de::IgnoredAny>(line).is_ok())
}
