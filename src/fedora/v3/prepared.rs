//! The parts of requests that do not depend on the question, made once because an audit asks millions.

use std::collections::BTreeSet;

use foldhash::HashMap;

use super::actions::{ACTIONS, Action};
use super::objects::Loaded;
use super::server::Fedora3;
use super::vocabulary::{self, ActionValues, CORE};
use super::wants::{Wants, as_string};
use crate::fedora::asked_for;
use crate::xacml::value::Value;
use crate::xacml::{Attribute, Request, Section};

pub struct Prepared {
    pub wants: Wants,
    /// The attributes that flags can name by their short names. Flags give text, so all are strings.
    pub names: BTreeSet<Attribute>,
    pub actions: HashMap<&'static str, (&'static Action, ActionValues)>,
    users: HashMap<String, Vec<(Attribute, Value)>>,
}

impl Prepared {
    /// What the repository-wide policies want, and the object's own.
    pub fn wants_at<'a>(&'a self, loaded: Option<&'a Loaded>) -> impl Iterator<Item = &'a Wants> {
        let own = loaded.and_then(|loaded| loaded.policy.as_ref().ok()?.as_ref());
        [&self.wants].into_iter().chain(own.map(|own| &own.wants))
    }

    pub fn add_user(&self, request: &mut Request, name: &str) {
        request.add(CORE.login, Value::string(name), "--user");
        for (attribute, value) in self.users.get(name).into_iter().flatten() {
            request.add(*attribute, value.clone(), "the users file");
        }
    }

    pub fn of(server: &Fedora3) -> &Prepared {
        server.prepared.get_or_init(|| {
            let documents = server.catalog.documents();
            let mut names: BTreeSet<Attribute> = asked_for(documents).into_iter().map(as_string).collect();
            let taken: Vec<_> = names.iter().map(|name| (name.section(), name.short_name())).collect();
            let known = vocabulary::known().map(|(section, id)| Attribute::string(section, id));
            names.extend(known.filter(|name| !taken.contains(&(name.section(), name.short_name()))));
            let users = server.users.iter().map(|user| {
                let values = user.attributes.iter().flat_map(|(name, texts)| {
                    let attribute = Attribute::string(Section::Subject, name);
                    texts.iter().map(move |text| (attribute, Value::string(text)))
                });
                (user.name.clone(), values.collect())
            });
            Prepared {
                wants: Wants::of(documents),
                actions: ACTIONS.iter().map(|action| (action.name, (action, vocabulary::values(action)))).collect(),
                users: users.collect(),
                names,
            }
        })
    }
}

/// Replaces the subject of a request that named no more than a user. Declines if a text would have to be converted.
pub fn change_user(server: &Fedora3, request: &mut Request, name: &str) -> bool {
    let prepared = Prepared::of(server);
    let loaded = server.object(request).ok().flatten();
    let mut typed = prepared.wants_at(loaded.as_deref()).flat_map(|wants| &wants.typed);
    if !prepared.users.contains_key(name) || typed.any(|attribute| attribute.section() == Section::Subject) {
        return false;
    }
    let subject_id = CORE.subject_id;
    request.retain(|attribute| attribute.section() != Section::Subject || attribute == subject_id);
    prepared.add_user(request, name);
    true
}
