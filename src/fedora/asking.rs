//! What the profiles check and say alike when they turn a question into a request.

use crate::repository::foxml::Object;
use crate::repository::users::Users;
use crate::server::Question;
use crate::source::words::{did_you_mean, quote};
use crate::source::{Diagnostic, Result};

/// The user's name. An empty one, as from a shell variable that is not set, is nobody's.
pub fn user(question: &Question) -> Option<&str> {
    question.user.as_deref().filter(|name| !name.is_empty())
}

/// The line of `--http`, which must be all that names the action and the resource.
pub fn call(question: &Question) -> Result<Option<&str>> {
    if question.http.is_some() && (question.action.is_some() || question.resource.is_some()) {
        let error = Diagnostic::usage("`--http` gives the action and the resource by itself");
        return Err(error.with_help("leave out `--action` and `--resource`"));
    }
    Ok(question.http.as_deref())
}

/// `has_home` says that the user expects a users file to be read without naming one.
pub fn unknown_user_note(users: &Users, has_home: bool, question: &Question) -> Option<String> {
    let name = user(question).filter(|name| users.get(name).is_none())?;
    if users.iter().len() == 0 {
        return has_home.then(|| format!("this copy lists no users, so {} has only what flags give", quote(name)));
    }
    let advice = did_you_mean(name, users.iter().map(|user| user.name.as_str()), "give its roles with `--role`");
    Some(format!("{} is not in the users file; {advice}", quote(name)))
}

pub fn absent_datastream_note(object: &Object, id: &str) -> Option<String> {
    object.datastream(id).is_none().then(|| {
        let others = object.datastreams.iter().map(|datastream| datastream.id.as_str());
        let advice = did_you_mean(id, others, "the answer is for one with no state and no other attribute");
        format!("{} has no datastream {}; {advice}", quote(&object.pid), quote(id))
    })
}
