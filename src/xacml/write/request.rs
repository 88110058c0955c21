//! Writes a request in the forms that `eval` reads.

use std::collections::BTreeSet;
use std::io;

use quick_xml::Writer;
use quick_xml::events::BytesText;
use serde_json::{Map, Value as Json, json};

use crate::xacml::value::DataType;
use crate::xacml::{Entry, Language, Request, Section};

/// The JSON form, with all four sections.
pub fn json(request: &Request) -> Json {
    let section = |section: Section| {
        let mut attributes = Map::new();
        for entry in request.entries().iter().filter(|entry| entry.attribute.section() == section) {
            if let Json::Array(values) = attributes.entry(entry.attribute.id()).or_insert(json!([])) {
                values.extend(json_values(entry));
            }
        }
        (section.name().to_owned(), Json::Object(attributes))
    };
    Json::Object(Section::ALL.into_iter().map(section).collect())
}

fn json_values(entry: &Entry) -> impl Iterator<Item = Json> {
    let (data_type, category) = (entry.attribute.data_type(), entry.attribute.category());
    entry.with_issuers().map(move |(value, issuer)| {
        if data_type == DataType::String && issuer.is_none() && category.is_none() {
            return json!(value.to_string());
        }
        let text = value.to_string();
        let fields =
            [("type", Some(data_type.name())), ("value", Some(&*text)), ("issuer", issuer), ("category", category)];
        fields.into_iter().filter_map(|(key, field)| Some((key, field?))).collect()
    })
}

/// An XACML 2.0 request context.
pub fn xml(request: &Request) -> String {
    let mut writer = Writer::new_with_indent(Vec::new(), b' ', 2);
    let mut groups: BTreeSet<(Section, Option<&str>)> =
        Section::ALL.into_iter().map(|section| (section, None)).collect();
    groups.extend(request.entries().iter().map(|entry| (entry.attribute.section(), entry.attribute.category())));
    let root = writer.create_element("Request").with_attribute(("xmlns", Language::V2.context_namespace()));
    // Writing to memory cannot fail.
    let _ = root.write_inner_content(|writer| {
        for (section, category) in groups {
            let element = writer
                .create_element(section.element())
                .with_attributes(category.map(|category| ("SubjectCategory", category)));
            let belongs =
                |entry: &&Entry| (entry.attribute.section(), entry.attribute.category()) == (section, category);
            element.write_inner_content(|writer| {
                request.entries().iter().filter(belongs).try_for_each(|entry| xml_attribute(writer, entry))
            })?;
        }
        Ok(())
    });
    String::from_utf8_lossy(writer.get_ref()).into_owned()
}

fn xml_attribute(writer: &mut Writer<Vec<u8>>, entry: &Entry) -> io::Result<()> {
    for (value, issuer) in entry.with_issuers() {
        writer
            .create_element("Attribute")
            .with_attributes([("AttributeId", entry.attribute.id()), ("DataType", entry.attribute.data_type().urn())])
            .with_attributes(issuer.map(|issuer| ("Issuer", issuer)))
            .write_inner_content(|writer| {
                writer.create_element("AttributeValue").write_text_content(BytesText::new(&value.to_string())).map(drop)
            })?;
    }
    Ok(())
}
