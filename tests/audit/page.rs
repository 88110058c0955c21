//! The HTML page: as text, and in the browser that `FXACML_BROWSER` names.

use std::os::unix::fs::MetadataExt;
use std::process::{Command, Stdio};

use crate::fixtures::*;
use crate::site::Site;

const MARKUP: &str = "</td><script>document.title='x'</script>";

fn page(site: &Site) -> String {
    site.0
        .run_args(&["audit", "--fedora-home", ".", "--format", "html", "--user", "alice", "--user", MARKUP])
        .exits(0)
        .stdout
}

fn site() -> Site {
    let site = Site::new();
    site.object("demo:2", &[master(), inline("POLICY", &only_for(&["staff"]))]);
    site
}

#[test]
fn the_page_needs_nothing_else_and_stops_growing_with_the_repository() {
    let site = site();
    let add = |numbers: std::ops::Range<usize>| {
        for number in numbers {
            site.object(&format!("many:{number}"), &[master()]);
        }
    };
    add(0..1_200);
    let smaller = page(&site);
    add(1_200..2_400);
    let larger = page(&site);
    assert_eq!(larger.matches("<tbody").count(), 3);
    assert!(larger.len() < smaller.len() + 1_000 && larger.contains("data-count=\"2401\""));
    assert!(!["src=", "href=", "url(", "@import", MARKUP].iter().any(|part| larger.contains(part)));
}

/// The document once its script has run, opened with these filters.
fn in_browser(site: &Site, filters: &str) -> Option<String> {
    let mut browser = Command::new(std::env::var_os("FXACML_BROWSER")?);
    let profile = tempfile::tempdir().unwrap();
    if profile.path().metadata().unwrap().uid() == 0 {
        browser.arg("--no-sandbox");
    }
    let output = browser
        .args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync", "--dump-dom"])
        .args(["--disable-background-networking", "--disable-component-update"])
        .arg(format!("--user-data-dir={}", profile.path().display()))
        .arg(format!("file://{}/audit.html#{filters}", site.0.path().display()))
        .stdin(Stdio::null())
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    Some(String::from_utf8(output.stdout).unwrap())
}

#[test]
fn the_filters_work_in_a_browser() {
    let site = site();
    site.0.write("audit.html", page(&site));
    for (filters, shown, hidden_cells) in [
        ("", "5 resources in 3 of 3 groups", 0),
        ("resource=demo:2/o", "1 resource in 1 of 3 groups", 0),
        ("user=0&action=0&access=1", "2 resources in 1 of 3 groups", 8),
    ] {
        let Some(document) = in_browser(&site, filters) else { return };
        assert!(document.contains(&format!(">{shown}</output>")), "{filters}: {document}");
        assert_eq!(
            document.split("<td ").filter(|cell| cell.split('>').next().unwrap().contains("hidden")).count(),
            hidden_cells
        );
        assert!(document.contains("<title>Access audit</title>"));
    }
}
