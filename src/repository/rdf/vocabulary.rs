//! The RDF terms that describe a repository's structure.

pub const TYPE: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";
pub const CONTAINS: &str = "http://www.w3.org/ns/ldp#contains";
pub const NON_RDF_SOURCE: &str = "http://www.w3.org/ns/ldp#NonRDFSource";
pub const RESOURCE: &str = "http://fedora.info/definitions/v4/repository#Resource";
pub const CONTAINER: &str = "http://fedora.info/definitions/v4/repository#Container";
pub const BINARY: &str = "http://fedora.info/definitions/v4/repository#Binary";
pub const REPOSITORY_ROOT: &str = "http://fedora.info/definitions/v4/repository#RepositoryRoot";
pub const HAS_MIME_TYPE: &str = "http://www.ebu.ch/metadata/ontologies/ebucore/ebucore#hasMimeType";
pub const ACCESS_TO: &str = "http://www.w3.org/ns/auth/acl#accessTo";
pub const ACCESS_CONTROL: &str = "http://www.w3.org/ns/auth/acl#accessControl";
pub const XACML_POLICY: &str = "http://fedora.info/definitions/v4/authorization#policy";

/// Prefixes that Fedora's users write without thinking.
pub const PREFIXES: [(&str, &str); 10] = [
    ("acl", "http://www.w3.org/ns/auth/acl#"),
    ("dc", "http://purl.org/dc/elements/1.1/"),
    ("fedora", "http://fedora.info/definitions/v4/repository#"),
    ("foaf", "http://xmlns.com/foaf/0.1/"),
    ("ldp", "http://www.w3.org/ns/ldp#"),
    ("pcdm", "http://pcdm.org/models#"),
    ("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
    ("vcard", "http://www.w3.org/2006/vcard/ns#"),
    ("webac", "http://fedora.info/definitions/v4/webac#"),
];

/// `acl:Read` for an IRI in a well-known namespace, else the IRI.
pub fn abbreviate(iri: &str) -> String {
    let shorten = |(prefix, namespace): &(&str, &str)| Some(format!("{prefix}:{}", iri.strip_prefix(namespace)?));
    PREFIXES.iter().find_map(shorten).unwrap_or_else(|| iri.to_owned())
}
