//! Finders that more than one profile uses.

use crate::engine::{Finder, Found};
use crate::repository::users::Users;
use crate::source::Result;
use crate::xacml::value::{Clock, DataType};
use crate::xacml::{Attribute, Request, Section, names};

/// Supplies the standard's three clock attributes, the same for the whole run.
impl Finder for Clock {
    fn find(&self, attribute: Attribute, _: &Request) -> Result<Option<Found>> {
        let value = match (attribute.data_type(), attribute.section(), attribute.id()) {
            (DataType::Time, Section::Environment, names::CURRENT_TIME) => self.time(),
            (DataType::Date, Section::Environment, names::CURRENT_DATE) => self.date(),
            (DataType::DateTime, Section::Environment, names::CURRENT_DATE_TIME) => self.date_time(),
            _ => return Ok(None),
        };
        Ok(Some(Found::one(value, "the clock")))
    }
}

/// Supplies the attributes of the user whom `login` names, each under its bare name.
pub struct UserFinder<'a> {
    pub users: &'a Users,
    pub login: Attribute,
}

impl Finder for UserFinder<'_> {
    fn find(&self, attribute: Attribute, request: &Request) -> Result<Option<Found>> {
        if attribute.section() != Section::Subject || attribute.category().is_some() {
            return Ok(None);
        }
        let user = request.text(self.login).and_then(|name| self.users.get(name));
        let values = user.and_then(|user| user.attributes.iter().find(|(name, _)| name == attribute.id()));
        values.map_or(Ok(None), |(_, values)| Found::parse(attribute, values, "the users file"))
    }
}
