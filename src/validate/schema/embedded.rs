//! The schemas in `schemas/`, each compiled when it is first needed.

use std::sync::{Arc, OnceLock};

use super::grammar::Grammar;
use super::parts;
use crate::source::libxml::CompiledSchema;
use crate::source::{Result, Source};

pub struct Embedded {
    pub namespace: &'static str,
    /// `1.0` or `2.0`.
    pub version: &'static str,
    /// The same kind of schema in the other version.
    counterpart: usize,
    file: &'static str,
    text: &'static str,
    compiled: OnceLock<Result<CompiledSchema>>,
    grammar: OnceLock<Grammar>,
}

macro_rules! embed {
    ($version:literal, $kind:literal, $suffix:literal, $counterpart:literal) => {
        Embedded {
            namespace: concat!("urn:oasis:names:tc:xacml:", $version, ":", $kind, $suffix),
            version: $version,
            counterpart: $counterpart,
            file: concat!("xacml-", $version, "-", $kind, ".xsd"),
            text: include_str!(concat!("../../../schemas/xacml-", $version, "-", $kind, ".xsd")),
            compiled: OnceLock::new(),
            grammar: OnceLock::new(),
        }
    };
}

static ALL: [Embedded; 4] = [
    embed!("1.0", "policy", "", 1),
    embed!("2.0", "policy", ":schema:os", 0),
    embed!("1.0", "context", "", 3),
    embed!("2.0", "context", ":schema:os", 2),
];

impl Embedded {
    pub fn of(namespace: &str) -> Option<&'static Embedded> {
        ALL.iter().find(|schema| schema.namespace == namespace)
    }

    pub fn other_version(&self) -> &'static Embedded {
        &ALL[self.counterpart]
    }

    pub fn source(&self) -> Arc<Source> {
        Source::new(self.file, self.text)
    }

    pub fn compiled(&self) -> &Result<CompiledSchema> {
        self.compiled.get_or_init(|| parts::compile(self.source(), None))
    }

    pub fn grammar(&self) -> &Grammar {
        self.grammar.get_or_init(|| Grammar::read(self.text))
    }
}
