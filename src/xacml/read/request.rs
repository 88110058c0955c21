//! Reads an XML request context.

use std::sync::Arc;

use roxmltree::Node;

use super::Reader;
use crate::source::files::LIMIT;
use crate::source::{limits, xml};
use crate::xacml::{Attribute, Request, Section};

impl<'a, 'text> Reader<'a, 'text> {
    pub(super) fn requests(&mut self) -> Vec<Request> {
        let mut common = Request::default();
        (common.language, common.document) = (self.language, Some(Arc::from(self.xml.document.input_text())));
        let mut resources = Vec::new();
        for element in xml::elements(self.xml.root()) {
            match Section::of_element(element.tag_name().name(), "") {
                Some(Section::Resource) => resources.push(element),
                Some(section) => self.attributes(element, section, &mut common),
                None => self.unexpected(element),
            }
        }
        let shared_values: usize = common.entries().iter().map(|entry| entry.values().len()).sum();
        if shared_values.saturating_mul(resources.len().saturating_sub(1)) > limits::REQUEST_VALUES {
            let message = format!(
                "repeated for each resource, this request passes the limit of {} values",
                limits::REQUEST_VALUES
            );
            self.report(
                self.xml.span(self.xml.root()).error(LIMIT, message).with_help("split it into several requests"),
            );
            return Vec::new();
        }
        let mut requests = vec![common; resources.len().max(1)];
        for (element, request) in resources.into_iter().zip(&mut requests) {
            self.attributes(element, Section::Resource, request);
        }
        requests
    }

    fn attributes(&mut self, parent: Node<'a, 'text>, section: Section, request: &mut Request) {
        let category = xml::attribute(parent, "SubjectCategory").map(xml::trim);
        for element in xml::children(parent, "Attribute") {
            let (Some(id), Some(data_type)) = (self.identifier(element, "AttributeId"), self.data_type(element)) else {
                continue;
            };
            let attribute = Attribute::in_category(section, category, id, data_type);
            for child in xml::children(element, "AttributeValue") {
                if let Some(value) = self.value(child, data_type) {
                    request.add_issued(attribute, value, xml::attribute(element, "Issuer"), Request::WRITTEN);
                }
            }
        }
    }
}
