//! Maps a call of Fedora 3's REST API, or of its older API-A-Lite, to the action that guards it.

use percent_encoding::percent_decode_str;

use super::actions::{self, Action};
use super::id;
use super::pid::namespace;
use crate::repository::foxml::without_passwords;
use crate::source::words::quote;
use crate::source::{Diagnostic, Result};

#[derive(Debug)]
pub struct Call {
    pub method: String,
    pub is_secure: bool,
    pub action: &'static Action,
    /// As `--resource` would give it: `demo:1`, `demo:1/OBJ`, or a namespace.
    pub resource: Option<String>,
    /// The resource attributes that the path and the query give.
    pub attributes: Vec<(&'static str, String)>,
    /// Those that the server fills in for parameters that the query lacks.
    pub defaults: Vec<(&'static str, String)>,
    /// Other actions that the server checks in the course of the same call.
    pub also: Vec<&'static str>,
}

/// The first segments that Fedora serves, below its context.
const ROOTS: [&str; 13] = [
    "describe",
    "get",
    "getDS",
    "getDSAuthenticated",
    "getObjectHistory",
    "listDatastreams",
    "listMethods",
    "management",
    "oai",
    "objects",
    "risearch",
    "search",
    "upload",
];

/// Reads a line such as `GET /fedora/objects/demo:1/datastreams/OBJ/content`.
///
/// `control_group` gives that of a stored datastream, on which the action behind a `PUT` depends.
pub fn call(line: &str, control_group: &dyn Fn(&str, &str) -> Option<&'static str>) -> Result<Call> {
    let unknown = || {
        Diagnostic::usage(format!("{} is not a call of Fedora 3's REST API", quote(without_passwords(line))))
            .with_help("write it as `GET /fedora/objects/demo:1/datastreams/OBJ/content`, or use `--action`")
    };
    let mut words = line.split_whitespace();
    let (Some(method), Some(url)) = (words.next(), words.next()) else { return Err(unknown()) };
    if words.any(|word| !word.starts_with("HTTP/")) {
        return Err(unknown());
    }
    let method = method.to_ascii_uppercase();
    let (path, query) = url.split_once('?').unwrap_or((url, ""));
    let path = path.split_once("://").map_or(path, |(_, rest)| rest.split_once('/').unwrap_or_default().1);
    let decoded: Vec<String> = path.split('/').filter(|segment| !segment.is_empty()).map(decode).collect();
    let segments: Vec<&str> = decoded.iter().map(String::as_str).skip_while(|first| !ROOTS.contains(first)).collect();
    let query = Query(query);
    let verb = if method == "HEAD" { "GET" } else { &method };
    let (name, resource) = route(verb, &segments, &query, control_group).ok_or_else(unknown)?;
    let action = actions::find(name)?;

    let (mut attributes, mut defaults) = (Vec::new(), Vec::new());
    for &(parameter, attribute, default) in parameters(name) {
        attributes.extend(query.all(parameter).map(|value| (attribute, value)));
        if !default.is_empty() && query.get(parameter).is_none() {
            defaults.push((attribute, default.to_owned()));
        }
    }
    let dated_path = match segments[..] {
        ["get" | "listDatastreams" | "listMethods", _, .., last] if is_date(last) => Some(last.to_owned()),
        _ => None,
    };
    attributes.extend(action.as_of.zip(dated_path.or(query.get("asOfDateTime")).or(query.get("endDT"))));
    if let ("getDissemination", ["objects", _, "methods", definition, method] | ["get", _, definition, method, ..]) =
        (name, &segments[..])
    {
        attributes.extend(dissemination(definition, method));
    }
    let mut also = Vec::new();
    if name == "addDatastream" || name.starts_with("modifyDatastream") {
        also.push("getDatastream");
    }
    if name.starts_with("modifyDatastream") {
        also.extend(query.get("dsState").map(|_| "setDatastreamState"));
        also.extend(query.get("versionable").map(|_| "setDatastreamVersionable"));
    }
    Ok(Call { method, is_secure: url.starts_with("https:"), action, resource, attributes, defaults, also })
}

/// The attributes that name a method of a service definition.
pub fn dissemination(definition: &str, method: &str) -> [(&'static str, String); 3] {
    [
        (id!("resource:sdef:pid"), definition.to_owned()),
        (id!("resource:sdef:namespace"), namespace(definition).to_owned()),
        (id!("resource:disseminator:method"), method.to_owned()),
    ]
}

fn is_date(segment: &str) -> bool {
    segment.starts_with(|first: char| first.is_ascii_digit())
}

fn route(
    verb: &str,
    segments: &[&str],
    query: &Query<'_>,
    control_group: &dyn Fn(&str, &str) -> Option<&'static str>,
) -> Option<(&'static str, Option<String>)> {
    Some(match (verb, segments) {
        ("GET", ["describe"]) => ("describeRepository", None),
        ("GET", ["objects"]) | ("GET" | "POST", ["search"]) => ("findObjects", None),
        ("GET" | "POST", ["risearch"]) => ("riFindObjects", None),
        ("GET" | "POST", ["oai"]) => ("oai", None),
        ("GET", ["getDS" | "getDSAuthenticated"]) => ("resolveDatastream", None),
        ("POST", ["upload"] | ["management", "upload"]) => ("upload", None),
        ("GET", ["management", "control"]) => match query.get("action")?.as_str() {
            "status" => ("serverStatus", None),
            "reloadPolicies" => ("reloadPolicies", None),
            _ => return None,
        },
        ("POST", ["objects", "nextPID"]) | ("GET", ["management", "getNextPID"]) => {
            ("getNextPid", query.get("namespace"))
        }
        ("POST", ["objects"] | ["objects", "new"]) => ("ingest", None),
        (_, ["objects", pid, "datastreams", id, rest @ ..]) => {
            let name = match (verb, rest) {
                ("GET", []) => "getDatastream",
                ("GET", ["content"]) => "getDatastreamDissemination",
                ("GET", ["history" | "versions"]) => "getDatastreamHistory",
                ("DELETE", []) => "purgeDatastream",
                // Posting to a datastream that exists changes it.
                ("POST" | "PUT", []) => match control_group(pid, id) {
                    None if verb == "POST" => "addDatastream",
                    Some("X") => "modifyDatastreamByValue",
                    None if query.get("dsLocation").is_none() => "modifyDatastreamByValue",
                    _ => "modifyDatastreamByReference",
                },
                _ => return None,
            };
            (name, Some(format!("{pid}/{id}")))
        }
        (_, ["objects", pid, rest @ ..]) => {
            let name = match (verb, rest) {
                ("GET", []) => "getObjectProfile",
                ("POST", []) => "ingest",
                ("PUT", []) => "modifyObject",
                ("DELETE", []) => "purgeObject",
                ("GET", ["datastreams"]) if query.get("profiles").is_some_and(|all| all == "true") => "getDatastreams",
                ("GET", ["datastreams"]) => "listDatastreams",
                ("GET", ["export"]) => "export",
                ("GET", ["methods"] | ["methods", _]) => "listMethods",
                ("GET" | "POST", ["methods", _, _]) => "getDissemination",
                ("GET", ["objectXML"]) => "getObjectXML",
                ("GET", ["relationships"]) => "getRelationships",
                ("POST", ["relationships", "new"]) => "addRelationship",
                ("DELETE", ["relationships"]) => "purgeRelationship",
                ("GET", ["validate"]) => "validate",
                ("GET", ["versions"]) => "getObjectHistory",
                _ => return None,
            };
            (name, Some(pid.to_string()))
        }
        ("GET", ["get", pid, rest @ ..]) => match rest {
            [] => ("getObjectProfile", Some(pid.to_string())),
            [date] if is_date(date) => ("getObjectProfile", Some(pid.to_string())),
            [definition, _] | [definition, _, _] if definition.contains(':') => {
                ("getDissemination", Some(pid.to_string()))
            }
            [id] | [id, _] => ("getDatastreamDissemination", Some(format!("{pid}/{id}"))),
            _ => return None,
        },
        (
            "GET",
            [name @ ("getObjectHistory" | "listDatastreams" | "listMethods"), pid]
            | [name @ ("listDatastreams" | "listMethods"), pid, _],
        ) => (actions::get(name)?.name, Some(pid.to_string())),
        _ => return None,
    })
}

/// The query parameters that become attributes, each with its default or else an empty text.
fn parameters(action: &str) -> &'static [(&'static str, &'static str, &'static str)] {
    const FOXML: &str = "info:fedora/fedora-system:FOXML-1.1";
    const CHANGES: [(&str, &str, &str); 6] = [
        ("dsLocation", id!("resource:datastream:newLocation"), ""),
        ("mimeType", id!("resource:datastream:newMimeType"), ""),
        ("formatURI", id!("resource:datastream:newFormatUri"), ""),
        ("altIDs", id!("resource:datastream:newAltIds"), ""),
        ("checksumType", id!("resource:datastream:newChecksumType"), ""),
        ("checksum", id!("resource:datastream:newChecksum"), ""),
    ];
    const EXPORT: [(&str, &str, &str); 3] = [
        ("context", id!("resource:object:context"), "public"),
        ("format", id!("resource:object:formatUri"), FOXML),
        ("encoding", id!("resource:object:encoding"), "UTF-8"),
    ];
    match action {
        "addDatastream" => &[
            ("controlGroup", id!("resource:datastream:controlGroup"), "X"),
            ("dsState", id!("resource:datastream:state"), "A"),
            ("dsLocation", id!("resource:datastream:location"), ""),
            ("mimeType", id!("resource:datastream:mimeType"), ""),
            ("formatURI", id!("resource:datastream:formatUri"), ""),
            ("altIDs", id!("resource:datastream:altIds"), ""),
            ("checksumType", id!("resource:datastream:checksumType"), ""),
            ("checksum", id!("resource:datastream:checksum"), ""),
        ],
        "modifyDatastreamByReference" => &CHANGES,
        "modifyDatastreamByValue" => &CHANGES[1..],
        "export" => &EXPORT,
        "ingest" => &EXPORT[1..],
        "getObjectXML" => &EXPORT[2..],
        "modifyObject" => &[("state", id!("resource:object:newState"), "")],
        "getNextPid" => &[("numPIDs", id!("resource:object:nPids"), "1")],
        _ => &[],
    }
}

struct Query<'a>(&'a str);

impl Query<'_> {
    fn all(&self, name: &str) -> impl Iterator<Item = String> {
        let pairs = self.0.split('&').filter_map(|pair| pair.split_once('='));
        pairs.filter(move |(key, _)| *key == name).map(|(_, value)| decode(&value.replace('+', " ")))
    }

    fn get(&self, name: &str) -> Option<String> {
        self.all(name).next()
    }
}

fn decode(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(line: &str) -> Result<Call> {
        call(line, &|_, id| [("DC", "X"), ("OBJ", "M")].iter().find(|known| known.0 == id).map(|known| known.1))
    }

    #[test]
    fn each_call_has_its_action_and_resource() {
        for (line, action, resource) in [
            ("GET /fedora/objects/demo%3A1/datastreams/OBJ/content", "getDatastreamDissemination", "demo:1/OBJ"),
            ("head https://example.org:8443/repo/objects/demo:1/ HTTP/1.1", "getObjectProfile", "demo:1"),
            ("GET /objects/demo:1/datastreams/OBJ?format=xml", "getDatastream", "demo:1/OBJ"),
            ("PUT /objects/demo:1/datastreams/DC?dsLocation=http://x", "modifyDatastreamByValue", "demo:1/DC"),
            ("PUT /objects/demo:1/datastreams/OBJ", "modifyDatastreamByReference", "demo:1/OBJ"),
            ("POST /objects/demo:1/datastreams/OBJ", "modifyDatastreamByReference", "demo:1/OBJ"),
            ("POST /objects/demo:1/datastreams/TN", "addDatastream", "demo:1/TN"),
            ("DELETE /objects/demo:1/datastreams/TN", "purgeDatastream", "demo:1/TN"),
            ("DELETE /objects/demo:1", "purgeObject", "demo:1"),
            ("POST /objects/demo:9", "ingest", "demo:9"),
            ("POST /objects/nextPID?namespace=demo", "getNextPid", "demo"),
            ("POST /objects/demo:1/relationships/new", "addRelationship", "demo:1"),
            ("GET /fedora/get/demo:1/OBJ/2010-01-01T00:00:00Z", "getDatastreamDissemination", "demo:1/OBJ"),
            ("GET /fedora/get/demo:1/demo:Image/getHigh", "getDissemination", "demo:1"),
            ("GET /fedora/objects?terms=*", "findObjects", ""),
            ("GET /fedora/management/control?action=reloadPolicies", "reloadPolicies", ""),
        ] {
            let call = read(line).unwrap();
            assert_eq!((call.action.name, &*call.resource.unwrap_or_default()), (action, resource), "{line}");
        }
        for line in ["", "GET", "PATCH /objects/demo:1", "GET /rest/a", "GET /objects/demo:1/nothing", "GET /objects x"]
        {
            assert!(read(line).is_err(), "{line}");
        }
    }

    #[test]
    fn parameters_become_attributes() {
        let added = read("POST /objects/demo:1/datastreams/TN?controlGroup=M&mimeType=image%2Fpng").unwrap();
        let values: Vec<_> = added.attributes.iter().chain(&added.defaults).map(|(_, value)| value).collect();
        assert_eq!(values, ["M", "image/png", "A"]);
        let dated = read("GET /fedora/listDatastreams/demo:1/2010-01-01").unwrap();
        assert_eq!(dated.attributes, [(id!("resource:asOfDateTime"), "2010-01-01".to_owned())]);
    }

    #[test]
    fn an_unknown_call_is_quoted_without_its_password() {
        let error = read("GET http://me:secret@example.org/nothing").unwrap_err();
        assert!(error.message.starts_with("`GET http://…@example.org/nothing`"), "{error}");
    }
}
