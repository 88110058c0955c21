//! Plays a parsed tree to libxml2's streaming validator.
//!
//! The document is thus parsed once, the validator sees exactly what the rest of the program sees, and each error
//! arrives while its node is at hand.

use std::ffi::{c_int, c_void};
use std::ptr::{self, null, null_mut};

use roxmltree::Node;

use super::errors::{self, Reported};
use super::{CompiledSchema, Owned, c, prepare};
use crate::source::xml;

/// One way in which a document breaks its schema.
#[derive(Debug)]
pub struct Violation<'a, 'text> {
    pub element: Node<'a, 'text>,
    pub problem: Problem,
}

/// Names are local names.
#[derive(Debug, PartialEq, Eq)]
pub enum Problem {
    /// The schema has no such top-level element.
    Undeclared,
    /// The element cannot stand here. It and its later siblings have not been checked.
    UnexpectedElement {
        expected: Vec<String>,
    },
    /// The element ends too early.
    MissingElement {
        expected: Vec<String>,
    },
    /// The element's parent may hold no elements.
    ElementInLeaf,
    /// The element may hold no text.
    Text,
    UnexpectedAttribute(String),
    MissingAttribute(String),
    /// A value, of an attribute or else of the element, is not of the built-in type, such as `anyURI`.
    WrongType {
        attribute: Option<String>,
        type_name: String,
    },
    NotListed {
        attribute: Option<String>,
        allowed: Vec<String>,
    },
    PatternMismatch {
        attribute: Option<String>,
        pattern: String,
    },
    /// Anything else, in libxml2's words.
    Other {
        attribute: Option<String>,
        message: String,
    },
}

impl CompiledSchema {
    /// Checks `root` as if it were a whole document. Gives up once it has found `most` violations.
    pub fn validate<'a, 'text>(&self, root: Node<'a, 'text>, most: usize) -> Vec<Violation<'a, 'text>> {
        prepare();
        let failure = || {
            let problem = Problem::Other { attribute: None, message: "libxml2 could not check it".into() };
            vec![Violation { element: root, problem }]
        };
        let Some(validator) = Validator::new(self) else { return failure() };
        let mut walk = Walk { validator, spare: Vec::new(), pointers: Vec::new(), found: Vec::new(), most };
        walk.element(root, true);
        if walk.found.is_empty() && !walk.validator.is_valid() { failure() } else { walk.found }
    }
}

/// A validation context, plugged in to receive events.
struct Validator {
    context: Owned<c::xmlSchemaValidCtxt>,
    plug: c::xmlSchemaSAXPlugPtr,
    /// The plug writes here when it is pulled, so this must not move.
    socket: *mut (c::xmlSAXHandlerPtr, *mut c_void),
    handlers: c::xmlSAXHandler,
    receiver: *mut c_void,
}

impl Validator {
    fn new(schema: &CompiledSchema) -> Option<Validator> {
        // SAFETY: the socket lives until `drop`, and a plug that is not null has filled it in.
        unsafe {
            let context = Owned::new(c::xmlSchemaNewValidCtxt(schema.0.get()), c::xmlSchemaFreeValidCtxt)?;
            let socket = Box::into_raw(Box::new((null_mut(), null_mut())));
            let plug = c::xmlSchemaSAXPlug(context.get(), &raw mut (*socket).0, &raw mut (*socket).1);
            if plug.is_null() {
                drop(Box::from_raw(socket));
                return None;
            }
            Some(Validator { context, plug, socket, handlers: *(*socket).0, receiver: (*socket).1 })
        }
    }

    fn is_valid(&self) -> bool {
        // SAFETY: the context is alive.
        unsafe { c::xmlSchemaIsValid(self.context.get()) == 1 }
    }
}

impl Drop for Validator {
    fn drop(&mut self) {
        // SAFETY: both were made by `new`, and the context is freed only after this.
        unsafe {
            c::xmlSchemaSAXUnplug(self.plug);
            drop(Box::from_raw(self.socket));
        }
    }
}

/// Zero-terminated strings, end to end.
#[derive(Default)]
struct Strings {
    bytes: Vec<u8>,
    /// Where each begins; `None` stands for a null pointer.
    starts: Vec<Option<usize>>,
}

impl Strings {
    fn push(&mut self, text: Option<&str>) {
        self.starts.push(text.map(|_| self.bytes.len()));
        self.bytes.extend_from_slice(text.unwrap_or_default().as_bytes());
        self.bytes.push(0);
    }

    /// Adds an attribute's value as the event wants it: `&` still escaped, and a second pointer to its end.
    fn push_value(&mut self, value: &str) {
        if value.contains('&') {
            self.push(Some(&value.replace('&', "&#38;")));
        } else {
            self.push(Some(value));
        }
        self.starts.push(Some(self.bytes.len() - 1));
    }

    fn pointers(&self) -> impl Iterator<Item = *const u8> {
        self.starts.iter().map(|start| start.map_or(null(), |start| self.bytes[start..].as_ptr()))
    }
}

struct Walk<'a, 'text> {
    validator: Validator,
    /// Buffers that no open element uses.
    spare: Vec<Strings>,
    pointers: Vec<*const u8>,
    found: Vec<Violation<'a, 'text>>,
    most: usize,
}

impl<'a, 'text> Walk<'a, 'text> {
    fn element(&mut self, element: Node<'a, 'text>, is_root: bool) {
        // libxml2 keeps pointers to these until the element ends.
        let mut strings = self.buffer();
        let name = element.tag_name();
        strings.push(Some(name.name()));
        strings.push(name.namespace().filter(|uri| !uri.is_empty()));
        let mut namespaces: u16 = 0;
        if is_root || declares_namespaces(element) {
            for namespace in element.namespaces() {
                strings.push(namespace.name());
                strings.push(Some(namespace.uri()));
                namespaces += 1;
            }
        }
        let mut attributes = 0;
        for attribute in element.attributes() {
            strings.push(Some(attribute.name()));
            strings.push(None);
            strings.push(attribute.namespace());
            strings.push_value(attribute.value());
            attributes += 1;
        }
        self.pointers.clear();
        self.pointers.extend(strings.pointers());
        let (local, uri, receiver) = (self.pointers[0], self.pointers[1], self.validator.receiver);
        if let Some(start) = self.validator.handlers.startElementNs {
            // SAFETY: after the name come two pointers for each namespace and five for each attribute.
            unsafe {
                let bindings = self.pointers.as_mut_ptr().add(2);
                let values = bindings.add(2 * usize::from(namespaces));
                start(receiver, local, null(), uri, namespaces.into(), bindings, attributes, 0, values);
            }
        }
        self.collect(element, Event::Start);
        self.content(element);
        if let Some(end) = self.validator.handlers.endElementNs {
            // SAFETY: `strings` has not changed since the element began.
            unsafe { end(receiver, local, null(), uri) }
        }
        self.collect(element, Event::End);
        self.spare.push(strings);
    }

    fn content(&mut self, element: Node<'a, 'text>) {
        // In one piece, because libxml2 takes quadratic time to join many. No schema cares where text stands.
        let is_leaf = element.first_element_child().is_none();
        let is_blank = |node: Node<'_, '_>| !node.is_text() || xml::trim(node.text().unwrap_or_default()).is_empty();
        if is_leaf || !element.children().all(is_blank) {
            self.text(element);
        }
        for child in xml::elements(element) {
            if self.found.len() >= self.most {
                break;
            }
            self.element(child, false);
        }
    }

    fn text(&mut self, element: Node<'a, 'text>) {
        let text = xml::text(element);
        let (Some(characters), Ok(length @ 1..)) = (self.validator.handlers.characters, c_int::try_from(text.len()))
        else {
            return;
        };
        // Copied, because libxml2 looks at the byte after the end.
        let mut strings = self.buffer();
        strings.push(Some(&text));
        // SAFETY: the text has that length, and libxml2 copies what it keeps.
        unsafe { characters(self.validator.receiver, strings.bytes.as_ptr(), length) }
        self.spare.push(strings);
        self.collect(element, Event::Text);
    }

    fn buffer(&mut self) -> Strings {
        let mut strings = self.spare.pop().unwrap_or_default();
        strings.bytes.clear();
        strings.starts.clear();
        strings
    }

    fn collect(&mut self, element: Node<'a, 'text>, event: Event) {
        self.found.extend(errors::take().iter().map(|error| Violation { element, problem: classify(error, event) }));
    }
}

fn declares_namespaces(element: Node<'_, '_>) -> bool {
    element.parent().is_none_or(|parent| {
        let (own, inherited) = (element.namespaces(), parent.namespaces());
        own.len() != inherited.len() || own.zip(inherited).any(|(own, inherited)| !ptr::eq(own, inherited))
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Text,
    End,
}

/// Reads a message of the form `Element '{uri}name', attribute 'name': detail`, which alone holds the particulars.
fn classify(error: &Reported, event: Event) -> Problem {
    let (subject, detail) = error.message.split_once("': ").unwrap_or(("", &error.message));
    let attribute = subject.split_once("', attribute '").map(|(_, name)| local_name(name));
    let after = |opening: &str| detail.rsplit_once(opening).map(|(_, rest)| rest);
    let quoted_after = |opening: &str| Some(after(opening)?.rsplit_once('\'')?.0);
    let expected = || {
        let names = after("( ").map(|names| names.trim_end_matches([' ', ')', '.']));
        names.into_iter().flat_map(|names| names.split(", ")).map(local_name).collect()
    };
    let known = match error.code {
        c::xmlParserErrors_XML_SCHEMAV_CVC_ELT_1 => Some(Problem::Undeclared),
        c::xmlParserErrors_XML_SCHEMAV_ELEMENT_CONTENT if event == Event::End => {
            Some(Problem::MissingElement { expected: expected() })
        }
        c::xmlParserErrors_XML_SCHEMAV_ELEMENT_CONTENT => Some(Problem::UnexpectedElement { expected: expected() }),
        c::xmlParserErrors_XML_SCHEMAV_CVC_COMPLEX_TYPE_2_1
        | c::xmlParserErrors_XML_SCHEMAV_CVC_COMPLEX_TYPE_2_2
        | c::xmlParserErrors_XML_SCHEMAV_CVC_COMPLEX_TYPE_2_3
        | c::xmlParserErrors_XML_SCHEMAV_CVC_TYPE_3_1_2 => {
            Some(if event == Event::Text { Problem::Text } else { Problem::ElementInLeaf })
        }
        c::xmlParserErrors_XML_SCHEMAV_CVC_COMPLEX_TYPE_3_2_1
        | c::xmlParserErrors_XML_SCHEMAV_CVC_COMPLEX_TYPE_3_2_2
        | c::xmlParserErrors_XML_SCHEMAV_CVC_TYPE_3_1_1 => attribute.clone().map(Problem::UnexpectedAttribute),
        c::xmlParserErrors_XML_SCHEMAV_CVC_COMPLEX_TYPE_4 => {
            quoted_after("The attribute '").map(|name| Problem::MissingAttribute(local_name(name)))
        }
        c::xmlParserErrors_XML_SCHEMAV_CVC_DATATYPE_VALID_1_2_1 => quoted_after("atomic type 'xs:")
            .map(|name| Problem::WrongType { attribute: attribute.clone(), type_name: name.into() }),
        c::xmlParserErrors_XML_SCHEMAV_CVC_ENUMERATION_VALID => quoted_after("of the set {'").map(|set| {
            Problem::NotListed { attribute: attribute.clone(), allowed: set.split("', '").map(Into::into).collect() }
        }),
        c::xmlParserErrors_XML_SCHEMAV_CVC_PATTERN_VALID => quoted_after("by the pattern '")
            .map(|pattern| Problem::PatternMismatch { attribute: attribute.clone(), pattern: pattern.into() }),
        _ => None,
    };
    known.unwrap_or_else(|| Problem::Other { attribute, message: detail.into() })
}

fn local_name(name: &str) -> String {
    name.rsplit('}').next().unwrap_or(name).into()
}
