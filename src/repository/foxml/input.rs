//! A file of any size and encoding as UTF-8, a piece at a time, with line numbers and a recorder.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, BufRead, Read};
use std::path::Path;

use encoding_rs::{Decoder, DecoderResult};

use super::object::place;
use crate::source::files::{self, LIMIT};
use crate::source::{Diagnostic, Result, decode};

const PIECE_BYTES: usize = 256 << 10;
/// The size of one tag, comment or CDATA section, and of a datastream whose content is needed.
pub(super) const HELD_BYTES: usize = 16 << 20;

pub(super) struct Input<'a> {
    path: &'a Path,
    /// Absent once the file has been read to its end.
    rest: Option<(File, Decoder)>,
    piece: String,
    position: usize,
    /// The line at `counted`, and whether a carriage return stands just before that place.
    line: usize,
    counted: usize,
    after_return: bool,
    /// How much has been read since the last markup began.
    markup_bytes: usize,
    recording: Option<Recording>,
    /// Why reading failed, which `io::Error` cannot carry through the parser.
    pub failure: Option<Diagnostic>,
}

struct Recording {
    /// Absent once it has grown past the limit.
    earlier: Option<String>,
    from: usize,
}

impl<'a> Input<'a> {
    pub fn open(path: &'a Path) -> Result<Self> {
        let unreadable = |error| files::unreadable(path, &error);
        let mut file = File::open(path).map_err(unreadable)?;
        let bytes = next_bytes(&mut file).map_err(unreadable)?;
        let name = path.to_string_lossy();
        let mut input = Input {
            path,
            rest: None,
            piece: String::new(),
            position: 0,
            line: 1,
            counted: 0,
            after_return: false,
            markup_bytes: 0,
            recording: None,
            failure: None,
        };
        if bytes.len() < PIECE_BYTES {
            input.piece = decode::text(&name, &bytes).map(Cow::into_owned)?;
        } else {
            let (encoding, mark) = decode::detect(&name, &bytes)?;
            input.decode((file, encoding.new_decoder_without_bom_handling()), &bytes[mark..])?;
        }
        Ok(input)
    }

    /// The line on which the next character stands.
    pub fn line(&mut self) -> usize {
        let fresh = &self.piece.as_bytes()[self.counted..self.position];
        if memchr::memchr(b'\r', fresh).is_none() && !self.after_return {
            self.line += memchr::memchr_iter(b'\n', fresh).count();
        } else {
            let follows_return = |at: usize| at.checked_sub(1).map_or(self.after_return, |at| fresh[at] == b'\r');
            let breaks = memchr::memchr2_iter(b'\n', b'\r', fresh);
            self.line += breaks.filter(|&at| fresh[at] == b'\r' || !follows_return(at)).count();
            self.after_return = fresh.last().map_or(self.after_return, |&last| last == b'\r');
        }
        self.counted = self.position;
        self.line
    }

    /// Passes over text without holding it, up to the next `<` or `&`. Tells whether it was all white space.
    pub fn skip_text(&mut self) -> io::Result<bool> {
        let mut is_blank = true;
        loop {
            self.markup_bytes = 0;
            let rest = self.fill_buf()?;
            let found = memchr::memchr2(b'<', b'&', rest);
            let length = found.unwrap_or(rest.len());
            is_blank = is_blank && rest[..length].iter().all(u8::is_ascii_whitespace);
            self.position += length;
            if found.is_some() || length == 0 {
                return Ok(is_blank);
            }
        }
    }

    pub fn start_recording(&mut self) {
        self.recording = Some(Recording { earlier: Some(String::new()), from: self.position });
    }

    /// All that was read since recording began, unless that is too much.
    pub fn stop_recording(&mut self) -> Option<String> {
        self.record();
        self.recording.take()?.earlier
    }

    fn record(&mut self) {
        if let Some(Recording { earlier, from }) = &mut self.recording {
            let fresh = self.piece.get(std::mem::take(from)..self.position).unwrap_or_default();
            *earlier =
                earlier.take().filter(|earlier| earlier.len() + fresh.len() <= HELD_BYTES).map(|kept| kept + fresh);
        }
    }

    fn next_piece(&mut self, mut rest: (File, Decoder)) -> Result<()> {
        self.record();
        let line = self.line();
        self.markup_bytes += self.piece.len();
        if self.markup_bytes > HELD_BYTES {
            let message =
                format!("a tag, comment or CDATA section is longer than the limit of {} MiB", HELD_BYTES >> 20);
            return Err(place(self.path, line).error(LIMIT, message).with_help("check that it is closed"));
        }
        (self.position, self.counted) = (0, 0);
        self.piece.clear();
        let bytes = next_bytes(&mut rest.0).map_err(|error| files::unreadable(self.path, &error))?;
        self.decode(rest, &bytes)
    }

    fn decode(&mut self, (file, mut decoder): (File, Decoder), bytes: &[u8]) -> Result<()> {
        let is_last = bytes.is_empty();
        self.piece.reserve(decoder.max_utf8_buffer_length_without_replacement(bytes.len()).unwrap_or_default());
        if decoder.decode_to_string_without_replacement(bytes, &mut self.piece, is_last).0 != DecoderResult::InputEmpty
        {
            self.position = self.piece.len();
            let message = format!("this line is not valid {}", decoder.encoding().name());
            return Err(place(self.path, self.line())
                .error("encoding", message)
                .with_help("save the file as UTF-8, or declare its encoding"));
        }
        self.rest = (!is_last).then_some((file, decoder));
        Ok(())
    }
}

fn next_bytes(file: &mut File) -> io::Result<Vec<u8>> {
    // Room for a usual object, so that one call reads it.
    let mut bytes = Vec::with_capacity(32 << 10);
    file.take(PIECE_BYTES as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

impl BufRead for Input<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.position == self.piece.len()
            && let Some(rest) = self.rest.take()
        {
            if let Err(failure) = self.next_piece(rest) {
                self.failure = Some(failure);
                return Err(io::ErrorKind::InvalidData.into());
            }
        }
        Ok(&self.piece.as_bytes()[self.position..])
    }

    fn consume(&mut self, amount: usize) {
        self.position += amount;
    }
}

impl Read for Input<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let amount = self.fill_buf()?.read(buffer)?;
        self.consume(amount);
        Ok(amount)
    }
}

pub(super) fn line_breaks(text: &str) -> usize {
    let bytes = text.as_bytes();
    memchr::memchr2_iter(b'\n', b'\r', bytes)
        .filter(|&at| bytes[at] == b'\n' || bytes.get(at + 1) != Some(&b'\n'))
        .count()
}
