//! Every lint fires on its fixture, says what it did before, and can be turned off.

use serde_json::Value;

use crate::common::Folder;
use crate::{findings, fixtures};

fn names() -> Vec<String> {
    let listed = Folder::new().run("lint --list --format json").exits(0).json();
    listed["lints"].as_array().unwrap().iter().map(|lint| lint["name"].as_str().unwrap().to_owned()).collect()
}

fn shown(finding: &Value) -> String {
    let text = |field: &Value| field.as_str().unwrap_or("-").to_owned();
    let place = |of: &Value| format!("{}:{}: {}", text(&of["file"]), of["line"], text(&of["message"]));
    let mut lines = vec![format!("{}: {}", text(&finding["severity"]), place(finding))];
    lines.extend(finding["related"].as_array().unwrap().iter().map(|related| format!("  see: {}", place(related))));
    lines.extend(finding["example"].is_object().then(|| format!("  example: {}", finding["example"])));
    lines.push(format!("  help: {}", text(&finding["help"])));
    lines.join("\n")
}

#[test]
fn every_lint_fires_on_its_fixture_and_can_be_turned_off() {
    let mut faults = Vec::new();
    for name in names() {
        let (folder, arguments) = fixtures::of(&name);
        let own = || findings(&folder, arguments).into_iter().filter(|finding| finding["rule"] == *name);
        let text: Vec<String> = own().map(|finding| shown(&finding)).collect();
        if text.is_empty() {
            faults.push(format!("{name} never fires:\n{}", folder.run(&format!("lint {arguments}")).words()));
            continue;
        }
        insta::assert_snapshot!(&*name, text.join("\n"), "findings");
        folder.write("fxacml.toml", format!("[lints]\n{name} = 'off'"));
        faults.extend(own().map(|_| format!("{name} fires when it is off")));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[test]
fn every_lint_has_the_page_that_the_manual_has() {
    let manual = std::fs::read_to_string(crate::common::project().join("docs/lints.md")).unwrap();
    for name in names() {
        let page = Folder::new().run(&format!("lint --explain {name}")).exits(0).says("Why it matters").stdout;
        assert!(manual.contains(&page), "{page}");
    }
    Folder::new().run("lint --explain unreachable-rules").exits(2).says("did you mean `unreachable-rule`?");
}
