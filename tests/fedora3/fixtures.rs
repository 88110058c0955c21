//! Short ways to write XACML 1.0, FOXML and a Fedora home. Text goes in as given, unescaped.

// The tests of `audit`, and its benchmark, use their own part of this module.
#![allow(dead_code)]

use md5::{Digest, Md5};

use crate::common::xacml::{any_of, apply, designator, equals, function_id, string};

pub const POLICIES: &str = "data/fedora-xacml-policies/repository-policies";
pub const MODEL: &str = "info:fedora/fedora-system:def/model#";

pub fn id(name: &str) -> String {
    format!("urn:fedora:names:fedora:2.1:{name}")
}

/// A section of a target that matches any of these actions, or of `api-a` and `api-m`.
pub fn actions(names: &[&str]) -> String {
    let one = |name: &&str| match name.starts_with("api-") {
        true => equals("Action", &id("action:api"), &id(&format!("action:{name}"))),
        false => equals("Action", &id("action:id"), &id(&format!("action:id-{name}"))),
    };
    any_of("Action", &names.iter().map(one).collect::<Vec<_>>())
}

/// True if the string attribute has one of these values.
pub fn is_any(section: &str, attribute: &str, values: &[&str]) -> String {
    let bag = apply("string-bag", &values.iter().map(|value| string(value)).collect::<Vec<_>>());
    apply("string-at-least-one-member-of", &[designator(section, attribute, "string"), bag])
}

pub fn has_role(roles: &[&str]) -> String {
    is_any("Subject", "fedoraRole", roles)
}

pub fn is_owner() -> String {
    let (login, owner) = (id("subject:loginId"), id("resource:object:owner"));
    apply(
        "string-at-least-one-member-of",
        &[designator("Subject", &login, "string"), designator("Resource", &owner, "string")],
    )
}

pub fn not(condition: String) -> String {
    apply("not", &[condition])
}

/// A policy of one rule, which has the policy's name and stands on line 2. An empty `condition` is none.
pub fn policy(name: &str, effect: &str, target: &str, condition: &str) -> String {
    let section = |kind: &str| {
        let given = target.find(&format!("<{kind}s>")).zip(target.find(&format!("</{kind}s>")));
        given.map_or(format!("<{kind}s><Any{kind}/>"), |(start, end)| target[start..end].to_owned())
            + &format!("</{kind}s>")
    };
    let condition = match condition {
        "" => String::new(),
        _ => format!("<Condition FunctionId=\"{}\">{condition}</Condition>", function_id("and")),
    };
    format!(
        "<Policy xmlns=\"urn:oasis:names:tc:xacml:1.0:policy\" PolicyId=\"{name}\" \
         RuleCombiningAlgId=\"urn:oasis:names:tc:xacml:1.0:rule-combining-algorithm:first-applicable\">\
         <Target>{}</Target>\n<Rule RuleId=\"{name}\" Effect=\"{effect}\">{condition}</Rule>\n</Policy>",
        ["Subject", "Resource", "Action"].map(section).concat()
    )
}

pub fn only_for(roles: &[&str]) -> String {
    policy("restricted", "Deny", "", &not(has_role(roles)))
}

/// Policies that do what those of a new installation do, each with its name.
pub fn stock_policies() -> Vec<(&'static str, String)> {
    let is_remote =
        || not(is_any("Environment", &id("environment:httpRequest:clientIpAddress"), &["127.0.0.1", "::1"]));
    let unless_administrator = |condition: String| condition + &not(has_role(&["administrator"]));
    let state = |of: &str, states: &[&str]| is_any("Resource", &id(&format!("resource:{of}:state")), states);
    let is_hidden = apply("or", &[state("object", &["I", "D"]), state("datastream", &["I", "D"])]);
    let is_policy = is_any("Resource", &id("resource:datastream:id"), &["POLICY"]);
    [
        ("administrator", "Permit", String::new(), has_role(&["administrator"])),
        ("open", "Permit", actions(&["api-a", "oai", "serverStatus"]), String::new()),
        ("remote", "Deny", actions(&["api-m", "reloadPolicies"]), is_remote()),
        ("hidden", "Deny", String::new(), unless_administrator(is_hidden)),
        ("policies", "Deny", actions(&["api-m"]), unless_administrator(is_policy)),
        ("purge-object", "Deny", actions(&["purgeObject"]), unless_administrator(state("object", &["A", "I"]))),
        (
            "purge-datastream",
            "Deny",
            actions(&["purgeDatastream"]),
            unless_administrator(state("datastream", &["A", "I"])),
        ),
    ]
    .map(|(name, effect, target, condition)| (name, policy(name, effect, &target, &condition)))
    .into()
}

/// Each user with one value of `fedoraRole`.
pub fn users(roles: &[(&str, &str)]) -> String {
    let user = |(name, role): &(&str, &str)| {
        format!(
            "<user name=\"{name}\" password=\"s3cret\"><attribute name=\"fedoraRole\"><value>{role}</value></attribute></user>\n"
        )
    };
    format!("<users>\n{}</users>", roles.iter().map(user).collect::<String>())
}

/// An object whose first datastream opens on line 3.
pub fn object(pid: &str, state: &str, owner: &str, datastreams: &[String]) -> String {
    let property = |name, value| format!("<foxml:property NAME=\"{MODEL}{name}\" VALUE=\"{value}\"/>");
    let properties =
        [property("state", state), property("ownerId", owner), property("createdDate", "2012-05-06T07:08:09Z")];
    format!(
        "<foxml:digitalObject xmlns:foxml=\"info:fedora/fedora-system:def/foxml#\" VERSION=\"1.1\" PID=\"{pid}\">\n\
         <foxml:objectProperties>{}</foxml:objectProperties>\n{}</foxml:digitalObject>\n",
        properties.concat(),
        datastreams.concat()
    )
}

pub fn datastream(id: &str, group: &str, content: &str) -> String {
    format!(
        "<foxml:datastream ID=\"{id}\" STATE=\"A\" CONTROL_GROUP=\"{group}\"><foxml:datastreamVersion ID=\"{id}.0\" \
         CREATED=\"2013-01-01T00:00:00.000Z\" MIMETYPE=\"text/xml\" SIZE=\"2048\">{content}</foxml:datastreamVersion></foxml:datastream>\n"
    )
}

pub fn inline(id: &str, xml: &str) -> String {
    datastream(id, "X", &format!("<foxml:xmlContent>{xml}</foxml:xmlContent>"))
}

pub fn located(id: &str, group: &str, location: &str) -> String {
    datastream(id, group, &format!("<foxml:contentLocation TYPE=\"URL\" REF=\"{location}\"/>"))
}

pub fn master() -> String {
    located("OBJ", "E", "http://example.org/master.tif")
}

/// `RELS-EXT` about a pid, or `RELS-INT` about `pid/DS`. Statements may use the prefix `i` for Islandora's terms.
pub fn relations(subject: &str, statements: &str) -> String {
    let rdf = format!(
        "<rdf:RDF xmlns:rdf=\"http://www.w3.org/1999/02/22-rdf-syntax-ns#\" xmlns:i=\"http://islandora.ca/ontology/relsext#\">\
         <rdf:Description rdf:about=\"info:fedora/{subject}\">{statements}</rdf:Description></rdf:RDF>"
    );
    inline(if subject.contains('/') { "RELS-INT" } else { "RELS-EXT" }, &rdf)
}

pub fn has_model(model: &str) -> String {
    format!("<hasModel xmlns=\"{MODEL}\" rdf:resource=\"info:fedora/{model}\"/>")
}

/// Where a store with the pattern `##` keeps a pid, or `pid/DS/VERSION`.
pub fn hashed(key: &str) -> String {
    let uri = format!("info:fedora/{key}");
    format!("{:02x}/{}", Md5::digest(&uri)[0], uri.replace(':', "%3A").replace('/', "%2F"))
}

/// `fedora.fcfg`, with these parameters of the authorization module in place of the stock ones.
pub fn configuration(parameters: &[(&str, &str)]) -> String {
    let stock = [
        ("REPOSITORY-POLICIES-DIRECTORY", POLICIES),
        ("XACML-COMBINING-ALGORITHM", "com.sun.xacml.combine.OrderedDenyOverridesPolicyAlg"),
        ("ENFORCE-MODE", "enforce-policies"),
        ("POLICY-SCHEMA-PATH", "xsd/cs-xacml-schema-policy-01.xsd"),
        ("VALIDATE-REPOSITORY-POLICIES", "true"),
        ("VALIDATE-OBJECT-POLICIES-FROM-DATASTREAM", "false"),
    ];
    let kept = stock.iter().filter(|(name, _)| parameters.iter().all(|(given, _)| given != name));
    let lines: String = parameters
        .iter()
        .chain(kept)
        .map(|(name, value)| format!("<param name=\"{name}\" value=\"{value}\"/>\n"))
        .collect();
    format!(
        "<server xmlns=\"http://www.fedora.info/definitions/1/0/config/\">\n\
         <param name=\"fedoraServerHost\" value=\"repo.example.org\"/><param name=\"fedoraServerPort\" value=\"8081\"/>\n\
         <datastore id=\"pool\"><param name=\"dbPassword\" value=\"s3cret\"/></datastore><module role=\"org.fcrepo.server.security.Authorization\">\n\
         {lines}</module></server>"
    )
}
