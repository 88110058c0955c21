//! The terms of WebAC and of its two kinds of group.

pub use crate::repository::rdf::vocabulary::{ACCESS_CONTROL, ACCESS_TO};

pub const NAMESPACE: &str = "http://www.w3.org/ns/auth/acl#";
pub const AUTHORIZATION: &str = "http://www.w3.org/ns/auth/acl#Authorization";
pub const AGENT: &str = "http://www.w3.org/ns/auth/acl#agent";
pub const AGENT_CLASS: &str = "http://www.w3.org/ns/auth/acl#agentClass";
pub const AGENT_GROUP: &str = "http://www.w3.org/ns/auth/acl#agentGroup";
pub const ACCESS_TO_CLASS: &str = "http://www.w3.org/ns/auth/acl#accessToClass";
pub const MODE: &str = "http://www.w3.org/ns/auth/acl#mode";
pub const DEFAULT: &str = "http://www.w3.org/ns/auth/acl#default";
pub const AUTHENTICATED: &str = "http://www.w3.org/ns/auth/acl#AuthenticatedAgent";
pub const ACL: &str = "http://fedora.info/definitions/v4/webac#Acl";
pub const EVERYONE: &str = "http://xmlns.com/foaf/0.1/Agent";
pub const FOAF_GROUP: &str = "http://xmlns.com/foaf/0.1/Group";
pub const FOAF_MEMBER: &str = "http://xmlns.com/foaf/0.1/member";
pub const VCARD_GROUP: &str = "http://www.w3.org/2006/vcard/ns#Group";
pub const VCARD_MEMBER: &str = "http://www.w3.org/2006/vcard/ns#hasMember";

/// The properties of an authorization that some version of Fedora reads.
pub const PROPERTIES: [&str; 7] = [AGENT, AGENT_CLASS, AGENT_GROUP, ACCESS_TO, ACCESS_TO_CLASS, MODE, DEFAULT];

/// The name of a resource's ACL in Fedora 6.
pub const ACL_DOCUMENT: &str = "fcr:acl";
