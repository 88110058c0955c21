//! Loads objects with their own policies, and remembers enough of them that a run of questions reads each once.

use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use foldhash::HashMap;

use super::owners::Separator;
use super::strictness::Strictness;
use super::wants::Wants;
use crate::engine::{Found, Linker, Program};
use crate::repository::foxml::{Object, Store};
use crate::server::Fixed;
use crate::source::files::LIMIT;
use crate::source::{Diagnostic, Result, Source};
use crate::validate::references::{self, DANGLING};
use crate::xacml::read::UNCLEAR_STRUCTURE;
use crate::xacml::{Attribute, Catalog, Decision};

/// Threads with different shards neither wait for one another nor evict one another's objects.
const SHARDS: usize = 256;
const OBJECTS_PER_SHARD: usize = 128;
/// How much policy text is remembered with its compiled form.
const COMPILED_BYTES: usize = 16 << 20;
/// Faults for which fxacml, unlike the server, cannot load a policy. They leave no answer.
const BEYOND_FXACML: [&str; 6] = [LIMIT, UNCLEAR_STRUCTURE, "doctype", "external-entity", "bad-pattern", "split-value"];

pub struct Objects {
    pub store: Store,
    pub separator: Separator,
    pub strictness: Strictness,
    /// The repository-wide policies, or `None` if objects' own are left out.
    shared: Option<Program>,
    recent: Box<[Mutex<ByPid>]>,
    compiled: Mutex<Compiled>,
}

type ByPid = HashMap<Box<str>, Arc<Loaded>>;
/// An attribute of the object, or of the datastream at this position.
type Asked = (Attribute, Option<usize>);

#[derive(Default)]
struct Compiled {
    by_text: HashMap<Arc<str>, Arc<OwnPolicy>>,
    bytes: usize,
}

pub struct Loaded {
    pub object: Object,
    /// `None` if it has no `POLICY`; an error if that cannot be had.
    pub policy: Result<Option<Arc<OwnPolicy>>>,
    places: Places,
    found: Mutex<HashMap<Asked, Option<Found>>>,
}

/// An object's `POLICY`.
pub struct OwnPolicy {
    pub source: Arc<Source>,
    /// All that is in force for the object, or the decision that stands in when its policy does not load.
    pub ruling: Result<Program, Fixed>,
    pub wants: Wants,
    pub findings: Vec<Diagnostic>,
}

/// Whether a policy may stand in for another with the same text, whose places it does not have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Places {
    Exact,
    OfAnyCopy,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Loaded {
    pub fn remember(
        &self,
        attribute: Attribute,
        datastream: Option<usize>,
        find: impl FnOnce() -> Result<Option<Found>>,
    ) -> Result<Option<Found>> {
        let mut known = lock(&self.found);
        if let Some(found) = known.get(&(attribute, datastream)) {
            return Ok(found.clone());
        }
        let mut found = find()?;
        // An audit shows no origin, and would copy this text for each of its rows.
        if let (Some(found), Places::OfAnyCopy) = (&mut found, self.places) {
            found.origin = "the object".into();
        }
        known.insert((attribute, datastream), found.clone());
        Ok(found)
    }
}

impl Objects {
    pub fn new(store: Store, separator: Separator, strictness: Strictness, shared: Option<Program>) -> Self {
        let recent = (0..SHARDS).map(|_| Mutex::default()).collect();
        Objects { store, separator, strictness, shared, recent, compiled: Mutex::default() }
    }

    fn recent(&self) -> MutexGuard<'_, ByPid> {
        lock(&self.recent[rayon::current_thread_index().unwrap_or_default() % SHARDS])
    }

    /// The object with this pid. Unless it is to be created, its absence is an error.
    pub fn get(&self, pid: &str, is_to_be_created: &dyn Fn() -> bool) -> Result<Option<Arc<Loaded>>> {
        if let Some(known) = self.recent().get(pid) {
            return Ok(Some(Arc::clone(known)));
        }
        let object = if is_to_be_created() { self.store.find(pid)? } else { Some(self.store.object(pid)?) };
        Ok(object.map(|object| self.keep(object, Places::Exact)))
    }

    /// Reads one of the store's files, so that this thread's next questions about its object find it at once.
    pub fn read(&self, path: &Path) -> Result<Arc<Loaded>> {
        Ok(self.keep(self.store.read_listed(path)?, Places::OfAnyCopy))
    }

    fn keep(&self, object: Object, places: Places) -> Arc<Loaded> {
        let loaded = Arc::new(Loaded { policy: self.policy(&object, places), object, places, found: Mutex::default() });
        let mut recent = self.recent();
        // A pass over the repository never comes back to an object.
        if recent.len() >= OBJECTS_PER_SHARD || places == Places::OfAnyCopy {
            recent.clear();
        }
        recent.insert(loaded.object.pid.as_str().into(), Arc::clone(&loaded));
        loaded
    }

    pub fn policy(&self, object: &Object, places: Places) -> Result<Option<Arc<OwnPolicy>>> {
        let (Some(shared), Some(datastream)) = (&self.shared, object.datastream("POLICY")) else { return Ok(None) };
        let source = self.store.content(object, datastream)?;
        let text = source.text();
        let stands_in = |known: &&Arc<OwnPolicy>| {
            Arc::ptr_eq(&known.source, &source) || (places == Places::OfAnyCopy && known.ruling.is_ok())
        };
        if let Some(known) = lock(&self.compiled).by_text.get(&text).filter(stands_in) {
            return Ok(Some(Arc::clone(known)));
        }
        let own = Arc::new(self.compile(shared, source)?);
        let Compiled { by_text, bytes } = &mut *lock(&self.compiled);
        *bytes += text.len();
        if *bytes > COMPILED_BYTES {
            by_text.clear();
            *bytes = text.len();
        }
        by_text.insert(text, Arc::clone(&own));
        Ok(Some(own))
    }

    fn compile(&self, shared: &Program, source: Arc<Source>) -> Result<OwnPolicy> {
        let mut findings = Vec::new();
        let policy = self.strictness.checker().policy(&source, &mut findings);
        self.strictness.check_language(policy.as_slice(), &mut findings);
        if let Some(policy) = &policy {
            references::check(&Catalog::without_references(vec![Arc::clone(policy)]), &mut findings);
        }
        let mut errors = findings.iter().filter(|finding| finding.is_error() && finding.rule != DANGLING);
        if let Some(error) = errors.clone().find(|error| BEYOND_FXACML.contains(&error.rule)) {
            return Err(error.clone());
        }
        let mut wants = Wants::default();
        let ruling = match (policy, errors.next()) {
            (Some(policy), None) => {
                wants = Wants::of(std::slice::from_ref(&policy));
                Ok(shared.with_last(Linker::alone(&policy)))
            }
            (_, error) => Err(Fixed {
                decision: Decision::Indeterminate,
                reason: format!(
                    "the object's `POLICY` does not load: {}",
                    error.map(ToString::to_string).unwrap_or_default()
                ),
                span: error.and_then(|error| error.span.clone()),
            }),
        };
        Ok(OwnPolicy { source, ruling, wants, findings })
    }
}
