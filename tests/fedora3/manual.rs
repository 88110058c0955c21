//! What the page "XACML Policy Enforcement" of Fedora 3's manual requires and shows, in its order.

use crate::common::Folder;
use crate::common::xacml::{self, designator, required, when};
use crate::fixtures::*;
use crate::{READ, Site};

const ADMIN_PURGES: &str = "--user fedoraAdmin --action purgeObject --resource demo:1";

#[test]
fn a_required_subject_attribute_refuses_whoever_has_not_logged_in() {
    let site = Site::new();
    site.policy("staff", &policy("staff", "Permit", &required(&when("Subject", "fedoraRole", "staff")), ""));
    site.decides(&format!("{READ} demo:1/OBJ"), "Deny").decides(&format!("--user bob {READ} demo:1/OBJ"), "Permit");
    site.run(&format!("eval {READ} demo:1/OBJ")).says("`fedoraRole` (string) is missing");
}

#[test]
fn the_enforce_mode_can_set_the_policies_aside() {
    let site = Site::new();
    site.decides(ADMIN_PURGES, "Deny");
    site.configure(&[("ENFORCE-MODE", "permit-all-requests")])
        .decides("--action purgeObject --resource demo:1", "Permit");
    site.configure(&[("ENFORCE-MODE", "deny-all-requests")])
        .decides("--user fedoraAdmin --action describeRepository", "Deny");
    site.run("explain --action oai")
        .says("`ENFORCE-MODE` is `deny-all-requests` at ./server/config/fedora.fcfg:4")
        .omits("s3cret");
    site.configure(&[("ENFORCE-MODE", "enforce-policy")])
        .run("eval --action oai")
        .exits(2)
        .says("did you mean `enforce-policies`?");
}

#[test]
fn only_policies_at_or_below_the_configured_directory_are_in_force() {
    let site = Site::new();
    let deny = policy("deny", "Deny", "", "");
    site.0.write("data/elsewhere/deny.xml", &deny);
    site.decides("--action oai", "Permit").policy("custom/deep/deny", &deny).decides("--action oai", "Deny");
    site.0.write("other/permit.xml", policy("permit", "Permit", "", ""));
    for directory in ["other", site.0.path().join("other").to_str().unwrap()] {
        site.configure(&[("REPOSITORY-POLICIES-DIRECTORY", directory)]).decides("--action upload", "Permit");
    }
    site.configure(&[("REPOSITORY-POLICIES-DIRECTORY", "/fedora-xacml-policies/repository-policies")]);
    site.decides("--action oai", "Deny");
}

#[test]
fn a_repository_wide_policy_can_name_one_object() {
    let site = Site::new();
    site.object("demo:2", &[master()]);
    site.policy("one", &policy("one", "Deny", &when("Resource", &id("resource:object:pid"), "demo:2"), ""));
    site.decides(&format!("{READ} demo:1/OBJ"), "Permit").decides(&format!("{READ} demo:2/OBJ"), "Deny");
}

#[test]
fn an_objects_own_policy_binds_it_alone_without_naming_it() {
    let site = Site::new();
    site.object("demo:2", &[master(), inline("POLICY", &only_for(&["staff"]))]);
    site.decides(&format!("{READ} demo:2/OBJ"), "Deny").decides(&format!("--user alice {READ} demo:2/OBJ"), "Permit");
    site.decides(&format!("{READ} demo:1/OBJ"), "Permit").decides("--action findObjects", "Permit");
}

#[test]
fn many_objects_can_point_to_one_policy() {
    let site = Site::new();
    site.object("policy:staff", &[inline("DEF", &only_for(&["staff"]))]);
    site.object(
        "demo:2",
        &[master(), located("POLICY", "E", "http://local.fedora.server/fedora/get/policy:staff/DEF")],
    );
    let own_name = "http://repo.example.org:8081/fedora/objects/policy:staff/datastreams/DEF/content";
    site.object("demo:3", &[master(), located("POLICY", "R", own_name)]);
    for pid in ["demo:2", "demo:3"] {
        site.decides(&format!("{READ} {pid}/OBJ"), "Deny").decides(&format!("--user alice {READ} {pid}/OBJ"), "Permit");
    }
}

#[test]
fn another_address_can_be_added_to_the_localhost_policy() {
    let site = Site::new();
    let from = |address: &str| format!("{ADMIN_PURGES} --ip {address}");
    site.decides(&from("127.0.0.1"), "Permit").decides(&from("::1"), "Permit").decides(&from("192.0.2.4"), "Deny");
    let known =
        is_any("Environment", &id("environment:httpRequest:clientIpAddress"), &["127.0.0.1", "::1", "192.0.2.4"]);
    site.policy("default/remote", &policy("remote", "Deny", &actions(&["api-m"]), &not(known)));
    site.decides(&from("192.0.2.4"), "Permit").decides(&from("192.0.2.5"), "Deny");
}

/// The engine loads it; the schema does not allow it.
fn sloppy_deny() -> String {
    policy("sloppy", "Deny", "", "").replace("</Policy>", "<Description>out of place</Description></Policy>")
}

#[test]
fn repository_wide_policies_are_validated_unless_that_is_switched_off() {
    let site = Site::new();
    site.policy("sloppy", &sloppy_deny()).run("eval --action oai").exits(2).says("sloppy.xml:3");
    site.configure(&[("VALIDATE-REPOSITORY-POLICIES", "false")]).decides("--action oai", "Deny");
}

#[test]
fn object_policies_are_validated_only_if_that_is_switched_on() {
    let site = Site::new();
    site.object("demo:1", &[master(), inline("POLICY", &sloppy_deny())]).decides(&format!("{READ} demo:1/OBJ"), "Deny");
    site.run("validate").exits(0).says("this server does not check objects' policies");
    site.configure(&[("VALIDATE-OBJECT-POLICIES-FROM-DATASTREAM", "true")]);
    site.decides(&format!("{READ} demo:1/OBJ"), "Indeterminate").run("validate").exits(1);
}

#[test]
fn owners_are_split_by_a_regular_expression() {
    let site = Site::new();
    site.policy("owners", &policy("owners", "Permit", "", &is_owner()));
    site.store("demo:1", object("demo:1", "A", "alice,carol; bob", &[]));
    let changes = |user: &str| format!("--user {user} --action modifyObject --resource demo:1 --ip 127.0.0.1");
    site.decides(&changes("alice"), "Permit").decides(&changes("bob"), "NotApplicable");
    site.configure(&[("OWNER-ID-SEPARATOR", r";\s*")]);
    site.decides(&changes("alice"), "NotApplicable").decides(&changes("bob"), "Permit");
    site.configure(&[("OWNER-ID-SEPARATOR", "[")]).run("eval --action oai").exits(2).says("fedora.fcfg:4");
}

#[test]
fn a_surrogate_names_its_end_user_in_the_from_header() {
    let site = Site::new();
    site.policy("carol", &policy("carol", "Permit", &when("Subject", &id("subject:subjectRepresented"), "carol"), ""));
    site.decides("--user alice --header 'From: carol' --action upload", "Permit");
    site.decides("--user alice --action upload", "NotApplicable");
    site.decides("--header 'From: carol' --action upload", "NotApplicable");
}

#[test]
fn obligations_do_not_stop_a_permit() {
    let site = Site::new();
    let assignment = format!(
        "<AttributeAssignment AttributeId=\"a\" DataType=\"{}\">b</AttributeAssignment>",
        xacml::data_type("string")
    );
    let obligations = format!(
        "<Obligations><Obligation ObligationId=\"log\" FulfillOn=\"Permit\">{assignment}</Obligation></Obligations></Policy>"
    );
    site.policy("logged", &policy("logged", "Permit", "", "").replace("</Policy>", &obligations));
    site.decides("--action upload", "Permit");
}

#[test]
fn the_combining_algorithm_is_a_class_name() {
    let site = Site::new();
    let with = |class: &str| {
        site.configure(&[("XACML-COMBINING-ALGORITHM", &format!("org.jboss.security.xacml.sunxacml.combine.{class}"))])
    };
    with("PermitOverridesPolicyAlg").decides(ADMIN_PURGES, "Permit");
    site.decides(&format!("{ADMIN_PURGES} --combine deny-overrides"), "Deny");
    with("FirstApplicablePolicyAlg").run(&format!("eval {ADMIN_PURGES}")).exits(0).says("no defined order");
    with("OnlyOneApplicablePolicyAlg").decides(ADMIN_PURGES, "Indeterminate");
    with("MajorityAlg").run("eval --action oai").exits(2).says("MajorityAlg");
}

#[test]
fn a_request_needs_a_permit_and_neither_a_deny_nor_an_indeterminate() {
    for (deny, indeterminate, permit) in (0..8).map(|bits| (bits & 4 > 0, bits & 2 > 0, bits & 1 > 0)) {
        let folder = Folder::new();
        let when_on = |is_on: bool| actions(&[if is_on { "oai" } else { "upload" }]);
        let fails =
            xacml::apply("string-is-in", &[xacml::string("x"), required(&designator("Subject", "absent", "string"))]);
        folder.write("p/1.xml", policy("permit", "Permit", &when_on(permit), ""));
        folder.write("p/2.xml", policy("fails", "Permit", &when_on(indeterminate), &fails));
        folder.write("p/3.xml", policy("deny", "Deny", &when_on(deny), ""));
        let answer = folder.run("eval --profile fedora3 --policies p --action oai --format json").json();
        let expected = if deny || indeterminate {
            "Deny"
        } else if permit {
            "Permit"
        } else {
            "NotApplicable"
        };
        assert_eq!((&answer["decision"], &answer["allowed"]), (&expected.into(), &(expected == "Permit").into()));
    }
}

#[test]
fn with_no_policies_at_all_nothing_is_permitted() {
    let site = Site::new();
    site.0.write("empty/README", "");
    site.configure(&[("REPOSITORY-POLICIES-DIRECTORY", "empty")])
        .run("eval --action oai")
        .exits(2)
        .says("no policy was found");
}

#[test]
fn a_user_has_each_attribute_of_the_users_file_under_its_bare_name() {
    let site = Site::new();
    site.0.write(
        "server/config/fedora-users.xml",
        "<users><user name='tester' password='s3cret'><attribute name='someAttribute'><value>xyz</value></attribute>\
         <attribute name='none'/><attribute name='fedoraRole'><value>a</value><value>researcher</value></attribute></user></users>",
    );
    site.policy(
        "both",
        &policy("both", "Permit", &when("Subject", "someAttribute", "xyz"), &has_role(&["researcher"])),
    );
    site.decides("--user tester --action upload", "Permit").decides("--user other --action upload", "NotApplicable");
    site.run("explain --user tester --action upload").says("the users file").omits("s3cret");
}

#[test]
fn a_value_on_its_own_line_as_the_manual_prints_it_does_not_match() {
    let site = Site::new();
    site.policy("spaced", &policy("spaced", "Permit", &when("Subject", "fedoraRole", "\n  staff\n"), ""));
    site.decides("--user alice --action upload", "NotApplicable");
}

#[test]
fn ldap_and_shibboleth_attributes_come_by_flag_or_by_header() {
    let site = Site::new();
    site.policy("units", &policy("units", "Deny", "", &is_any("Subject", "ou", &["Library IT", "General"])));
    site.decides("--user alice --subject-attr 'ou=Library IT' --action oai", "Deny");
    site.decides("--user alice --subject-attr ou=Physics --action oai", "Permit");
    site.0.write("fxacml.toml", "[[header-attribute]]\nid = 'ou'\nkey = 'Shib-OU'\nseparator = ';'\n");
    site.decides("--user alice --header 'shib-ou: Physics;General' --action oai", "Deny");
}

#[test]
fn the_stock_policies_open_access_and_keep_management_to_a_local_administrator() {
    let site = Site::new();
    site.store("demo:2", object("demo:2", "Inactive", "alice", &[master()]));
    site.object("demo:3", &[master().replace("STATE=\"A\"", "STATE=\"D\"")]);
    for (question, decision) in [
        ("--action getObjectProfile --resource demo:1", "Permit"),
        ("--action oai", "Permit"),
        ("--action serverStatus", "Permit"),
        ("--user alice --action modifyObject --resource demo:1 --ip 127.0.0.1", "NotApplicable"),
        ("--user fedoraAdmin --action modifyObject --resource demo:1 --ip 127.0.0.1", "Permit"),
        ("--user fedoraAdmin --action reloadPolicies", "Deny"),
        ("--user fedoraAdmin --action reloadPolicies --ip 127.0.0.1", "Permit"),
        ("--user alice --action getDatastream --resource demo:1/POLICY --ip 127.0.0.1", "Deny"),
        ("--action getObjectProfile --resource demo:2", "Deny"),
        ("--user fedoraAdmin --action getObjectProfile --resource demo:2", "Permit"),
        ("--action getObjectProfile --resource demo:3", "Permit"),
        ("--action getDatastreamDissemination --resource demo:3/OBJ", "Deny"),
        ("--user alice --action purgeDatastream --resource demo:1/OBJ --ip 127.0.0.1", "Deny"),
    ] {
        site.decides(question, decision);
    }
}
