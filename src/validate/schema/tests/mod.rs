mod custom;
mod messages;
mod official;

use super::*;

const POLICY_1: &str = "urn:oasis:names:tc:xacml:1.0:policy";
const POLICY_2: &str = "urn:oasis:names:tc:xacml:2.0:policy:schema:os";
const CONTEXT_1: &str = "urn:oasis:names:tc:xacml:1.0:context";
const CONTEXT_2: &str = "urn:oasis:names:tc:xacml:2.0:context:schema:os";

fn check_with(schema: &Schema, text: &str) -> Vec<Diagnostic> {
    schema.check(&Xml::parse(&Source::new("f.xml", text), text).unwrap())
}

fn check(text: &str) -> Vec<Diagnostic> {
    check_with(&Schema::embedded(), text)
}

fn policy(namespace: &str, body: &str) -> String {
    format!("<Policy xmlns='{namespace}' PolicyId='p' RuleCombiningAlgId='a'>{body}</Policy>")
}

/// The text that a diagnostic points to.
fn marked(diagnostic: &Diagnostic) -> String {
    let span = diagnostic.span.as_ref().unwrap();
    span.source().text()[span.bytes()].to_owned()
}

#[test]
fn the_way_a_file_is_written_does_not_matter() {
    let text = format!(
        "<?xml version='1.0' encoding='UTF-16'?>
         <!DOCTYPE x:Policy [<!ENTITY deny 'Deny'><!ENTITY target '<x:Target/>'>]>
         <x:Policy xmlns:x='{POLICY_2}' PolicyId='é?a&amp;b' RuleCombiningAlgId=' a '>\r\n<!-- c --><?pi?>&target;
           <x:Rule RuleId='r' Effect='&deny;' xmlns:y='{POLICY_2}' i:type='y:RuleType'
                   xmlns:i='http://www.w3.org/2001/XMLSchema-instance'>
             <x:Description><![CDATA[<b>]]>a<!-- c -->b</x:Description>
           </x:Rule>
         </x:Policy>"
    );
    assert_eq!(check(&text).iter().map(ToString::to_string).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn requests_and_responses_of_both_versions_pass() {
    for (context, policies) in [(CONTEXT_1, POLICY_1), (CONTEXT_2, POLICY_2)] {
        let request = format!(
            "<Request xmlns='{context}'><Subject><Attribute AttributeId='a' DataType='t'><AttributeValue>v\
             </AttributeValue></Attribute></Subject><Resource><ResourceContent><any/></ResourceContent></Resource>\
             <Action/><Environment/></Request>"
        );
        let response = format!(
            "<Response xmlns='{context}'><Result><Decision>Deny</Decision><Obligations xmlns='{policies}'>\
             <Obligation ObligationId='o' FulfillOn='Deny'><AttributeAssignment AttributeId='a' DataType='t'/>\
             </Obligation></Obligations></Result></Response>"
        );
        assert!(check(&request).is_empty() && check(&response).is_empty());
        assert_eq!(check(&response.replace("FulfillOn='Deny'", "")).len(), 1);
    }
}

#[test]
fn an_error_far_down_a_file_has_its_own_line() {
    let rules = "<Rule RuleId='r' Effect='Deny'/>\n".repeat(70_000);
    let found = check(&policy(POLICY_2, &format!("<Target/>{rules}<Rule\nEffect='deny'\nRuleId='r'/>")));
    assert_eq!(found.iter().map(Diagnostic::line).collect::<Vec<_>>(), [Some(70_002)]);
}

#[test]
fn checking_goes_on_after_an_element_that_is_out_of_place() {
    let body = "<Target/><Ruel/><Rule RuleId='r' Effect='No'/><Rlue/><Rule RuleId='s' Effect='Deny'><Bad/></Rule>";
    let found = check(&policy(POLICY_2, body));
    assert_eq!(found.iter().map(marked).collect::<Vec<_>>(), ["<Ruel", "Effect='No'", "<Rlue", "<Bad"]);
}

#[test]
fn a_flood_of_errors_is_cut_short_and_says_so() {
    for mistake in ["<Rule/>", "<Ruel/>"] {
        let found = check(&policy(POLICY_2, &format!("<Target/>{}", mistake.repeat(20_000))));
        assert_eq!(found.len(), MOST_ERRORS + 1);
        assert_eq!(found[MOST_ERRORS].message, "checking stopped after 1000 schema errors");
    }
}

#[test]
fn threads_do_not_see_each_others_errors() {
    use rayon::prelude::*;
    let pool = rayon::ThreadPoolBuilder::new().num_threads(8).build().unwrap();
    pool.install(|| {
        (0..2_000).into_par_iter().for_each(|number| {
            let rules = format!("<Rule RuleId='r' Effect='e{number}'/>").repeat(number % 3);
            let found = check(&policy(POLICY_2, &format!("<Target/>{rules}")));
            assert_eq!(found.len(), number % 3);
            assert!(found.iter().all(|error| error.message.contains(&format!("`e{number}`"))));
        });
    });
}
