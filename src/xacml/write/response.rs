//! Writes an XACML `Response`, one result at a time.

use std::io::{self, Write};

use quick_xml::Writer;
use quick_xml::events::BytesText;

use crate::source::words::printable;
use crate::xacml::{Decision, Language, Obligation, Status};

pub const END: &str = "</Response>\n";

pub fn start(language: Language) -> String {
    format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<Response xmlns=\"{}\">\n", language.context_namespace())
}

pub struct Verdict<'a> {
    pub resource: Option<&'a str>,
    pub decision: Decision,
    pub status: Status,
    pub message: Option<&'a str>,
    pub obligations: &'a [&'a Obligation],
}

/// Writes one `Result` element.
pub fn result(out: &mut impl Write, language: Language, verdict: &Verdict<'_>) -> io::Result<()> {
    let mut writer = Writer::new_with_indent(&mut *out, b' ', 2);
    // A JSON request can hold characters that XML cannot.
    let resource = verdict.resource.map(printable);
    let element =
        writer.create_element("Result").with_attributes(resource.as_deref().map(|resource| ("ResourceId", resource)));
    element.write_inner_content(|writer| {
        writer.create_element("Decision").write_text_content(BytesText::new(verdict.decision.name()))?;
        writer.create_element("Status").write_inner_content(|writer| {
            writer.create_element("StatusCode").with_attribute(("Value", verdict.status.urn())).write_empty()?;
            if let Some(message) = verdict.message {
                writer.create_element("StatusMessage").write_text_content(BytesText::new(&printable(message)))?;
            }
            Ok(())
        })?;
        if !verdict.obligations.is_empty() {
            let list = writer.create_element("Obligations").with_attribute(("xmlns", language.policy_namespace()));
            list.write_inner_content(|writer| {
                verdict.obligations.iter().try_for_each(|each| obligation(writer, each))
            })?;
        }
        Ok(())
    })?;
    out.write_all(b"\n")
}

/// Writes one `Obligation` element, which is the same in a policy and in a response.
pub fn obligation<W: Write>(writer: &mut Writer<W>, obligation: &Obligation) -> io::Result<()> {
    let attributes = [("ObligationId", &*obligation.id), ("FulfillOn", obligation.fulfill_on.decision().name())];
    let element = writer.create_element("Obligation").with_attributes(attributes);
    element.write_inner_content(|writer| {
        for assignment in &obligation.assignments {
            writer
                .create_element("AttributeAssignment")
                .with_attributes([("AttributeId", &*assignment.id), ("DataType", assignment.value.data_type().urn())])
                .write_text_content(BytesText::new(&assignment.value.to_string()))?;
        }
        Ok(())
    })?;
    Ok(())
}
