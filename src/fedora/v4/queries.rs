//! Resource attributes whose values a SPARQL query over the export gives.

use std::sync::OnceLock;

use crate::engine::Found;
use crate::repository::query::{Graph, Language, Query};
use crate::repository::rdf::Export;
use crate::server::SparqlAttribute;
use crate::source::words::quote;
use crate::source::{Diagnostic, Result};
use crate::xacml::{Attribute, Section};

pub struct Queries {
    configured: Vec<(Attribute, Query)>,
    /// Built when a query is first run.
    graph: OnceLock<Graph>,
}

impl Queries {
    pub fn parse(settings: &[SparqlAttribute]) -> Result<Queries> {
        let parse = |setting: &SparqlAttribute| {
            let attribute = Attribute::new(Section::Resource, &setting.id, setting.data_type);
            let query = Query::parse(Language::Sparql, &setting.query, &["{{resource}}"], None);
            Ok((attribute, query.map_err(|error| about(attribute, error))?))
        };
        Ok(Queries { configured: settings.iter().map(parse).collect::<Result<_>>()?, graph: OnceLock::new() })
    }

    pub fn attributes(&self) -> impl Iterator<Item = Attribute> {
        self.configured.iter().map(|(attribute, _)| *attribute)
    }

    /// The values of all the queries that are configured for `attribute`.
    pub fn find(&self, export: &Export, attribute: Attribute, path: &str) -> Result<Option<Found>> {
        let mut values = Vec::new();
        for (_, query) in self.configured.iter().filter(|(configured, _)| *configured == attribute) {
            let graph = self.graph.get_or_init(|| export.triples().collect());
            values
                .extend(query.values(graph, &[&export.base().url_of(path)]).map_err(|error| about(attribute, error))?);
        }
        Found::parse(attribute, values, "its SPARQL query")
    }
}

fn about(attribute: Attribute, mut error: Diagnostic) -> Diagnostic {
    error.message = format!("in the `sparql-attribute` {}: {}", quote(attribute.id()), error.message);
    error
}
