//! A named text, and places in it.

use std::fmt;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::{Diagnostic, Result, decode, files};

const BLOCK_BYTES: usize = 16 << 10;

/// Decoded text together with the name under which the user knows it.
pub struct Source {
    name: Arc<str>,
    text: Mutex<Option<Arc<str>>>,
    /// Set when the text can be read again, and so need not be kept.
    path: Option<PathBuf>,
    length: usize,
    line_starts: Box<[u32]>,
    /// The characters in each block of the text, counted only if a column lies far into a line.
    block_characters: OnceLock<Box<[usize]>>,
    first_line: usize,
    /// False for text that stands encoded in its file, so that it has no lines there.
    lines_are_real: bool,
}

impl Source {
    /// Text that does not come from a file of its own, such as standard input.
    pub fn new(name: &str, text: &str) -> Arc<Source> {
        Self::part(name, text, 1)
    }

    /// A piece of the file `name` that begins on `first_line`.
    pub fn part(name: &str, text: &str, first_line: usize) -> Arc<Source> {
        Arc::new(Source { first_line, ..Self::index(name, text) })
    }

    /// Text that was decoded (from base64, say) out of what stands on `line` of the file `name`.
    pub fn encoded(name: &str, text: &str, line: usize) -> Arc<Source> {
        Arc::new(Source { first_line: line, lines_are_real: false, ..Self::index(name, text) })
    }

    /// Reads and decodes a whole file.
    pub fn read(path: &Path) -> Result<Arc<Source>> {
        let name = path.to_string_lossy();
        let (bytes, is_regular) = files::read(path)?;
        let text = decode::text(&name, &bytes)?;
        Ok(Arc::new(Source { path: is_regular.then(|| path.to_owned()), ..Self::index(&name, &text) }))
    }

    /// Decodes bytes that were obtained some other way.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Arc<Source>> {
        Ok(Self::new(name, &decode::text(name, bytes)?))
    }

    fn index(name: &str, text: &str) -> Source {
        let bytes = text.as_bytes();
        let ends_line = |&at: &usize| bytes[at] == b'\n' || bytes.get(at + 1) != Some(&b'\n');
        let breaks = memchr::memchr2_iter(b'\n', b'\r', bytes).filter(ends_line);
        Source {
            name: name.into(),
            text: Mutex::new(Some(text.into())),
            path: None,
            length: text.len(),
            line_starts: std::iter::once(0).chain(breaks.map(|at| offset(at + 1))).collect(),
            block_characters: OnceLock::new(),
            first_line: 1,
            lines_are_real: true,
        }
    }

    /// The path as the user gave it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The text, read again if it was released. Empty if the file has changed since.
    pub fn text(&self) -> Arc<str> {
        let kept = self.text.lock().unwrap_or_else(PoisonError::into_inner).clone();
        kept.or_else(|| self.read_again()).unwrap_or_default()
    }

    fn read_again(&self) -> Option<Arc<str>> {
        let (bytes, _) = files::read(self.path.as_ref()?).ok()?;
        let text = decode::text(&self.name, &bytes).ok()?;
        (text.len() == self.length).then(|| text.into())
    }

    /// Frees the text of a file. Spans keep their lines, and [`Source::text`] still works.
    pub fn release(&self) {
        if self.path.is_some() {
            *self.text.lock().unwrap_or_else(PoisonError::into_inner) = None;
        }
    }

    /// The place that covers these bytes of the text.
    pub fn span(self: &Arc<Self>, bytes: Range<usize>) -> Span {
        let end = bytes.end.min(self.length);
        Span { source: Arc::clone(self), start: offset(bytes.start.min(end)), end: offset(end) }
    }

    /// The place of the character at an offset that another crate's parser gives, which may lie inside one.
    pub fn character_span(self: &Arc<Self>, offset: usize) -> Span {
        let text = self.text();
        let start = (0..=offset.min(text.len())).rev().find(|&at| text.is_char_boundary(at)).unwrap_or(0);
        self.span(start..start + text[start..].chars().next().map_or(0, char::len_utf8))
    }

    /// The place that covers one line of the text, counted from 1, without its line break.
    pub fn line_span(self: &Arc<Self>, line: usize) -> Span {
        let index = line.saturating_sub(1).min(self.line_starts.len() - 1);
        let start = self.line_starts[index] as usize;
        let end = self.line_starts.get(index + 1).map_or(self.length, |&next| next as usize - 1);
        self.span(start..end)
    }

    fn characters(&self, bytes: Range<usize>) -> usize {
        let text = self.text();
        let count = |bytes: &[u8]| bytes.iter().filter(|&&byte| byte & 0xc0 != 0x80).count();
        let between = |start: usize, end: usize| text.as_bytes().get(start..end).map_or(0, count);
        let (first, last) = (bytes.start.div_ceil(BLOCK_BYTES), bytes.end / BLOCK_BYTES);
        if first >= last {
            return between(bytes.start, bytes.end);
        }
        let blocks = self.block_characters.get_or_init(|| text.as_bytes().chunks(BLOCK_BYTES).map(count).collect());
        let whole: usize = blocks.get(first..last).unwrap_or_default().iter().sum();
        between(bytes.start, first * BLOCK_BYTES) + whole + between(last * BLOCK_BYTES, bytes.end)
    }

    /// An error about the file as a whole.
    pub fn error(&self, rule: &'static str, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(rule, message).in_file(&*self.name)
    }
}

fn offset(bytes: usize) -> u32 {
    u32::try_from(bytes).unwrap_or(u32::MAX)
}

/// A range of bytes in a [`Source`].
#[derive(Clone)]
pub struct Span {
    source: Arc<Source>,
    start: u32,
    end: u32,
}

impl Span {
    pub fn source(&self) -> &Arc<Source> {
        &self.source
    }

    pub fn file(&self) -> &str {
        self.source.name()
    }

    pub fn bytes(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    fn line_index(&self) -> usize {
        self.source.line_starts.partition_point(|&start| start <= self.start) - 1
    }

    /// The line of the file on which the span opens, counted from 1.
    pub fn line(&self) -> usize {
        self.source.first_line + if self.source.lines_are_real { self.line_index() } else { 0 }
    }

    /// The character at which the span opens, counted from 1 on its line.
    pub fn column(&self) -> usize {
        let line_start = self.source.line_starts[self.line_index()] as usize;
        self.source.characters(line_start..self.start as usize) + 1
    }

    /// The same file and line with nothing to excerpt, for a place that may hold a password.
    pub fn without_text(&self) -> Span {
        Span::of_line(self.file(), self.line())
    }

    /// A line of a file whose text is not at hand.
    pub fn of_line(file: &str, line: usize) -> Span {
        Source::encoded(file, "", line).span(0..0)
    }

    /// An error at this place.
    pub fn error(&self, rule: &'static str, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(rule, message).at(self)
    }

    /// A warning at this place.
    pub fn warning(&self, rule: &'static str, message: impl Into<String>) -> Diagnostic {
        Diagnostic::warning(rule, message).at(self)
    }
}

/// `file:line`.
impl fmt::Display for Span {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}", self.file(), self.line())
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_line_break_counts_once() {
        let source = Source::new("f", "a\r\nb\rc\né d");
        let lines: Vec<_> = [0, 3, 5, 7].map(|at| source.span(at..at).line()).into();
        assert_eq!(lines, [1, 2, 3, 4]);
        assert_eq!(source.span(10..11).column(), 3);
    }

    #[test]
    fn columns_count_characters_far_into_a_line() {
        let source = Source::new("f", &format!("a\n{}", "€".repeat(BLOCK_BYTES * 2)));
        for before in [0, BLOCK_BYTES / 3, BLOCK_BYTES, BLOCK_BYTES * 2] {
            assert_eq!(source.span(2 + before * 3..usize::MAX).column(), before + 1);
        }
    }

    #[test]
    fn parts_have_the_lines_of_their_file() {
        assert_eq!(Source::part("f", "a\nb", 40).span(2..3).line(), 41);
        assert_eq!(Source::encoded("f", "a\nb", 40).span(2..3).line(), 40);
    }

    #[test]
    fn released_text_is_read_again() {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, "one\ntwo").unwrap();
        let source = Source::read(file.path()).unwrap();
        source.release();
        assert_eq!(&*source.text(), "one\ntwo");
        std::fs::write(&file, "changed since").unwrap();
        assert_eq!(&*source.text(), "");
    }
}
