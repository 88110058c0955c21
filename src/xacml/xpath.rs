//! XPath over a request document: attribute selectors and the `xpath-node-*` functions.

use std::sync::Arc;

use super::Fault;
use crate::source::Source;
use crate::source::libxml::{self, Document, Selection, XPathError};
use crate::source::words::quote;
use crate::source::xml::Xml;

/// The prefixes in scope where a policy writes a path, each with its URI.
pub type Namespaces = Arc<[(String, String)]>;

/// Says what is wrong with a path, as far as that shows without a request.
pub fn check(path: &str, namespaces: &Namespaces) -> Result<(), String> {
    libxml::check_xpath(path, namespaces).map_err(|error| describe(path, &error))
}

/// A request as XML. Paths start from its `Request` element.
pub struct RequestDocument(Document);

impl RequestDocument {
    pub fn parse(xml_text: &str) -> Result<Self, Fault> {
        let xml = Xml::parse(&Source::new("request", xml_text), xml_text)
            .map_err(|error| Fault::syntax(error.message.clone()))?;
        Document::new(&xml).map(Self).ok_or_else(|| Fault::syntax("the request is not well-formed XML"))
    }

    /// What an `AttributeSelector` finds.
    pub fn values(&self, path: &str, namespaces: &Namespaces) -> Result<Vec<String>, Fault> {
        self.select(path, namespaces)?.leaf_values().ok_or_else(|| {
            Fault::syntax(format!("the path {} selects a node that is not text or an attribute", quote(path)))
        })
    }

    pub fn node_count(&self, path: &str, namespaces: &Namespaces) -> Result<usize, Fault> {
        Ok(self.select(path, namespaces)?.count())
    }

    /// Whether both paths select some one node.
    pub fn node_equal(&self, first: &str, second: &str, namespaces: &Namespaces) -> Result<bool, Fault> {
        Ok(self.select(first, namespaces)?.intersects(&self.select(second, namespaces)?))
    }

    /// Whether `second` selects a node that `first` does, or an element or attribute below one.
    pub fn node_match(&self, first: &str, second: &str, namespaces: &Namespaces) -> Result<bool, Fault> {
        let (first, second) = (self.select(first, namespaces)?, self.select(second, namespaces)?);
        Ok(first.intersects(&second) || first.is_above(&second))
    }

    fn select(&self, path: &str, namespaces: &Namespaces) -> Result<Selection<'_>, Fault> {
        self.0.select(path, namespaces).map_err(|error| Fault::processing(describe(path, &error)))
    }
}

fn describe(path: &str, error: &XPathError) -> String {
    let fault = match *error {
        XPathError::Syntax(offset) => match path.get(offset..).map(str::trim) {
            Some("") | None => "is not XPath 1.0: it ends too early".into(),
            Some(rest) => format!("is not XPath 1.0: it goes wrong at {}", quote(rest)),
        },
        XPathError::UnboundPrefix(offset) => match prefix_before(path, offset) {
            Some(prefix) => format!("uses the prefix {}, which the policy does not declare", quote(prefix)),
            None => "uses a prefix that the policy does not declare".into(),
        },
        XPathError::Variable => "uses an XPath variable, and XACML defines none".into(),
        XPathError::UnknownFunction => "calls a function that XPath 1.0 does not have".into(),
        XPathError::WrongArguments => "gives a function or operator the wrong arguments".into(),
        XPathError::TooMuchWork => "takes more steps, or nests more deeply, than the limit".into(),
        XPathError::NotNodes => "computes a value instead of selecting nodes".into(),
    };
    format!("the path {} {fault}", quote(path))
}

/// The prefix of the name that ends at `offset`.
fn prefix_before(path: &str, offset: usize) -> Option<&str> {
    let (before, _) = path.get(..offset)?.rsplit_once(':')?;
    before.rsplit(|character: char| !character.is_alphanumeric() && !"-_.".contains(character)).next()
}
