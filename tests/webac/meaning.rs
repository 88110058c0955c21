//! What the converted policy decides.

use crate::common::Folder;
use crate::support::{PREFIXES, converts, tree};

const ALICE_READS: &str = "a acl:Authorization ; acl:agent 'alice' ; acl:mode acl:Read";

#[test]
fn a_name_stays_text() {
    let acl = format!("<#a> {ALICE_READS} ; acl:agent 'a&b<c>]]>' ; acl:default <.> .");
    for (file, path, other) in [
        ("a.b", "/a.b", "/axb"),
        ("a+(b", "/a+(b", "/aa(b"),
        ("%3Cb%3E&%20-", "/<b>&␣-", "/b"),
        ("a|b$", "/a|b$", "/a"),
        ("é", "/é", "/e"),
    ] {
        let folder = tree(&[(&format!("{file}/fcr%3Aacl"), &acl)]);
        folder.write("root.ttl", "<> <urn:note> 'closed' .");
        let expectations = [
            format!("+ alice read {path}"),
            format!("+ a&b<c>]]> read {path}/x\ny"),
            format!("- alice read {path}x"),
            format!("- alice read /x{path}"),
            format!("- alice read {other}"),
        ];
        converts(&folder, "--root-acl root.ttl", &expectations.each_ref().map(String::as_str));
    }
}

#[test]
fn modes_grant_their_actions_and_no_others() {
    let grant = |mode: &str| {
        format!("<#{mode}> a acl:Authorization ; acl:agent '{mode}' ; acl:mode acl:{mode} ; acl:accessTo </rest/a> .")
    };
    let folder = tree(&[("grants", &["Read", "Write", "Append", "Control"].map(grant).concat())]);
    let both = [
        "+ Write add_node /a",
        "+ Write set_property /a",
        "+ Write remove /a",
        "+ Write remove_child_nodes /a",
        "+ Write append /a",
        "- Write read /a",
        "- Write control /a",
        "- Write rewrite /a",
        "- Append write /a",
        "- Append add_node /a",
        "+ Control control /a",
        "+ Control read_access_control /a",
        "+ Control modify_access_control /a",
        "- Control read /a",
        "- Read read_access_control /a",
    ];
    converts(&folder, "--dialect fedora4", &[&both[..], &["- Append append /a"]].concat());
    converts(&folder, "--dialect fedora5", &[&both[..], &["+ Append append /a"]].concat());
}

#[test]
fn loose_authorizations_go_to_the_topmost_resources_or_where_they_are_put() {
    let folder = tree(&[("one", &format!("<> {ALICE_READS} ; acl:accessTo </rest/a>, </rest/a/b>, </rest/c> ."))]);
    converts(&folder, "", &["+ alice read /a/x", "+ alice read /c/x", "- alice read /"]).says("that of `/a` and `/c`");
    converts(&folder, "--attach-to /", &["+ alice read /a", "- alice read /a/x"]);
    let classes = tree(&[("one", &format!("<> {ALICE_READS} ; acl:accessToClass ex:News ."))]);
    converts(&classes, "", &["+ alice read /x ex:News", "- alice read /x"]);
}

#[test]
fn beside_real_resources_an_unlinked_authorization_grants_nothing() {
    let folder = tree(&[("a", "<> a fedora:Container ."), ("one", &format!("<> {ALICE_READS} ; acl:accessTo <a> ."))]);
    converts(&folder, "", &["- alice read /a"]).says("no resource links to this").says("the root ACL alone");
    converts(&folder, "--attach-to /a", &["+ alice read /a/b"]);
}

#[test]
fn a_missing_group_is_an_error_unless_requests_carry_it() {
    let folder = tree(&[(
        "one",
        "<> a acl:Authorization ; acl:agentClass </rest/staff> ; acl:mode acl:Read ; acl:accessTo </rest/a> .",
    )]);
    folder.run("convert in -o policy.xml").exits(2).says("`http://localhost:8080/rest/staff` is not in the input");
    assert!(!folder.path().join("policy.xml").exists());
    let expectations = [
        "+ bob,http://localhost:8080/rest/staff read /a",
        "- http://localhost:8080/rest/staff read /a",
        "- bob,staff read /a",
    ];
    converts(&folder, "--external-groups", &expectations);
}

#[test]
fn fedora_4_pools_the_root_acl_and_fedora_6_does_not() {
    let folder = tree(&[("a", "<> a fedora:Container .")]);
    let root = "[] acl:agent 'alice' ; acl:mode acl:Read ; acl:accessTo <info:fedora/a> . [] acl:agent 'bob' ; acl:mode acl:Write ; acl:accessTo <info:fedora/b> .";
    folder.write("root.ttl", format!("{PREFIXES}{root}"));
    converts(&folder, "--root-acl root.ttl --dialect fedora4", &["+ alice write /b/c", "- alice read /"]).says("pools");
    converts(
        &folder,
        "--root-acl root.ttl --dialect fedora6",
        &["- alice write /b/c", "+ bob write /b/c", "+ alice read /a"],
    );
}

#[test]
fn what_is_not_a_path_is_denied_even_where_all_is_open() {
    converts(
        &tree(&[("a", "<> a fedora:Container .")]),
        "--dialect fedora6",
        &["+ - read /a", "- - read http://localhost:8080/rest/a"],
    );
}

#[test]
fn a_past_version_of_an_acl_grants_nothing() {
    let old = "</rest/a/fcr:acl#old> a acl:Authorization ; acl:agent 'bob' ; acl:mode acl:Read .";
    let folder = tree(&[("a/fcr%3Aacl", &format!("<#new> {ALICE_READS} .")), ("a/fcr%3Aacl/fcr%3Aversions/1", old)]);
    converts(&folder, "", &["+ alice read /a", "- bob read /a"]).says("past versions");
}

#[test]
fn every_syntax_and_encoding_gives_the_same_policy() {
    let turtle = format!("{PREFIXES}<#a> a acl:Authorization ; acl:agent 'zoë' ; acl:mode acl:Read .");
    let utf16: Vec<u8> =
        format!("\u{feff}{}", turtle.replace('\n', "\r\n")).encode_utf16().flat_map(u16::to_le_bytes).collect();
    let xml = r##"<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://www.w3.org/ns/auth/acl#">
        <Authorization r:about="#a"><agent>zoë</agent><mode r:resource="http://www.w3.org/ns/auth/acl#Read"/></Authorization></r:RDF>"##;
    let json = r##"{"@context": {"n": "http://www.w3.org/ns/auth/acl#"}, "@id": "#a", "@type": "n:Authorization", "n:agent": "zoë", "n:mode": {"@id": "n:Read"}}"##;
    let forms = [("ttl", turtle.as_bytes()), ("ttl", &utf16), ("rdf", xml.as_bytes()), ("jsonld", json.as_bytes())];
    let policies = forms.map(|(extension, bytes)| {
        Folder::new().write(&format!("in/a/fcr%3Aacl.{extension}"), bytes).run("convert in").exits(0).stdout
    });
    assert!(policies[0].contains(">zoë<") && policies.iter().all(|policy| *policy == policies[0]));
}

#[test]
fn a_large_group_is_matched_name_for_name() {
    let members: String = (0..1200).map(|number| format!("'u.{number}', ")).collect();
    let acl = "<#a> a acl:Authorization ; acl:agent 'alice' ; acl:agentGroup </rest/all> ; acl:mode acl:Read . \
        <#b> a acl:Authorization ; acl:agentClass acl:AuthenticatedAgent ; acl:agentGroup </rest/all> ; acl:mode acl:Append .";
    let folder =
        tree(&[("all", &format!("<> a vcard:Group ; vcard:hasMember {members}'a|b-' .")), ("a/fcr%3Aacl", acl)]);
    let expectations = [
        "+ u.0 read /a",
        "+ u.999 read /a",
        "+ x,u.1199 read /a",
        "+ a|b- read /a",
        "+ alice read /a",
        "+ x append /a",
        "- ux0 read /a",
        "- u.1200 read /a",
        "- a read /a",
        "- xu.1 read /a",
        "- - append /a",
    ];
    converts(&folder, "", &expectations);
    assert!(folder.read("policy.xml").len() < 50_000);
}
