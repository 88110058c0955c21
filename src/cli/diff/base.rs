//! Copies a site's files out of a git commit. Git is only asked for objects, so the work tree and index stay as they are.

use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::{Component, Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};

use tempfile::TempDir;

use crate::server::{Options, Profile};
use crate::source::words::quote;
use crate::source::{Diagnostic, Result, files};

const RULE: &str = "git";
const LINK_MODE: &[u8] = b"120000";
const SUBMODULE_MODE: &[u8] = b"160000";

pub struct Checkout {
    folder: TempDir,
    reference: String,
    /// The site as it was.
    pub options: Options,
}

impl Checkout {
    pub fn of(reference: &str, now: &Options) -> Result<Self> {
        let folder = tempfile::tempdir().map_err(|error| failed(&error))?;
        let copy = |path: &Path| Commit::holding(path, reference)?.copy_out(folder.path());
        // A repository is often kept outside git, and is then the same on both sides. WebAC has nothing else to compare.
        let is_compared = now.profile() == Profile::Webac || (now.policies.is_empty() && now.fedora_home.is_none());
        let copy_if_kept = |path: &PathBuf| match Commit::holding(path, reference) {
            Ok(commit) => Ok(commit.copy_out(folder.path())?.unwrap_or_else(|| path.clone())),
            Err(_) => Ok(path.clone()),
        };
        let copy_all = |paths: &[PathBuf]| {
            let copies: Vec<PathBuf> = paths.iter().filter_map(|path| copy(path).transpose()).collect::<Result<_>>()?;
            match (paths.first(), copies.first()) {
                (Some(path), None) => Err(absent(path, reference)),
                _ => Ok(copies),
            }
        };
        let mut options = now.clone();
        options.policies = copy_all(&now.policies)?;
        options.fedora_home = copy_all(now.fedora_home.as_slice())?.pop();
        options.fesl_config = now.fesl_config.as_ref().map(copy_if_kept).transpose()?;
        options.webac.root_acl = now.webac.root_acl.as_ref().map(copy_if_kept).transpose()?;
        options.repository = match is_compared {
            true => copy_all(&now.repository)?,
            false => now.repository.iter().map(copy_if_kept).collect::<Result<_>>()?,
        };
        Ok(Checkout { folder, reference: reference.to_owned(), options })
    }

    /// The text with each copied file named as git names it: `main:policies/a.xml`.
    pub fn relabel(&self, text: &str) -> String {
        text.replace(&*self.folder.path().join("").to_string_lossy(), &format!("{}:", self.reference))
    }
}

fn failed(error: &io::Error) -> Diagnostic {
    Diagnostic::error(RULE, format!("the files cannot be taken from git: {}", files::cause(error)))
}

fn absent(path: &Path, reference: &str) -> Diagnostic {
    Diagnostic::error(RULE, format!("{} is not in the commit {}", quote(path.to_string_lossy()), quote(reference)))
        .with_help("if it has moved, check the old version out and give OLD and NEW")
}

fn git(directory: &Path, arguments: &[&str]) -> Command {
    let mut command = Command::new("git");
    // A hook's variables would point git at another work tree, and a partial clone would go to the network.
    command.env_remove("GIT_DIR").env_remove("GIT_WORK_TREE").env("GIT_NO_LAZY_FETCH", "1");
    command.current_dir(directory).args(arguments).stdin(Stdio::null());
    command
}

/// The line that git prints, or what it complains of.
fn ask(directory: &Path, arguments: &[&str]) -> Result<std::result::Result<String, String>> {
    let output = git(directory, arguments).output().map_err(|error| {
        Diagnostic::error(RULE, format!("`git` cannot be run: {}", files::cause(&error)))
            .with_help("install it, or give OLD and NEW in place of `--base`")
    })?;
    let line = |bytes: &[u8]| String::from_utf8_lossy(bytes).lines().next().unwrap_or_default().to_owned();
    Ok(if output.status.success() { Ok(line(&output.stdout)) } else { Err(line(&output.stderr)) })
}

/// One path in one commit.
struct Commit {
    id: String,
    /// From the top of the work tree.
    path: PathBuf,
    reader: Child,
    answers: BufReader<ChildStdout>,
    /// The trees being copied, to catch a link that leads back into one.
    open_trees: Vec<String>,
}

impl Commit {
    fn holding(path: &Path, reference: &str) -> Result<Self> {
        // The path itself may be a link, which must be followed as it stood in the commit.
        let whole = match (path.parent(), path.file_name()) {
            (Some(parent), Some(name)) => Path::new(".").join(parent).canonicalize().map(|parent| parent.join(name)),
            _ => path.canonicalize(),
        };
        let whole = whole.map_err(|error| files::unreadable(path, &error))?;
        let directory = whole.parent().filter(|_| whole.is_symlink() || !whole.is_dir()).unwrap_or(&whole);
        let top = ask(directory, &["rev-parse", "--show-toplevel"])?.map_err(|complaint| {
            Diagnostic::error(RULE, format!("{} is not in a git work tree", quote(path.to_string_lossy())))
                .with_help(format!("git says {}", quote(complaint)))
        })?;
        let top = Path::new(&top).canonicalize().map_err(|error| failed(&error))?;
        let unknown = || {
            Diagnostic::error(RULE, format!("git knows no commit {}", quote(reference)))
                .with_help("in a shallow clone, fetch it first, as with `git fetch origin main`")
        };
        if reference.starts_with(['-', '^']) {
            return Err(unknown());
        }
        let commit = format!("{reference}^{{commit}}");
        let id =
            ask(&top, &["rev-parse", "--verify", "--quiet", "--end-of-options", &commit])?.map_err(|_| unknown())?;
        let mut command = git(&top, &["cat-file", "--batch", "--follow-symlinks"]);
        let started = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn();
        let mut reader = started.map_err(|error| failed(&error))?;
        let answers = BufReader::new(reader.stdout.take().ok_or_else(|| failed(&io::ErrorKind::BrokenPipe.into()))?);
        let path = whole.strip_prefix(&top).map_err(|_| absent(path, reference))?.to_owned();
        Ok(Commit { id, path, reader, answers, open_trees: Vec::new() })
    }

    /// Copies the path to its place under `folder`, if the commit has it.
    fn copy_out(mut self, folder: &Path) -> Result<Option<PathBuf>> {
        let path = self.path.clone();
        let is_there = self.copy(None, &path, folder).map_err(|error| failed(&error))?;
        Ok(is_there.then(|| folder.join(path)))
    }

    /// Copies the object with this identifier, or else what `path` leads to. Tells whether git has it.
    fn copy(&mut self, object: Option<&str>, path: &Path, folder: &Path) -> io::Result<bool> {
        let refuse = |why: &str| Err(io::Error::other(format!("{} {why}", quote(path.to_string_lossy()))));
        let name = object.map_or_else(|| format!("{}:{}", self.id, path.display()), str::to_owned);
        if name.contains(['\n', '\r']) {
            return refuse("has a line break in its name");
        }
        writeln!(self.reader.stdin.as_mut().ok_or(io::ErrorKind::BrokenPipe)?, "{name}")?;
        let mut header = String::new();
        self.answers.read_line(&mut header)?;
        let (id, kind, size) = match header.split_whitespace().collect::<Vec<_>>()[..] {
            [.., "missing"] => return Ok(false),
            [id, kind @ ("blob" | "tree"), size] => (id, kind, size.parse().map_err(io::Error::other)?),
            [] => return Err(io::ErrorKind::UnexpectedEof.into()),
            _ => return refuse("is a link to something outside the commit"),
        };
        let (mut content, mut entries, target) = ((&mut self.answers).take(size), Vec::new(), folder.join(path));
        if kind == "tree" {
            std::fs::create_dir_all(&target)?;
            content.read_to_end(&mut entries)?;
        } else {
            std::fs::create_dir_all(target.parent().unwrap_or(folder))?;
            io::copy(&mut content, &mut std::fs::File::create(&target)?)?;
        }
        self.answers.read_exact(&mut [0])?;
        if self.open_trees.iter().any(|open| open == id) {
            return refuse("is a link that leads round in a circle");
        }
        self.open_trees.push(id.to_owned());
        let mut rest = &entries[..];
        while let Some((mode, name, object)) = next_entry(&mut rest, id.len() / 2) {
            let inner = path.join(&name);
            if mode == SUBMODULE_MODE || !Path::new(&name).components().eq([Component::Normal(&name)]) {
                return refuse(&format!(
                    "holds {}, which is a submodule or has a bad name",
                    quote(name.to_string_lossy())
                ));
            } else if !self.copy((mode != LINK_MODE).then_some(&object), &inner, folder)? {
                return refuse("has files that this clone has not fetched");
            }
        }
        self.open_trees.pop();
        Ok(true)
    }
}

impl Drop for Commit {
    fn drop(&mut self) {
        let _ = self.reader.kill();
        let _ = self.reader.wait();
    }
}

/// A tree is a run of `MODE NAME\0` and an identifier in binary.
fn next_entry<'t>(tree: &mut &'t [u8], id_bytes: usize) -> Option<(&'t [u8], OsString, String)> {
    let (space, end) = (memchr::memchr(b' ', tree)?, memchr::memchr(0, tree)?);
    let (mode, name) = (&tree[..space], String::from_utf8_lossy(tree.get(space + 1..end)?).into_owned());
    let id = tree.get(end + 1..end + 1 + id_bytes)?.iter().map(|byte| format!("{byte:02x}")).collect();
    *tree = &tree[end + 1 + id_bytes..];
    Some((mode, name.into(), id))
}
