//! Input past each limit, under a cap of 1 GB: how long the refusal takes, and how much it says.
//!
//! `cargo bench --bench limits -- turtle` runs the inputs whose names hold that word.
#![allow(clippy::unwrap_used, clippy::print_stdout)]

mod common;
#[path = "../tests/fedora3/fixtures.rs"]
mod fedora;

use std::fs::{self, File};
use std::path::Path;

use common::xacml::*;
use common::{measure, quiet};

const EVAL: &str = "eval --policies p --resource a";
const REQUEST: &str = "eval r.json --policies p";
const OBJECT: &str = "eval --profile fedora3 --policies p --repository o --action getObjectProfile --resource a:0";
const FESL: &str = "eval --profile fesl --policies p --repository o --action read --resource a:0";
const QUERY: &str = "eval --fesl-config c --policies p --repository o --action read --resource a:0";
const CONVERT: &str = "convert o";
const TEST: &str = "test a.test.toml --policies p";
const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

/// A name, the command, the words that it must say, and what makes the files.
type Input = (&'static str, &'static str, &'static str, fn() -> Files);
type Files = Vec<(String, String)>;

fn file(name: &str, text: String) -> Files {
    vec![(name.into(), text)]
}

fn times(count: usize, text: impl Fn(usize) -> String) -> String {
    (0..count).map(text).collect()
}

fn in_policy(body: String) -> Files {
    file("p/a.xml", policy("p", "deny-overrides", "", &[body]).replace('\n', ""))
}

fn condition(expression: String) -> Files {
    in_policy(rule("r", "Permit", "", &expression))
}

fn doubling_entities() -> String {
    let entities = times(40, |at| format!("<!ENTITY e{} \"&e{at};&e{at};\">", at + 1));
    format!("<!DOCTYPE a [<!ENTITY e0 \"x\">{entities}]>")
}

fn variables(count: usize, uses: usize) -> Files {
    let to = |at: usize| format!("<VariableReference VariableId=\"v{at}\"/>");
    let body = |at: usize| apply("and", &vec![to(at + 1); if at == count { 0 } else { uses }]);
    let defined =
        times(count + 1, |at| format!("<VariableDefinition VariableId=\"v{at}\">{}</VariableDefinition>", body(at)));
    in_policy(defined + &rule("r", "Permit", "", &to(0)))
}

/// Policy sets that each refer to the next; the last one to the first, or to none.
fn references(count: usize, uses: usize, is_cycle: bool) -> Files {
    let set = |at: usize| {
        let uses = if at + 1 < count || is_cycle { uses } else { 0 };
        let members = vec![reference("PolicySet", &format!("s{}", (at + 1) % count)); uses];
        (format!("p/{at}.xml"), policy_set(&format!("s{at}"), "deny-overrides", "", &members))
    };
    (0..count).map(set).collect()
}

fn object(datastreams: String) -> Files {
    file("o/a_0", fedora::object("a:0", "A", "", &[datastreams]))
}

fn collections(count: usize, parents: fn(usize) -> Vec<usize>) -> Files {
    let link = |to: &usize| {
        format!(
            "<isMemberOf xmlns='info:fedora/fedora-system:def/relations-external#' rdf:resource='info:fedora/a:{to}'/>"
        )
    };
    let member = |at: usize| {
        let (pid, links) = (format!("a:{at}"), parents(at).iter().map(link).collect::<String>());
        (format!("o/a_{at}"), fedora::object(&pid, "A", "", &[fedora::relations(&pid, &links)]))
    };
    (0..count).map(member).collect()
}

fn query(text: String) -> Files {
    let settings = format!(
        "<config name='queryLang' value='sparql'/><config name='query' value='{text}'/><config name='value' value='v'/>"
    );
    let finder = format!(
        "<AttributeFinders><AttributeFinder name='x.FedoraRIAttributeFinder'>\
         <attribute designator='resource' name='v'>{settings}</attribute></AttributeFinder></AttributeFinders>"
    );
    let files = [collections(100, |_| Vec::new()), condition(fedora::is_any("Resource", "v", &["x"]))];
    [files.concat(), file("c/config-attribute-finder.xml", finder)].concat()
}

const INPUTS: &[Input] = &[
    ("file size", EVAL, "limit", || in_policy(" ".repeat(129 << 20))),
    ("nesting", EVAL, "limit", || in_policy("<a>".repeat(3_000_000))),
    ("tags", EVAL, "limit", || in_policy("<a/>".repeat(30_000_000))),
    ("attributes", EVAL, "limit", || in_policy(format!("<a{}/>", times(3_000_000, |at| format!(" a{at}=''"))))),
    ("namespaces", EVAL, "limit", || {
        in_policy(format!(
            "<a{}>{}</a>",
            times(250, |at| format!(" xmlns:a{at}='x'")),
            "<b xmlns:z='y'/>".repeat(1_000_000)
        ))
    }),
    ("entity growth", EVAL, "limit", || file("p/a.xml", doubling_entities() + &in_policy("&e40;".into())[0].1)),
    ("pattern size", EVAL, "limit", || {
        condition(apply("string-regexp-match", &[string("((a{1000}){1000}){1000}"), string("a")]))
    }),
    ("pattern length", EVAL, "limit", || {
        condition(apply("string-regexp-match", &[string(&"(a|b)".repeat(1_000_000)), string("a")]))
    }),
    ("name length", EVAL, "limit", || {
        condition(apply("x500Name-bag", &[value("x500Name", &"cn=a,".repeat(1_000_000))]))
    }),
    ("errors on one line", EVAL, "errors", || in_policy(times(50_000, |at| rule(&at.to_string(), "Allow", "", "")))),
    ("variables that double", EVAL, "limit", || variables(60, 2)),
    ("variable chain", EVAL, "limit", || variables(20_000, 1)),
    ("references that double", EVAL, "limit", || references(60, 2, false)),
    ("reference chain", EVAL, "limit", || references(2_000, 1, false)),
    ("reference cycle", EVAL, "cycle", || references(200, 1, true)),
    ("link loop", "eval --policies loop --resource a", "loop", Vec::new),
    ("request values", REQUEST, "limit", || {
        file("r.json", format!(r#"{{"subject": {{"a": [{}""]}}}}"#, r#""","#.repeat(30_000_000)))
    }),
    ("request nesting", REQUEST, "error", || file("r.json", r#"{"subject":"#.repeat(3_000_000))),
    ("compared pairs", REQUEST, "limit", || {
        let [a, b] = ["a", "b"].map(|id| designator("Subject", id, "string"));
        let request = serde_json::json!({"subject": {"a": vec!["a"; 100_000], "b": vec!["b"; 100_000]}});
        [condition(apply("any-of-any", &[function("string-less-than"), a, b])), file("r.json", request.to_string())]
            .concat()
    }),
    ("settings", EVAL, "limit", || file("fxacml.toml", "a.".repeat(50_000_000))),
    ("foxml nesting", OBJECT, "limit", || object(fedora::inline("X", &"<a>".repeat(3_000_000)))),
    ("foxml tag", OBJECT, "limit", || object(fedora::located("X", "E", &"x".repeat(100 << 20)))),
    ("foxml policy", OBJECT, "limit", || object(fedora::inline("POLICY", &"<a/>".repeat(4_200_000)))),
    ("foxml datastreams", OBJECT, "limit", || object(times(100_000, |at| fedora::inline(&format!("D{at}"), "<a/>")))),
    ("foxml entity growth", OBJECT, "limit", || {
        file("o/a_0", doubling_entities() + &fedora::object("a:0", "A", "&e40;", &[]))
    }),
    ("foxml relations", FESL, "limit", || object(fedora::relations("a:0", &"<i:a/>".repeat(2_000_000)))),
    ("membership cycle", FESL, "cycle", || collections(900, |at| vec![(at + 1) % 900])),
    ("membership chain", FESL, "limit", || collections(2_000, |at| vec![at + 1])),
    ("membership paths", FESL, "limit", || collections(100, |at| vec![at + 1, at + 2])),
    ("runaway query", QUERY, "limit", || {
        query(format!("SELECT (COUNT(*) AS ?v) {{ {} }}", times(8, |at| format!("?s{at} ?p{at} ?o{at} . "))))
    }),
    ("query nesting", QUERY, "limit", || query("{".repeat(60_000))),
    ("turtle triples", CONVERT, "limit", || file("o/a.ttl", format!("<> <urn:p> {}1 .", "1,".repeat(50_000_000)))),
    ("turtle nesting", CONVERT, "limit", || file("o/a.ttl", format!("<> a {}", "[ a ".repeat(10_000_000)))),
    ("turtle prefixes that grow", CONVERT, "limit", || {
        file("o/a.ttl", format!("PREFIX : <urn:{}> :a :b {}:c .", "x".repeat(16_000), ":c,".repeat(1_000_000)))
    }),
    ("rdf/xml triples", CONVERT, "limit", || {
        file("o/a.rdf", format!("<r:RDF xmlns:r='{RDF}'>{}</r:RDF>", "<r:Bag/>".repeat(10_000_000)))
    }),
    ("rdf/xml entity growth", CONVERT, "limit", || {
        file("o/a.rdf", format!("{}<r:RDF xmlns:r='{RDF}'/>", doubling_entities()))
    }),
    ("json-ld values", CONVERT, "limit", || {
        file("o/a.jsonld", format!(r#"{{"urn:p": [{}1]}}"#, "1,".repeat(50_000_000)))
    }),
    ("json-ld nesting", CONVERT, "limit", || file("o/a.jsonld", "[".repeat(10_000_000))),
    ("tests in a file", TEST, "limit", || file("a.test.toml", "[[case]]\n".repeat(1_000_000))),
    ("tests' keys", TEST, "limit", || file("a.test.toml", "a.".repeat(8_000_000))),
    ("tests' combinations", TEST, "limit", || {
        let list = times(1_000, |at| format!("'a{at}',"));
        file(
            "a.test.toml",
            format!("[[case]]\nname='a'\nexpect='deny'\nuser=[{list}]\naction=[{list}]\nresource=[{list}]"),
        )
    }),
];

fn write(folder: &Path, files: Files) {
    for (name, text) in files {
        fs::create_dir_all(folder.join(&name).parent().unwrap()).unwrap();
        fs::write(folder.join(name), text).unwrap();
    }
}

fn main() {
    let chosen: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let mut wrong = Vec::new();
    for &(name, line, words, files) in INPUTS {
        if !chosen.iter().all(|word| name.contains(word)) {
            continue;
        }
        let scratch = tempfile::tempdir().unwrap();
        let folder = scratch.path();
        write(folder, file("p/a.xml", fedora::policy("p", "Permit", "", "")));
        write(folder, files());
        fs::create_dir(folder.join("loop")).unwrap();
        std::os::unix::fs::symlink(".", folder.join("loop/again")).unwrap();
        let script = format!("ulimit -v {} && exec \"$0\" {line}", 1 << 20);
        let mut command = quiet("sh", folder, &["-c", &script, env!("CARGO_BIN_EXE_fxacml")]);
        let log = File::create(folder.join("log")).unwrap();
        let cost = measure(command.stdout(log.try_clone().unwrap()).stderr(log), &[0, 1, 2]);
        let said = fs::read_to_string(folder.join("log")).unwrap();
        println!("{name:28} status {}, {:6} bytes said, {cost}", cost.status, said.len());
        if cost.status == 0 || !said.contains(words) || said.contains("out of memory") {
            wrong.push(format!("{name}: {}", said.chars().take(500).collect::<String>()));
        }
    }
    assert!(wrong.is_empty(), "not refused as expected:\n{}", wrong.join("\n"));
}
