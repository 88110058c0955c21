use serde_json::json;

use crate::common::xacml::*;
use crate::common::{Folder, Run};
use crate::{one_rule, site};

#[track_caller]
fn refused(folder: &Folder) -> Run {
    folder.run("validate p").exits(2);
    let run = folder.run("eval r.json --policies p").exits(2).says("limit");
    assert!(run.stderr.len() < 1_500, "{}", run.stderr);
    run
}

fn nested(depth: usize) -> String {
    one_rule("Permit", "", &(0..depth).fold(value("boolean", "true"), |inner, _| apply("and", &[inner])))
}

#[test]
fn nesting() {
    site(nested(190)).run("explain r.json --policies p --all").exits(0);
    refused(&site(nested(1_000))).says("nest deeper");
}

#[test]
fn file_size() {
    let folder = site("");
    std::fs::File::create(folder.path().join("p/a.xml")).unwrap().set_len(200 << 20).unwrap();
    refused(&folder).says("128 MiB");
}

#[test]
fn number_of_tags() {
    refused(&site(policy("p", "deny-overrides", "", &["<a/>".repeat(4_000_001)]))).says("more tags");
}

#[test]
fn settings_size() {
    refused(site(nested(1)).write("fxacml.toml", "# remark\n".repeat(200_000))).says("1024 KiB");
}

#[test]
fn pattern_size() {
    refused(&site(one_rule(
        "Permit",
        "",
        &apply("string-regexp-match", &[string("((a{1000}){1000}){1000}"), string("a")]),
    )));
}

fn variables(count: usize, uses: usize) -> Folder {
    let reference = |number: usize| format!("<VariableReference VariableId=\"v{number}\"/>");
    let body = |number: usize| apply("and", &vec![reference(number + 1); if number == count { 0 } else { uses }]);
    let mut parts: Vec<_> = (0..=count)
        .map(|number| format!("<VariableDefinition VariableId=\"v{number}\">{}</VariableDefinition>", body(number)))
        .collect();
    parts.push(rule("r", "Permit", "", &reference(0)));
    site(policy("p", "deny-overrides", "", &parts))
}

#[test]
fn variables_that_double_or_chain() {
    variables(10, 2).run("eval r.json --policies p").exits(0);
    variables(200, 1).run("eval r.json --policies p").exits(0);
    refused(&variables(60, 2));
    refused(&variables(20_000, 1));
}

fn references(count: usize, uses: usize) -> Folder {
    let folder = site(policy_set(&format!("s{count}"), "deny-overrides", "", &[one_rule("Permit", "", "")]));
    for number in 0..count {
        let members = vec![reference("PolicySet", &format!("s{}", number + 1)); uses];
        folder.write(&format!("p/{number}.xml"), policy_set(&format!("s{number}"), "deny-overrides", "", &members));
    }
    folder
}

#[test]
fn references_that_double_or_chain() {
    references(10, 2).run("eval r.json --policies p").exits(0);
    references(240, 1).run("explain r.json --policies p --format json").exits(0);
    refused(&references(60, 2));
    refused(&references(2_000, 1));
}

#[test]
fn an_error_in_one_huge_line_is_short() {
    let padding = "<!-- padding -->".repeat(100_000);
    let run = site(format!("{padding}{}{padding}", one_rule("Allow", "", "").replace('\n', "")))
        .run("validate p")
        .exits(1)
        .says("Allow");
    assert!(run.stdout.len() < 1_500);
}

#[test]
fn namespaces_that_each_element_copies() {
    let declared: String = (0..250).map(|number| format!(" xmlns:a{number}='x'")).collect();
    let body = format!("<a{declared}>{}</a>", "<b xmlns:z='y'/>".repeat(50_000));
    refused(&site(policy("p", "deny-overrides", "", &[body]))).says("namespaces");
}

#[test]
fn markup_inside_an_entity() {
    let with_entity = |markup: String, uses: usize| {
        let policy = policy("p", "deny-overrides", "", &["&e;".repeat(uses)]);
        site(format!("<!DOCTYPE Policy [<!ENTITY e \"{markup}\">]>{policy}"))
    };
    let element = |name: &str, count: usize| {
        format!("<a{}/>", (0..count).map(|number| format!(" {name}{number}='x'")).collect::<String>())
    };
    refused(&with_entity(element("a", 1_001), 1)).says("more attributes");
    refused(&with_entity(element("xmlns:a", 257), 1)).says("more namespaces");
    refused(&with_entity(element("xmlns:a", 1), 10_000)).says("entities expand");
    with_entity("<Rule xmlns:a='x' RuleId='r' Effect='Permit'/>".into(), 1).run("eval r.json --policies p").exits(0);
}

#[test]
fn values_in_a_request() {
    let folder = site(nested(1));
    let request = |count: usize| json!({"subject": {"a": vec![""; count]}}).to_string();
    folder.write("r.json", request(1_000_000)).run("eval r.json --policies p").exits(0);
    folder.write("r.json", request(1_000_001)).run("eval r.json --policies p").exits(2).says("more values");
}

#[test]
fn pairs_that_one_call_compares() {
    let bags = ["a", "b"].map(|id| designator("Subject", id, "string"));
    for quantifiers in ["any-of-any", "any-of-all"] {
        let [first, second] = bags.clone();
        let folder = site(one_rule("Permit", "", &apply(quantifiers, &[function("string-less-than"), first, second])));
        let request = |count: usize| json!({"subject": {"a": vec!["a"; count], "b": vec!["b"; count]}}).to_string();
        folder.write("r.json", request(3_000)).run("eval r.json --policies p").exits(0);
        folder.write("r.json", request(4_000)).run("eval r.json --policies p").exits(1).says("more pairs");
    }
}

#[test]
fn a_flood_of_errors_is_cut_short_and_every_file_is_named() {
    let folder = site(policy_set("s", "deny-overrides", "", &vec![reference("PolicySet", "s"); 1_500]));
    folder.write("p/z.xml", "<Policy");
    let findings = folder.run("validate p --format json").exits(1).json()["findings"].take();
    assert_eq!(findings.as_array().unwrap().len(), 1_001);
    assert!(findings.to_string().contains("no more are listed"));
    let run = folder.run("eval r.json --policies p").exits(2).says("p/z.xml").says("all 1001 errors");
    assert_eq!(run.stderr.matches("error[").count(), 20);
}

#[test]
fn each_bad_line_of_a_stream_keeps_its_place_but_few_are_shown_in_full() {
    let folder = site(nested(1));
    folder.write("r.jsonl", "{}\nx\n".repeat(500));
    for command in ["eval", "explain"] {
        let run = folder.run(&format!("{command} r.jsonl --policies p")).exits(2).says("500 lines of r.jsonl");
        assert_eq!((run.stdout.matches("no answer").count(), run.stderr.matches("error[").count()), (500, 20));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn exhausted_memory_is_no_answer() {
    let folder = site("");
    std::fs::File::create(folder.path().join("p/a.xml")).unwrap().set_len(127 << 20).unwrap();
    let mut capped = std::process::Command::new("sh");
    capped.args(["-c", "ulimit -d 65536 && exec \"$0\" validate p", env!("CARGO_BIN_EXE_fxacml")]);
    let output = capped.current_dir(folder.path()).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(output.stderr.starts_with(b"error: out of memory"));
}
