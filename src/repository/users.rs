//! Reads subjects and their attributes from a file in the form of `fedora-users.xml`.
//!
//! Passwords are never kept, and no diagnostic about the file shows any of its lines.

use std::path::Path;
use std::sync::Arc;

use indexmap::IndexMap;
use roxmltree::Node;

use crate::source::files::LIMIT;
use crate::source::words::quote;
use crate::source::xml::{self, Xml};
use crate::source::{Diagnostic, Result, Source, Span};

const RULE: &str = "users-file";
const FORM: &str = "write `<users><user name=\"alice\"><attribute name=\"fedoraRole\"><value>staff</value>...`";
/// How many users, attributes and values one file may have in all.
const ELEMENTS: usize = 1_000_000;

/// The users of one file, in its order.
#[derive(Clone, Debug, Default)]
pub struct Users(IndexMap<String, User>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct User {
    pub name: String,
    /// Each attribute's name, once, with its values.
    pub attributes: Vec<(String, Vec<String>)>,
}

impl Users {
    pub fn read(path: &Path) -> Result<Users> {
        read_with_secrets(path, within_limit, |xml| {
            expect(xml, xml.root(), "users")?;
            let mut users = IndexMap::new();
            for element in xml::elements(xml.root()) {
                let user = user(xml, element)?;
                if let Some(earlier) = users.insert(user.name.clone(), user) {
                    let message = format!("the user {} is listed twice", quote(earlier.name));
                    return Err(xml.span(element).error(RULE, message).with_help("merge the two entries"));
                }
            }
            Ok(Users(users))
        })
    }

    pub fn get(&self, name: &str) -> Option<&User> {
        self.0.get(name)
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &User> {
        self.0.values()
    }
}

/// Parses an XML file that holds passwords, as `prepare` leaves it, and hands it to `read`.
///
/// An error keeps its line and loses its excerpt.
pub fn read_with_secrets<T>(
    path: &Path,
    prepare: fn(Arc<Source>) -> Result<Arc<Source>>,
    read: impl FnOnce(&Xml<'_>) -> Result<T>,
) -> Result<T> {
    let conceal = |mut error: Diagnostic| {
        error.span = error.span.as_ref().map(Span::without_text);
        error.related.clear();
        error
    };
    let source = Source::read(path).and_then(prepare).map_err(conceal)?;
    let text = source.text();
    let xml = Xml::parse(&source, &text).map_err(conceal)?;
    read(&xml).map_err(conceal)
}

fn within_limit(source: Arc<Source>) -> Result<Arc<Source>> {
    let text = source.text();
    let mut start_tags = text.split('<').skip(1).filter(|rest| !rest.starts_with('/'));
    if start_tags.nth(ELEMENTS).is_some() {
        let message = format!("the file has more users, attributes and values than the limit of {ELEMENTS}");
        return Err(source.error(LIMIT, message));
    }
    Ok(source)
}

fn user(xml: &Xml<'_>, element: Node<'_, '_>) -> Result<User> {
    let name = name_of(xml, element, "user")?;
    let mut attributes: IndexMap<String, Vec<String>> = IndexMap::new();
    for attribute in xml::elements(element) {
        let values = attributes.entry(name_of(xml, attribute, "attribute")?).or_default();
        if !xml::trim(&xml::text(attribute)).is_empty() {
            return Err(xml.span(attribute).error(RULE, "this attribute has text outside `<value>`").with_help(FORM));
        }
        for value in xml::elements(attribute) {
            expect(xml, value, "value")?;
            if let Some(inner) = xml::elements(value).next() {
                return Err(xml.span(inner).error(RULE, "a `<value>` holds only text").with_help(FORM));
            }
            values.push(xml::text(value).into_owned());
        }
    }
    Ok(User { name, attributes: attributes.into_iter().collect() })
}

fn name_of(xml: &Xml<'_>, element: Node<'_, '_>, tag: &str) -> Result<String> {
    expect(xml, element, tag)?;
    let name = xml::attribute(element, "name").filter(|name| !name.is_empty()).map(str::to_owned);
    name.ok_or_else(|| xml.span(element).error(RULE, format!("this `<{tag}>` has no `name`")).with_help(FORM))
}

fn expect(xml: &Xml<'_>, element: Node<'_, '_>, tag: &str) -> Result<()> {
    let found = element.tag_name().name();
    if found == tag {
        return Ok(());
    }
    let message = format!("expected `<{tag}>` but found {}", quote(format!("<{found}>")));
    Err(xml.span(element).error(RULE, message).with_help(FORM))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<Users> {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, text).unwrap();
        Users::read(file.path())
    }

    #[test]
    fn attributes_have_any_number_of_values() {
        let users = read(
            "<users><user name='alice' password='p'><attribute name='none'/>
             <attribute name='role'><value>a</value></attribute><attribute name='role'><value>b</value></attribute>
             </user><user name='bob'/></users>",
        )
        .unwrap();
        assert_eq!(users.iter().map(|user| &*user.name).collect::<Vec<_>>(), ["alice", "bob"]);
        let expected = [("none".to_owned(), vec![]), ("role".to_owned(), vec!["a".to_owned(), "b".to_owned()])];
        assert_eq!(users.get("alice").unwrap().attributes, expected);
    }

    #[test]
    fn a_file_past_the_limit_is_refused() {
        assert_eq!(read(&format!("<users>{}</users>", "<user/>".repeat(ELEMENTS))).unwrap_err().rule, LIMIT);
    }

    #[test]
    fn no_error_shows_a_password() {
        for entry in [
            "<user name='a' password='x&hunter2;'/>",
            "<user name='a' password='x' hunter2:b=''/>",
            "<user password='hunter2'/>",
            "<user name='a' password='hunter2'><attribute name='b'><value><c>d</c></value></attribute></user>",
            "<user name='a' password='hunter2'/><user name='a'/>",
            "<user name='a' password='hunter2'><role/></user>",
        ] {
            let error = read(&format!("<users>\n{entry}</users>")).unwrap_err();
            assert_eq!(error.line(), Some(2), "{entry}");
            assert!(!format!("{error:?}").contains("hunter2"), "{error:?}");
            assert_eq!(&*error.span.as_ref().unwrap().source().text(), "");
        }
    }
}
