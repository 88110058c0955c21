//! A Fedora home in a scratch folder, with the stock policies, a few users and `demo:1`.

use crate::common::{Folder, Run};
use crate::fixtures::*;

pub struct Site(pub Folder);

impl Site {
    pub fn new() -> Self {
        let site = Site(Folder::new());
        let roles =
            [("fedoraAdmin", "administrator"), ("alice", "staff"), ("bob", "student"), ("anonymous", "anonymous user")];
        site.0.write("server/config/fedora-users.xml", users(&roles));
        for (name, policy) in stock_policies() {
            site.policy(&format!("default/{name}"), &policy);
        }
        site.configure(&[]).object("demo:1", &[master()]);
        site
    }

    pub fn configure(&self, parameters: &[(&str, &str)]) -> &Self {
        self.0.write("server/config/fedora.fcfg", configuration(parameters));
        self
    }

    pub fn policy(&self, name: &str, text: &str) -> &Self {
        self.0.write(&format!("{POLICIES}/{name}.xml"), text);
        self
    }

    /// An active object that alice owns.
    pub fn object(&self, pid: &str, datastreams: &[String]) -> &Self {
        self.store(pid, object(pid, "Active", "alice", datastreams))
    }

    pub fn store(&self, pid: &str, foxml: impl AsRef<[u8]>) -> &Self {
        self.0.write(&format!("data/objectStore/{}", hashed(pid)), foxml);
        self
    }

    /// Runs a command line on this home. An argument with spaces stands in single quotes.
    pub fn run(&self, line: &str) -> Run {
        let pieces = line.split('\'').enumerate();
        let words = pieces.flat_map(
            |(position, piece)| if position % 2 == 1 { vec![piece] } else { piece.split_whitespace().collect() },
        );
        self.0.run_args(&words.chain(["--fedora-home", "."]).collect::<Vec<_>>())
    }
}
