//! Schemas that the user names.

use std::fs;

use super::*;

fn xsd(body: &str) -> String {
    format!("<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema' xmlns:p='{POLICY_2}'>\n{body}\n</xs:schema>")
}

/// Writes the files, and reads the first as the schema.
fn schema_of(files: &[(&str, &[u8])]) -> Result<Schema> {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }
    Schema::from_file(&folder.path().join(files[0].0))
}

fn refusal(text: &str) -> Diagnostic {
    schema_of(&[("main.xsd", text.as_bytes())]).err().unwrap()
}

#[test]
fn includes_are_found_from_the_file_that_names_them_in_any_encoding() {
    let main = xsd("<xs:include schemaLocation='my%20types/a.xsd'/><xs:element name='n' type='small'/>");
    let middle = xsd("<xs:include schemaLocation='../main.xsd'/><xs:include schemaLocation='b.xsd'/>");
    let last = xsd("<xs:simpleType name='small'><xs:restriction base='xs:int'><xs:maxInclusive value='9'/>\
                    </xs:restriction></xs:simpleType>");
    let last = format!("\u{feff}<?xml version='1.0' encoding='UTF-16'?>{last}");
    let last: Vec<u8> = last.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let files = [("main.xsd", main.as_bytes()), ("my types/a.xsd", middle.as_bytes()), ("my types/b.xsd", &last)];
    let schema = schema_of(&files).unwrap();
    assert!(check_with(&schema, "<n>9</n>").is_empty());
    assert!(check_with(&schema, "<n>10</n>")[0].message.contains("greater than the maximum"));
    assert!(check_with(&schema, &policy(POLICY_2, "<Target/>"))[0].message.contains("does not describe `Policy`"));
}

#[test]
fn an_import_by_url_is_the_file_beside_it_or_else_the_embedded_schema() {
    let main = xsd(&format!(
        "<xs:import namespace='{POLICY_2}' schemaLocation='http://schemas.invalid/x/policy.xsd'/>
         <xs:element name='n' type='p:EffectType'/>"
    ));
    let embedded = schema_of(&[("main.xsd", main.as_bytes())]).unwrap();
    assert!(check_with(&embedded, "<n>Deny</n>").is_empty());
    assert_eq!(check_with(&embedded, "<n>1</n>").len(), 1);
    let beside = xsd("<xs:simpleType name='EffectType'><xs:restriction base='xs:int'/></xs:simpleType>")
        .replace("xmlns:p", "targetNamespace");
    let local = schema_of(&[("main.xsd", main.as_bytes()), ("policy.xsd", beside.as_bytes())]).unwrap();
    assert!(check_with(&local, "<n>1</n>").is_empty());
}

#[test]
fn a_schema_that_cannot_be_used_is_refused_at_its_place() {
    let cases = [
        ("<xs:import namespace='urn:x' schemaLocation='http://schemas.invalid/x.xsd'/>", "nothing is ever fetched"),
        ("<xs:include schemaLocation='gone.xsd'/>", "`gone.xsd`, which is not a file"),
        ("<xs:element name='n' type='undefined'/>", "does not resolve"),
        ("<xs:elemnt name='n'/>", "the schema cannot be used"),
    ];
    for (body, expected) in cases {
        let error = refusal(&xsd(body));
        assert!(error.message.contains(expected), "{error}");
        assert_eq!(error.line(), Some(2), "{error}");
    }
    assert!(refusal("<Policy/>").message.contains("not an XML schema"));
    assert_eq!(refusal(&format!("<!DOCTYPE s [<!ENTITY e SYSTEM 'e.txt'>]>{}", xsd("&e;"))).rule, "external-entity");
}
