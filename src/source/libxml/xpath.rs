//! XPath 1.0 over a document that libxml2 holds.

use std::collections::HashSet;
use std::ffi::{CString, c_int, c_ulong};
use std::marker::PhantomData;
use std::ptr::{null, null_mut};

use super::{Owned, c, copy_string, errors, prepare};
use crate::source::xml::Xml;

/// How many steps one expression may take.
const MOST_STEPS: c_ulong = 5_000_000;

#[derive(Debug, PartialEq, Eq)]
pub enum XPathError {
    /// The parser stopped after this many bytes.
    Syntax(usize),
    /// The name that ends after this many bytes has a prefix that is not bound.
    UnboundPrefix(usize),
    Variable,
    UnknownFunction,
    WrongArguments,
    TooMuchWork,
    /// The result is a number, a string or a truth value.
    NotNodes,
}

pub struct Document(Owned<c::xmlDoc>);

impl Document {
    /// `None` if libxml2 disagrees that the document is well-formed.
    pub fn new(xml: &Xml<'_>) -> Option<Document> {
        // The text is decoded already, and has passed the project's own limits.
        const OPTIONS: c::xmlParserOption = c::xmlParserOption_XML_PARSE_IGNORE_ENC
            | c::xmlParserOption_XML_PARSE_HUGE
            | c::xmlParserOption_XML_PARSE_NOENT
            | c::xmlParserOption_XML_PARSE_NOCDATA
            | c::xmlParserOption_XML_PARSE_NONET;
        prepare();
        let text = xml.document.input_text();
        let (length, options) = (c_int::try_from(text.len()).ok()?, c_int::try_from(OPTIONS).ok()?);
        // SAFETY: the text has that length, and the document keeps no pointer into it.
        unsafe {
            let document =
                Owned::new(c::xmlReadMemory(text.as_ptr().cast(), length, null(), null(), options), c::xmlFreeDoc)?;
            // Numbering the elements makes sorting a node set cheap.
            c::xmlXPathOrderDocElems(document.get());
            Some(Document(document))
        }
    }

    /// The nodes that `path` selects, starting from the root element.
    pub fn select(&self, path: &str, namespaces: &[(String, String)]) -> Result<Selection<'_>, XPathError> {
        let context = Context::new(self.0.get(), namespaces)?;
        let expression = context.compile(path)?;
        // SAFETY: the context, the expression and the document are alive.
        unsafe {
            (*context.0.get()).node = c::xmlDocGetRootElement(self.0.get());
            let result = Owned::new(c::xmlXPathCompiledEval(expression.get(), context.0.get()), c::xmlXPathFreeObject);
            let result = checked(result)?;
            if (*result.get()).type_ != c::xmlXPathObjectType_XPATH_NODESET {
                return Err(XPathError::NotNodes);
            }
            Ok(Selection { result, document: PhantomData })
        }
    }
}

/// Finds the faults of an expression that show without a document.
pub fn check_xpath(path: &str, namespaces: &[(String, String)]) -> Result<(), XPathError> {
    Context::new(null_mut(), namespaces)?.compile(path).map(drop)
}

struct Context(Owned<c::xmlXPathContext>);

impl Context {
    fn new(document: c::xmlDocPtr, namespaces: &[(String, String)]) -> Result<Context, XPathError> {
        prepare();
        // SAFETY: the context is checked before use, and copies the strings that it is given.
        unsafe {
            let context = checked(Owned::new(c::xmlXPathNewContext(document), c::xmlXPathFreeContext))?;
            (*context.get()).flags = (c::XML_XPATH_CHECKNS | c::XML_XPATH_NOVAR).cast_signed();
            (*context.get()).opLimit = MOST_STEPS;
            // XPath 1.0 has no default namespace.
            for (prefix, uri) in namespaces.iter().filter(|(prefix, _)| !prefix.is_empty()) {
                let (prefix, uri) = (terminated(prefix)?, terminated(uri)?);
                c::xmlXPathRegisterNs(context.get(), prefix.as_ptr().cast(), uri.as_ptr().cast());
            }
            Ok(Context(context))
        }
    }

    fn compile(&self, path: &str) -> Result<Owned<c::xmlXPathCompExpr>, XPathError> {
        let compile = |text: &str| {
            let text = terminated(text)?;
            // SAFETY: the context is alive, and the expression keeps no pointer into the text.
            checked(unsafe {
                Owned::new(c::xmlXPathCtxtCompile(self.0.get(), text.as_ptr().cast()), c::xmlXPathFreeCompExpr)
            })
        };
        // Brackets keep simple paths from libxml2's streaming shortcut, which misses nodes that are not elements.
        // They could also balance a faulty path, so that is tried bare first.
        compile(path)?;
        compile(&format!("({path})"))
    }
}

fn terminated(text: &str) -> Result<CString, XPathError> {
    CString::new(text).map_err(|error| XPathError::Syntax(error.nul_position()))
}

/// The outcome of a call, unless it reported an error: some errors leave a result behind.
fn checked<T>(outcome: Option<T>) -> Result<T, XPathError> {
    let Some(error) = errors::take().into_iter().next() else { return outcome.ok_or(XPathError::UnknownFunction) };
    Err(match error.code.wrapping_sub(c::xmlParserErrors_XML_XPATH_EXPRESSION_OK) {
        c::xmlXPathError_XPATH_UNDEF_PREFIX_ERROR => XPathError::UnboundPrefix(error.offset),
        c::xmlXPathError_XPATH_UNDEF_VARIABLE_ERROR | c::xmlXPathError_XPATH_FORBID_VARIABLE_ERROR => {
            XPathError::Variable
        }
        c::xmlXPathError_XPATH_UNKNOWN_FUNC_ERROR => XPathError::UnknownFunction,
        c::xmlXPathError_XPATH_INVALID_OPERAND
        | c::xmlXPathError_XPATH_INVALID_TYPE
        | c::xmlXPathError_XPATH_INVALID_ARITY => XPathError::WrongArguments,
        c::xmlXPathError_XPATH_OP_LIMIT_EXCEEDED
        | c::xmlXPathError_XPATH_RECURSION_LIMIT_EXCEEDED
        | c::xmlXPathError_XPATH_MEMORY_ERROR => XPathError::TooMuchWork,
        _ if error.code == c::xmlParserErrors_XML_ERR_NO_MEMORY => XPathError::TooMuchWork,
        _ => XPathError::Syntax(error.offset),
    })
}

/// A set of nodes, in document order.
pub struct Selection<'document> {
    result: Owned<c::xmlXPathObject>,
    document: PhantomData<&'document Document>,
}

impl Selection<'_> {
    fn nodes(&self) -> impl ExactSizeIterator<Item = Node<'_>> {
        // SAFETY: the result is a node set, whose table holds `nodeNr` nodes.
        let table = unsafe {
            match (*self.result.get()).nodesetval.as_ref().map(|set| (set.nodeTab, usize::try_from(set.nodeNr))) {
                Some((table, Ok(length @ 1..))) => std::slice::from_raw_parts(table, length),
                _ => &[],
            }
        };
        table.iter().map(|&pointer| Node { pointer, selection: PhantomData })
    }

    pub fn count(&self) -> usize {
        self.nodes().len()
    }

    /// The text of each node, or `None` unless all are text, attributes, comments or processing instructions.
    pub fn leaf_values(&self) -> Option<Vec<String>> {
        self.nodes().map(Node::leaf_value).collect()
    }

    /// Whether some node is in both sets.
    pub fn intersects(&self, other: &Selection<'_>) -> bool {
        let own = self.identities();
        other.nodes().any(|node| own.contains(&node.identity()))
    }

    /// Whether an element or attribute of `other` lies below a node of this set.
    pub fn is_above(&self, other: &Selection<'_>) -> bool {
        let own = self.identities();
        other
            .nodes()
            .filter(|node| {
                matches!(node.kind(), c::xmlElementType_XML_ELEMENT_NODE | c::xmlElementType_XML_ATTRIBUTE_NODE)
            })
            .flat_map(|node| std::iter::successors(node.parent(), |node| node.parent()))
            .any(|ancestor| own.contains(&ancestor.identity()))
    }

    fn identities(&self) -> HashSet<(usize, Option<String>)> {
        self.nodes().map(Node::identity).collect()
    }
}

/// A node of any kind. Their structures agree on where the kind stands, and all but namespaces on the parent.
#[derive(Clone, Copy)]
struct Node<'selection> {
    pointer: c::xmlNodePtr,
    selection: PhantomData<&'selection ()>,
}

impl Node<'_> {
    fn kind(self) -> c::xmlElementType {
        // SAFETY: see the type.
        unsafe { (*self.pointer).type_ }
    }

    fn parent(self) -> Option<Self> {
        // SAFETY: see the type.
        let pointer =
            (self.kind() != c::xmlElementType_XML_NAMESPACE_DECL).then(|| unsafe { (*self.pointer).parent })?;
        (!pointer.is_null()).then_some(Node { pointer, ..self })
    }

    /// Each selection has its own copy of a namespace node, so that is known by its element and prefix.
    fn identity(self) -> (usize, Option<String>) {
        if self.kind() != c::xmlElementType_XML_NAMESPACE_DECL {
            return (self.pointer.addr(), None);
        }
        let namespace = self.pointer.cast::<c::xmlNs>();
        // SAFETY: the node is a namespace, in whose `next` XPath keeps the element.
        unsafe { ((*namespace).next.addr(), Some(copy_string((*namespace).prefix))) }
    }

    fn leaf_value(self) -> Option<String> {
        // SAFETY: each kind is read as its own structure; with entities substituted, an attribute holds only text.
        unsafe {
            match self.kind() {
                c::xmlElementType_XML_TEXT_NODE
                | c::xmlElementType_XML_COMMENT_NODE
                | c::xmlElementType_XML_PI_NODE => Some(copy_string((*self.pointer).content)),
                c::xmlElementType_XML_ATTRIBUTE_NODE => {
                    let first = (*self.pointer.cast::<c::xmlAttr>()).children.as_ref();
                    let pieces = std::iter::successors(first, |piece| piece.next.as_ref());
                    Some(pieces.map(|piece| copy_string(piece.content)).collect())
                }
                _ => None,
            }
        }
    }
}
