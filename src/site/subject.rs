//! What a server says of the person who asks, for commands that fix the person and leave the rest of a request open.

use crate::server::{Profile, Question, Server, Vocabulary};
use crate::xacml::value::DataType;
use crate::xacml::{Attribute, Request, Section};

/// Whether the clock gives it to any request that lacks it.
pub fn is_clock(vocabulary: &Vocabulary, attribute: Attribute) -> bool {
    matches!(attribute.data_type(), DataType::Date | DataType::Time | DataType::DateTime)
        && vocabulary.always_present.contains(&attribute)
}

/// Whether the site derives it from the resource's relationships, whichever section it is in.
pub fn is_from_resource(vocabulary: &Vocabulary, attribute: Attribute) -> bool {
    vocabulary.from_resource.iter().any(|derived| derived.has_name_of(attribute))
}

/// Whether it is a role that each resource assigns for itself.
pub fn is_assigned(server: &dyn Server, attribute: Attribute) -> bool {
    server.profile() == Profile::Fedora4 && server.vocabulary().role.is_some_and(|role| role.has_name_of(attribute))
}

/// Whether it tells who asks. The standard also counts the client's address and the time among the subject's attributes.
pub fn is_personal(vocabulary: &Vocabulary, attribute: Attribute) -> bool {
    attribute.section() == Section::Subject
        && !vocabulary.address.is_some_and(|address| address.has_name_of(attribute))
        && !is_clock(vocabulary, attribute)
        && !is_from_resource(vocabulary, attribute)
}

/// The personal attributes that the server writes for a question, such as a visitor's name or a group that everyone is in.
pub fn written(server: &dyn Server, question: &Question) -> Option<Request> {
    let vocabulary = server.vocabulary();
    let mut whole = question.clone();
    if whole.http.is_none() {
        whole.action.get_or_insert_with(|| vocabulary.usual_actions[0].into());
    }
    let mut request = [question.resource.clone(), Some("/".into())].into_iter().find_map(|resource| {
        whole.resource = resource;
        server.ask(&whole).ok()?.requests.pop()
    })?;
    request.retain(|attribute| is_personal(vocabulary, attribute));
    Some(request)
}
