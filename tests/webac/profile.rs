//! Asking the ACLs themselves, with `--profile webac`.

use crate::common::{Folder, Run};
use crate::support::tree;

fn grant(name: &str, modes: &str, more: &str) -> String {
    format!("<#{name}> a acl:Authorization ; acl:agent '{name}' ; acl:mode {modes} {more} .\n")
}

fn site() -> Folder {
    let inherited = |name, modes| grant(name, modes, "; acl:default <.>");
    let top = [
        inherited("reader", "acl:Read"),
        inherited("writer", "acl:Read, acl:Write"),
        inherited("appender", "acl:Append"),
        inherited("owner", "acl:Control"),
        grant("local", "acl:Read, acl:Write", ""),
    ];
    let nested = grant("writer", "acl:Read", "; acl:default <.>");
    tree(&[
        ("rest/a", "<> a ldp:BasicContainer ."),
        ("rest/a/fcr%3Aacl", &top.concat()),
        ("rest/a/file/fcr%3Ametadata", "<> a fedora:Binary ."),
        ("rest/a/list", "<> a ldp:DirectContainer ; ldp:membershipResource </rest/a/b/kept> ."),
        ("rest/a/b", "<> a ldp:BasicContainer ."),
        ("rest/a/b/kept", "<> a ldp:BasicContainer ."),
        ("rest/a/b/kept/fcr%3Aacl", &nested),
    ])
}

fn ask(folder: &Folder, command: &str, user: &str, more: &[&str]) -> Run {
    folder.run_args(&[&[command, "--profile", "webac", "--repository", "in", "--user", user], more].concat())
}

#[test]
fn each_method_needs_its_mode() {
    let folder = site();
    let calls = [
        ("GET /rest/a/file", "reader writer"),
        ("HEAD /rest/a", "reader writer local"),
        ("OPTIONS /rest/a/file/fcr:metadata", "reader writer"),
        ("PUT /rest/a/b", "writer"),
        ("PUT /rest/a/new/deeper", "writer appender local"),
        ("POST /rest/a/b", "writer appender"),
        ("POST /rest/a/file", "writer"),
        ("PATCH /rest/a/b", "writer"),
        ("PATCH /rest/a/b INSERT DATA { <> <urn:p> 1 }", "writer appender"),
        ("PATCH /rest/a/b DELETE {} INSERT { <> <urn:p> 'DELETE { x }' } WHERE {}", "writer appender"),
        ("PATCH /rest/a/b DELETE DATA { <> <urn:p> 1 }", "writer"),
        ("DELETE /rest/a/file", "writer"),
        ("DELETE /rest/a/b", ""),
        ("GET /rest/a/fcr:acl", "owner"),
        ("PUT /rest/a/b/fcr:acl", "owner"),
        ("POST /rest/a/list", ""),
    ];
    for (call, expected) in calls {
        let is_allowed = |user: &&str| {
            let run = ask(&folder, "eval", user, &["--http", call]);
            assert!(run.status < 2, "{run:?}");
            run.status == 0
        };
        let allowed: Vec<_> =
            ["reader", "writer", "appender", "owner", "local"].into_iter().filter(is_allowed).collect();
        assert_eq!(allowed.join(" "), expected, "{call}");
    }
}

#[test]
fn a_delete_names_the_descendant_that_blocks_it_also_from_a_printed_request() {
    let folder = site();
    let flags = ["--http", "DELETE /rest/a/b", "--format", "json"];
    let answers = ask(&folder, "eval", "writer", &flags).exits(1).json_lines();
    let summary: Vec<_> =
        answers.iter().map(|answer| format!("{} {}", answer["resource"], answer["allowed"])).collect();
    assert_eq!(summary, [r#""/a/b" true"#, r#""/a/b/kept" false"#]);
    folder.write("request.json", ask(&folder, "eval", "writer", &[&flags[..], &["--print-request"]].concat()).stdout);
    assert_eq!(folder.run("eval request.json --profile webac --repository in --format json").json_lines(), answers);
}

#[test]
fn embedded_children_need_read_too() {
    let prefer = "Prefer: return=representation; include=\"http://www.w3.org/ns/oa#PreferContainedDescriptions\"";
    ask(&site(), "eval", "reader", &["--http", "GET /rest/a/b"]).exits(0);
    ask(&site(), "eval", "reader", &["--http", "GET /rest/a/b", "--header", prefer]).exits(1).says("/a/b/kept");
}

#[test]
fn the_answer_names_the_authorization_by_file_and_line() {
    let answer = ask(&site(), "eval", "writer", &["--action", "write", "--resource", "/a/b", "--format", "json"])
        .exits(0)
        .json();
    let decider = &answer["decided_by"][0];
    assert_eq!((decider["file"].as_str(), decider["line"].as_u64()), (Some("in/rest/a/fcr%3Aacl.ttl"), Some(3)));
}

#[test]
fn explain_shows_the_acl_in_force_and_the_grant_that_does_not_count() {
    ask(&site(), "explain", "reader", &["--action", "read", "--resource", "/a/b/kept"])
        .exits(1)
        .says("ACL in force is that of `/a/b/kept`, at in/rest/a/b/kept/fcr%3Aacl.ttl:2")
        .says("grant to `reader` in the ACL of `/a` (in/rest/a/fcr%3Aacl.ttl:2) is hidden");
    ask(&site(), "explain", "local", &["--action", "read", "--resource", "/a/b"])
        .exits(1)
        .says("it has no `acl:default`");
}

#[test]
fn the_administrator_passes_and_nobody_else_by_a_role() {
    let folder = site();
    ask(&folder, "eval", "x", &["--role", "fedoraAdmin", "--http", "DELETE /rest/a"]).exits(0).says("bypasses");
    ask(&folder, "eval", "x", &["--role", "writer", "--http", "GET /rest/a"]).exits(1).says("use `--group`");
    ask(&folder, "eval", "x", &["--group", "writer", "--http", "GET /rest/a"]).exits(0);
}

#[test]
fn an_existing_acl_is_judged_by_its_own_types() {
    let acl = grant("owner", "acl:Read, acl:Control", "; acl:accessToClass ex:Book ; acl:default <.>");
    let folder = tree(&[("a", "<> a ex:Book ."), ("a/fcr%3Aacl", &acl), ("a/b", "<> a ex:Page .")]);
    for (call, status) in [("GET /rest/a", 0), ("GET /rest/a/fcr:acl", 1), ("PUT /rest/a/b/fcr:acl", 0)] {
        ask(&folder, "eval", "owner", &["--http", call]).exits(status);
    }
}

#[test]
fn a_question_that_cannot_be_judged_is_refused() {
    let folder = site();
    ask(&folder, "eval", "x", &["--action", "raed", "--resource", "/a"]).exits(2).says("did you mean `read`?");
    ask(&folder, "eval", "x", &["--action", "read"]).exits(2).says("names no resource");
    ask(&folder, "eval", "x", &["--http", "GET /other/a"]).exits(2).says("not below the base URL");
    ask(&folder, "eval", "x", &["--action", "read", "--resource", "/z/../a"]).exits(2);
    folder.write("in/rest/a/b/fcr%3Aacl.ttl", "<#x> a");
    ask(&folder, "eval", "reader", &["--http", "GET /rest/a/b"]).exits(2).says("fcr%3Aacl.ttl:1");
}

#[test]
fn a_change_of_membership_needs_write_on_the_membership_resource() {
    let folder = site();
    folder.write("in/rest/a/list/ab/cd/item.ttl", "<> a <urn:Item> .");
    let member = "<> <http://www.w3.org/ns/ldp#membershipResource>";
    for (call, status) in [
        (format!("PATCH /rest/a/list INSERT DATA {{ {member} </rest/a/b> }}"), 0),
        (format!("PATCH /rest/a/list INSERT DATA {{ {member} </rest/a/b/kept> }}"), 1),
        (format!("PATCH /rest/a/list DELETE DATA {{ {member} </rest/a/b/kept> }}"), 1),
        (format!("PATCH /rest/a/list INSERT {{ {member} </rest/a/b/kept> }} WHERE {{}}"), 1),
        (format!("PATCH /rest/a/b INSERT DATA {{ {member} </rest/a/b/kept> }}"), 0),
        ("DELETE /rest/a/list/ab/cd/item".to_owned(), 1),
    ] {
        ask(&folder, "eval", "writer", &["--http", &call]).exits(status);
    }
}

#[test]
fn read_does_not_open_an_acl_under_any_name() {
    let folder = site();
    ask(&folder, "eval", "reader", &["--action", "read", "--resource", "/a/fcr:acl"]).exits(2).says("`control`");
    ask(&folder, "eval", "reader", &["--http", "GET /rest/a/file/fcr:metadata/fcr:acl"]).exits(2);
    ask(&folder, "eval", "owner", &["--action", "control", "--resource", "/a/fcr:acl"]).exits(0);
    ask(&folder, "eval", "reader", &["--action", "read", "--resource", "/a/file/fcr:metadata"]).exits(0);
}
