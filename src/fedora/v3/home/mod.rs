//! Reads the configuration of a Fedora 3 installation, or of a partial copy of one.

mod stores;

use std::path::{Path, PathBuf};

use crate::fedora::config_file;
use crate::repository::foxml::Store;
use crate::source::words::{did_you_mean, quote};
use crate::source::xml::{self, Xml};
use crate::source::{Diagnostic, Result, Span, files};

pub(super) const RULE: &str = "fedora-home";
const CONFIGURATION: &str = "server/config/fedora.fcfg";
const USERS: &str = "server/config/fedora-users.xml";
const POLICIES: &str = "data/fedora-xacml-policies/repository-policies";
const BACKEND_POLICIES: &str = "server/fedora-internal-use/fedora-internal-use-backend-service-policies";
const STOCK_POLICIES: &str = "server/fedora-internal-use/fedora-internal-use-repository-policies-approximating-2.0";

/// `fedora.fcfg`. Whatever it points at is opened only when it is asked for.
#[derive(Debug)]
pub struct Home {
    pub root: PathBuf,
    /// Each with the last word of its module's role, which is empty for those of the server itself.
    parameters: Vec<(String, String, Parameter)>,
}

/// A value from the configuration. Its place has no excerpt, as the file holds passwords.
#[derive(Clone, Debug)]
pub struct Parameter {
    pub value: String,
    pub place: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Enforcement {
    Policies,
    PermitAll,
    DenyAll,
}

impl Home {
    pub fn read(root: &Path) -> Result<Home> {
        let file = root.join(CONFIGURATION);
        if let Err(error) = file.metadata() {
            let help = format!("`--fedora-home` names the directory that holds `{CONFIGURATION}`");
            return Err(files::unreadable(&file, &error).with_help(help));
        }
        Ok(Home { root: root.to_owned(), parameters: config_file::read(&file, parameters)? })
    }

    /// A parameter of the module whose role ends in `.module`; of the server itself if that is empty.
    pub fn parameter(&self, module: &str, name: &str) -> Option<&Parameter> {
        self.parameters.iter().rfind(|(role, key, _)| role == module && key == name).map(|(.., parameter)| parameter)
    }

    pub fn authorization(&self, name: &str) -> Option<&Parameter> {
        self.parameter("Authorization", name)
    }

    /// A switch of the authorization module, which is on only if it says `true`.
    pub fn is_on(&self, name: &str) -> bool {
        self.authorization(name).is_some_and(|switch| switch.value.eq_ignore_ascii_case("true"))
    }

    /// `ENFORCE-MODE`, with its place if it is set.
    pub fn enforcement(&self) -> Result<(Enforcement, Option<&Parameter>)> {
        const MODES: [(&str, Enforcement); 3] = [
            ("enforce-policies", Enforcement::Policies),
            ("permit-all-requests", Enforcement::PermitAll),
            ("deny-all-requests", Enforcement::DenyAll),
        ];
        let Some(mode) = self.authorization("ENFORCE-MODE") else { return Ok((Enforcement::Policies, None)) };
        let known = MODES.iter().find(|(name, _)| *name == mode.value);
        known.map(|&(_, known)| (known, Some(mode))).ok_or_else(|| {
            let all = "write `enforce-policies`, `permit-all-requests` or `deny-all-requests`";
            let message = format!("the server would not start: {} is no `ENFORCE-MODE`", quote(&mode.value));
            mode.place.error(RULE, message).with_help(did_you_mean(&mode.value, MODES.map(|(name, _)| name), all))
        })
    }

    /// The directories of repository-wide policies: the configured one, then the generated one if it is there.
    pub fn policies(&self, notes: &mut Vec<Diagnostic>) -> Vec<PathBuf> {
        let configured = self.authorization("REPOSITORY-POLICIES-DIRECTORY");
        let directory = configured.map_or_else(|| self.root.join(POLICIES), |path| self.locate(path, notes));
        if !directory.join("default").exists() && self.root.join(STOCK_POLICIES).is_dir() {
            let message =
                "there is no `default` directory here, so the server's next start will add its stock policies";
            let warning = Diagnostic::warning(RULE, message).in_file(&directory);
            notes.push(warning.with_help("create it, empty if need be, or the server will answer differently"));
        }
        let backend = Some(self.root.join(BACKEND_POLICIES)).filter(|path| path.symlink_metadata().is_ok());
        [directory].into_iter().chain(backend).collect()
    }

    /// A warning if FeSL seems to be installed, as it then decides in place of the policies read here.
    pub fn fesl_hint(&self) -> Option<Diagnostic> {
        let signs = ["server/config/spring/config-melcoe-pep.xml", "pdp/conf"].map(|path| self.root.join(path));
        let message = "this installation has FeSL's configuration; if the server uses it, add `--profile fesl`";
        let warning = Diagnostic::warning(RULE, message).in_file(signs.iter().find(|path| path.exists())?);
        Some(warning.with_help("otherwise add `--profile fedora3`"))
    }

    /// For FeSL: a note if Fedora's own enforcement decides as well.
    pub fn enforcement_hint(&self) -> Option<Diagnostic> {
        let (_, mode) = self.enforcement().ok().filter(|(enforcement, _)| *enforcement != Enforcement::PermitAll)?;
        let message = "Fedora's own enforcement is on as well, and may refuse what FeSL permits";
        Some(Diagnostic::note(RULE, message).at(&mode?.place).with_help("ask again with `--profile fedora3`"))
    }

    /// The users file, unless this copy lacks it.
    pub fn users(&self) -> Option<PathBuf> {
        Some(self.root.join(USERS)).filter(|path| path.symlink_metadata().is_ok())
    }

    /// The server's `host:port`.
    pub fn host(&self) -> Option<String> {
        let part = |name| self.parameter("", name).map(|parameter| &parameter.value);
        Some(format!("{}:{}", part("fedoraServerHost")?, part("fedoraServerPort")?))
    }

    /// The object and datastream stores. Neither is opened.
    pub fn store(&self, notes: &mut Vec<Diagnostic>) -> Result<Store> {
        let [objects, datastreams] = stores::roots(self, notes)?;
        Ok(Store::new(vec![objects]).with_content_in(vec![datastreams]).with_own_host(self.host()))
    }

    /// Where a configured path is. One that does not exist on this machine is sought inside the copy.
    pub fn locate(&self, path: &Parameter, notes: &mut Vec<Diagnostic>) -> PathBuf {
        let written = path.value.replace('\\', "/");
        let variables = ["${fedora.home}/", "${FEDORA_HOME}/", "$FEDORA_HOME/"];
        let as_written =
            self.root.join(variables.iter().find_map(|home| written.strip_prefix(home)).unwrap_or(&written));
        let is_absolute = written.starts_with('/') || written.get(1..3) == Some(":/");
        let real = |path: &Path| path.canonicalize().ok();
        if !is_absolute || real(&as_written).zip(real(&self.root)).is_some_and(|(path, root)| path.starts_with(root)) {
            return as_written;
        }
        let tails = written.trim_end_matches('/').match_indices('/').map(|(at, _)| written[at..].trim_matches('/'));
        let mut candidates = tails.flat_map(|tail| [self.root.join(tail), self.root.join("data").join(tail)]);
        let inside = candidates.find(|candidate| candidate.exists());
        let Some(inside) = inside.filter(|inside| real(inside) != real(&as_written)) else { return as_written };
        let (outer, inner) = (quote(&written), quote(inside.to_string_lossy()));
        let (found, message) = match as_written.symlink_metadata() {
            // A copy beside the real installation still leads to the files of that.
            Ok(_) => (as_written, format!("{outer} is read as configured, and this copy's own {inner} is not")),
            Err(_) => (inside, format!("{outer} does not exist here, so {inner} stands for it")),
        };
        notes.push(Diagnostic::note(RULE, message).at(&path.place));
        found
    }
}

fn parameters(xml: &Xml<'_>) -> Result<Vec<(String, String, Parameter)>> {
    let root = xml.root();
    if root.tag_name().name() != "server" {
        let message = format!("expected `<server>` but found {}", quote(format!("<{}>", root.tag_name().name())));
        return Err(xml.span(root).error(RULE, message).with_help("check that this is Fedora's configuration"));
    }
    let mut found = Vec::new();
    for owner in std::iter::once(root).chain(xml::children(root, "module")) {
        let role = xml::attribute(owner, "role").and_then(|role| role.rsplit('.').next()).unwrap_or_default();
        for element in xml::children(owner, "param") {
            if let (Some(name), Some(value)) = (xml::attribute(element, "name"), xml::attribute(element, "value")) {
                let place = xml.span(element).without_text();
                found.push((role.to_owned(), name.to_owned(), Parameter { value: value.to_owned(), place }));
            }
        }
    }
    Ok(found)
}
