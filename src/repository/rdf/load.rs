//! Reads the files of an export in parallel into one table of texts and one of triples.

use std::collections::HashMap;
use std::ops::{ControlFlow, Range};
use std::path::PathBuf;
use std::sync::Arc;

use oxrdf::{BlankNode, NamedOrBlankNode};
use rayon::prelude::*;

use super::graph::{Row, Shape, Texts};
use super::layout::{Content, Entry, Listing};
use super::names::{BaseUrl, split_endpoint, tree_order};
use super::vocabulary::CONTAINS;
use super::{Export, FRAGMENT, document_key, key_of, ocfl, survey};
use crate::source::{Diagnostic, Result, Source};

/// How many files are parsed before their triples are merged and their own tables freed.
const BATCH: usize = 1024;

impl Export {
    /// Reads files and directories. Warnings, and the errors of single files, go to `findings`.
    pub fn read(paths: &[PathBuf], base_url: Option<&str>, findings: &mut Vec<Diagnostic>) -> Result<Export> {
        let given = base_url.map(BaseUrl::parse).transpose()?;
        let mut listing = Listing::of(paths, findings)?;
        let inferred = if given.is_none() { survey::infer_base(&listing.entries) } else { None };
        let mut export = Export { is_base_inferred: inferred.is_some(), ..Export::default() };
        export.base = given.or(inferred).unwrap_or_default();
        listing.resolve(&export.base);
        for (batch, first) in listing.entries.chunks(BATCH).zip((0..).step_by(BATCH)) {
            let parsed: Vec<_> = batch
                .par_iter()
                .enumerate()
                .map(|(index, entry)| Document::read(entry, &export.base, first + index))
                .collect();
            for (entry, document) in batch.iter().zip(parsed) {
                let document =
                    document.unwrap_or_else(|error| Document { findings: vec![error], ..Document::default() });
                export.merge(entry, document, findings);
            }
        }
        export.index();
        Ok(export)
    }

    fn merge(&mut self, entry: &Entry, document: Document, findings: &mut Vec<Diagnostic>) {
        let is_blank = document.rows.is_empty();
        if self.files.is_empty() && self.paths.is_empty() {
            // A dump of a whole repository would not fit twice.
            (self.texts, self.rows) = (document.texts, document.rows);
        } else {
            let ids: Vec<u32> = document.texts.into_iter().map(|text| self.texts.add_owned(text)).collect();
            let file = self.files.len() as u32;
            self.rows.extend(document.rows.into_iter().map(|row| row.renumbered(&ids, file)));
        }
        self.files.extend(document.source.map(|source| (source, self.texts.add(&entry.name))));
        self.is_ocfl |= entry.content == Content::OcflHeaders;
        findings.extend(document.findings);
        let resource = split_endpoint(&entry.name).0;
        match entry.content {
            Content::Binary => drop(self.binaries.insert(entry.name.clone(), entry.file.clone())),
            Content::AccessRoles => drop(self.access_roles.insert(resource.to_owned(), entry.file.clone())),
            Content::Rdf(_) if !is_blank || resource != entry.name => return,
            Content::OcflHeaders => return,
            Content::Rdf(_) | Content::External => {}
        }
        let id = self.texts.add(resource);
        self.paths.push(id);
    }

    fn index(&mut self) {
        self.rows.par_sort_by_key(|row| row.subject);
        self.rows.shrink_to_fit();
        let contains = self.texts.id(CONTAINS);
        let contained = self.rows.iter().filter(|row| Some(row.predicate) == contains && row.shape == Shape::Iri);
        let mut more: Vec<String> = contained.map(|row| document_key(&self.base, self.texts.get(row.object))).collect();
        for subject in self.rows.chunk_by(|left, right| left.subject == right.subject).map(|rows| rows[0].subject) {
            match self.texts.get(subject).split_once(FRAGMENT) {
                Some((document, _)) => more.push(document.to_owned()),
                None => self.paths.push(subject),
            }
        }
        self.paths.extend(more.iter().map(|key| self.texts.add(key)));
        let texts = &self.texts;
        self.paths.sort_unstable();
        self.paths.dedup();
        self.paths.retain(|&id| !texts.get(id).starts_with("_:") && split_endpoint(texts.get(id)).1.is_none());
        self.foreign = self.paths.extract_if(.., |id| !texts.get(*id).starts_with('/')).collect();
        self.paths.par_sort_unstable_by(|&left, &right| tree_order(texts.get(left), texts.get(right)));
    }
}

/// The triples of one file, numbered by its own table.
#[derive(Default)]
struct Document {
    source: Option<Arc<Source>>,
    texts: Texts,
    rows: Vec<Row>,
    findings: Vec<Diagnostic>,
    blank_nodes: HashMap<BlankNode, u32>,
    last_subject: Option<(NamedOrBlankNode, u32)>,
}

impl Document {
    fn read(entry: &Entry, base: &BaseUrl, number: usize) -> Result<Document> {
        let mut document = Document::default();
        if !matches!(entry.content, Content::Rdf(_) | Content::OcflHeaders) {
            return Ok(document);
        }
        let url = base.url_of(&entry.name);
        let mut sink = |triple, place| {
            document.add(triple, place, base, number);
            ControlFlow::Continue(())
        };
        let (source, findings) = if entry.content == Content::OcflHeaders {
            let source = Source::read(&entry.file)?;
            let _ = ocfl::header_triples(&source, &url)?.into_iter().try_for_each(|triple| sink(triple, 0..0));
            (source, Ok(Vec::new()))
        } else {
            let (source, syntax) = entry.text()?;
            let mut warnings = syntax.parse(&source, &url, &mut sink);
            // An empty ACL has a meaning, and a warning of its own.
            if source.text().trim_ascii().is_empty() && !entry.name.ends_with("fcr:acl") {
                let warning = Diagnostic::warning("rdf-empty", "this file is empty, so its resource has no properties");
                let warning = warning.in_file(&entry.file).with_help("export it again if it should have some");
                warnings = warnings.map(|_| vec![warning]);
            }
            (source, warnings)
        };
        source.release();
        Ok(Document { findings: findings?, source: Some(source), blank_nodes: HashMap::new(), ..document })
    }

    fn add(&mut self, triple: oxrdf::Triple, place: Range<usize>, base: &BaseUrl, file: usize) {
        let subject = match (&self.last_subject, &triple.subject) {
            (Some((last, id)), subject) if last == subject => *id,
            (_, NamedOrBlankNode::NamedNode(node)) => self.texts.add(&key_of(base, node.as_str())),
            (_, NamedOrBlankNode::BlankNode(node)) => self.blank(node, file),
        };
        self.last_subject = Some((triple.subject, subject));
        let predicate = self.texts.add(triple.predicate.as_str());
        let (object, shape) = match &triple.object {
            oxrdf::Term::NamedNode(node) => (self.texts.add(node.as_str()), Shape::Iri),
            oxrdf::Term::BlankNode(node) => (self.blank(node, file), Shape::Blank),
            oxrdf::Term::Literal(literal) => match literal.language() {
                Some(language) => (self.texts.add(literal.value()), Shape::Tagged(self.texts.add(language))),
                None => (self.texts.add(literal.value()), Shape::Typed(self.texts.add(literal.datatype().as_str()))),
            },
        };
        self.rows.push(Row {
            subject,
            predicate,
            object,
            shape,
            file: 0,
            start: place.start as u32,
            end: place.end as u32,
        });
    }

    /// The parsers label blank nodes at random; numbering them makes each run like the last.
    fn blank(&mut self, node: &BlankNode, file: usize) -> u32 {
        let number = self.blank_nodes.len() + 1;
        *self.blank_nodes.entry(node.clone()).or_insert_with(|| self.texts.add(&format!("_:f{file}n{number}")))
    }
}
