//! Queries that give an attribute its values: SPARQL, and the SPO and plain iTQL of Fedora 3's resource index.
//!
//! The other two are translated to SPARQL, which spareval runs. A query is checked once, when it is configured;
//! after that only the IRIs in its placeholders vary.

mod graph;
mod guard;
mod mulgara;
mod tokens;
mod work;

use std::collections::BTreeSet;

use oxrdf::Term;
use spareval::QueryResults;
use spargebra::SparqlParser;

pub use graph::Graph;
use tokens::{Kind, Token};

use crate::source::words::{list, quote};
use crate::source::{Diagnostic, Result};

/// The rule of a query that is malformed, or that uses what fxacml does not run.
pub const BAD_QUERY: &str = "bad-query";
/// Stands in for `<#ri>`, the resource index, which is the only graph there is.
const THE_GRAPH: &str = "urn:fxacml:graph";
/// Fills the placeholders while a query is checked. It parses as nothing but an IRI or a string.
const TRIAL_VALUE: &str = "fxacml-trial://value";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Sparql,
    /// SPARQL with the resource index's aliases, such as `<fedora-model:state>`.
    IndexSparql,
    Itql,
    /// One triple pattern, whose columns are `s`, `p` and `o`.
    Spo,
}

/// A checked query. Its errors have no place: the caller knows where it was configured.
#[derive(Clone, Debug)]
pub struct Query {
    tokens: Vec<Token>,
    placeholders: Vec<String>,
    column: Option<String>,
}

fn refusal(message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(BAD_QUERY, message)
}

impl Query {
    /// Each placeholder stands for an IRI: bare, within angle brackets or within a string.
    /// The values come from the variable `column`, or else from the first that is selected.
    pub fn parse(language: Language, text: &str, placeholders: &[&str], column: Option<&str>) -> Result<Query> {
        if placeholders.contains(&"") {
            return Err(refusal("the text that stands for the resource in the query is empty"));
        }
        let mut tokens = tokens::split(text, placeholders)?;
        if language != Language::Sparql {
            mulgara::expand_aliases(&mut tokens);
        }
        let query = Query {
            tokens: match language {
                Language::Sparql | Language::IndexSparql => tokens,
                Language::Itql => mulgara::from_itql(&tokens)?,
                Language::Spo => mulgara::from_spo(&tokens)?,
            },
            placeholders: placeholders.iter().map(|&placeholder| placeholder.to_owned()).collect(),
            column: column.map(str::to_owned),
        };
        query.values(&Graph::default(), &vec![TRIAL_VALUE; placeholders.len()])?;
        Ok(query)
    }

    /// The distinct IRIs and lexical values that the query finds, in order, with one IRI for each placeholder.
    /// An ASK query gives `true` or `false`.
    pub fn values(&self, graph: &Graph, iris: &[&str]) -> Result<Vec<String>> {
        if let Some(iri) = iris.iter().find(|iri| oxiri::Iri::parse(**iri).is_err()) {
            return Err(refusal(format!("{} cannot be put into a query, as it is not an IRI", quote(iri))));
        }
        let text: String = self.tokens.iter().map(|token| self.write(token, iris)).collect();
        let mut query = SparqlParser::new().parse_query(&text).map_err(|error| malformed(&error.to_string()))?;
        guard::prepare(&mut query)?;
        let length = self.tokens.iter().filter(|token| token.kind != Kind::Space).count();
        work::within_limit(length, || self.run(&query, graph))
    }

    /// An IRI holds no `>`, `"`, `\` or white space, so only an apostrophe could end the token that it is put into.
    fn write(&self, token: &Token, iris: &[&str]) -> String {
        let filled = || tokens::fill(&token.text, &self.placeholders, iris, token.kind == Kind::Text);
        match token.kind {
            Kind::Iri if token.text == "<#ri>" => format!("<{THE_GRAPH}>"),
            Kind::Iri | Kind::Text => filled(),
            Kind::Placeholder => format!("<{}>", filled()),
            Kind::Word | Kind::Mark | Kind::Space => token.text.clone(),
        }
    }

    fn run(&self, query: &spargebra::Query, graph: &Graph) -> Result<Vec<String>> {
        let failed = |error: spareval::QueryEvaluationError| refusal(format!("the query cannot be run: {error}"));
        let solutions = match guard::evaluator().prepare(query).execute(graph).map_err(failed)? {
            QueryResults::Solutions(solutions) => solutions,
            QueryResults::Boolean(answer) => return Ok(vec![answer.to_string()]),
            QueryResults::Graph(_) => return Err(guard::gives_triples()),
        };
        let column = self.column_among(solutions.variables())?;
        let mut values = BTreeSet::new();
        for solution in solutions {
            values.extend(match solution.map_err(failed)?.get(column) {
                Some(Term::NamedNode(iri)) => Some(iri.as_str().to_owned()),
                Some(Term::Literal(literal)) => Some(literal.value().to_owned()),
                Some(Term::BlankNode(_)) | None => None,
            });
        }
        Ok(values.into_iter().collect())
    }

    fn column_among(&self, variables: &[oxrdf::Variable]) -> Result<usize> {
        if variables.is_empty() {
            return Err(refusal("the query selects no variable"));
        }
        let Some(name) = &self.column else { return Ok(0) };
        variables.iter().position(|variable| variable.as_str() == name).ok_or_else(|| {
            let selected = list(variables.iter().map(|variable| quote(variable.as_str())), "and", 6);
            refusal(format!("the query does not select {}", quote(name))).with_help(format!("it selects {selected}"))
        })
    }
}

/// The parser says `error at LINE:COLUMN: expected ...`, and then lists its grammar's inner workings.
fn malformed(error: &str) -> Diagnostic {
    let line = error.strip_prefix("error at ").and_then(|rest| rest.split(':').next());
    let place = line.map_or_else(String::new, |line| format!(" on its line {line}"));
    let help = match () {
        () if error.contains("Prefix not found") => "declare each prefix with PREFIX",
        () if error.contains("IRI parsing failed") => "write each IRI in full, without spaces",
        () => "a query has the form `SELECT ?value WHERE { ... }`",
    };
    refusal(format!("the query has a syntax error{place}")).with_help(help)
}

#[cfg(test)]
mod tests;
