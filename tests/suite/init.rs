use crate::common::{Folder, project};
use crate::{replace_in, sample};

fn unconfigured(name: &str) -> Folder {
    let site = sample(name);
    std::fs::remove_file(site.path().join("fxacml.toml")).unwrap();
    site
}

fn settings(site: &Folder) -> String {
    site.read("fxacml.toml").lines().skip(1).collect::<Vec<_>>().join("; ")
}

#[test]
fn a_site_is_detected_and_its_first_tests_pass() {
    let expected = [
        (
            "library",
            r#"profile = "xacml"; policies = ["policies"]; users = "users.xml"; repository = ["repository.ttl"]"#,
        ),
        ("fedora3", r#"profile = "fedora3"; policies = ["policies"]; users = "users.xml"; repository = ["objects"]"#),
        ("fedora4", r#"profile = "fedora4"; policies = ["policies"]; repository = ["export"]"#),
        ("webac", r#"profile = "webac"; repository = ["export"]"#),
    ];
    for (name, keys) in expected {
        let site = unconfigured(name);
        site.write("pom.xml", "<project/>").run("init").exits(0).says("wrote access.test.toml");
        assert_eq!(settings(&site), keys);
        site.run("test --min-coverage 100").exits(0);
        assert!(site.read("access.test.toml").contains("\n[[invariant]]"), "{name}");
    }
}

#[test]
fn nothing_is_overwritten() {
    let site = unconfigured("library");
    site.write("access.test.toml", "# mine").run("init").exits(0).says("`access.test.toml` exists already");
    site.write("fxacml.toml", "# mine too").run("init").exits(2).says("`fxacml.toml` exists already");
    site.run("init --dry-run").exits(0).says("[[case]]");
    assert_eq!([site.read("access.test.toml"), site.read("fxacml.toml")], ["# mine", "# mine too"]);
}

#[test]
fn an_invariant_that_fails_today_is_commented_out_with_a_warning() {
    let site = unconfigured("library");
    replace_in(&site, "policies/public.xml", ">read<", ">write<");
    site.run("init").exits(0).says("is commented out").says("`anyone-reads`");
    site.run("test").exits(0).omits("invariant");
}

#[test]
fn policies_beside_other_xml_are_listed_by_name_and_paths_start_from_the_settings() {
    let top = Folder::new();
    let policy = std::fs::read(project().join("sample-policies/library/policies/public.xml")).unwrap();
    top.write("site/a \"b\".xml", &policy).write("site/build.xml", "<project/>").write("site/x/y/c.xml", &policy);
    top.run("init site").exits(0).says("listed by name");
    assert!(top.read("site/fxacml.toml").contains(r#"policies = ["a \"b\".xml", "x"]"#));
    top.run("test --config site/fxacml.toml").exits(0);
}

#[test]
fn a_policy_added_later_in_a_neighbouring_directory_is_seen() {
    let site = Folder::new();
    site.copy(&project().join("sample-policies/library/policies"), "policies/default").run("init").exits(0);
    site.write("policies/local/broken.xml", "<Policy").run("validate").exits(1).says("broken.xml");
}

#[test]
fn nothing_is_written_for_a_site_that_does_not_load() {
    let site = Folder::new();
    site.run("init").exits(2).says("--fedora-home");
    site.write("policies/broken.xml", "<Policy").run("init").exits(2).says("broken.xml");
    assert_eq!(crate::common::entries(site.path()).len(), 1);
}

#[test]
fn a_fedora_home_gives_the_site() {
    let site = Folder::new();
    site.copy(&project().join("sample-policies/fedora3/policies"), "home/data/policies");
    site.write(
        "home/server/config/fedora.fcfg",
        r#"<server xmlns="http://www.fedora.info/definitions/1/0/config/">
        <module role="org.fcrepo.server.security.Authorization" class="org.fcrepo.server.security.DefaultAuthorization">
        <param name="REPOSITORY-POLICIES-DIRECTORY" value="data/policies"/>
        <param name="ENFORCE-MODE" value="enforce-policies"/></module></server>"#,
    );
    site.run("init home --dry-run").exits(0).says("fedora-home = \".\"");
    site.run("init --fedora-home home").exits(0);
    assert_eq!(settings(&site), r#"profile = "fedora3"; fedora-home = "home""#);
    site.run("test").exits(0);
}
