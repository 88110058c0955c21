//! What the user reads for each kind of mistake.

use std::fmt::Write;

use super::*;

const VALUE: &str = "<AttributeValue DataType='t'>v</AttributeValue>";
const DESIGNATOR: &str = "<SubjectAttributeDesignator AttributeId='a' DataType='t'/>";
const ANYTHING: &str = "<Target><Subjects><AnySubject/></Subjects><Resources><AnyResource/></Resources>\
                        <Actions><AnyAction/></Actions></Target>";

fn rule(namespace: &str, body: &str) -> String {
    let target = if namespace == POLICY_1 { ANYTHING } else { "<Target/>" };
    policy(namespace, &format!("{target}<Rule RuleId='r' Effect='Deny'>{body}</Rule>"))
}

fn subject_match(body: &str) -> String {
    let subject = format!("<Subject><SubjectMatch MatchId='m'>{body}</SubjectMatch></Subject>");
    policy(POLICY_2, &format!("<Target><Subjects>{subject}</Subjects></Target>"))
}

fn mistakes() -> Vec<(&'static str, String)> {
    let second = |body: &str| policy(POLICY_2, body);
    let changed = |from: &str, to: &str| rule(POLICY_2, "").replace(from, to);
    let call = "<Apply FunctionId='urn:f'/>";
    let request = |body: &str| format!("<Request xmlns='{CONTEXT_2}'>{body}</Request>");
    vec![
        ("designator first", subject_match(&format!("{DESIGNATOR}{VALUE}"))),
        ("no value", subject_match(DESIGNATOR)),
        ("no designator", subject_match(VALUE)),
        ("two values", subject_match(&format!("{VALUE}{VALUE}{DESIGNATOR}"))),
        (
            "designator of another category",
            subject_match(&format!("{VALUE}{}", DESIGNATOR.replace("Subject", "Action"))),
        ),
        (
            "space in an empty element",
            subject_match(&format!("{VALUE}{}", DESIGNATOR.replace("/>", "> </SubjectAttributeDesignator>"))),
        ),
        ("1.0 condition without a function", rule(POLICY_1, &format!("<Condition>{call}</Condition>"))),
        ("2.0 target in 1.0", policy(POLICY_1, "<Target/>")),
        ("2.0 target in 1.0, with a section", policy(POLICY_1, "<Target><Actions><AnyAction/></Actions></Target>")),
        (
            "2.0 variable in 1.0",
            rule(POLICY_1, "<Condition FunctionId='f'><VariableReference VariableId='v'/></Condition>"),
        ),
        ("2.0 version in 1.0", policy(POLICY_1, ANYTHING).replace("PolicyId", "Version='1' PolicyId")),
        ("1.0 target in 2.0", second(ANYTHING)),
        ("1.0 condition in 2.0", rule(POLICY_2, &format!("<Condition FunctionId='f'>{VALUE}{DESIGNATOR}</Condition>"))),
        ("two expressions", rule(POLICY_2, &format!("<Condition>{call}{call}</Condition>"))),
        ("empty condition", rule(POLICY_2, "<Condition/>")),
        ("call outside a condition", rule(POLICY_2, call)),
        ("no target", second("<Rule RuleId='r' Effect='Deny'/>")),
        ("two targets", second("<Target/><Target/>")),
        ("late description", second("<Target/><Description/>")),
        ("early rule", second("<Rule RuleId='r' Effect='Deny'/><Target/>")),
        ("any and some", policy(POLICY_1, &ANYTHING.replace("<AnyAction/>", "<AnyAction/><Action/>"))),
        ("misspelt element", second("<Traget/>")),
        ("unknown element", second("<Target/><Comment/>")),
        ("misspelt root", format!("<policy xmlns='{POLICY_2}'/>")),
        ("element in no namespace", second("<Target xmlns=''/>")),
        ("markup in a description", second("<Description>a <b>c</b></Description><Target/>")),
        ("misspelt attribute", changed("RuleId", "RuleID")),
        (
            "misspelt attribute of a value",
            subject_match(&format!("{}{DESIGNATOR}", VALUE.replace("DataType", "Datatype"))),
        ),
        ("prefixed attribute", changed("Effect", &format!("xmlns:x='{POLICY_2}' x:Effect"))),
        ("unknown attribute", changed("RuleId", "Owner='me' RuleId")),
        ("missing attribute", changed("Effect='Deny'", "")),
        ("effect in lower case", changed("Deny", "deny")),
        ("effect unknown", changed("Deny", "Allow")),
        ("truth value", subject_match(&format!("{VALUE}{}", DESIGNATOR.replace("/>", " MustBePresent='True'/>")))),
        ("version", changed("PolicyId", "Version='v1' PolicyId")),
        ("identifier with a space", changed("'p'", "'my policy:1'")),
        ("identifier with a bare percent sign", changed("'p'", "'100%'")),
        ("placeholder as a value", changed("Deny", "${effect}")),
        ("placeholder as text", second("<Target/>\n  {{ rules }}\n")),
        ("no-break space", second("<Target/>\n \u{a0} ")),
        ("stray text", second("<Target/>\n  -->\n")),
        ("request without an environment", request("<Subject/><Resource/><Action/>")),
        ("request out of order", request("<Subject/><Action/><Resource/><Environment/>")),
        (
            "wrong xsi:type",
            changed("RuleId", "xmlns:i='http://www.w3.org/2001/XMLSchema-instance' i:type='Nothing' RuleId"),
        ),
    ]
}

#[test]
fn each_mistake_is_explained_at_its_place() {
    let mut report = String::new();
    for (name, text) in mistakes() {
        let found = check(&text);
        assert!(!found.is_empty(), "{name} passes");
        writeln!(report, "# {name}").unwrap();
        for error in found {
            let help = error.help.as_ref().unwrap();
            writeln!(report, "at {:?}: {}\n  help: {help}", marked(&error), error.message).unwrap();
        }
    }
    insta::assert_snapshot!(report);
}
