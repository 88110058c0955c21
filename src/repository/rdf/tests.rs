use super::*;
use crate::source::Diagnostic;

const TITLE: &str = "http://purl.org/dc/elements/1.1/title";

fn read(files: &[(&str, &str)]) -> (Export, Vec<Diagnostic>) {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text.replace("TITLE", TITLE)).unwrap();
    }
    let mut findings = Vec::new();
    (Export::read(&[folder.path().to_owned()], None, &mut findings).unwrap(), findings)
}

fn lines(export: &Export, id: &str) -> Vec<usize> {
    export.node(id).unwrap().values(TITLE).map(|value| value.span().line()).collect()
}

#[test]
fn names_count_from_the_base_url_or_from_the_host() {
    for folder in ["", "rest/", "fcrepo/rest/", "backup/rest/"] {
        let (export, _) = read(&[(&format!("{folder}a/b%20c+d.ttl"), "<> <TITLE> 'x' .")]);
        assert_eq!(export.resources(), ["/a/b c+d"]);
    }
}

#[test]
fn the_base_url_is_inferred() {
    let cases = [
        (
            "x.ttl",
            "<https://h/repo/> a <http://fedora.info/definitions/v4/repository#RepositoryRoot> .",
            "https://h/repo",
        ),
        ("x.ttl", "<https://h/groups/x> <http://www.w3.org/ns/auth/acl#accessTo> </rest/a> .", names::DEFAULT_BASE_URL),
        ("a/b.ttl", "<https://h/repo/a/b> <TITLE> 'x' .", "https://h/repo"),
        ("x.ttl", "<> <http://www.w3.org/ns/auth/acl#accessTo> </fcrepo/rest/> .", "http://localhost:8080/fcrepo/rest"),
        ("x.ttl", "<> <http://www.w3.org/ns/auth/acl#accessTo> </foo> .", "http://localhost:8080"),
        (
            "rest/x.ttl",
            "<> <http://www.w3.org/ns/auth/acl#accessControl> <https://h/rest/acl> .",
            names::DEFAULT_BASE_URL,
        ),
    ];
    for (name, text, base) in cases {
        assert_eq!(read(&[(name, text)]).0.base().as_str(), base, "{text}");
    }
}

#[test]
fn each_syntax_keeps_its_lines() {
    let (export, findings) = read(&[
        ("t.ttl", "# c\r\n<> <TITLE> 'a'\r\n\r\n ; <TITLE> '''b\n''',\n <c>\n."),
        (
            "x.rdf",
            "<?xml version='1.0' encoding='ISO-8859-1'?>\n<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:d='http://purl.org/dc/elements/1.1/'>\n<r:Description r:about=''>\n<d:title>a</d:title></r:Description></r:RDF>",
        ),
        ("j.json", "[{\"@id\": \"k\",\n\"TITLE\": \"k\"},\n{\"@id\": \"j\",\n\"TITLE\": \"j\"}]"),
    ]);
    assert!(findings.is_empty(), "{findings:?}");
    assert_eq!([lines(&export, "/t"), lines(&export, "/x"), lines(&export, "/j")], [vec![2, 4, 6], vec![4], vec![4]]);
}

#[test]
fn a_prefix_without_its_dot_is_a_warning_and_an_undeclared_one_an_error() {
    let (export, findings) = read(&[("a.ttl", "@prefix dc: <http://purl.org/dc/elements/1.1/>\n\n<> dc:title 'a' .")]);
    assert_eq!((findings[0].rule, findings[0].line(), findings.len()), ("rdf-missing-dot", Some(1), 1));
    assert_eq!(export.objects("/a", TITLE), ["a"]);
    for (text, line) in [("\n<> a ex:Thing .", 2), ("<> a <x>\n<> a <y> .", 2), ("<> a <x>\n\n", 1)] {
        let (export, findings) = read(&[("a.ttl", text)]);
        assert!(findings[0].is_error() && !export.has_triples());
        assert_eq!(findings[0].line(), Some(line), "{text}");
    }
}

#[test]
fn a_remote_context_is_refused() {
    let (_, findings) = read(&[("a.jsonld", r#"{"@context": "http://example.invalid/c", "@id": "", "title": "a"}"#)]);
    assert!(findings[0].message.contains("remote context"));
}

#[test]
fn children_are_answered_in_the_form_asked() {
    let contains = "<urn:r> <http://www.w3.org/ns/ldp#contains> <urn:c> . <> <http://www.w3.org/ns/ldp#contains> <z> .";
    let (export, _) = read(&[("a.ttl", contains), ("a/x/y.ttl", ""), ("a/x/y/z.ttl", ""), ("ab.ttl", "")]);
    assert_eq!(export.children("/a"), ["/a/x/y", "/z"]);
    assert_eq!(export.children("info:fedora/a/x/y"), ["info:fedora/a/x/y/z"]);
    assert_eq!(export.children("urn:r"), ["urn:c"]);
    assert!(export.contains("urn:c") && export.contains("http://localhost:8080/rest/z") && !export.contains("/a/x"));
    assert_eq!(export.nearest_existing("/a/x/new"), "/a");
}

#[test]
fn a_bag_has_binaries_descriptions_and_versions() {
    let (export, findings) = read(&[
        ("bagit.txt", ""),
        ("data/rest/f.binary", "bytes"),
        ("data/rest/f.binary.headers", "{}"),
        ("data/rest/f/fcr%3Ametadata.ttl", "<> <TITLE> 'now' ."),
        ("data/rest/f/fcr%3Ametadata/fcr%3Aversions/1.ttl", "</rest/f> <TITLE> 'then' ."),
    ]);
    assert_eq!((export.resources(), export.objects("/f", TITLE)), (vec!["/f".to_owned()], vec!["now".to_owned()]));
    assert!(export.binaries().contains_key("/f") && findings[0].message.contains("past versions"));
}

#[test]
fn only_the_newest_version_of_an_ocfl_object_counts() {
    let inventory = r#"{"head": "v2", "manifest": {"h": ["v1/h"], "1": ["v1/c"], "2": ["v2/c"]}, "versions": {
        "v1": {"state": {"h": [".fcrepo/fcr-root.json"], "1": ["c.nt"]}},
        "v2": {"state": {"h": [".fcrepo/fcr-root.json"], "2": ["c.nt"]}}}}"#;
    let headers = r#"{"id": "info:fedora/a", "interactionModel": "http://www.w3.org/ns/ldp#BasicContainer", "contentPath": "c.nt"}"#;
    let (export, _) = read(&[
        ("o/0=ocfl_object_1.1", ""),
        ("o/inventory.json", inventory),
        ("o/v1/h", headers),
        ("o/v1/c", "<info:fedora/a> <TITLE> \"old\" ."),
        ("o/v2/c", "<info:fedora/a> <TITLE> \"new\" ."),
    ]);
    assert_eq!(export.objects("/a", TITLE), ["new"]);
    assert!(export.node("/a").unwrap().is_a(vocabulary::CONTAINER));
}

#[test]
fn input_past_a_limit_is_refused() {
    let terms: String = (0..1_001).map(|number| format!(r#""t{number}": "t{}:x", "#, number + 1)).collect();
    let cases = [
        ("a.jsonld", "[".repeat(101)),
        ("a.jsonld", format!(r#"{{"\u0040context": {{{terms} "a": "urn:a"}}, "t0": 1}}"#)),
        ("a.ttl", format!("@prefix a: <urn:{}> . <> a a:b .", "x".repeat(16 << 10))),
    ];
    for (name, text) in cases {
        assert_eq!(read(&[(name, &text)]).1[0].rule, crate::source::files::LIMIT);
    }
}

const RDF_XML: &str =
    "<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:d='http://purl.org/dc/elements/1.1/'>";

/// Each has a syntax error too, so only a count that comes before parsing can name the limit.
#[test]
fn what_would_exhaust_a_parser_is_refused_before_it_starts() {
    let entities: String =
        (0..9).map(|at| format!(r#"<!ENTITY e{} "{}">"#, at + 1, format!("&e{at};").repeat(10))).collect();
    let long = "x".repeat(16_000);
    let cases = [
        ("a.ttl", format!("? . <> a {}", "[ a ".repeat(10_001)), "nest deeper"),
        ("a.ttl", format!("? . <> a ({}", "1 ".repeat(1_500_000)), "3000000 triples"),
        ("a.ttl", format!("? . PREFIX : <urn:{long}> :a :b {}", ":c, ".repeat(12_000)), "512 MiB"),
        ("a.jsonld", format!(r#"{{"@id": "urn:{long}", "urn:p": [{} ?"#, "1,".repeat(12_000)), "512 MiB"),
        ("a.jsonld", format!("{}[{} ?", r#"{"urn:p":"#.repeat(99), "1,".repeat(60_000)), "512 MiB"),
        ("a.rdf", format!(r#"<!DOCTYPE r [<!ENTITY e0 "unused">{entities}]>{RDF_XML}?</r:RDF>"#), "8 MiB"),
    ];
    for (name, text, words) in cases {
        let error = read(&[(name, &text)]).1.remove(0);
        assert!(error.rule == crate::source::files::LIMIT && error.message.contains(words), "{error}");
    }
}

#[test]
fn strings_and_comments_hold_no_brackets_and_a_long_string_shifts_no_line() {
    let brackets = "[(".repeat(10_000);
    let page = "a 'line'\n".repeat(1_000);
    let text = format!(
        "# {brackets}\n<> <TITLE> \"\\\"{brackets}\", '''{brackets}{page}''' .\n<> <TITLE> 'a' .\n<> <TITLE> 'b' ."
    );
    let (export, findings) = read(&[("a.ttl", &text)]);
    assert!(findings.is_empty(), "{findings:?}");
    assert_eq!(lines(&export, "/a"), [2, 2, 1_003, 1_004]);
}

#[test]
fn entities_mean_what_xml_says() {
    let document = |entities: &str| {
        format!(
            "<!DOCTYPE r [{entities}]>{RDF_XML}<r:Description r:about=''><d:title>&e;</d:title></r:Description></r:RDF>"
        )
    };
    let (export, _) = read(&[("a.rdf", &document(r#"<!ENTITY e "now"> <!-- <!ENTITY e "then"> -->"#))]);
    assert_eq!(export.objects("/a", TITLE), ["now"]);
    let (export, findings) = read(&[("a.rdf", &document(r#"<!ENTITY e "first"> <!ENTITY e "second">"#))]);
    assert!(findings[0].is_error() && !export.has_triples());
}

#[test]
fn json_ld_drops_no_statement_in_silence() {
    for (text, words) in [
        (r#"{"@id": "/rest/my docs", "TITLE": "a"}"#, "not a valid IRI"),
        (r#"{"@id": "", "TITLE": {"@id": "/rest/my acl"}}"#, "not a valid IRI"),
        (r#"{"@id": "", "accessControl": {"@id": "/rest/acl"}}"#, "key `accessControl`"),
        (r#"{"@id": "urn:g", "@graph": [{"@id": "", "TITLE": "a"}]}"#, "named graph"),
    ] {
        let error = read(&[("a.jsonld", text)]).1.remove(0);
        assert!(error.is_error() && error.message.contains(words), "{error}");
    }
    let (export, findings) = read(&[("a.jsonld", r#"{"@id": "", "remark": "x", "TITLE": "a"}"#)]);
    assert!(!findings[0].is_error() && findings[0].message.contains("`remark`"));
    assert_eq!((export.triples().count(), export.objects("/a", TITLE)), (1, vec!["a".to_owned()]));
}

#[test]
fn old_copies_and_the_files_of_macos_are_left_out() {
    let (export, findings) = read(&[
        ("a/fcr%3Aacl", "<#x> <TITLE> 'now' ."),
        ("a/fcr%3Aacl.ttl~", "<#x> <TITLE> 'then' ."),
        ("a/fcr%3Aacl.bak", "<#x> <TITLE> 'then' ."),
        ("a/._b.ttl", "\0\u{5}\u{16}\u{7}\0\u{2}"),
    ]);
    assert_eq!(export.objects("info:fedora/a/fcr:acl#x", TITLE), ["now"]);
    assert!(findings.len() == 1 && findings[0].message.ends_with("and 1 more"), "{findings:?}");
}

#[test]
fn a_file_of_another_kind_is_named_as_such() {
    for (text, kind) in
        [("<!DOCTYPE html>\n<p>401", "a web page"), (r#"{"a": 1}"#, "JSON"), ("<?xml version='1.0'?><a/>", "XML")]
    {
        assert_eq!(read(&[("a.ttl", text)]).1[0].message, format!("this is {kind}, where Turtle was expected"));
    }
}

#[test]
fn containment_may_run_in_a_circle() {
    let text = "PREFIX l: <http://www.w3.org/ns/ldp#> </rest/a> l:contains </rest/a>, </rest/b#x> . </rest/b> l:contains </rest/a> .";
    let (export, _) = read(&[("x.ttl", text)]);
    assert_eq!(export.resources(), ["/a", "/b"]);
    assert_eq!(
        (export.children("/a"), export.descendants("/b").collect()),
        (vec!["/b".to_owned()], vec!["/a".to_owned()])
    );
}

#[test]
fn the_place_of_an_error_splits_no_character() {
    for (name, text) in [("a.ttl", "@º"), ("a.jsonld", "[1º]")] {
        let span = read(&[(name, text)]).1[0].span.clone().unwrap();
        assert!(text.get(span.bytes()).is_some(), "{name}");
    }
}
