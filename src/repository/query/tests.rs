use oxrdf::Triple;

use super::Language::{IndexSparql, Itql, Sparql, Spo};
use super::*;
use crate::source::files::LIMIT;

fn graph(turtle: &str) -> Graph {
    let triples = oxttl::TurtleParser::new().for_slice(turtle.as_bytes());
    triples.collect::<Result<Vec<Triple>, _>>().unwrap().into_iter().collect()
}

fn library() -> Graph {
    graph(
        r#"<x:book> <x:in> <x:shelf>, <x:cart>; <http://purl.org/dc/elements/1.1/subject> "maps", "mer"@fr; <x:pages> 12 .
           <x:shelf> <x:in> <x:room>; <x:owner> "alice" . <x:cart> <x:owner> "alice", "bob" .
           <x:it's> <x:owner> "carol" . <x:note> <x:about> "x:it's"; <x:by> [] ."#,
    )
}

fn ask(language: Language, text: &str, column: Option<&str>, iri: &str) -> Result<Vec<String>> {
    Query::parse(language, text, &["{{resource}}"], column)?.values(&library(), &[iri])
}

#[test]
fn each_language_finds_the_same_owners() {
    let queries = [
        (Sparql, "SELECT ?o ?c { {{resource}} <x:in> ?c . ?c <x:owner> ?o }"),
        (Sparql, "PREFIX x: <x:> SELECT ?o { <{{resource}}> x:in+/x:owner ?o } # {{resource}}"),
        (IndexSparql, "SELECT ?o FROM <#ri> WHERE { <{{resource}}> <dc:subject> 'maps'; <x:in> [ <x:owner> ?o ] }"),
        (Itql, "select $c $o from <#ri> where <{{resource}}> <x:in> $c and $c <x:owner> $o"),
        (Itql, "SELECT $o FROM <#ri> WHERE ($b <dc:subject> 'mer'@fr AND ($b <x:in> $c)) and $c <x:owner> $o;"),
        (
            Itql,
            "select $o from <#ri> where $b <x:pages> '12'^^<xml-schema:integer> and $b <x:in> $c and $c $p $o and $c $p 'bob'",
        ),
        (Spo, "<x:cart> <x:owner> *"),
    ];
    for (language, text) in queries {
        assert_eq!(ask(language, text, Some("o"), "x:book").unwrap(), ["alice", "bob"], "{text}");
    }
}

#[test]
fn every_shape_of_pattern_is_found() {
    let cases = [
        ("* * \"bob\"", "s", "x:cart"),
        ("* <x:in> <x:room>", "s", "x:shelf"),
        ("<x:book> * <x:cart>", "p", "x:in"),
        ("<x:shelf> * *", "o", "alice x:room"),
        ("* <x:in> *", "s", "x:book x:shelf"),
        ("<x:book> <x:in> <x:cart>", "o", "x:cart"),
        ("<x:book> <x:in> <x:room>", "o", ""),
        ("<x:absent> * *", "o", ""),
        ("* <x:by> *", "o", ""),
        ("* * *", "s", "x:book x:cart x:it's x:note x:shelf"),
    ];
    for (text, column, expected) in cases {
        assert_eq!(ask(Spo, text, Some(column), "x:book").unwrap().join(" "), expected, "{text}");
    }
}

#[test]
fn the_guard_changes_no_answer() {
    let cases = [
        ("ASK { {{resource}} <x:in> <x:cart> }", "true"),
        ("SELECT (COUNT(*) AS ?n) { { ?c <x:owner> 'bob' } UNION { ?c <x:in> <x:room> } ?c <x:owner> ?o }", "3"),
        ("SELECT ?c { {{resource}} <x:in> ?c OPTIONAL { ?c <x:in> ?r } FILTER(!BOUND(?r)) }", "x:cart"),
        ("SELECT ?c { {{resource}} <x:in>* ?c MINUS { VALUES ?p { <x:owner> } ?c ?p [] } }", "x:book x:room"),
        ("SELECT (REPLACE(?o, 'b', 'B') AS ?v) { [] <x:owner> ?o FILTER(REGEX(?o, '^B', 'i')) }", "BoB"),
        ("SELECT ?o { [] <x:owner> ?o FILTER(LCASE(?o) IN ('bob', 'dave')) }", "bob"),
    ];
    for (text, expected) in cases {
        assert_eq!(ask(Sparql, text, None, "x:book").unwrap().join(" "), expected, "{text}");
    }
}

#[test]
fn a_value_stays_a_value() {
    let owner = "SELECT ?o { <{{resource}}> <x:owner> ?o }";
    assert_eq!(ask(Sparql, owner, None, "x:it's").unwrap(), ["carol"]);
    assert_eq!(ask(Sparql, "SELECT ?n { ?n <x:about> '{{resource}}' }", None, "x:it's").unwrap(), ["x:note"]);
    let error = ask(Sparql, owner, None, "x:a> ?p ?q } UNION { <x:cart").unwrap_err();
    assert!(error.message.ends_with("it is not an IRI"), "{error}");
    let both = Query::parse(Sparql, "SELECT ('AA BB' AS ?v) {}", &["AA", "BB"], None).unwrap();
    assert_eq!(both.values(&library(), &["x:BB", "x:AA"]).unwrap(), ["x:BB x:AA"]);
}

#[test]
fn what_cannot_be_run_is_refused_by_name() {
    let cases = [
        (Sparql, "SELECT ?o { FILTER EXISTS { SERVICE SILENT <x:elsewhere> { ?s ?p ?o } } }", "SERVICE"),
        (Sparql, "SELECT ?o FROM <x:elsewhere> { ?s ?p ?o }", "the graph `x:elsewhere`"),
        (Sparql, "SELECT ?o { GRAPH ?g { ?s ?p ?o } }", "GRAPH"),
        (Sparql, "SELECT (NOW() AS ?o) {}", "NOW()"),
        (Sparql, "SELECT (RAND() AS ?o) {}", "RAND()"),
        (Sparql, "SELECT (<x:f>(1) AS ?o) {}", "x:f"),
        (Sparql, "SELECT ?o { ?s ?p ?o FILTER(REGEX(?o, '^(?!a)')) }", "a pattern of REGEX"),
        (Sparql, "SELECT (REPLACE('a', '(', '') AS ?o) {}", "a pattern of REPLACE"),
        (Sparql, "DESCRIBE <x:book>", "gives triples"),
        (Sparql, "LOAD <x:elsewhere>", "syntax error"),
        (Sparql, "SELECT ?o {\n?s ?p }", "on its line 2"),
        (Sparql, "SELECT ?s { ?s ?p ?o }", "does not select `o`"),
        (Itql, "select $o from <#ri> where $s <x:a> $o or $s <x:b> $o", "`or`"),
        (Itql, "select $o from <#ri> where walk($s <x:a> $o and $o <x:a> $t)", "`walk`"),
        (Itql, "select $o from <#ri> where $s <x:a> $o limit 1", "`limit`"),
        (Itql, "select $o from <#ri> where $o <mulgara:is> 'a'", "mulgara#is"),
        (Itql, "select $o from <#text> where $s $p $o", "`<#text>`"),
        (Itql, "select $o from <#ri> where $s $p", "ends too early"),
        (Spo, "* * * *", "`*`"),
    ];
    for (language, text, expected) in cases {
        let error = Query::parse(language, text, &[], Some("o")).unwrap_err();
        assert!(error.rule == BAD_QUERY && error.message.contains(expected), "{text}: {error}");
    }
}

#[test]
fn runaway_queries_meet_the_limit() {
    let numbered = |count: usize, part: &dyn Fn(usize) -> String| (0..count).map(part).collect::<String>();
    let count = |pattern: String| format!("SELECT (COUNT(*) AS ?n) {{ {pattern} }}");
    let queries = [
        count(numbered(12, &|n| format!("?s{n} ?p{n} ?o{n} . "))),
        count(numbered(20, &|n| format!("VALUES ?v{n} {{ 1 2 3 4 5 }} "))),
        count("VALUES () { () () () () } ".repeat(20)),
        count(format!("BIND('ab' AS ?v0) {}", numbered(35, &|n| format!("BIND(CONCAT(?v{n},?v{n}) AS ?v{})", n + 1)))),
        format!("SELECT ({}'a'{} AS ?v) {{}}", "REPLACE(".repeat(7), format!(",'a','{}')", "a".repeat(99)).repeat(7)),
        count(format!("?s ?p ({})", "1 ".repeat(300))),
        count("{".repeat(1000)),
        count(format!("FILTER(1<{}1{}&&1>0)", "(".repeat(5000), ")".repeat(5000))),
        count(format!("FILTER(1<{}1&&1>0)", "1-".repeat(20_000))),
        count("?s ?p ?o . ".repeat(1000)),
    ];
    for text in queries {
        assert_eq!(ask(Sparql, &text, None, "x:book").unwrap_err().rule, LIMIT, "{text}");
    }
}

#[test]
fn the_longest_chains_fit_a_small_stack() {
    let binds: String = (0..62).map(|n| format!("BIND(1 AS ?v{n}) ")).collect();
    let patterns = [format!("?s ?p {}?o", "?o, ".repeat(61)), format!("FILTER({}1)", "1+".repeat(49)), binds];
    for pattern in patterns {
        assert_eq!(ask(Sparql, &format!("ASK {{ {pattern} }}"), None, "x:book").unwrap(), ["true"]);
    }
}
