//! The `fesl` profile: the Fedora Security Layer, whose policies lie in objects and name resources by their paths.

mod actions;
mod ask;
mod attributes;
mod config;
mod hierarchy;
mod objects;
mod policies;
mod server;
mod vocabulary;

use std::sync::OnceLock;

pub use config::{check_config_file, is_config_file};
pub use vocabulary::vocabulary;

use super::strays;
use super::v3::{self, home::Home};
use crate::engine::{Linker, Program, Top};
use crate::repository::users::Users;
use crate::server::{Options, Server, load};
use crate::source::{Diagnostic, Result};
use crate::xacml::{Catalog, Dialect};
use config::Config;
use objects::Objects;
use policies::Loader;

pub fn open(options: &Options, findings: &mut Vec<Diagnostic>) -> Result<Box<dyn Server>> {
    let home = options.fedora_home.as_deref().map(Home::read).transpose()?;
    let home = home.as_ref();
    findings.extend(home.and_then(Home::enforcement_hint));
    let config = Config::read(options, findings)?;
    let algorithm = load::algorithm(options)?.map_or_else(|| config.algorithm.clone(), Ok)?;
    let loader = Loader::new(options, config.checks_schema)?;
    let mut left_out = Vec::new();
    let store = v3::store(options, home, findings)?;
    let objects = store.map(|store| Objects::scan(store, &config.links, &mut left_out, findings));

    let bootstrap = policies::bootstrap_paths(options, findings);
    let mut documents = loader.bootstrap(&bootstrap, objects.as_ref(), findings);
    documents.extend(objects.iter().flat_map(|objects| loader.stored(objects, true, findings)));
    findings.extend(strays::note(&left_out, &documents));
    let catalog = load::checked(Catalog::without_references(documents), findings);
    if catalog.documents().is_empty() && objects.is_none() {
        return Err(load::no_policy(&bootstrap));
    }
    let members = match &options.root {
        Some(id) => vec![Linker::alone(load::root(&catalog, id)?)],
        None => catalog.documents().iter().map(Linker::alone).collect(),
    };
    let program = Program::new(Dialect::Fedora, Top::Screened(algorithm), members);
    let wanted = program.attributes();
    findings.extend(config.check_queries(|attribute| wanted.iter().any(|other| other.has_name_of(attribute))));
    let users = options.users.clone().or_else(|| home?.users());
    Ok(Box::new(server::Fesl {
        users: users.as_deref().map_or_else(|| Ok(Users::default()), Users::read)?,
        has_home: home.is_some(),
        clock: options.clock(),
        mappings: options.tables.header_attributes.clone(),
        vocabulary: OnceLock::new(),
        config,
        loader,
        objects,
        catalog,
        program,
        wanted,
    }))
}
