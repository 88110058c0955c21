//! Real query engines. Each gives the positions of the documents that each filter selects.

use std::path::Path;
use std::process::Command;

use base64::prelude::{BASE64_STANDARD, Engine};
use oxrdf::{Dataset, GraphNameRef, Literal, NamedNode, QuadRef};
use spareval::{QueryEvaluator, QueryResults};

use crate::common::{Folder, project};

/// Pairs of a field or predicate and one of its values.
pub type Document = Vec<(String, String)>;

/// The pair under `@id` names the resource.
pub fn sparql(documents: &[Document], filters: &[String]) -> Vec<Vec<usize>> {
    let mut dataset = Dataset::new();
    for (position, document) in documents.iter().enumerate() {
        let (id, mut statements): (Document, Document) = document.iter().cloned().partition(|(key, _)| key == "@id");
        statements.push(("urn:test:position".into(), position.to_string()));
        let subject = NamedNode::new(&id[0].1).unwrap();
        for (predicate, text) in statements {
            let (predicate, object) = (NamedNode::new(predicate).unwrap(), Literal::from(text));
            dataset.insert(QuadRef::new(&subject, &predicate, &object, GraphNameRef::DefaultGraph));
        }
    }
    let select = |filter: &String| {
        let text = format!("SELECT ?position {{ ?resource <urn:test:position> ?position {filter} }}");
        let query = spargebra::SparqlParser::new().parse_query(&text).unwrap_or_else(|error| panic!("{error}: {text}"));
        let evaluator = QueryEvaluator::new();
        let Ok(QueryResults::Solutions(rows)) = evaluator.prepare(&query).execute(&dataset) else { panic!("{text}") };
        let mut positions: Vec<usize> =
            rows.map(|row| row.unwrap()["position"].to_string().trim_matches('"').parse().unwrap()).collect();
        positions.sort();
        positions
    };
    filters.iter().map(select).collect()
}

/// `None` unless `FXACML_LUCENE` names the folder of Lucene's jars.
pub fn lucene(documents: &[Document], filters: &[String]) -> Option<Vec<Vec<usize>>> {
    let jars = crate::common::entries(Path::new(&std::env::var_os("FXACML_LUCENE")?));
    let is_needed = |jar: &&std::path::PathBuf| {
        let name = jar.file_name().unwrap().to_string_lossy();
        ["lucene-core-8", "lucene-queryparser-8", "lucene-analyzers-common-8"].iter().any(|stem| name.starts_with(stem))
    };
    let folder = Folder::new();
    let classes = std::env::join_paths(jars.iter().filter(is_needed).chain([&folder.path().to_owned()])).unwrap();
    let line = |document: &Document| {
        let words = document.iter().map(|(field, text)| format!("{field}={}", BASE64_STANDARD.encode(text)));
        words.collect::<Vec<_>>().join(" ") + "\n"
    };
    folder.write("input", documents.iter().map(line).collect::<String>() + "--\n" + &filters.join("\n"));
    let run = |command: &mut Command| {
        let output = command.output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    let source = project().join("tests/filter/Select.java");
    run(Command::new("javac")
        .args(["-Xlint:all", "-Werror", "-cp"])
        .arg(&classes)
        .arg("-d")
        .arg(folder.path())
        .arg(source));
    let input = std::fs::File::open(folder.path().join("input")).unwrap();
    let selected = run(Command::new("java").arg("-cp").arg(&classes).arg("Select").stdin(input));
    Some(selected.lines().map(|line| line.split_whitespace().map(|number| number.parse().unwrap()).collect()).collect())
}
