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
    assert_eq!([lines(&export, "/t"), lines(&export, "/x"), lines(&export, "/j")], [vec![2, 5, 6], vec![4], vec![4]]);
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
