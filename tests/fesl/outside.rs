//! Fedora's own FeSL files, and those of real sites.

use crate::common::{entries, run_in, suite};
use crate::fixtures::is_any;
use crate::*;

#[test]
fn fedoras_policies_and_configuration_are_read() {
    let Some(samples) = suite("fedora3-samples") else { return };
    let run = run_in(&samples, &["validate", "fesl-policies", "--fesl-config", "fesl-config"]).exits(0);
    run.says("checked 16").omits("config-attribute-finder.xml");
}

#[test]
fn every_attribute_of_fedoras_configuration_has_its_value() {
    let Some(config) = suite("fedora3-samples/fesl-config") else { return };
    let folder = attributes::library();
    folder.copy(&config, "config");
    for kind in ["rel", "itql", "sparql", "spo"] {
        for (name, text) in [("subject", "maps"), ("state", "info:fedora/fedora-system:def/model#Active")] {
            let attribute = format!("http://www.example.org/fedora/xacml/attributes/resource#{kind}-{name}");
            folder.policy("p", "Permit", "", &is_any("Resource", &attribute, &[text]));
            folder.reading("demo:1/OBJ --fesl-config config", "Permit");
        }
    }
}

#[test]
fn the_built_in_mapping_is_fedoras() {
    let Some(config) = suite("fedora3-samples/fesl-config") else { return };
    let folder = attributes::library();
    folder.copy(&config, "config").policy("p", "Permit", "", "");
    let mapping = folder.read("config/config-melcoe-pep-mapping.xml");
    let names = mapping.split("action:id-").skip(1).map(|rest| rest.split('"').next().unwrap());
    let mut known = 0;
    for name in names.chain(["compareDatastreamChecksum", "retrieveFile", "setDatastreamVersionable"]) {
        let question = format!("eval --print-request --action {name} --resource demo:1");
        let built_in = folder.run(&question);
        assert_eq!(built_in.stdout, folder.run(&format!("{question} --fesl-config config")).stdout, "{name}");
        known += usize::from(built_in.status == 0);
    }
    assert_eq!(known, 39);
}

#[test]
fn files_from_the_field_are_read_or_refused_with_their_cause() {
    let Some(field) = suite("field") else { return };
    let validate = |flags: &[&str]| run_in(&field, &[&["validate", "--profile", "fesl"], flags].concat());
    validate(&["Islandora+islandora/fesl"]).exits(0).says("checked 2");
    validate(&["UNC-Libraries+box-c/fesl", "--fesl-config", "UNC-Libraries+box-c/config"]).exits(0).says("checked 1");
    let objects = entries(&field.join("UNC-Libraries+box-c/fesl-objects"));
    assert_eq!(objects.len(), 3);
    for object in objects {
        let run = validate(&[object.to_str().unwrap()]).says("/FESLPOLICY` has no file in the store");
        assert_ne!(run.status, 0);
    }
}
