//! What the targets in `fuzz/` run. Each takes any bytes, and must neither panic, hang nor break the rule it asserts.

use std::sync::Arc;

use oxrdf::{Literal, NamedNode, Triple};

use crate::engine::{Linker, NoFinder, Program, Top};
use crate::repository::foxml::{self, Content, Store};
use crate::repository::query::{Graph, Language, Query};
use crate::server::WebacOptions;
use crate::source::words::printable;
use crate::source::{Diagnostic, Source};
use crate::validate::schema::Schema;
use crate::validate::{Checker, requests};
use crate::webac;
use crate::xacml::function::{Function, Operand, Type, WithoutXPath};
use crate::xacml::pattern::{Pattern, escape};
use crate::xacml::value::{DataType, Value};
use crate::xacml::{Decision, Dialect, Policy, Request, read, write};

/// A message must be safe for a terminal, and its place must lie in the text.
fn check(finding: &Diagnostic) {
    for text in [Some(&finding.message), finding.help.as_ref()].into_iter().flatten() {
        assert_eq!(printable(text), *text);
    }
    if let Some(span) = &finding.span {
        assert!(span.source().text().get(span.bytes()).is_some() && span.line() > 0, "{finding}");
    }
}

/// Runs a reader on the bytes, and checks what it says. A reader that gives nothing must say why.
fn reading<T>(bytes: &[u8], read: impl FnOnce(&Arc<Source>, &mut Vec<Diagnostic>) -> Option<T>) -> Option<T> {
    let source = Source::from_bytes("input", bytes).inspect_err(check).ok()?;
    let mut findings = Vec::new();
    let result = read(&source, &mut findings);
    findings.iter().for_each(check);
    assert!(result.is_some() || findings.iter().any(Diagnostic::is_error));
    result
}

/// A policy that loads can be evaluated, and decides the same once it has been written and read again.
pub fn policy(bytes: &[u8]) {
    let schema = Schema::embedded();
    let load = |bytes: &[u8], dialect, schema| {
        reading(bytes, |source, findings| Checker { dialect, schema }.policy(source, findings))
    };
    load(bytes, Dialect::Fedora3, None).inspect(|policy| _ = decisions(policy, Dialect::Fedora3));
    if let Some(policy) = load(bytes, Dialect::Standard, Some(&schema)) {
        let mut written = Vec::new();
        assert!(write::policy::document(&mut written, &policy).is_ok());
        let again = load(&written, Dialect::Standard, None).map(|again| decisions(&again, Dialect::Standard));
        assert_eq!(again, Some(decisions(&policy, Dialect::Standard)));
    }
}

/// The decisions on an empty request, and on one that has what the policy's targets look for.
fn decisions(policy: &Arc<Policy>, dialect: Dialect) -> [Option<Decision>; 2] {
    let mut fitting = Request::default();
    policy.walk(&mut |inner| {
        for matching in inner.matches() {
            let value = &matching.literal.value;
            if let Some(attribute) = matching.lookup.attribute().filter(|of| of.data_type() == value.data_type()) {
                fitting.add(attribute, value.clone(), Request::WRITTEN);
            }
        }
    });
    let program = Program::new(dialect, Top::Alone, vec![Linker::alone(policy)]);
    [Request::default(), fitting]
        .map(|request| program.decide(&request, &NoFinder).ok().map(|outcome| outcome.decision))
}

/// A request in XML or JSON keeps its meaning when it is written as JSON.
pub fn request(bytes: &[u8]) {
    for request in reading(bytes, requests::document).unwrap_or_default() {
        let json = write::request::json(&request);
        assert_eq!(read::json::request(&json.to_string()).ok().as_ref().map(write::request::json), Some(json));
        write::request::xml(&request);
    }
}

/// Each line is read in every type. A value prints as itself, and no function panics on the first two.
pub fn value(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let in_each_type = |line| DataType::ALL.into_iter().filter_map(move |data_type| Value::parse(data_type, line).ok());
    let values: Vec<Value> = text.splitn(2, '\n').flat_map(in_each_type).collect();
    let prints_as_itself = |value: &Value| {
        assert_eq!(Value::parse(value.data_type(), &value.to_string()).as_ref(), Ok(value));
    };
    values.iter().for_each(prints_as_itself);
    let takes =
        |function: &Function, index, value: &Value| function.parameter(index) == Some(Type::One(value.data_type()));
    for function in Function::all().filter(|function| !function.name().contains("regexp")) {
        for first in values.iter().filter(|value| takes(function, 0, value)) {
            let seconds = values.iter().filter(|value| takes(function, 1, value)).map(Some);
            for second in seconds.chain([None]) {
                let operands: Vec<Operand> = [first].into_iter().chain(second).map(Operand::from).collect();
                if let Ok(Operand::One(result)) = function.call(&operands, &WithoutXPath(Dialect::Fedora)) {
                    // A URI joined with a string may have white space that reading it would drop.
                    Some(&*result)
                        .filter(|result| result.as_str().is_none())
                        .inspect(|result| prints_as_itself(result));
                }
            }
        }
    }
}

/// The first line is a pattern and the rest a value, which has one of the pattern's prefixes if it matches.
pub fn pattern(bytes: &[u8]) {
    let input = String::from_utf8_lossy(bytes);
    let (text, value) = input.split_once('\n').unwrap_or((&input, ""));
    for dialect in [Dialect::Standard, Dialect::Fedora] {
        match Pattern::new(text, dialect) {
            Ok(pattern) if pattern.is_match(value) => {
                assert!(pattern.prefixes().is_none_or(|all| all.iter().any(|prefix| value.starts_with(prefix))));
            }
            Ok(_) => {}
            Err(error) => assert_eq!(printable(&error.message), error.message),
        }
        assert!(Pattern::new(&escape(&input), dialect).is_ok_and(|literal| literal.is_match(&input)));
    }
}

/// The text is tried as iTQL and in the other query languages, on a small graph.
pub fn query(bytes: &[u8]) {
    let node = NamedNode::new_unchecked;
    let triples = [
        Triple::new(node("x:a"), node("x:in"), node("x:b")),
        Triple::new(node("x:b"), node("x:owner"), Literal::from("bob")),
    ];
    let graph: Graph = triples.into_iter().collect();
    for language in [Language::Itql, Language::Spo, Language::IndexSparql] {
        let query = Query::parse(language, &String::from_utf8_lossy(bytes), &["{{resource}}"], None);
        query.and_then(|query| query.values(&graph, &["x:a"])).err().inspect(check);
    }
}

/// An object that is read gives up its datastreams and triples, or says why not.
pub fn object(bytes: &[u8]) {
    let Ok(folder) = tempfile::tempdir() else { return };
    let path = folder.path().join("object.xml");
    assert!(std::fs::write(&path, bytes).is_ok());
    let Ok(object) = foxml::read(&path).inspect_err(check) else { return };
    // A location could name any file.
    if object.datastreams.iter().any(|datastream| matches!(datastream.content, Content::Location(_))) {
        return;
    }
    let store = Store::new(vec![folder.path().to_owned()]);
    for datastream in &object.datastreams {
        store.content(&object, datastream).err().inspect(check);
    }
    store.triples(&object).err().inspect(check);
}

/// An ACL in any syntax of RDF is refused, or becomes a policy that validates.
pub fn acl(bytes: &[u8]) {
    let Ok(folder) = tempfile::tempdir() else { return };
    let path = folder.path().join("acl");
    assert!(std::fs::write(&path, bytes).is_ok());
    let mut findings = Vec::new();
    let conversion = webac::convert(&[path], None, &WebacOptions::default(), &mut findings).inspect_err(check);
    findings.iter().for_each(check);
    if let Some(conversion) = conversion.ok().filter(|_| !findings.iter().any(Diagnostic::is_error)) {
        let mut written = Vec::new();
        assert!(write::policy::document(&mut written, &conversion.policy).is_ok());
        let checker = Checker { dialect: Dialect::Standard, schema: None };
        assert!(reading(&written, |source, findings| checker.policy(source, findings)).is_some());
    }
}
