//! Files as people save them.

use crate::common::xacml::*;
use crate::{one_rule, site};

fn for_jose() -> String {
    one_rule("Permit", &when("Subject", "name", "José €"), "")
}

fn utf16(text: &str) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

const REQUEST: &str = r#"{"subject": {"name": "José €"}}"#;

#[test]
fn every_way_of_saving_a_policy_gives_the_same_decision() {
    let clean = for_jose();
    let declared = format!("<?xml version=\"1.0\" encoding=\"windows-1252\"?>{clean}");
    let entities = format!(
        r#"<!DOCTYPE Policy [<!ENTITY function "urn:oasis:names:tc:xacml:1.0:function:">]>{}"#,
        clean.replace("urn:oasis:names:tc:xacml:1.0:function:", "&function;")
    );
    let prefixed = clean.replace("</", "\0").replace('<', "<x:").replace('\0', "</x:").replace("xmlns=", "xmlns:x=");
    let variants: [Vec<u8>; 8] = [
        format!("\u{feff}{clean}").into(),
        utf16(&clean),
        encoding_rs::WINDOWS_1252.encode(&declared).0.into(),
        clean.replace('\n', "\r\n").into(),
        clean.replace("José", "J<!-- c -->o<![CDATA[sé]]>").into(),
        clean.replace('é', "&#233;").into(),
        entities.into(),
        prefixed.into(),
    ];
    for variant in variants {
        let answer =
            site(variant).write("r.json", REQUEST).run("eval r.json --policies p --format json").exits(0).json();
        assert_eq!(answer["decided_by"][0]["line"], 2);
    }
}

#[test]
fn every_way_of_saving_requests_gives_the_same_decision() {
    let lines = format!("{REQUEST}\r\n\r\n{REQUEST}\r\n");
    for (name, bytes) in [
        ("r.json", utf16(REQUEST)),
        ("r.jsonl", utf16(&lines)),
        ("r.jsonl", format!("\u{feff}{lines}").into()),
        ("R.TXT", REQUEST.into()),
    ] {
        site(for_jose()).write(name, bytes).run(&format!("eval {name} --policies p")).exits(0);
    }
}

#[test]
fn an_undeclared_code_page_is_named_as_the_cause() {
    site(encoding_rs::WINDOWS_1252.encode(&for_jose()).0)
        .run("validate p")
        .exits(1)
        .says("a.xml:2")
        .says("not valid UTF-8")
        .says("windows-1252");
}

#[test]
fn an_external_entity_is_refused_and_never_read() {
    let folder =
        site(format!("<!DOCTYPE Policy [<!ENTITY e SYSTEM \"../other.txt\">]>{}", for_jose().replace("José", "&e;")));
    folder
        .write("other.txt", "private words")
        .run("validate p")
        .exits(1)
        .says("external entities are never read")
        .omits("private words");
    folder.run("eval r.json --policies p").exits(2).omits("private words");
}

#[test]
fn clutter_is_passed_over_but_a_likely_policy_is_not_in_silence() {
    let folder = site(one_rule("Permit", "", ""));
    for name in ["a.xml~", "a.xml.bak", ".a.xml.swp", ".git/x.xml", "README.md"] {
        folder.write(&format!("p/{name}"), "not a policy");
    }
    folder
        .write("p/règles spéciales/b c.xml", one_rule("Permit", "", ""))
        .run("eval r.json --policies p")
        .exits(0)
        .says("loaded 2")
        .omits("warning");
    folder.write("p/closed.XML", one_rule("Deny", "", "")).write("p/closed.xacml", "");
    for command in ["eval r.json --policies p", "validate p"] {
        folder.run(command).exits(0).says("`closed.XML` is not loaded").says("`closed.xacml` is not loaded");
    }
}

#[test]
fn a_file_of_the_wrong_kind_is_called_what_it_is() {
    let folder = site(for_jose());
    folder.write("users.xml", r#"<users><user name="a" password="hunter2"/></users>"#);
    folder.run("eval p/a.xml --policies p").exits(2).says("this is a policy, not a request");
    folder.run("eval r.json --policies users.xml").exits(2).says("this is a users file").omits("hunter2");
    folder.run("eval r.json --policies r.json").exits(2).says("this is not XML");
    folder.write("users.xml", r#"<users><user name="a" password="x&hunter2;"/></users>"#);
    folder.run("eval r.json --policies users.xml").exits(2).omits("hunter2");
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let folder = site(one_rule("Permit", &when("Subject", "name", "a\u{9b}2J"), ""));
    folder.write(
        "r.json",
        format!(r#"{{"subject": {{"name": "\u001b[2J"}}, "resource": {{"{RESOURCE_ID}": "\u001b\u009b"}}}}"#),
    );
    folder.write("q/\u{1b}[2J.xml", "<Policy a=\u{1b}[2J>");
    for command in [
        "explain r.json --all --policies p",
        "explain r.json --format json --policies p",
        "eval r.json --format xml --policies p",
        "validate q",
    ] {
        assert!(!folder.run(command).words().contains(['\u{1b}', '\u{9b}']), "{command}");
    }
}

#[cfg(unix)]
#[test]
fn links_are_followed_and_a_broken_one_is_named() {
    use std::os::unix::fs::symlink;
    let folder = site(one_rule("Permit", "", ""));
    let link = |target: &str, name: &str| symlink(target, folder.path().join(name)).unwrap();
    folder.write("elsewhere/deny.xml", one_rule("Deny", "", ""));
    link("../elsewhere", "p/linked");
    folder.run("eval r.json --policies p").exits(1).says("p/linked/deny.xml");
    link("../gone", "p/stale");
    for command in ["eval r.json --policies p", "validate p"] {
        folder.run(command).exits(2).says("p/stale").says("does not exist");
    }
    link(".", "elsewhere/loop");
    folder.run("validate elsewhere").exits(2).says("elsewhere/loop").says("leads back");
}
