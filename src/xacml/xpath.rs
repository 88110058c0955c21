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

/// The prefixes in scope at an element.
pub fn namespaces(element: roxmltree::Node<'_, '_>) -> Namespaces {
    element
        .namespaces()
        .filter_map(|namespace| Some((namespace.name()?.to_owned(), namespace.uri().to_owned())))
        .collect()
}

/// A request as XML. Paths start from its `Request` element.
pub struct RequestDocument(Document, Namespaces);

impl RequestDocument {
    pub fn parse(xml_text: &str) -> Result<Self, Fault> {
        let xml = Xml::parse(&Source::new("request", xml_text), xml_text)
            .map_err(|error| Fault::syntax(error.message.clone()))?;
        Document::new(&xml)
            .map(|document| Self(document, namespaces(xml.root())))
            .ok_or_else(|| Fault::syntax("the request is not well-formed XML"))
    }

    /// The prefixes that the request's root declares.
    pub fn namespaces(&self) -> &Namespaces {
        &self.1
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::xacml::Status;

    const REQUEST: &str = "<?xml version='1.0' encoding='ISO-8859-1'?><!DOCTYPE Request [<!ENTITY e 'é'>]>\
        <Request xmlns='urn:c' xmlns:own='urn:m'><Subject/><Resource><own:record id='caf&e;' empty=''>\
        <own:name>a&e;<![CDATA[<b>]]></own:name><own:name>c</own:name><!--note--><?pi data?></own:record></Resource></Request>";

    fn namespaces() -> Namespaces {
        [("", "urn:policy"), ("c", "urn:c"), ("m", "urn:m")].map(|(prefix, uri)| (prefix.into(), uri.into())).into()
    }

    fn values(path: &str) -> Result<Vec<String>, Fault> {
        RequestDocument::parse(REQUEST).unwrap().values(path, &namespaces())
    }

    #[test]
    fn a_selector_reads_leaves_starting_from_the_request() {
        assert_eq!(values("c:Resource/m:record/m:name/text()").unwrap(), ["aé<b>", "c"]);
        assert_eq!(values("/c:Request//@*").unwrap(), ["café", ""]);
        assert_eq!(values("//comment() | //processing-instruction()").unwrap(), ["note", "data"]);
        assert_eq!(values("//m:absent/text()").unwrap(), [""; 0]);
        assert_eq!(values("Resource").unwrap(), [""; 0]);
    }

    #[test]
    fn other_nodes_are_a_syntax_error_and_bad_paths_a_processing_error() {
        for path in ["//m:name", "/", "namespace::*"] {
            assert_eq!(values(path).unwrap_err().status, Status::SyntaxError, "{path}");
        }
        let cases = [
            ("count(//m:name)", "computes a value"),
            ("//m:name[nothing()]", "calls a function"),
            ("//m:name[m:nothing()]", "calls a function"),
            ("//m:name[count()]", "wrong arguments"),
            ("//own:name", "prefix `own`"),
        ];
        for (path, expected) in cases {
            let fault = values(path).unwrap_err();
            assert!(fault.status == Status::ProcessingError && fault.message.contains(expected), "{fault:?}");
        }
    }

    #[test]
    fn faults_that_need_no_request_are_found_without_one() {
        assert_eq!(check("\n  //m:name[@xml:lang = 'x:y']/text() ", &namespaces()), Ok(()));
        let deep = format!("{}a{}", "(".repeat(50_000), ")".repeat(50_000));
        let cases = [
            ("//m:record[?]/m:name", "goes wrong at `?]/m:name`"),
            ("", "ends too early"),
            ("a) | (b", "goes wrong at `) | (b`"),
            ("child::x:name/m:other", "prefix `x`"),
            ("//m:a[b/x-y:*]", "prefix `x-y`"),
            ("//a[$v]", "variable"),
            (&deep, "than the limit"),
        ];
        for (path, expected) in cases {
            let message = check(path, &namespaces()).unwrap_err();
            assert!(message.contains(expected), "{message}");
        }
    }

    #[test]
    fn nodes_are_compared_by_identity() {
        let (document, namespaces) = (RequestDocument::parse(REQUEST).unwrap(), namespaces());
        assert_eq!(document.node_count("//m:name", &namespaces), Ok(2));
        assert_eq!(document.node_count("m:name", &namespaces), Ok(0));
        assert_eq!(document.node_count("//m:record//.", &namespaces), Ok(7));
        let cases = [
            ("//m:name", "//m:name[2]", true, true),
            ("//m:name[1]", "//m:name[2]", false, false),
            ("/", "//m:name", false, true),
            ("c:Resource", "//@id", false, true),
            ("//m:name", "c:Resource", false, false),
            ("c:Subject", "//m:name", false, false),
            ("c:Resource", "//m:name/text()", false, false),
            ("namespace::own", "namespace::*", true, true),
            ("namespace::own", "c:Subject/namespace::own", false, false),
        ];
        for (first, second, equal, matches) in cases {
            let found =
                (document.node_equal(first, second, &namespaces), document.node_match(first, second, &namespaces));
            assert_eq!(found, (Ok(equal), Ok(matches)), "{first} and {second}");
        }
    }

    #[test]
    fn endless_work_is_cut_off() {
        let document = RequestDocument::parse(&format!("<r>{}</r>", "<a/>".repeat(300))).unwrap();
        let path = format!("{}//a{}", "//a[count(".repeat(6), ") > 0]".repeat(6));
        assert!(document.node_count(&path, &namespaces()).unwrap_err().message.contains("than the limit"));
    }

    #[test]
    fn external_entities_are_refused() {
        assert!(RequestDocument::parse("<!DOCTYPE r [<!ENTITY e SYSTEM 'e.txt'>]><r>&e;</r>").is_err());
    }
}
