//! Walks the elements of a streamed XML file, holding no more than one tag at a time.

use std::borrow::Cow;
use std::path::Path;

use quick_xml::events::attributes::Attribute;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion, escape};

use super::content::without_passwords;
use super::doctype::Doctype;
use super::input::{HELD_BYTES, Input, line_breaks};
use super::object::place;
use crate::source::files::LIMIT;
use crate::source::words::{clip, printable, quote};
use crate::source::xml::Xml;
use crate::source::{Diagnostic, Result, Source, Span, limits};

pub(super) const MALFORMED: &str = "malformed-xml";

pub(super) struct Tags<'a> {
    path: &'a Path,
    reader: Reader<Input<'a>>,
    buffer: Vec<u8>,
    /// How many elements are open, and whether the innermost is of the form `<a/>`.
    depth: usize,
    in_empty_element: bool,
    doctype: Option<Doctype>,
    /// How much text of tags and declarations has been copied.
    copied_bytes: u64,
    /// The namespace declarations of the open elements: depth, attribute name and value as written.
    namespaces: Vec<(usize, String, String)>,
}

/// A start tag.
pub(super) struct Tag {
    start: BytesStart<'static>,
    pub line: usize,
}

enum Step<T> {
    Open(T),
    Close,
    End,
}

impl Tag {
    pub fn name(&self) -> &str {
        self.start.local_name().into_inner()
    }
}

impl<'a> Tags<'a> {
    pub fn open(path: &'a Path) -> Result<Self> {
        let reader = Reader::from_reader(Input::open(path)?);
        Ok(Tags {
            path,
            reader,
            buffer: Vec::new(),
            depth: 0,
            in_empty_element: false,
            doctype: None,
            copied_bytes: 0,
            namespaces: Vec::new(),
        })
    }

    /// The next child of the open element, which becomes the open one; or `None` once that element has closed.
    pub fn child(&mut self) -> Result<Option<Tag>> {
        let step = self
            .step(false, |start, input| Tag { line: input.line() - line_breaks(&start), start: start.into_owned() })?;
        let Step::Open(tag) = step else { return Ok(None) };
        if tag.start.attributes_raw().contains("xmlns") {
            for attribute in tag.start.attributes().with_checks(false).flatten() {
                if attribute.key.as_namespace_binding().is_some() {
                    self.namespaces.push((self.depth, attribute.key.into_inner().into(), attribute.value.into()));
                }
            }
            if self.namespaces.len() > limits::XML_NAMESPACES {
                let message = format!("more namespaces are declared than the limit of {}", limits::XML_NAMESPACES);
                return Err(place(self.path, tag.line).error(LIMIT, message));
            }
        }
        Ok(Some(tag))
    }

    /// The namespace that the root element declares for its own name.
    pub fn root_namespace(&mut self, root: &Tag) -> Result<Option<String>> {
        // Not sooner, so that a file of another kind is known as such, whatever its DOCTYPE.
        self.doctype.iter().try_for_each(Doctype::check)?;
        let key = root.start.name().prefix().map_or("xmlns".into(), |prefix| format!("xmlns:{}", prefix.into_inner()));
        root.start.try_get_attribute(&key).ok().flatten().map_or(Ok(None), |declared| self.value(root, &declared))
    }

    /// The values of a tag's attributes, by local name.
    pub fn attributes<const N: usize>(&mut self, tag: &Tag, names: [&str; N]) -> Result<[Option<String>; N]> {
        self.count_copy(tag.start.len(), tag.line)?;
        let mut values = [const { None }; N];
        for attribute in tag.start.attributes().with_checks(false) {
            let attribute =
                attribute.map_err(|_| self.malformed(tag.line, "this tag's attributes are not well formed"))?;
            let Some(index) = names.iter().position(|&name| name == attribute.key.local_name().into_inner()) else {
                continue;
            };
            let value = self.value(tag, &attribute)?;
            if values[index].is_some() || value.is_none() {
                let message = format!("`{}` is given twice, or holds `<` or an unknown entity", names[index]);
                return Err(self.malformed(tag.line, &message));
            }
            values[index] = value;
        }
        Ok(values)
    }

    /// `None` if the value is not well formed.
    fn value(&mut self, tag: &Tag, attribute: &Attribute<'_>) -> Result<Option<String>> {
        if attribute.value.contains('<') {
            return Ok(None);
        }
        match (attribute.normalized_value(XmlVersion::Implicit1_0), &self.doctype) {
            (Err(_), Some(doctype)) => {
                let value = doctype.expand(&attribute.value).map_err(|error| error.at(&place(self.path, tag.line)))?;
                self.count_copy(doctype.text.len() + value.len(), tag.line)?;
                Ok(Some(value))
            }
            (value, _) => Ok(value.ok().map(Cow::into_owned)),
        }
    }

    fn count_copy(&mut self, bytes: usize, line: usize) -> Result<()> {
        self.copied_bytes += bytes as u64;
        if self.copied_bytes <= limits::FILE_BYTES {
            return Ok(());
        }
        let message = format!(
            "the object's own tags, with the declarations that they use, are longer than the limit of {} MiB",
            limits::FILE_BYTES >> 20
        );
        Err(place(self.path, line).error(LIMIT, message))
    }

    /// Passes over the rest of the open element.
    pub fn skip(&mut self) -> Result<()> {
        let depth = self.depth;
        while self.depth >= depth && !matches!(self.step(true, |_, _| ())?, Step::End) {}
        Ok(())
    }

    /// The rest of the open element as it is written, unless that is too large to hold.
    pub fn raw_content(&mut self) -> Result<Option<String>> {
        self.reader.get_mut().start_recording();
        self.skip()?;
        Ok(self.reader.get_mut().stop_recording().map(|mut text| {
            text.truncate(text.rfind("</").unwrap_or_default());
            text
        }))
    }

    /// The rest of the open element as a document of its own, and the line on which that begins.
    pub fn inner_document(&mut self) -> Result<Option<(String, usize)>> {
        let mut line = self.line();
        let declared: usize = self.namespaces.iter().map(|(_, key, value)| key.len() + value.len()).sum();
        self.count_copy(declared + self.doctype.as_ref().map_or(0, |doctype| doctype.text.len()), line)?;
        let inherited = self.namespaces.clone();
        let Some(raw) = self.raw_content()? else { return Ok(None) };
        let text = raw.trim_ascii_start();
        line += line_breaks(&raw[..raw.len() - text.len()]);
        let document = with_namespaces(text.trim_ascii_end(), &inherited);
        Ok(Some(match self.doctype.as_ref().filter(|_| document.contains('&')) {
            Some(Doctype { text, .. }) => ([text, &*document].concat(), line - line_breaks(text)),
            None => (document, line),
        }))
    }

    fn line(&mut self) -> usize {
        self.reader.get_mut().line()
    }

    /// Only where `is_content` may an entity stand in the text; among FOXML's own elements it could hide one.
    fn step<T>(&mut self, is_content: bool, open: impl FnOnce(BytesStart<'_>, &mut Input<'a>) -> T) -> Result<Step<T>> {
        if std::mem::take(&mut self.in_empty_element) {
            return Ok(self.close());
        }
        let problem = loop {
            match self.reader.get_mut().skip_text() {
                Ok(false) if self.depth == 0 => break "text stands outside the root element".into(),
                Ok(_) => self.buffer.clear(),
                Err(error) => break error.to_string(),
            }
            let event = self.reader.read_event_into(&mut self.buffer);
            self.in_empty_element = matches!(event, Ok(Event::Empty(_)));
            match event {
                Ok(Event::Start(_) | Event::Empty(_)) if self.depth == limits::XML_DEPTH => {
                    let message = format!("elements nest deeper than the limit of {}", limits::XML_DEPTH);
                    return Err(place(self.path, self.line()).error(LIMIT, message));
                }
                Ok(Event::Start(start) | Event::Empty(start)) => {
                    self.depth += 1;
                    return Ok(Step::Open(open(start, self.reader.get_mut())));
                }
                Ok(Event::End(_)) => return Ok(self.close()),
                Ok(Event::Eof) if self.depth == 0 => return Ok(Step::End),
                Ok(Event::Eof) => break "the file ends before its elements are closed".into(),
                Ok(Event::GeneralRef(name)) if !name.is_char_ref() && escape::resolve_xml_entity(&name).is_none() => {
                    let name = quote(format!("&{};", &*name));
                    if self.doctype.is_none() {
                        break format!("the entity {name} is not declared");
                    } else if !is_content {
                        let message =
                            format!("the entity {name} stands among FOXML's own elements, where none is read");
                        return Err(place(self.path, self.line()).error("doctype", message).with_help("write it out"));
                    }
                }
                Ok(Event::DocType(_)) if self.depth > 0 || self.doctype.is_some() => {
                    break "a DOCTYPE stands after the start of the document".into();
                }
                Ok(Event::DocType(declaration)) => {
                    let text = format!("<!DOCTYPE {}>", &*declaration);
                    let place = place(self.path, self.line() - line_breaks(&text));
                    self.doctype = Some(Doctype { text, place });
                }
                Ok(_) => {}
                Err(error) => break error.to_string(),
            }
        };
        let line = self.line();
        Err(self.reader.get_mut().failure.take().unwrap_or_else(|| self.malformed(line, &problem)))
    }

    fn close<T>(&mut self) -> Step<T> {
        self.depth = self.depth.saturating_sub(1);
        while self.namespaces.pop_if(|(depth, ..)| *depth > self.depth).is_some() {}
        Step::Close
    }

    /// The cause as the whole-file parser explains it, if the file is small enough for that; else `problem`.
    pub fn malformed(&self, line: usize, problem: &str) -> Diagnostic {
        let is_small = self.path.metadata().is_ok_and(|file| file.is_file() && file.len() <= HELD_BYTES as u64 / 4);
        let explained = || {
            let source = Source::read(self.path).ok()?;
            let text = source.text();
            let mut error = Xml::parse(&source, &text).err()?;
            // A file that is no XML at all may be anything, such as a list of passwords.
            if !text.trim_start().starts_with('<') || *without_passwords(&text) != *text {
                error.span = error.span.as_ref().map(Span::without_text);
            }
            Some(error)
        };
        is_small.then(explained).flatten().unwrap_or_else(|| {
            let message = format!("the XML is not well formed: {}", printable(&clip(problem, 200)));
            place(self.path, line).error(MALFORMED, message).with_help("the file may be damaged or cut short")
        })
    }
}

/// Writes onto the root element of `text` those inherited declarations that the text may need.
fn with_namespaces(text: &str, inherited: &[(usize, String, String)]) -> String {
    let mut reader = Reader::from_str(text);
    let (root, closing) = loop {
        match reader.read_event() {
            Ok(Event::Start(root)) => break (root, ">"),
            Ok(Event::Empty(root)) => break (root, "/>"),
            Ok(Event::Eof) | Err(_) => return text.to_owned(),
            Ok(_) => {}
        }
    };
    let (head, tail) = text.split_at(reader.buffer_position() as usize - closing.len());
    let mut document = String::with_capacity(text.len());
    document.push_str(head);
    let own: Vec<&str> = root
        .attributes()
        .with_checks(false)
        .flatten()
        .filter(|attribute| attribute.key.as_namespace_binding().is_some())
        .map(|attribute| attribute.key.into_inner())
        .take(limits::XML_NAMESPACES)
        .collect();
    for (index, (_, key, value)) in inherited.iter().enumerate() {
        let is_used = key.strip_prefix("xmlns:").is_none_or(|prefix| text.contains(&format!("{prefix}:")));
        let is_hidden =
            || own.contains(&key.as_str()) || inherited[index + 1..].iter().any(|(_, inner, _)| inner == key);
        if is_used && !is_hidden() {
            document.extend([" ", key, "=\"", &value.replace('"', "&quot;"), "\""]);
        }
    }
    document + tail
}
