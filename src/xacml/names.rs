//! Identifiers that the standard defines.

pub const ACCESS_SUBJECT: &str = "urn:oasis:names:tc:xacml:1.0:subject-category:access-subject";
pub const SUBJECT_ID: &str = "urn:oasis:names:tc:xacml:1.0:subject:subject-id";
pub const SUBJECT_ROLE: &str = "urn:oasis:names:tc:xacml:2.0:subject:role";
pub const SUBJECT_GROUP: &str = "urn:oasis:names:tc:xacml:2.0:subject:group";
pub const SUBJECT_ADDRESS: &str = "urn:oasis:names:tc:xacml:1.0:subject:authn-locality:ip-address";
pub const RESOURCE_ID: &str = "urn:oasis:names:tc:xacml:1.0:resource:resource-id";
pub const SCOPE: &str = "urn:oasis:names:tc:xacml:1.0:resource:scope";
pub const SCOPE_2: &str = "urn:oasis:names:tc:xacml:2.0:resource:scope";
pub const ACTION_ID: &str = "urn:oasis:names:tc:xacml:1.0:action:action-id";
pub const CURRENT_TIME: &str = "urn:oasis:names:tc:xacml:1.0:environment:current-time";
pub const CURRENT_DATE: &str = "urn:oasis:names:tc:xacml:1.0:environment:current-date";
pub const CURRENT_DATE_TIME: &str = "urn:oasis:names:tc:xacml:1.0:environment:current-dateTime";

/// The version of XACML in which a document is written. 1.1 shares the namespaces of 1.0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Language {
    V1,
    #[default]
    V2,
}

impl Language {
    pub const ALL: [Language; 2] = [Language::V1, Language::V2];

    pub fn policy_namespace(self) -> &'static str {
        match self {
            Language::V1 => "urn:oasis:names:tc:xacml:1.0:policy",
            Language::V2 => "urn:oasis:names:tc:xacml:2.0:policy:schema:os",
        }
    }

    pub fn context_namespace(self) -> &'static str {
        match self {
            Language::V1 => "urn:oasis:names:tc:xacml:1.0:context",
            Language::V2 => "urn:oasis:names:tc:xacml:2.0:context:schema:os",
        }
    }
}
