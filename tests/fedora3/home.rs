//! Installations as they are found: moved stores, partial copies, and files that hold passwords.

use crate::common::xacml;
use crate::fixtures::*;
use crate::{READ, Site};

fn restricted() -> String {
    object("demo:7", "A", "", &[master(), located("POLICY", "M", "demo:7+POLICY+POLICY.0")])
}

fn akubra(objects: &str, datastreams: &str) -> String {
    let bean = |name: &str, directory: &str| {
        format!(
            "<bean name='{name}Store' class='org.akubraproject.map.IdMappingBlobStore'><constructor-arg><ref bean='{name}Files'/></constructor-arg></bean>\
             <bean name='{name}Files' class='org.akubraproject.fs.FSBlobStore'><constructor-arg value='urn:x'/><constructor-arg value='{directory}'/></bean>"
        )
    };
    format!(
        "<!DOCTYPE beans PUBLIC '-//SPRING//DTD BEAN//EN' 'http://www.springframework.org/dtd/spring-beans.dtd'>\n<beans>{}{}</beans>",
        bean("object", objects),
        bean("datastream", datastreams)
    )
}

#[test]
fn the_stores_are_where_akubra_says_or_at_the_same_place_inside_a_copy() {
    let site = Site::new();
    site.0.write(&format!("vault/objects/{}", hashed("demo:7")), restricted());
    site.0.write(&format!("vault/streams/{}", hashed("demo:7/POLICY/POLICY.0")), only_for(&["staff"]));
    for root in [site.0.path().to_str().unwrap(), "/no/such/fedora"] {
        site.0.write(
            "server/config/spring/akubra-llstore.xml",
            akubra(&format!("{root}/vault/objects"), &format!("{root}/vault/streams")),
        );
        site.decides(&format!("{READ} demo:7/OBJ"), "Deny");
    }
    site.run(&format!("eval {READ} demo:1/OBJ")).exits(2).says("`./vault/objects` stands for it");
}

#[test]
fn the_older_layout_is_configured_in_the_main_file() {
    let site = Site::new();
    let storage = "<module role='fedora.server.storage.lowlevel.ILowlevelStorage'><param name='object_store_base' value='data/o'/>\
                   <param name='datastream_store_base' value='data/d'/></module></server>";
    site.0.write("server/config/fedora.fcfg", configuration(&[]).replace("</server>", storage));
    site.0.write("data/o/2009/1203/10/15/demo_7", restricted());
    site.0.write("data/d/2011/0101/09/00/demo_7+POLICY+POLICY.0", only_for(&["staff"]));
    site.decides(&format!("{READ} demo:7/OBJ"), "Deny").decides(&format!("--user alice {READ} demo:7/OBJ"), "Permit");
}

#[test]
fn the_generated_backend_policies_are_in_force() {
    let site = Site::new();
    site.decides("--action resolveDatastream", "NotApplicable");
    let callback = policy("callback", "Permit", &actions(&["resolveDatastream"]), "");
    site.0.write("server/fedora-internal-use/fedora-internal-use-backend-service-policies/callback.xml", callback);
    site.decides("--action resolveDatastream", "Permit");
}

#[test]
fn a_copy_without_stores_or_schemas_answers_what_it_can() {
    let site = Site::new();
    std::fs::remove_dir_all(site.0.path().join("data/objectStore")).unwrap();
    site.run("eval --action oai").exits(0).says("the built-in one stands for it");
    site.run("validate").exits(0).says("no object store");
    site.run(&format!("eval {READ} demo:1/OBJ")).exits(2).says("`demo:1`");
    site.configure(&[("POLICY-SCHEMA-PATH", "xsd/our-own.xsd")]).run("eval --action oai").exits(2).says("our-own.xsd");
}

#[test]
fn xacml_2_is_an_error_where_the_server_checks_for_1_and_otherwise_a_warning() {
    let site = Site::new();
    site.policy("newer", &xacml::policy("newer", "deny-overrides", "", &[xacml::rule("r", "Deny", "", "")]));
    site.run("eval --action oai").exits(2).says("would not load this XACML 2.0 policy");
    site.0.write(
        "server/xsd/cs-xacml-schema-policy-01.xsd",
        std::fs::read(crate::common::project().join("schemas/xacml-1.0-policy.xsd")).unwrap(),
    );
    site.run("validate").exits(1).says("would not load this XACML 2.0 policy");
    site.0.run(&format!("validate --profile fedora3 {POLICIES}")).exits(0).says("stock configuration rejects");
    site.configure(&[("VALIDATE-REPOSITORY-POLICIES", "false")]).decides("--action oai", "Deny");
}

#[test]
fn a_home_with_fesl_gets_a_warning_until_a_profile_is_chosen() {
    let site = Site::new();
    site.0.write("server/config/spring/config-melcoe-pep.xml", "<beans/>");
    site.run("eval --action oai").says("add `--profile fesl`");
    site.run("eval --action oai --profile fedora3").omits("fesl");
}

#[test]
fn flags_win_over_the_home() {
    let site = Site::new();
    site.0
        .write("mine/p.xml", policy("p", "Permit", "", &has_role(&["guest"])))
        .write("mine.xml", users(&[("bob", "guest")]));
    site.decides("--policies mine --users mine.xml --user bob --action upload", "Permit");
    site.decides("--policies mine --action oai", "NotApplicable");
}

#[test]
fn a_broken_configuration_or_users_file_never_shows_a_password() {
    for (file, text) in [("fedora.fcfg", configuration(&[])), ("fedora-users.xml", users(&[("a", "b"), ("c", "d")]))] {
        let site = Site::new();
        site.0.write(&format!("server/config/{file}"), text.replace("s3cret", "a&s3cret;"));
        site.run("eval --action oai").exits(2).says(&format!("{file}:")).omits("s3cret");
    }
}

#[test]
fn a_directory_that_is_no_home_is_named() {
    crate::common::Folder::new().run("eval --fedora-home . --action oai").exits(2).says("server/config/fedora.fcfg");
}

#[test]
fn a_copy_whose_configuration_leads_to_the_original_says_so() {
    let (original, copy) = (Site::new(), Site::new());
    let directory = original.0.path().join(POLICIES);
    copy.policy("closed", &policy("closed", "Deny", "", ""));
    for site in [&original, &copy] {
        site.configure(&[("REPOSITORY-POLICIES-DIRECTORY", directory.to_str().unwrap())]);
    }
    copy.run("eval --action oai").exits(0).says("is read as configured, and this copy's own");
    original.run("eval --action oai").exits(0).omits("as configured");
}

#[test]
fn a_copy_without_users_says_so_when_one_is_named() {
    let site = Site::new();
    std::fs::remove_file(site.0.path().join("server/config/fedora-users.xml")).unwrap();
    site.run("eval --action oai --user alice").says("this copy lists no users, so `alice`");
    site.run("eval --action oai").omits("no users");
}
