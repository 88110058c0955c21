//! Whatever grants nothing is reported at its line.

use crate::common::Folder;
use crate::support::{converts, tree};

/// Converts an ACL of `/a` whose one authorization has `extra` on line 3.
fn with(dialect: u8, extra: &str) -> Folder {
    let authorization =
        format!("a acl:Authorization ; acl:agent 'alice' ; acl:mode acl:Read ; acl:accessTo </rest/a> ;\n{extra} .");
    let groups = [
        ("rest/foaf", "<> a foaf:Group ; foaf:member 'bob' ."),
        ("rest/vcard", "<> a vcard:Group ; vcard:hasMember 'bob' ."),
    ];
    match dialect {
        4 => tree(&[
            ("rest/a", "<> acl:accessControl </rest/acl> ."),
            ("rest/acl/x", &format!("<> {authorization}")),
            groups[0],
            groups[1],
        ]),
        _ => tree(&[("rest/a/fcr%3Aacl", &format!("<#x> acl:default <.> ; {authorization}")), groups[0], groups[1]]),
    }
}

fn findings(folder: &Folder) -> Vec<(String, u64)> {
    let report = folder.run("validate in --profile webac --format json").json();
    let findings = report["findings"].as_array().unwrap().iter().filter(|finding| finding["severity"] != "note");
    findings
        .map(|finding| (finding["rule"].as_str().unwrap().to_owned(), finding["line"].as_u64().unwrap_or(0)))
        .collect()
}

#[test]
fn each_ignored_part_of_an_authorization_gets_one_warning() {
    let cases = [
        (4, "acl:mode acl:Append", "webac-ignored-mode"),
        (4, "acl:mode acl:write", "webac-ignored-mode"),
        (6, "acl:mode 'Write'", "webac-ignored-mode"),
        (4, "acl:default </rest/a>", "webac-ignored-property"),
        (6, "acl:origin <https://example.org>", "webac-ignored-property"),
        (6, "acl:acessTo </rest/a>", "webac-ignored-property"),
        (4, "acl:agentGroup </rest/vcard>", "webac-ignored-agent"),
        (4, "acl:agentClass acl:AuthenticatedAgent", "webac-ignored-agent"),
        (4, "acl:agent </rest/foaf>", "webac-ignored-agent"),
        (6, "acl:agentClass </rest/foaf>", "webac-ignored-agent"),
        (6, "acl:agent foaf:Agent", "webac-ignored-agent"),
        (6, "acl:agent []", "webac-ignored-agent"),
        (6, "acl:agent 'b\\u0001ob'", "webac-ignored-agent"),
        (4, "acl:agent <https://id.example.org/bob>", "webac-agent-iri"),
        (4, "acl:agentClass </rest/vcard>", "webac-empty-group"),
        (6, "acl:agentGroup </rest/foaf>", "webac-empty-group"),
        (6, "acl:agentGroup </rest/vcard#other>", "webac-empty-group"),
        (6, "acl:agentGroup <https://example.org/staff>", "webac-external-group"),
        (4, "acl:accessTo </rest/ab>", "webac-ignored-target"),
        (4, "acl:accessTo '/a/b'", "webac-ignored-target"),
        (6, "acl:accessTo <https://example.org/a>", "webac-ignored-target"),
    ];
    for (dialect, extra, rule) in cases {
        let folder = with(dialect, extra);
        assert_eq!(findings(&folder), [(rule.to_owned(), 3)], "{extra}");
        converts(&folder, "", &["+ alice read /a", "- bob read /a", "- alice append /a"]).says(".ttl:3");
    }
    assert_eq!(findings(&with(4, "acl:agentClass </rest/foaf>")), []);
    assert_eq!(findings(&with(6, "acl:agentGroup </rest/vcard>")), []);
}

#[test]
fn a_node_without_the_type_is_ignored_and_write_is_not_read() {
    let acl = "<#typed> a acl:Authorization ; acl:agent 'bob' ; acl:mode acl:Write ; acl:default <.> .\n<#bare> acl:agent 'alice' ; acl:mode acl:Read ; acl:accessTo </rest/a> .";
    let folder = tree(&[("a/fcr%3Aacl", acl)]);
    assert_eq!(findings(&folder), [("webac-write-without-read".into(), 2), ("webac-untyped".into(), 3)]);
    converts(&folder, "", &["- alice read /a", "+ bob write /a", "- bob read /a"]);
}

#[test]
fn members_that_are_iris_need_the_user_base_url() {
    let folder = with(6, "acl:agentGroup </rest/people>");
    folder.write(
        "in/rest/people.ttl",
        format!("{}<> a vcard:Group ; vcard:hasMember <https://id.example.org/bob> .", crate::support::PREFIXES),
    );
    converts(&folder, "", &["- bob read /a"]).says("grants nothing to the plain name `bob`").says("--user-base-url");
    converts(&folder, "--user-base-url https://id.example.org/", &["+ bob read /a"]).omits("plain name");
}

#[test]
fn the_children_of_a_private_container_fall_to_the_open_root() {
    let folder = tree(&[("a/fcr%3Aacl", "<#x> a acl:Authorization ; acl:agent 'alice' ; acl:mode acl:Read .")]);
    converts(&folder, "", &["- - read /a", "+ - read /a/b"])
        .says("the children of `/a` fall to the root ACL, which lets everyone read");
}

#[test]
fn an_acl_without_children_closes_what_it_governs() {
    let folder = with(4, "acl:mode acl:Write");
    folder.write(
        "in/rest/a/b.ttl",
        "@prefix ns001: <http://www.w3.org/ns/auth/acl#> .\n<> ns001:accessControl </rest/empty> .",
    );
    folder.write("in/rest/empty.ttl", "<> a <http://fedora.info/definitions/v4/webac#Acl> .");
    converts(&folder, "", &["+ alice read /a/c", "- alice read /a/b/c"]).says("the ACL `/empty` is empty");
}

#[test]
fn the_other_dialects_acls_are_not_passed_over_in_silence() {
    converts(&with(4, "acl:mode acl:Write"), "--dialect fedora6", &["- alice write /a"])
        .says("Fedora 6 ignores `acl:accessControl`");
    converts(&with(6, "acl:mode acl:Write"), "--dialect fedora4", &["- alice write /a"])
        .says("Fedora 4 does not read `fcr:acl`");
}

#[test]
fn fedora_6_refuses_two_kinds_of_target() {
    with(6, "acl:accessToClass ex:News").run("convert in").exits(2).says("refuses to save").says(".ttl:3");
}

#[test]
fn turtle_as_the_manual_prints_it() {
    let folder = Folder::new();
    let body = "<> a acl:Authorization ; acl:accessTo </doc> ; acl:mode acl:Read ; acl:agent 'alice' .";
    folder.write("in/a.ttl", format!("@prefix acl: <http://www.w3.org/ns/auth/acl#>\n\n{body}"));
    converts(&folder, "", &["+ alice read /doc"]).says("lacks its final dot").says("fits both dialects");
    folder.write("in/a.ttl", format!("\n{body}"));
    folder.run("convert in").exits(2).says("the prefix `acl:` is not declared").says("a.ttl:2");
    folder.run("validate in/a.ttl").exits(1).says("a.ttl:2");
}

#[test]
fn input_without_rdf_has_no_answer() {
    let folder = Folder::new();
    folder.write("in/notes.txt", "hello").write("empty.ttl", "# nothing");
    for input in ["in", "empty.ttl"] {
        folder.run(&format!("convert {input}")).exits(2).says("no RDF");
    }
    folder.run("convert missing").exits(2).says("no such file");
}

#[test]
fn text_that_spells_an_acls_url_is_no_link_to_it() {
    for (name, other) in [("b", "/b"), ("0", "/0")] {
        let folder = with(4, "acl:accessToClass fedora:Resource");
        let link = "<> <http://www.w3.org/ns/auth/acl#accessControl> 'http://localhost:8080/rest/acl' .";
        folder.write(&format!("in/rest/{name}.ttl"), link);
        converts(&folder, "", &["+ alice read /a", &format!("- alice read {other}")]).says("is not an IRI");
    }
}

#[test]
fn two_acls_cannot_share_the_name_of_an_authorization() {
    let grant =
        |name| format!("ex:grant a acl:Authorization ; acl:agent '{name}' ; acl:mode acl:Read ; acl:accessTo <.> .");
    let folder = tree(&[("a/fcr%3Aacl", &grant("alice")), ("b/fcr%3Aacl", &grant("bob"))]);
    folder.run("convert in").exits(2).says("is described in the ACL of `/a` too").says("b/fcr%3Aacl.ttl:2");
}

#[test]
fn one_check_lists_a_thousand_findings_in_a_file() {
    let folder = with(4, &format!("acl:mode {}0", "0,\n".repeat(1_500)));
    let run = converts(&folder, "", &["+ alice read /a"]).says("no more are listed");
    assert_eq!(run.stderr.matches("is not a mode").count(), 1_000);
}
