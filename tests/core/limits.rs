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
