//! Where resources bring their own policies or roles, a filter has one part for each situation that they are in.

use std::collections::BTreeMap;
use std::sync::Arc;

use foldhash::HashMap;
use indexmap::IndexMap;
use rayon::prelude::*;

use super::formula::{Formula, Formulas, TRUE, Test};
use super::known::{Inquiry, Known};
use super::{UNTRANSLATABLE, policies};
use crate::engine::{Node, Program};
use crate::fedora::v4::common;
use crate::repository::rdf::names::lineage;
use crate::server::{Inventory, Profile, Question, Ruling, Scope, Server};
use crate::source::words::quote;
use crate::source::{Diagnostic, Result};
use crate::xacml::pattern::{Pattern, escape};
use crate::xacml::value::Value;
use crate::xacml::{Decision, Dialect, Request};

/// How many resources are read at once.
const BATCH: usize = 4096;

/// All that decides about a resource, but for its own attributes.
pub enum Situation {
    Fixed(Decision),
    Policies(Program, Known),
}

impl Situation {
    pub fn of(server: &dyn Server, inquiry: Inquiry, requests: &[Request]) -> Result<Situation> {
        let mut situation = None;
        let scope =
            if matches!(inquiry.profile, Profile::Fedora4 | Profile::Webac) { common::scope } else { Scope::of };
        if let Some(request) = requests.first().filter(|request| matches!(scope(request), Ok(Scope::Immediate))) {
            server.judge(request, &mut |case| {
                situation = Some(match case.ruling {
                    Ruling::Fixed(fixed) => Situation::Fixed(fixed.decision),
                    Ruling::Policies(program, finder) => {
                        Situation::Policies(program.clone(), Known::gather(inquiry, program, case.request, finder)?)
                    }
                });
                Ok(())
            })?;
        }
        situation.ok_or_else(|| {
            Diagnostic::error(
                UNTRANSLATABLE,
                "a filter cannot express an action that must be allowed on descendants too",
            )
            .with_help("`--scope immediate` judges each resource alone; `fxacml audit` lists the full answers")
        })
    }

    pub fn permitted(&self, formulas: &mut Formulas) -> Formula {
        match self {
            Situation::Fixed(decision) => Formula::of(*decision == Decision::Permit),
            Situation::Policies(program, known) => policies::permitted(program, known, formulas),
        }
    }
}

/// The condition for each resource of the repository whose situation can be its own.
pub fn survey(
    server: &dyn Server,
    inventory: &dyn Inventory,
    inquiry: Inquiry,
    formulas: &mut Formulas,
) -> Result<BTreeMap<String, Formula>> {
    let read = |position: usize| -> Result<(String, Situation)> {
        let id = inventory.resource(position)?.id;
        let asked = server.ask(&Question { resource: Some(id.clone()), ..inquiry.question.clone() })?;
        Ok((id, Situation::of(server, inquiry, &asked.requests)?))
    };
    // Each program is kept, so that no other can take its addresses.
    let mut seen: HashMap<(Vec<*const Node>, Known), (Formula, Program)> = HashMap::default();
    let mut conditions = BTreeMap::new();
    for start in (0..inventory.count()).step_by(BATCH) {
        let batch: Vec<_> = (start..inventory.count().min(start + BATCH)).into_par_iter().map(read).collect();
        // A warning is about a file that is no resource.
        for read in batch.into_iter().filter(|read| read.as_ref().err().is_none_or(Diagnostic::is_error)) {
            let (id, situation) = read?;
            let formula = match situation {
                Situation::Policies(program, known) => {
                    let entry = seen.entry((program.members().map(Arc::as_ptr).collect(), known));
                    entry.or_insert_with_key(|(_, known)| (policies::permitted(&program, known, formulas), program)).0
                }
                fixed => fixed.permitted(formulas),
            };
            if conditions.insert(id.clone(), formula).is_some_and(|other| other != formula) {
                let message = format!("two files hold {}, and give it different access", quote(id));
                return Err(
                    Diagnostic::error(UNTRANSLATABLE, message).with_help("`fxacml audit` names both; remove one")
                );
            }
        }
    }
    Ok(conditions)
}

/// One formula that is `usual`, except where `conditions` says otherwise. In Fedora 4 that includes the paths below.
pub fn merge(
    usual: Formula,
    conditions: &BTreeMap<String, Formula>,
    profile: Profile,
    formulas: &mut Formulas,
) -> Formula {
    let inherits = profile == Profile::Fedora4;
    let mut regions: IndexMap<&str, Region> =
        [("", Region { extent: TRUE, condition: usual, holes: Vec::new() })].into();
    for (id, &condition) in conditions {
        let outer = lineage(id).filter(|_| inherits).find_map(|path| regions.get_index_of(path)).unwrap_or(0);
        let inherited = regions[outer].condition;
        if condition == inherited {
            continue;
        }
        let extent = extent(id, inherits, formulas);
        // An object's own policy often names its pid, which would make the same condition look different.
        let [condition, inherited] = [condition, inherited].map(|formula| formulas.simplify_given(formula, extent));
        if condition != inherited || inherits {
            regions[outer].holes.push(extent);
            regions.insert(id, Region { extent, condition, holes: Vec::new() });
        }
    }
    let mut alike: IndexMap<Formula, Vec<Formula>> = IndexMap::new();
    for Region { extent, condition, holes } in regions.into_values() {
        alike.entry(condition).or_default().push(formulas.all(holes.into_iter().map(|hole| !hole).chain([extent])));
    }
    let mut parts = Vec::new();
    for (condition, extents) in alike {
        let extent = formulas.any(extents);
        parts.push(formulas.all([extent, condition]));
    }
    let whole = formulas.any(parts);
    formulas.simplify(whole)
}

/// Resources with one condition.
struct Region {
    extent: Formula,
    condition: Formula,
    /// The extents of the regions directly inside it.
    holes: Vec<Formula>,
}

fn extent(id: &str, with_descendants: bool, formulas: &mut Formulas) -> Formula {
    if with_descendants && id == "/" {
        return TRUE;
    }
    let below = with_descendants.then(|| Pattern::new(&format!("^{}/", escape(id)), Dialect::Standard).ok()).flatten();
    let identifier = formulas.fields.vocabulary.resource;
    let itself = Value::parse(identifier.data_type(), id).map(|value| Test::In(vec![value]));
    let tests = itself.into_iter().chain(below.map(|pattern| Test::Matches(Arc::new(pattern))));
    let parts: Vec<Formula> = tests.map(|test| formulas.some(identifier, test, None)).collect();
    formulas.any(parts)
}
