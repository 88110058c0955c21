//! Matches on paths, types and modes, in patterns that the standard and Fedora's engine read alike.

use std::collections::BTreeSet;

use super::model::Mode;
use super::plan::{Extent, Place};
use crate::repository::rdf::vocabulary::TYPE;
use crate::source::files::LIMIT;
use crate::source::{Result, Span};
use crate::xacml::function::Function;
use crate::xacml::names::{ACTION_ID, RESOURCE_ID};
use crate::xacml::value::{DataType, Value};
use crate::xacml::{self, Apply, Attribute, Expr, Literal, Lookup, Match, pattern};

/// Unlike `.*`, this takes line breaks too.
pub const ANYTHING: &str = r"[\s\S]*";

/// One section of a target.
pub type Alternatives = Vec<Vec<Match>>;

/// Builds matches and expressions that stand at one place.
pub struct At<'a>(pub &'a Span);

impl At<'_> {
    fn function(&self, name: &str) -> Result<&'static Function> {
        Function::named(name)
            .ok_or_else(|| self.0.error("unknown-function", format!("the function `{name}` is unknown")))
    }

    pub fn matching(&self, name: &str, literal: Literal, attribute: Attribute) -> Result<Match> {
        Ok(Match {
            function: self.function(name)?,
            literal,
            lookup: Lookup::of(attribute, self.0),
            span: self.0.clone(),
        })
    }

    pub fn equals(&self, attribute: Attribute, text: &str) -> Result<Match> {
        self.matching("string-equal", Literal::new(Value::string(text), self.0), attribute)
    }

    pub fn pattern(&self, pattern: &str) -> Result<Literal> {
        let literal = Literal::new(Value::string(pattern), self.0).into_pattern(xacml::Dialect::Standard);
        literal.map_err(|error| self.0.error(LIMIT, error.message))
    }

    pub fn matches(&self, attribute: Attribute, pattern: &str) -> Result<Match> {
        self.matching("string-regexp-match", self.pattern(pattern)?, attribute)
    }

    pub fn apply(&self, name: &str, arguments: Vec<Expr>) -> Result<Expr> {
        let applied = Apply::new(self.function(name)?, arguments, self.0);
        applied
            .map(Expr::Apply)
            .map_err(|_| self.0.error("type-mismatch", format!("`{name}` does not take these arguments")))
    }

    pub fn extent(&self, extent: Extent<'_>) -> Result<Vec<Match>> {
        let id = Attribute::string(xacml::Section::Resource, RESOURCE_ID);
        Ok(vec![match extent {
            Extent::Section => return Ok(Vec::new()),
            Extent::Resource(path) => self.equals(id, path)?,
            Extent::Tree("/") => self.matches(id, &format!("^/{ANYTHING}$"))?,
            Extent::Tree(path) => self.matches(id, &format!("^{}(/{ANYTHING})?$", pattern::escape(path)))?,
            Extent::Below("/") => self.matches(id, &format!("^/[^/]{ANYTHING}$"))?,
            Extent::Below(path) => self.matches(id, &format!("^{}/{ANYTHING}$", pattern::escape(path)))?,
        }])
    }

    pub fn place(&self, place: Place<'_>) -> Result<Vec<Match>> {
        let mut matches = self.extent(place.extent)?;
        if let Some(class) = place.class {
            let types = Attribute::new(xacml::Section::Resource, TYPE, DataType::AnyUri);
            matches.push(self.matching("anyURI-equal", Literal::new(Value::any_uri(class), self.0), types)?);
        }
        Ok(matches)
    }

    pub fn modes(&self, modes: &BTreeSet<Mode>) -> Result<Match> {
        let id = Attribute::string(xacml::Section::Action, ACTION_ID);
        let actions: indexmap::IndexSet<&str> = modes.iter().flat_map(|mode| mode.actions()).copied().collect();
        match Vec::from_iter(actions)[..] {
            [only] => self.equals(id, only),
            ref several => self.matches(id, &format!("^({})$", several.join("|"))),
        }
    }
}
