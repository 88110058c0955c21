//! Whole Fedora 3 repositories: an audit as it grows tenfold, one question among all its objects, and a huge export.
//!
//! `FXACML_BENCH_OBJECTS` sets the larger repository's size; each object takes about 8 kB of scratch space.

#![allow(clippy::unwrap_used, clippy::print_stdout)]

mod common;
#[path = "../tests/fedora3/fixtures.rs"]
mod fixtures;

use std::fs::{self, File};
use std::io::Write;
use std::path::Path;

use common::{fxacml, measure};
use fixtures::*;
use rayon::prelude::*;

const USERS: usize = 10;
const EXPORT_MEGABYTES: usize = 2_000;

fn main() {
    let objects = std::env::var("FXACML_BENCH_OBJECTS").map_or(100_000, |number| number.parse().unwrap());
    let home = tempfile::tempdir().unwrap();
    let home = home.path();
    let run = |line: &str, statuses: &[i32]| {
        let arguments: Vec<_> = line.split(' ').chain(["--fedora-home", ".", "--ip", "127.0.0.1"]).collect();
        measure(&mut fxacml(home, &arguments), statuses)
    };
    write_home(home);
    write_objects(home, 0..objects / 10);
    let smaller = run("audit", &[0]);
    println!("audit of {} objects by the visitor and {USERS} users by 3 actions: {smaller}", objects / 10);
    write_objects(home, objects / 10..objects);
    let larger = run("audit", &[0]);
    println!("audit of {objects} objects: {larger}; {:.1} times as long", larger.seconds / smaller.seconds);
    println!("the same, with every row as JSON: {}", run("audit --format json", &[0]));
    let question = "eval --user user1 --action getDatastreamDissemination --resource demo:0/OBJ";
    println!("one question among {objects} objects: {}", run(question, &[1]));
    write_export(home);
    println!(
        "one question on an export of {EXPORT_MEGABYTES} MB: {}",
        run(&format!("{question} --repository export.xml"), &[1])
    );
}

fn write(home: &Path, name: &str, text: String) {
    let path = home.join(name);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, text).unwrap();
}

fn write_home(home: &Path) {
    let names: Vec<_> = (0..USERS)
        .map(|user| (format!("user{user}"), if user == 0 { "administrator".into() } else { format!("role{user}") }))
        .collect();
    write(
        home,
        "server/config/fedora-users.xml",
        users(&names.iter().map(|(name, role)| (&**name, &**role)).collect::<Vec<_>>()),
    );
    write(home, "server/config/fedora.fcfg", configuration(&[]));
    for (name, text) in
        stock_policies().into_iter().chain([("owners", policy("owners", "Permit", &actions(&["api-m"]), &is_owner()))])
    {
        write(home, &format!("{POLICIES}/{name}.xml"), text);
    }
}

/// Each has an audit trail, Dublin Core, relations and two binaries. One in three has one of 50 policies, and one in
/// thirty a policy that no other has.
fn write_objects(home: &Path, numbers: std::ops::Range<usize>) {
    let trail = inline(
        "AUDIT",
        &format!(
            "<trail>{}</trail>",
            "<record><action>ingest</action><by>user0</by><date>2012-05-06T07:08:09Z</date></record>\n".repeat(12)
        ),
    );
    numbers.into_par_iter().for_each(|number| {
        let pid = format!("demo:{number}");
        let record = format!(
            "<dc xmlns:d='http://purl.org/dc/elements/1.1/'>{}</dc>",
            format!("<d:subject>Subject {number}</d:subject>\n").repeat(12)
        );
        let mut datastreams = vec![trail.clone(), inline("DC", &record), relations(&pid, &has_model("demo:Image"))];
        datastreams.extend(["OBJ", "TN"].map(|id| located(id, "M", &format!("{pid}+{id}+{id}.0"))));
        let role = format!("role{}", if number % 30 == 0 { number } else { number / 3 % 50 });
        datastreams.extend((number % 3 == 0).then(|| inline("POLICY", &only_for(&["administrator", &role]))));
        let state = if number % 20 == 19 { "Inactive" } else { "Active" };
        let foxml = object(&pid, state, &format!("user{}", number % USERS), &datastreams);
        write(home, &format!("data/objectStore/{}", hashed(&pid)), foxml);
    });
}

/// Its policy stands after the master file, so that all of that must be passed.
fn write_export(home: &Path) {
    let master = datastream("OBJ", "M", "<foxml:binaryContent>*</foxml:binaryContent>");
    let whole = object("demo:0", "Active", "", &[master, inline("POLICY", &only_for(&["administrator"]))]);
    let (before, after) = whole.split_once('*').unwrap();
    let megabyte = ("QUJD".repeat(19) + "   \n").repeat(12_500);
    let mut file = File::create(home.join("export.xml")).unwrap();
    for piece in [before].into_iter().chain(std::iter::repeat_n(&*megabyte, EXPORT_MEGABYTES)).chain([after]) {
        file.write_all(piece.as_bytes()).unwrap();
    }
}
