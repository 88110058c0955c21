//! How `convert` grows with the repository. Each shape is run at full size and at a tenth of it.

// A benchmark reports by printing, and stops at the first failure.
#![allow(clippy::unwrap_used, clippy::print_stdout)]

mod common;

use std::path::Path;

use common::{fxacml, measure};

const RESOURCES: usize = 100_000;
const RESOURCES_PER_ACL: usize = 10;
const DEPTH: usize = 100;

const PREFIXES: &str = "@prefix acl: <http://www.w3.org/ns/auth/acl#> .\n@prefix foaf: <http://xmlns.com/foaf/0.1/> .\n\
    @prefix fedora: <http://fedora.info/definitions/v4/repository#> .\n@prefix ldp: <http://www.w3.org/ns/ldp#> .\n\
    @prefix dc: <http://purl.org/dc/elements/1.1/> .\n";

fn describe(path: &str) -> String {
    format!(
        "</rest{path}> a fedora:Resource, fedora:Container, ldp:Container ;\n  dc:title \"The resource {path}\" ;\n  \
         fedora:createdBy \"alice\" .\n"
    )
}

fn authorization(subject: &str, number: usize, modes: &str, path: &str) -> String {
    format!(
        "<{subject}> a acl:Authorization ;\n  acl:agent \"user{number}\" ;\n  acl:mode {modes} ;\n  acl:accessTo </rest{path}>"
    )
}

fn write(folder: &Path, name: &str, text: &str) {
    let file = folder.join(format!("in/rest{name}.ttl"));
    std::fs::create_dir_all(file.parent().unwrap()).unwrap();
    std::fs::write(file, format!("{PREFIXES}{text}")).unwrap();
}

/// An export of Fedora 6: a file for each resource, and for each ACL of two authorizations.
fn export(folder: &Path, resources: usize) {
    for number in 0..resources / RESOURCES_PER_ACL {
        let path = format!("/c{}/o{number}", number % 100);
        write(folder, &path, &describe(&path));
        let grants = [("#read", number + 1, "acl:Read"), ("#write", number, "acl:Read, acl:Write")];
        let grants =
            grants.map(|(name, user, modes)| authorization(name, user, modes, &path) + " ;\n  acl:default <.> .\n");
        write(folder, &format!("{path}/fcr%3Aacl"), &grants.concat());
        for part in (1..RESOURCES_PER_ACL).map(|part| format!("{path}/p{part}")) {
            write(folder, &part, &describe(&part));
        }
    }
}

/// Fedora 4 in one file: all bearers share one ACL, which has an authorization for each.
fn sharing(folder: &Path, resources: usize, bearer: fn(usize) -> String) {
    let mut text = String::new();
    for number in 0..resources / RESOURCES_PER_ACL {
        let path = bearer(number);
        text += &format!("</rest{path}> acl:accessControl </rest/acl> .\n");
        text += &(authorization(&format!("/rest/acl/{number}"), number, "acl:Read, acl:Write", &path) + " .\n");
        text.extend((1..RESOURCES_PER_ACL).map(|part| describe(&format!("{path}/p{part}"))));
    }
    write(folder, "", &text);
}

fn main() {
    type Shape = fn(&Path, usize);
    let shapes: [(&str, Shape); 3] = [
        ("an export, one ACL for ten resources", export),
        ("one ACL shared by all bearers", |folder, size| sharing(folder, size, |number| format!("/o{number}"))),
        ("one shared ACL, 100 levels deep", |folder, size| {
            sharing(folder, size, |number| format!("/o{}{}", number / DEPTH, "/d".repeat(number % DEPTH)));
        }),
    ];
    for (name, shape) in shapes {
        println!("{name}");
        let [tenth, full] = [RESOURCES / 10, RESOURCES].map(|size| {
            let folder = tempfile::tempdir().unwrap();
            shape(folder.path(), size);
            let cost = measure(&mut fxacml(folder.path(), &["convert", "in", "-o", "policy.xml"]), &[0]);
            let megabytes = folder.path().join("policy.xml").metadata().unwrap().len() as f64 / 1e6;
            println!("  {size} resources: {cost}, {megabytes:.1} MB written");
            (cost, megabytes)
        });
        println!(
            "  ten times the input: {:.1} times the CPU time, {:.1} times the output",
            full.0.cpu_seconds / tenth.0.cpu_seconds,
            full.1 / tenth.1
        );
    }
}
