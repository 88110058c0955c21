use std::path::PathBuf;

use super::*;
use crate::source::Result;

struct Files(tempfile::TempDir);

impl Files {
    fn new() -> Self {
        Files(tempfile::tempdir().unwrap())
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        let path = self.0.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(&path, content).unwrap();
        path
    }

    fn store(&self) -> Store {
        Store::new(vec![self.0.path().to_owned()])
    }

    fn policy(&self, pid: &str) -> Result<(String, usize)> {
        let store = self.store();
        let object = store.object(pid)?;
        let source = store.content(&object, object.datastream("POLICY").unwrap())?;
        Ok((source.text().to_string(), source.span(0..0).line()))
    }
}

fn object(pid: &str, body: &str) -> String {
    format!(
        "<f:digitalObject xmlns:f='info:fedora/fedora-system:def/foxml#' xmlns:p='urn:p' PID='{pid}'>\n{body}\n\
         </f:digitalObject>"
    )
}

fn datastream(id: &str, group: &str, content: &str) -> String {
    format!(
        "<f:datastream ID='{id}' CONTROL_GROUP='{group}'><f:datastreamVersion\nID='{id}.0'>{content}\
         </f:datastreamVersion></f:datastream>"
    )
}

fn inline(id: &str, xml: &str) -> String {
    datastream(id, "X", &format!("<f:xmlContent>\n {xml}\n</f:xmlContent>"))
}

fn located(id: &str, group: &str, location: &str) -> String {
    datastream(id, group, &format!("<f:contentLocation REF='{location}'/>"))
}

#[test]
fn inline_content_has_its_line_and_its_inherited_namespaces() {
    let files = Files::new();
    files.write("any.xml", object("demo:1", &inline("POLICY", "<a p:x='&amp;'><f:xmlContent/></a>")));
    let expected =
        "<a p:x='&amp;' xmlns:f=\"info:fedora/fedora-system:def/foxml#\" xmlns:p=\"urn:p\"><f:xmlContent/></a>";
    assert_eq!(files.policy("demo:1").unwrap(), (expected.into(), 4));
}

#[test]
fn a_file_of_many_pieces_reads_the_same_in_any_encoding_and_line_ending() {
    let filler = datastream("OBJ", "M", &format!("<f:binaryContent>{}</f:binaryContent>", "QUJD\n".repeat(150_001)));
    let policy = format!("<a>{}</a>", "é".repeat(300_000));
    let plain = object("demo:1", &(filler + &inline("POLICY", &policy)));
    let utf16: Vec<u8> = format!("\u{feff}{plain}").encode_utf16().flat_map(u16::to_be_bytes).collect();
    let declared = format!("<?xml version='1.0' encoding='ISO-8859-1'?>{plain}");
    let latin: Vec<u8> = declared.chars().map(|character| character as u8).collect();
    for bytes in [plain.replace('\n', "\r\n").into(), plain.replace('\n', "\r").into(), plain.into(), utf16, latin] {
        let files = Files::new();
        files.write("demo_1", bytes);
        assert!(files.policy("demo:1").unwrap() == (policy.clone(), 150_006));
    }
}

#[test]
fn the_newest_version_counts_wherever_it_stands() {
    let version = |id, created| format!("<f:datastreamVersion ID='{id}' CREATED='{created}'/>");
    let versions = [
        version("old", "2010-01-01T00:00:00Z"),
        version("new", "2012-01-01T00:00:00.5Z"),
        version("zoned", "2012-01-01T01:00:00+02:00"),
    ];
    let body = format!("<f:datastream ID='A' STATE='D' CONTROL_GROUP='M'>{}</f:datastream>", versions.concat());
    let read = read(&Files::new().write("o", object("demo:1", &body))).unwrap();
    assert_eq!((&*read.datastreams[0].version, read.datastreams[0].state), ("new", "D"));
    assert_eq!(fedora_date("2012-01-01T01:00:00.5+02:00").unwrap(), "2011-12-31T23:00:00.500Z");
}

#[test]
fn content_is_found_in_base64_in_both_layouts_and_behind_urls() {
    let files = Files::new();
    let base64 = datastream("POLICY", "M", "<f:binaryContent>\n PGEv\n Pg==</f:binaryContent>");
    files.write("demo_0", object("demo:0", &base64));
    files.write("2010/demo_1", object("demo:1", &located("POLICY", "M", "demo:1+POLICY+POLICY.0")));
    files.write("2011/demo_1+POLICY+POLICY.0", "<b/>");
    files.write("demo_2", object("demo:2", &located("POLICY", "M", "demo:2+POLICY+POLICY.0")));
    files.write("xx/info%3Afedora%2Fdemo%3A2%2FPOLICY%2FPOLICY.0", "<c/>");
    files
        .write("demo_3", object("demo:3", &located("POLICY", "E", "http://local.fedora.server/fedora/get/demo:4/DEF")));
    files.write("demo_4", object("demo:4", &inline("DEF", "<d/>")));
    let found = ["demo:0", "demo:1", "demo:2", "demo:3"].map(|pid| files.policy(pid).unwrap());
    assert_eq!(found, [("<a/>", 3), ("<b/>", 1), ("<c/>", 1), ("<d/>", 4)].map(|(text, line)| (text.into(), line)));
}

#[test]
fn content_that_cannot_be_had_is_an_error_that_says_why() {
    for (group, location, cause) in [
        ("M", "demo:1+POLICY+POLICY.0", "has no file in the store"),
        ("E", "http://me:secret@example.org/p.xml", "is at `http://…@example.org/p.xml`"),
        ("R", "http://local.fedora.server/fedora/get/demo:9/P", "but the object `demo:9` is not in the repository"),
        ("E", "http://local.fedora.server/fedora/objects/demo%3A1/datastreams/POLICY/content", "leads in a circle"),
    ] {
        let files = Files::new();
        files.write("demo_1", object("demo:1", &located("POLICY", group, location)));
        let error = files.policy("demo:1").unwrap_err();
        assert!(error.message.contains(cause) && error.line() == Some(2), "{error}");
    }
}

#[test]
fn damage_is_refused_with_its_line() {
    let whole = object("demo:1", &inline("A", "<a>&amp;</a>"));
    for (text, cause) in [
        (whole.replace("</f:digitalObject>", ""), ":5: the file ends before"),
        (whole.replace("&amp;", "&nbsp;"), ":4: the entity `&nbsp;` is not declared"),
        (whole.replace("</a>", "</b>"), ":4: `</b>` closes"),
        (whole.replace("f:datastream ", "f:datastraem "), ":2: FOXML has no `<datastraem>`"),
        (whole.replace("'X'", "'X' STATE='Gone'"), ":2: the state `Gone` is unknown"),
        (format!("<!DOCTYPE a [<!ENTITY b SYSTEM 'c'>]>{whole}"), ":1: the entity `b` is external"),
        (format!("<!DOCTYPE a [<!ENTITY b '<c/>'>]>{}", object("demo:1", "&b;")), ":2: the entity `&b;` stands among"),
        (format!("<!DOCTYPE a [<!ENTITY b '&b;'>]>\n{}", object("&b;", "")), ":2: entities expand past the limit"),
        (object(&"p".repeat(1_001), ""), "the pid is longer"),
        (
            object("demo:1", &inline("DC", "<a/>").replace("<f:xmlContent>", &"<f:xmlContent/>".repeat(130)))
                .replace("urn:p", &"p".repeat(1 << 20)),
            "longer than the limit of 128 MiB",
        ),
        (format!("{whole}{whole}"), ":6:"),
        (whole.replace("&amp;", &"<a>".repeat(300)), "nest deeper"),
        (whole.replace("&amp;", &format!("<!--{}", " ".repeat(17 << 20))), "longer than the limit of 16 MiB"),
        (
            object("demo:1", &format!("<f:objectProperties>{}", "<f:property NAME='a'/>".repeat(20_001))),
            "limit of 20000",
        ),
    ] {
        let error = read(&Files::new().write("o", &text)).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn enumeration_reports_broken_and_repeated_objects_and_goes_on() {
    let files = Files::new();
    files.write("a.xml", object("demo:1", ""));
    files.write("b.xml", object("demo:1", ""));
    files.write("demo_2", "");
    files.write("demo_3", object("demo:3", ""));
    files.write("notes.html", "<!DOCTYPE html PUBLIC 'a' 'b'><html/>");
    files.write("notes.txt", "hello");
    files.write("other/._a.xml", b"\0\x05\x16\x07\xff");
    let store = files.store();
    let outcome =
        |result: Result<String>| result.unwrap_or_else(|error| format!("{} {}", error.severity.name(), error.rule));
    let found: Vec<_> = store.map_objects(|object| Ok(object.pid)).map(outcome).collect();
    assert_eq!(found[..4], ["demo:1", "error duplicate-object", "error malformed-xml", "demo:3"]);
    assert_eq!(found[4..], ["warning not-foxml"; 3]);
    assert_eq!(store.object("demo:1").unwrap_err().rule, "duplicate-object");
}

#[test]
fn triples_hold_relations_dublin_core_and_properties() {
    let relations = "<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>\
        <r:Description r:about='info:fedora/demo:1'><p:in r:resource='info:fedora/demo:2'/></r:Description></r:RDF>";
    let record = "<dc><title xmlns='http://purl.org/dc/elements/1.1/'> T </title></dc>";
    let files = Files::new();
    files.write("demo_1", object("demo:1", &(inline("RELS-EXT", relations) + &inline("DC", record))));
    let store = files.store();
    let triples = store.triples(&store.object("demo:1").unwrap()).unwrap();
    for expected in [
        "<info:fedora/demo:1> <urn:pin> <info:fedora/demo:2>",
        "<info:fedora/demo:1> <http://purl.org/dc/elements/1.1/title> \"T\"",
        &format!("<info:fedora/demo:1> <{MODEL}hasModel> <info:fedora/fedora-system:FedoraObject-3.0>"),
        &format!("<info:fedora/demo:1/DC> <{MODEL}state> <{MODEL}Active>"),
    ] {
        assert!(triples.iter().any(|triple| triple.to_string() == expected), "{expected}");
    }
}

fn rdf(about: &str, statements: &str) -> String {
    format!(
        "<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:m='{MODEL}'>\
         <r:Description r:about='info:fedora/{about}'>{statements}</r:Description></r:RDF>"
    )
}

#[test]
fn entities_hold_in_attributes_and_in_inline_content() {
    let files = Files::new();
    let doctype = "<!DOCTYPE f:digitalObject [\n<!ENTITY d 'de'><!ENTITY ns '&d;mo'><!-- <!ENTITY ns \"old\"> -->\n\
                   <!ENTITY sign \"a > b\">\n]>\n";
    let relations = rdf("&ns;:1", "<m:hasModel r:resource='info:fedora/&ns;:Book'/>");
    let body = inline("POLICY", "<a>&sign;</a>") + &inline("RELS-EXT", &relations);
    files.write("any.xml", doctype.to_owned() + &object("&ns;:1", &body));
    let store = files.store();
    let object = store.object("demo:1").unwrap();
    assert_eq!(store.models(&object).unwrap()[0], "info:fedora/demo:Book");
    let source = store.content(&object, object.datastream("POLICY").unwrap()).unwrap();
    let text = source.text();
    let xml = crate::source::xml::Xml::parse(&source, &text).unwrap();
    assert_eq!((xml.root().text(), xml.span(xml.root()).line()), (Some("a > b"), 8));
}

#[test]
fn only_statements_about_the_object_give_it_models() {
    let files = Files::new();
    let relations = rdf("demo:2", "<m:hasModel r:resource='info:fedora/demo:Open'/>");
    files.write("demo_1", object("demo:1", &inline("RELS-EXT", &relations)));
    let store = files.store();
    assert_eq!(store.models(&store.object("demo:1").unwrap()).unwrap(), ["info:fedora/fedora-system:FedoraObject-3.0"]);
}

#[test]
fn relations_that_are_cut_short_or_past_a_limit_are_refused() {
    let whole = rdf("demo:1", "<m:a/>");
    for (text, cause) in [
        (whole.replace("</r:Description></r:RDF>", ""), "ends before"),
        (String::new(), "is empty"),
        (whole.replace(MODEL, &"u".repeat(17_000)), "limit of 16 KiB"),
        (rdf("demo:1", &"<m:a/>".repeat(5_000)).replace(MODEL, &"u".repeat(16_000)), "or 64 MiB"),
        (whole.clone() + &" ".repeat(16 << 20), "limit of 16 MiB"),
        (format!("<!DOCTYPE a [<!ENTITY b '<c/>'>]>{}", rdf("demo:1", "&b;")), "`b` holds elements"),
    ] {
        let files = Files::new();
        files.write("demo_1", object("demo:1", &located("RELS-EXT", "M", "demo:1+RELS-EXT+0")));
        files.write("demo_1+RELS-EXT+0", text);
        let store = files.store();
        let error = store.models(&store.object("demo:1").unwrap()).unwrap_err();
        assert!(error.message.contains(cause), "{error}");
    }
}

#[test]
fn the_limit_on_a_chain_does_not_depend_on_what_was_asked_before() {
    let files = Files::new();
    for number in 1..=17 {
        let next = format!("http://local.fedora.server/fedora/get/demo:{}/POLICY", number + 1);
        files.write(&format!("demo_{number}"), object(&format!("demo:{number}"), &located("POLICY", "E", &next)));
    }
    files.write("demo_18", object("demo:18", &inline("POLICY", "<a/>")));
    for order in [["demo:1", "demo:2"], ["demo:2", "demo:1"]] {
        let store = files.store();
        for pid in order {
            let object = store.object(pid).unwrap();
            assert_eq!(store.content(&object, &object.datastreams[0]).is_ok(), pid == "demo:2", "{order:?}");
        }
    }
}

#[test]
fn no_excerpt_shows_a_password() {
    for text in [object("demo:1", &located("A", "E", "http://me:secret@example.org/?a&b")), "me:secret".into()] {
        let error = read(&Files::new().write("db_users", text)).unwrap_err();
        assert_eq!((error.rule, &*error.span.as_ref().unwrap().source().text()), ("malformed-xml", ""));
    }
}
