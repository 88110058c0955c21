//! Compiles an XML schema from texts in memory.

use std::ffi::CString;

use super::{Owned, c, errors, loader, prepare};

pub struct CompiledSchema(pub(super) Owned<c::xmlSchema>);

// SAFETY: validation only reads a compiled schema; all that changes is in a context that each run makes for itself.
unsafe impl Send for CompiledSchema {}
// SAFETY: as above.
unsafe impl Sync for CompiledSchema {}

/// The first fault in a schema.
#[derive(Debug)]
pub struct CompileError {
    pub message: String,
    /// The index of the part, and the line in it.
    pub place: Option<(usize, usize)>,
}

impl CompiledSchema {
    /// Compiles the first of `parts`. They name each other by [`loader::part_location`] and declare no encoding.
    pub fn new(parts: Vec<String>) -> Result<Self, CompileError> {
        prepare();
        let first = CString::new(loader::part_location(0)).unwrap_or_default();
        // SAFETY: each pointer goes straight to its owner, and a schema does not depend on the context that parsed it.
        let schema = loader::serving(parts, || unsafe {
            let parser = Owned::new(c::xmlSchemaNewParserCtxt(first.as_ptr()), c::xmlSchemaFreeParserCtxt)?;
            Owned::new(c::xmlSchemaParse(parser.get()), c::xmlSchemaFree)
        });
        schema.map(CompiledSchema).ok_or_else(|| match errors::take().into_iter().next() {
            Some(error) => CompileError {
                place: loader::part_index(&error.file).map(|part| (part, error.line)),
                message: error.message,
            },
            None => CompileError { message: "libxml2 gave no reason".into(), place: None },
        })
    }
}
