//! Triples stored as numbers, and the views through which they are read.

use indexmap::IndexSet;

use super::names::split_endpoint;
use super::vocabulary::TYPE;
use super::{Export, FRAGMENT};
use crate::source::Span;

/// Each distinct IRI and literal, once.
#[derive(Default)]
pub(super) struct Texts(IndexSet<Box<str>, foldhash::fast::RandomState>);

impl Texts {
    pub fn id(&self, text: &str) -> Option<u32> {
        self.0.get_index_of(text).map(|index| index as u32)
    }

    pub fn get(&self, id: u32) -> &str {
        &self.0[id as usize]
    }

    pub fn add(&mut self, text: &str) -> u32 {
        self.id(text).unwrap_or_else(|| self.add_owned(text.into()))
    }

    pub fn add_owned(&mut self, text: Box<str>) -> u32 {
        self.0.insert_full(text).0 as u32
    }

    pub fn into_iter(self) -> impl Iterator<Item = Box<str>> {
        self.0.into_iter()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Iri,
    Blank,
    /// A literal, with its datatype.
    Typed(u32),
    /// A literal, with its language.
    Tagged(u32),
}

pub(super) struct Row {
    /// A key, as [`super::key_of`] makes it. Predicates and objects stay as they were written.
    pub subject: u32,
    pub predicate: u32,
    pub object: u32,
    pub shape: Shape,
    pub file: u32,
    pub start: u32,
    pub end: u32,
}

impl Row {
    pub fn renumbered(self, ids: &[u32], file: u32) -> Row {
        let new = |old: u32| ids[old as usize];
        let shape = match self.shape {
            Shape::Typed(datatype) => Shape::Typed(new(datatype)),
            Shape::Tagged(language) => Shape::Tagged(new(language)),
            other => other,
        };
        Row {
            subject: new(self.subject),
            predicate: new(self.predicate),
            object: new(self.object),
            shape,
            file,
            ..self
        }
    }
}

/// A subject with all that the input says about it, which is never nothing.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    pub(super) export: &'a Export,
    pub(super) rows: &'a [Row],
}

impl<'a> Node<'a> {
    fn key(self) -> &'a str {
        self.export.texts.get(self.rows[0].subject)
    }

    /// The path of the document that it belongs to, if that lies in the repository.
    pub fn path(self) -> Option<&'a str> {
        self.key().split(FRAGMENT).next().filter(|path| path.starts_with('/'))
    }

    pub fn fragment(self) -> Option<&'a str> {
        self.key().split_once(FRAGMENT).map(|(_, fragment)| fragment)
    }

    /// Its path, if it is a resource of the repository and not a fragment or one of the server's own documents.
    pub fn resource_path(self) -> Option<&'a str> {
        self.path().filter(|path| self.fragment().is_none() && split_endpoint(path).1.is_none())
    }

    /// The path that stands for the first file in which it is described.
    pub fn document(self) -> &'a str {
        Statement { export: self.export, row: &self.rows[0] }.document()
    }

    pub fn is_blank(self) -> bool {
        self.key().starts_with("_:")
    }

    /// Its IRI, or the label of a blank node.
    pub fn iri(self) -> String {
        self.export.iri_of(self.key())
    }

    pub(super) fn term(self) -> oxrdf::NamedOrBlankNode {
        match self.key().strip_prefix("_:") {
            Some(label) => oxrdf::BlankNode::new_unchecked(label).into(),
            None => oxrdf::NamedNode::new_unchecked(self.iri()).into(),
        }
    }

    pub fn statements(self) -> impl Iterator<Item = Statement<'a>> {
        self.rows.iter().map(move |row| Statement { export: self.export, row })
    }

    pub fn values(self, predicate: &str) -> impl Iterator<Item = Statement<'a>> + use<'a> {
        let wanted = self.export.texts.id(predicate);
        self.statements().filter(move |statement| Some(statement.row.predicate) == wanted)
    }

    pub fn types(self) -> impl Iterator<Item = &'a str> {
        self.values(TYPE).filter_map(Statement::iri)
    }

    pub fn is_a(self, class: &str) -> bool {
        self.types().any(|found| found == class)
    }

    /// The place of the first thing said about it.
    pub fn span(self) -> Span {
        Statement { export: self.export, row: &self.rows[0] }.span()
    }
}

/// One property of a [`Node`].
#[derive(Clone, Copy)]
pub struct Statement<'a> {
    export: &'a Export,
    row: &'a Row,
}

impl<'a> Statement<'a> {
    pub fn predicate(self) -> &'a str {
        self.export.texts.get(self.row.predicate)
    }

    /// The object's IRI, lexical value or blank-node label.
    pub fn text(self) -> &'a str {
        self.export.texts.get(self.row.object)
    }

    pub fn iri(self) -> Option<&'a str> {
        (self.row.shape == Shape::Iri).then(|| self.text())
    }

    pub fn is_blank(self) -> bool {
        self.row.shape == Shape::Blank
    }

    /// The object as it was written.
    pub(super) fn term(self) -> oxrdf::Term {
        let named = |id| oxrdf::NamedNode::new_unchecked(self.export.texts.get(id));
        match self.row.shape {
            Shape::Iri => named(self.row.object).into(),
            Shape::Blank => oxrdf::BlankNode::new_unchecked(self.text().trim_start_matches("_:")).into(),
            Shape::Typed(datatype) => oxrdf::Literal::new_typed_literal(self.text(), named(datatype)).into(),
            Shape::Tagged(language) => {
                oxrdf::Literal::new_language_tagged_literal_unchecked(self.text(), self.export.texts.get(language))
                    .into()
            }
        }
    }

    /// The path that stands for its file.
    pub fn document(self) -> &'a str {
        self.export.texts.get(self.export.files[self.row.file as usize].1)
    }

    pub fn span(self) -> Span {
        self.export.files[self.row.file as usize].0.span(self.row.start as usize..self.row.end as usize)
    }
}
