//! Opens the `fedora3` profile from flags, from a Fedora home, or from both. Flags win.

use std::sync::OnceLock;

use super::home::{Enforcement, Home, Parameter, RULE};
use super::objects::Objects;
use super::owners::Separator;
use super::server::Fedora3;
use super::strictness::Strictness;
use crate::engine::{Linker, Program, Top};
use crate::repository::foxml::Store;
use crate::repository::users::Users;
use crate::server::{Fixed, Options, Server, load};
use crate::source::words::{did_you_mean, quote};
use crate::source::{Diagnostic, Result, files};
use crate::validate::policy_paths;
use crate::xacml::{Algorithm, Catalog, Decision, Dialect};

pub fn open(options: &Options, findings: &mut Vec<Diagnostic>) -> Result<Box<dyn Server>> {
    let home = options.fedora_home.as_deref().map(Home::read).transpose()?;
    let home = home.as_ref();
    findings.extend(home.filter(|_| options.profile.is_none()).and_then(Home::fesl_hint));
    let unenforced = home.map(unenforced).transpose()?.flatten();
    let algorithm =
        match (load::algorithm(options)?, home.and_then(|home| home.authorization("XACML-COMBINING-ALGORITHM"))) {
            (Some(chosen), _) => chosen,
            (None, Some(class)) => algorithm_of(class)?,
            (None, None) => Algorithm::OrderedDenyOverrides,
        };
    let paths = match home {
        Some(home) if options.policies.is_empty() => home.policies(findings),
        _ => options.policies.clone(),
    };
    let strictness = Strictness::new(options, home, "VALIDATE-REPOSITORY-POLICIES", true, findings)?;
    let documents = strictness.checker().policy_files(&policy_paths(&paths, findings), findings);
    strictness.check_language(&documents, findings);
    findings.extend(documents.iter().filter_map(|policy| strictness.doubt_language(policy)));
    let catalog = load::checked(Catalog::without_references(documents), findings);
    let store = store(options, home, findings)?;
    if catalog.documents().is_empty() && (!paths.is_empty() || store.is_none()) {
        return Err(load::no_policy(&paths));
    }
    let members = match &options.root {
        Some(id) => vec![Linker::alone(load::root(&catalog, id)?)],
        None => catalog.documents().iter().map(Linker::alone).collect(),
    };
    if algorithm == Algorithm::FirstApplicable && members.len() > 1 {
        let message = "under `first-applicable` the order of the policy files matters, and the server reads them in no defined order";
        findings.push(
            Diagnostic::warning("order-matters", message)
                .with_help("fxacml takes them in path order; to fix the order, put them into one policy set"),
        );
    }
    let program = Program::new(Dialect::Fedora3, Top::Combined(algorithm), members);
    let open_objects = |store| -> Result<Objects> {
        let separator = Separator::new(home.and_then(|home| home.authorization("OWNER-ID-SEPARATOR")))?;
        let strictness =
            Strictness::new(options, home, "VALIDATE-OBJECT-POLICIES-FROM-DATASTREAM", false, &mut Vec::new())?;
        Ok(Objects::new(store, separator, strictness, options.root.is_none().then(|| program.clone())))
    };
    let users = options.users.clone().or_else(|| home?.users());
    Ok(Box::new(Fedora3 {
        objects: store.map(open_objects).transpose()?,
        is_store_given: !options.repository.is_empty(),
        has_home: home.is_some(),
        users: users.as_deref().map_or_else(|| Ok(Users::default()), Users::read)?,
        port: home
            .and_then(|home| home.parameter("", "fedoraServerPort"))
            .map_or("8080".into(), |port| port.value.clone()),
        clock: options.clock(),
        mappings: options.tables.header_attributes.clone(),
        prepared: OnceLock::new(),
        vocabulary: OnceLock::new(),
        unenforced,
        catalog,
        program,
    }))
}

/// The objects of `--repository`, or else of the home, with the URLs that the settings map to files.
pub fn store(options: &Options, home: Option<&Home>, findings: &mut Vec<Diagnostic>) -> Result<Option<Store>> {
    for path in &options.repository {
        let found = path.metadata().map_err(|error| files::unreadable(path, &error))?;
        if !found.is_file() && !found.is_dir() {
            let error = Diagnostic::error(files::UNREADABLE, "objects cannot be read from a pipe or device");
            return Err(error.in_file(path).with_help("save the object to a file"));
        }
    }
    let store = match home {
        Some(home) if options.repository.is_empty() => home.store(findings)?,
        _ if options.repository.is_empty() => return Ok(None),
        _ => Store::new(options.repository.clone()).with_own_host(home.and_then(Home::host)),
    };
    Ok(Some(store.with_urls(options.tables.urls.clone().into_iter().collect())))
}

fn unenforced(home: &Home) -> Result<Option<Fixed>> {
    let (decision, mode) = match home.enforcement()? {
        (Enforcement::PermitAll, Some(mode)) => (Decision::Permit, mode),
        (Enforcement::DenyAll, Some(mode)) => (Decision::Deny, mode),
        _ => return Ok(None),
    };
    let reason = format!("`ENFORCE-MODE` is {} at {}, so no policy is consulted", quote(&mode.value), mode.place);
    Ok(Some(Fixed { decision, reason, span: Some(mode.place.clone()) }))
}

fn algorithm_of(class: &Parameter) -> Result<Algorithm> {
    const CLASSES: [(&str, Algorithm); 6] = [
        ("OrderedDenyOverridesPolicyAlg", Algorithm::OrderedDenyOverrides),
        ("DenyOverridesPolicyAlg", Algorithm::DenyOverrides),
        ("OrderedPermitOverridesPolicyAlg", Algorithm::OrderedPermitOverrides),
        ("PermitOverridesPolicyAlg", Algorithm::PermitOverrides),
        ("FirstApplicablePolicyAlg", Algorithm::FirstApplicable),
        ("OnlyOneApplicablePolicyAlg", Algorithm::OnlyOneApplicable),
    ];
    let name = class.value.trim().rsplit('.').next().unwrap_or_default();
    CLASSES.iter().find(|(known, _)| *known == name).map(|&(_, algorithm)| algorithm).ok_or_else(|| {
        let message = format!("the combining algorithm {} is none of the engine's own", quote(&class.value));
        let help =
            did_you_mean(name, CLASSES.map(|(known, _)| known), "choose the one that it acts like with `--combine`");
        class.place.error(RULE, message).with_help(help)
    })
}
