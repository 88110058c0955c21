//! The cases taken from Fedora's own integration tests, and exports from real sites.

use serde_json::Value;

use crate::common::{Folder, entries, suite};
use crate::support::{permitted, request};

fn texts(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|text| text.as_str().unwrap()).collect()
}

#[test]
fn every_check_of_fedoras_tests_holds() {
    let Some(suite) = suite("webac") else { return };
    let (mut checked, mut failures) = (0, Vec::new());
    for case in entries(&suite) {
        let folder = Folder::new();
        folder.copy(&case, ".");
        let stated: Value = serde_json::from_str(&folder.read("case.json")).unwrap();
        let keys = ["dialect", "user_base_url", "group_base_url", "root_acl"];
        let flags = keys.map(|key| {
            stated[key].as_str().map(|value| format!(" --{} {value}", key.replace('_', "-"))).unwrap_or_default()
        });
        let run = folder.run(&format!("convert tree -o policy.xml{}", flags.concat()));
        if run.status != 0 {
            failures.push(format!("{}: {}", case.display(), run.stderr));
            continue;
        }
        let checks = stated["checks"].as_array().unwrap();
        let ask = |check: &Value| {
            let [mode, resource] = ["mode", "resource"].map(|key| check[key].as_str().unwrap());
            request(check["user"].as_str(), &texts(&check["groups"]), mode, resource, &texts(&check["types"]))
        };
        let requests: Vec<Value> = checks.iter().map(ask).collect();
        for profile in ["xacml", "fedora4"] {
            let wrong = checks
                .iter()
                .zip(permitted(&folder, profile, &requests))
                .filter(|(check, allowed)| check["allowed"] != *allowed);
            failures.extend(wrong.map(|(check, _)| format!("{} under {profile}: {check}", case.display())));
        }
        checked += checks.len();
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    assert!(checked >= 169, "only {checked} checks");
}

#[test]
fn exports_from_real_sites_convert() {
    let Some(field) = suite("field") else { return };
    let exports = [
        ("fcrepo-exts+fcrepo-upgrade-utils/4.7.5-export", "fedora4", Some(("user1", "/container1/testbinary"))),
        ("fcrepo-exts+fcrepo-upgrade-utils/4.7.5-export-ntriples", "fedora4", Some(("user2", "/container1"))),
        ("fcrepo-exts+fcrepo-upgrade-utils/5.1-export", "fedora6", Some(("testuser", "/binary-with-acl"))),
        ("fcrepo-exts+fcrepo-upgrade-utils/6-ocfl-root", "fedora6", Some(("testuser", "/container-with-acl/x"))),
        ("fcrepo-exts+fcrepo-import-export/bag", "fedora6", Some(("testuser", "/image0"))),
        ("OA-PASS+pass-docker/conf", "fedora4", Some(("fedoraUser", "/any"))),
        ("UNC-Libraries+box-c/webac", "fedora4", None),
    ];
    for (export, dialect, reader) in exports {
        let folder = Folder::new();
        folder.run_args(&["convert", field.join(export).to_str().unwrap(), "-o", "policy.xml"]).exits(0).says(dialect);
        let (user, path) = reader.unwrap_or(("anyone", "/content"));
        let requests = [Some(user), None].map(|user| request(user, &[], "read", path, &[]));
        assert_eq!(permitted(&folder, "xacml", &requests), [reader.is_some(), false], "{export}");
    }
}
