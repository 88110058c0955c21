//! Short ways to write XACML 2.0 for tests and benchmarks. Text goes in as given, unescaped.

// Each test binary uses its own part of this module.
#![allow(dead_code)]

pub const POLICY_NAMESPACE: &str = "urn:oasis:names:tc:xacml:2.0:policy:schema:os";
pub const SUBJECT_ID: &str = "urn:oasis:names:tc:xacml:1.0:subject:subject-id";
pub const RESOURCE_ID: &str = "urn:oasis:names:tc:xacml:1.0:resource:resource-id";
pub const ACTION_ID: &str = "urn:oasis:names:tc:xacml:1.0:action:action-id";

pub fn data_type(name: &str) -> String {
    match name {
        "x500Name" | "rfc822Name" => format!("urn:oasis:names:tc:xacml:1.0:data-type:{name}"),
        "ipAddress" | "dnsName" => format!("urn:oasis:names:tc:xacml:2.0:data-type:{name}"),
        _ if name.ends_with("Duration") => format!("http://www.w3.org/TR/2002/WD-xquery-operators-20020816#{name}"),
        _ => format!("http://www.w3.org/2001/XMLSchema#{name}"),
    }
}

pub fn function_id(name: &str) -> String {
    let is_newer = (name.ends_with("-regexp-match") && !name.starts_with("string"))
        || name.ends_with("-concatenate")
        || name.starts_with("ipAddress")
        || name.starts_with("dnsName")
        || name == "time-in-range";
    format!("urn:oasis:names:tc:xacml:{}.0:function:{name}", if is_newer { 2 } else { 1 })
}

fn algorithm_id(kind: &str, name: &str) -> String {
    match name {
        _ if name.starts_with("urn:") => name.into(),
        _ if name.starts_with("ordered") => format!("urn:oasis:names:tc:xacml:1.1:{kind}-combining-algorithm:{name}"),
        _ => format!("urn:oasis:names:tc:xacml:1.0:{kind}-combining-algorithm:{name}"),
    }
}

pub fn value(type_name: &str, text: &str) -> String {
    format!(r#"<AttributeValue DataType="{}">{text}</AttributeValue>"#, data_type(type_name))
}

pub fn string(text: &str) -> String {
    value("string", text)
}

/// `section` is `Subject`, `Resource`, `Action` or `Environment`.
pub fn designator(section: &str, id: &str, type_name: &str) -> String {
    format!(r#"<{section}AttributeDesignator AttributeId="{id}" DataType="{}"/>"#, data_type(type_name))
}

/// The designators in `xml`, made `MustBePresent`.
pub fn required(xml: &str) -> String {
    xml.replace("Designator AttributeId", r#"Designator MustBePresent="true" AttributeId"#)
}

pub fn apply(function: &str, arguments: &[String]) -> String {
    format!(r#"<Apply FunctionId="{}">{}</Apply>"#, function_id(function), arguments.concat())
}

pub fn function(name: &str) -> String {
    format!(r#"<Function FunctionId="{}"/>"#, function_id(name))
}

pub fn matching(section: &str, function: &str, value: &str, designator: &str) -> String {
    format!(r#"<{section}Match MatchId="{}">{value}{designator}</{section}Match>"#, function_id(function))
}

/// A match that holds when the string attribute `id` has the value `text`.
pub fn equals(section: &str, id: &str, text: &str) -> String {
    matching(section, "string-equal", &string(text), &designator(section, id, "string"))
}

/// One section of a target. Each alternative is one or more matches.
pub fn any_of(section: &str, alternatives: &[String]) -> String {
    let inner: String = alternatives.iter().map(|matches| format!("<{section}>{matches}</{section}>")).collect();
    format!("<{section}s>{inner}</{section}s>")
}

/// A section of a target with one string match.
pub fn when(section: &str, id: &str, text: &str) -> String {
    any_of(section, &[equals(section, id, text)])
}

/// A rule on a line of its own. An empty `condition` is none.
pub fn rule(id: &str, effect: &str, target: &str, condition: &str) -> String {
    let condition = if condition.is_empty() { String::new() } else { format!("<Condition>{condition}</Condition>") };
    format!("<Rule RuleId=\"{id}\" Effect=\"{effect}\"><Target>{target}</Target>{condition}</Rule>\n")
}

/// A policy whose first rule is on its second line. `algorithm` is a short name or a URN.
pub fn policy(id: &str, algorithm: &str, target: &str, rules: &[String]) -> String {
    container("Policy", "RuleCombiningAlgId", id, &algorithm_id("rule", algorithm), target, rules)
}

pub fn policy_set(id: &str, algorithm: &str, target: &str, members: &[String]) -> String {
    container("PolicySet", "PolicyCombiningAlgId", id, &algorithm_id("policy", algorithm), target, members)
}

fn container(name: &str, attribute: &str, id: &str, algorithm: &str, target: &str, body: &[String]) -> String {
    let start = format!(r#"<{name} xmlns="{POLICY_NAMESPACE}" {name}Id="{id}" {attribute}="{algorithm}">"#);
    format!("{start}<Target>{target}</Target>\n{}</{name}>\n", body.concat())
}

/// `kind` is `Policy` or `PolicySet`.
pub fn reference(kind: &str, id: &str) -> String {
    format!("<{kind}IdReference>{id}</{kind}IdReference>\n")
}
