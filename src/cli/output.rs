//! Writing to a terminal, a pipe or a buffer, without letting a file's control characters through.

use std::io::{self, BufWriter, IsTerminal, Write};

use anstyle::{AnsiColor, Style};

use crate::source::words::printable;
use crate::xacml::Decision;

pub const PLAIN: Style = Style::new();
pub const BOLD: Style = Style::new().bold();
pub const DIM: Style = Style::new().dimmed();
pub const GOOD: Style = AnsiColor::Green.on_default().bold();
pub const BAD: Style = AnsiColor::Red.on_default().bold();
pub const DOUBTFUL: Style = AnsiColor::Yellow.on_default().bold();

pub fn decision_style(decision: Decision) -> Style {
    match decision {
        Decision::Permit => GOOD,
        Decision::Deny => BAD,
        Decision::NotApplicable | Decision::Indeterminate => DOUBTFUL,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum ColorChoice {
    Auto,
    Always,
    Never,
}

/// Text goes through [`Output::part`] and [`Output::line`]; formats that do their own escaping use [`Write`].
///
/// Writing never fails. After an error the rest is discarded, so that the command still reaches its true status.
pub struct Output<W = Stream> {
    pub sink: W,
    pub has_color: bool,
}

impl<W: Write> Output<W> {
    /// Writes text with no line break, its control characters escaped.
    pub fn part(&mut self, style: Style, text: impl AsRef<str>) -> &mut Self {
        let text = printable(text.as_ref());
        let _ = if self.has_color {
            write!(self.sink, "{style}{text}{style:#}")
        } else {
            self.sink.write_all(text.as_bytes())
        };
        self
    }

    /// Writes plain text and ends the line.
    pub fn line(&mut self, text: impl AsRef<str>) {
        self.part(PLAIN, text).raw("\n");
    }

    /// Writes each line of a text of several lines.
    pub fn lines(&mut self, text: impl AsRef<str>) {
        text.as_ref().lines().for_each(|line| self.line(line));
    }

    /// Writes bytes that are already safe.
    pub fn raw(&mut self, bytes: impl AsRef<[u8]>) {
        let _ = self.sink.write_all(bytes.as_ref());
    }

    /// An empty buffer that is styled as this output is.
    pub fn buffer(&self) -> Output<Vec<u8>> {
        Output { sink: Vec::new(), has_color: self.has_color }
    }
}

impl<W: Write> Write for Output<W> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.sink.write(bytes)
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.sink.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.sink.flush()
    }
}

/// Standard output or standard error.
pub struct Stream {
    writer: BufWriter<Box<dyn Write + Send + Sync>>,
    pub is_terminal: bool,
    pub error: Option<io::Error>,
}

impl Output {
    pub fn new(stream: impl Write + IsTerminal + Send + Sync + 'static, buffered_bytes: usize) -> Self {
        let is_terminal = stream.is_terminal();
        let writer = BufWriter::with_capacity(buffered_bytes, Box::new(stream) as _);
        let mut output = Output { sink: Stream { writer, is_terminal, error: None }, has_color: false };
        output.set_color(ColorChoice::Auto);
        output
    }

    pub fn set_color(&mut self, choice: ColorChoice) {
        let is_unwanted = || {
            std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
                || std::env::var_os("TERM").is_some_and(|name| name == "dumb")
        };
        self.has_color =
            choice == ColorChoice::Always || (choice == ColorChoice::Auto && self.sink.is_terminal && !is_unwanted());
    }
}

impl Write for Stream {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.error.is_none() {
            self.error = self.writer.write_all(bytes).err();
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        if self.error.is_none() {
            self.error = self.writer.flush().err();
        }
        Ok(())
    }
}
