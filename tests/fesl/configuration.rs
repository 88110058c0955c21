//! A site's own relationships, mapping, algorithm and switches.

use crate::attributes::{FINDER, both_forms, library};
use crate::fixtures::{MODEL, configuration, is_any, users};
use crate::*;

const PEP: &str = "config/config-melcoe-pep.xml";
const READ: &str = "demo:1 --fesl-config config";

fn resolvers(class: &str, key: &str, relationship: &str) -> [String; 3] {
    let (class, value) = (format!(r#"class="x.{class}RelationshipResolver""#), [RELATIONS, relationship].concat());
    let entry = format!(r#"<entry key="{key}" value="{value}"/>"#);
    [
        format!(
            r#"<pep><relationship-resolver {class}><option name="{key}"> {value} </option></relationship-resolver></pep>"#
        ),
        format!("<beans><bean {class}><constructor-arg><map>{entry}</map></constructor-arg></bean></beans>"),
        format!(r#"<beans><bean {class}><constructor-arg ref="m"/></bean><map id="m">{entry}</map></beans>"#),
    ]
}

#[test]
fn only_the_configured_relationships_make_parents() {
    let folder = site();
    let links = link("isConstituentOf", "demo:book") + &link("isMemberOf", "demo:top");
    folder.object("demo:1", "", &[relations("demo:1", &links)]).policy("p", "Permit", &at("/demo:book/demo:1"), "");
    for form in resolvers("RI", "xacml-parent-relationship-1", "isConstituentOf") {
        folder.write(PEP, form).reading(READ, "Permit");
    }
    folder.write(PEP, &resolvers("Own", "", "")[1]);
    folder.run(&format!("eval --action read --resource {READ}")).exits(2).says("cannot run the resolver");
}

#[test]
fn without_the_resource_index_links_point_only_from_child_to_parent() {
    let folder = site();
    folder.object("demo:top", "", &[relations("demo:top", &link("hasMember", "demo:1"))]).member("demo:1", &[]);
    folder.policy("p", "Permit", &at("/demo:top/.*"), "");
    folder.write(PEP, &resolvers("RI", "xacml-child-relationship-1", "hasMember")[0]).reading(READ, "Permit");
    folder.write(PEP, &resolvers("RELS", "xacml-child-relationship-1", "hasMember")[0]).reading(READ, "NotApplicable");
    folder.member("demo:1", &["demo:top"]).reading(READ, "Permit");
}

#[test]
fn without_the_resource_index_only_stated_relationships_are_attributes() {
    let folder = library();
    folder.write(PEP, &resolvers("RELS", "", "")[1]);
    let cases = [
        (format!("{RELATIONS}isMemberOfCollection"), "info:fedora/demo:top", "Permit"),
        (format!("{MODEL}ownerId"), "alice", "NotApplicable"),
    ];
    for (name, text, decision) in cases {
        folder.write(FINDER, &both_forms(&name, &[])[1]).policy("p", "Permit", "", &is_any("Resource", &name, &[text]));
        folder.reading(READ, decision);
    }
    folder.write(
        FINDER,
        &both_forms(&format!("{MODEL}ownerId"), &[("queryLang", "spo"), ("value", "o"), ("query", "* * *")])[1],
    );
    folder.run(&format!("eval --action read --resource {READ}")).exits(1).says("runs no queries");
}

#[test]
fn a_sites_mapping_replaces_the_stock_one() {
    let folder = library();
    folder.policy("p", "Permit", &when("Action", &id("action:id"), "harvest"), "");
    folder.policy("q", "Deny", &when("Action", &id("action:id"), &id("action:id-purgeObject")), "");
    let from = id("action:id-export");
    let forms = [
        format!(r#"<mapping><actionAttributeValue from="{from}" to="harvest"/></mapping>"#),
        format!(
            r#"<beans><bean><property name="actionValueMap" ref="m"/></bean>
               <map id="m"><entry key="{from}" value="harvest"/></map></beans>"#
        ),
    ];
    for form in forms {
        folder.write("config/config-melcoe-pep-mapping.xml", form);
        for (action, decision) in [("export", "Permit"), ("harvest", "Permit"), ("purgeObject", "Deny")] {
            folder.decides(&format!("--action {action} --resource {READ}"), decision);
        }
    }
}

#[test]
fn the_algorithm_is_named_by_its_class() {
    let class = "x.HierarchicalLowestChildPermitOverridesPolicyAlg";
    let forms = [
        ("config-pdp.xml", format!(r#"<beans><bean id="PolicyCombiningAlgorithm" class="{class}"/></beans>"#)),
        ("config-policy-storage.xml", format!("<a><PolicyCombiningAlgorithm>\n{class}</PolicyCombiningAlgorithm></a>")),
    ];
    for (name, form) in forms {
        let (folder, file) = (library(), format!("config/{name}"));
        folder.policy("yes", "Permit", "", "").policy("no", "Deny", "", "").write(&file, &form).reading(READ, "Permit");
        folder.write(&file, form.replace("Lowest", "Highest"));
        folder.run(&format!("eval --action read --resource {READ}")).exits(2).says("cannot run the algorithm");
        folder.reading(&format!("{READ} --combine deny-overrides"), "Deny");
    }
}

#[test]
fn a_home_is_searched_where_each_release_keeps_its_files() {
    let folder = library();
    let owner = format!("{MODEL}ownerId");
    let question = "demo:1 --fedora-home home --repository objects --user alice";
    folder.write("home/server/config/fedora.fcfg", configuration(&[]));
    folder.write("home/server/config/fedora-users.xml", users(&[("alice", "staff")]));
    folder.policy(
        "p",
        "Permit",
        &when("Subject", &id("subject:role"), "staff"),
        &is_any("Resource", &owner, &["maps"]),
    );
    let redefined = both_forms(&owner, &[("relationship", "http://purl.org/dc/elements/1.1/subject")]);
    folder.write("home/pdp/conf/config-attribute-finder.xml", &redefined[0]).reading(question, "Permit");
    folder.write("home/server/config/spring/config-attribute-finder.xml", &both_forms(&owner, &[])[1]);
    folder.reading(question, "NotApplicable");
}

#[test]
fn fesl_is_off_when_no_filter_chain_has_its_filter() {
    let folder = library();
    let chains = |filters| format!(r#"<beans><filter-chain pattern="/**" filters="{filters}"/></beans>"#);
    folder
        .policy("p", "Deny", "", "")
        .write("config/web/security.xml", chains("AuthFilterJAAS,PEPFilter"))
        .reading(READ, "Deny");
    folder.write("config/web/security.xml", chains("AuthFilterJAAS"));
    folder.run(&format!("eval --action read --resource {READ}")).exits(0).says("FeSL is switched off");
}

#[test]
fn schema_validation_can_be_turned_off() {
    let folder = library();
    let untidy = ruling("p", "Permit", "", "").replace("<Rule ", r#"<Rule Note="x" "#);
    let switch = |state| format!(r#"<beans><bean><property name="schemaValidation" value="{state}"/></bean></beans>"#);
    folder
        .object("policy:p", "", &[inline("FESLPOLICY", &untidy)])
        .write("config/config-pdm-fedora.xml", switch("true"));
    folder.run(&format!("eval --action read --resource {READ}")).exits(2).says("`Note`");
    folder.write("config/config-pdm-fedora.xml", switch("false")).reading(READ, "Permit");
}

#[test]
fn a_wrong_directory_or_a_broken_file_is_named_without_its_passwords() {
    let folder = library();
    let question = format!("eval --action read --resource {READ}");
    folder.policy("p", "Permit", "", "").run(&question).exits(2).says("no such file or directory");
    folder.write("config/notes.txt", "").run(&question).exits(2).says("none of FeSL's configuration files");
    folder.write(FINDER, r#"<a><resolver password="s3cret&x"/></a>"#);
    folder.run(&question).exits(2).says("config-attribute-finder.xml:1").omits("s3cret");
}

#[test]
fn a_file_whose_settings_would_be_missed_is_refused() {
    let mapping = "config/config-melcoe-pep-mapping.xml";
    let property =
        |name| format!(r#"<beans><bean class="x.AttributeFinder"><property name="{name}" ref="m"/></bean></beans>"#);
    let resolver = &resolvers("RI", "xacml-parent-relationship-1", "isPartOf")[2];
    for (file, text, cause) in [
        (mapping, ruling("p", "Permit", "", ""), "holds no action mapping"),
        (FINDER, ruling("p", "Permit", "", ""), "holds no attribute finder"),
        (mapping, property("actionValueMap"), "`m` is not a map in this file"),
        (FINDER, property("resourceAttributes"), "`m` is not a map in this file"),
        (PEP, resolver.replace(r#"id="m""#, r#"id="other""#), "`m` is not a map in this file"),
        (PEP, resolver.replace(" value=", " value-ref="), "follows no `value-ref`"),
    ] {
        let folder = library();
        folder.policy("p", "Permit", "", "").write(file, text);
        folder.run(&format!("eval --action export --resource {READ}")).exits(2).says(cause);
    }
}

#[test]
fn a_home_that_also_enforces_its_own_policies_says_so() {
    let folder = library();
    folder.policy("p", "Permit", "", "");
    let run = |mode| {
        folder.write("home/server/config/fedora.fcfg", configuration(&[("ENFORCE-MODE", mode)]));
        folder.run("eval --action read --resource demo:1 --fedora-home home --repository objects").exits(0)
    };
    run("enforce-policies").says("may refuse what FeSL permits");
    run("permit-all-requests").omits("may refuse");
}
