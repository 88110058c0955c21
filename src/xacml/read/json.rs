//! Reads the JSON form of a request straight into the model, with no tree between.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use serde::de::{self, DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Visitor};

use super::literal::bad_value;
use crate::source::words::{did_you_mean, quote};
use crate::source::{Diagnostic, Source, limits};
use crate::xacml::value::{DataType, Value};
use crate::xacml::{Attribute, Request, Section};

/// Separates message from help in the one string that serde lets an error carry.
const HELP: char = '\n';

pub fn request(text: &str) -> Result<Request, serde_json::Error> {
    serde_json::from_str(text)
}

/// Places an error from [`request`] in the source that was parsed.
pub fn diagnostic(source: &Arc<Source>, error: &serde_json::Error) -> Diagnostic {
    let text = error.to_string();
    let text = text.rsplit_once(" at line ").map_or(&*text, |(text, _)| text);
    let (message, help) = text
        .split_once(HELP)
        .unwrap_or((text, r#"a request looks like `{"subject": {"role": ["staff"]}, "action": {...}}`"#));
    let message = crate::source::words::clip(message, 400);
    let message = if error.is_data() {
        message.into_owned()
    } else {
        format!("this is not valid JSON: {}", message.replace("EOF", "the text ends"))
    };
    let line = source.line_span(error.line()).bytes();
    let content = source.text();
    let help = match content.trim_start().chars().next() {
        Some('[') => "for several requests, write one object on each line, with no brackets around them",
        _ if content.contains("}\r{") => "the lines end in bare carriage returns; save the file with LF or CRLF",
        _ => help,
    };
    let at = (line.start + error.column().saturating_sub(1)).min(line.end);
    source.character_span(at).error("bad-request", message).with_help(help)
}

fn refusal<E: Error>(message: String, help: &str) -> E {
    E::custom(format_args!("{message}{HELP}{help}"))
}

impl<'de> de::Deserialize<'de> for Request {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Sections)
    }
}

#[derive(Default)]
struct Growing {
    request: Request,
    values: usize,
}

impl Growing {
    fn add<E: Error>(&mut self, attribute: Attribute, value: Value, issuer: Option<&str>) -> Result<(), E> {
        self.values += 1;
        if self.values > limits::REQUEST_VALUES {
            let message = format!("the request has more values than the limit of {}", limits::REQUEST_VALUES);
            return Err(refusal(message, "split it into several requests"));
        }
        self.request.add_issued(attribute, value, issuer, Request::WRITTEN);
        Ok(())
    }
}

struct Sections;

impl<'de> Visitor<'de> for Sections {
    type Value = Request;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("one request, as an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Request, A::Error> {
        let mut request = Growing::default();
        while let Some(Text(key)) = map.next_key()? {
            let Some(section) = Section::ALL.into_iter().find(|section| section.name() == key) else {
                let help = did_you_mean(
                    &key,
                    Section::ALL.map(Section::name),
                    "the sections are `subject`, `resource`, `action` and `environment`",
                );
                return Err(refusal(format!("a request has no section {}", quote(&key)), &help));
            };
            map.next_value_seed(Attributes { request: &mut request, section })?;
        }
        Ok(request.request)
    }
}

struct Attributes<'a> {
    request: &'a mut Growing,
    section: Section,
}

impl<'de> DeserializeSeed<'de> for Attributes<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_map(self)
    }
}

impl<'de> Visitor<'de> for Attributes<'_> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an object of attributes")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        while let Some(Text(id)) = map.next_key()? {
            map.next_value_seed(Values { request: self.request, section: self.section, id: &id, in_list: false })?;
        }
        Ok(())
    }
}

struct Values<'a> {
    request: &'a mut Growing,
    section: Section,
    id: &'a str,
    in_list: bool,
}

impl<'de> DeserializeSeed<'de> for Values<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Values<'_> {
    type Value = ();

    // A bare number or boolean is refused: a policy may well expect it as a string.
    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            formatter,
            r#"a value for {}{HELP}write a string, or give the type, as in `{{"type": "integer", "value": "5"}}`"#,
            quote(self.id)
        )
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<(), E> {
        self.request.add(Attribute::string(self.section, self.id), Value::string(text), None)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        if self.in_list {
            return Err(Error::invalid_type(de::Unexpected::Other("a list inside a list"), &self));
        }
        let Values { request, section, id, .. } = self;
        while list.next_element_seed(Values { request, section, id, in_list: true })?.is_some() {}
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        const KEYS: [&str; 4] = ["type", "value", "issuer", "category"];
        let mut fields: [Option<Cow<'de, str>>; 4] = Default::default();
        while let Some(Text(key)) = map.next_key()? {
            let Some(position) = KEYS.iter().position(|&known| known == key) else {
                let help =
                    did_you_mean(&key, KEYS, "a value has `type` and `value`, and may have `issuer` and `category`");
                return Err(refusal(format!("a value has no key {}", quote(&key)), &help));
            };
            if fields[position].replace(map.next_value::<Text<'de>>()?.0).is_some() {
                return Err(refusal(format!("{} is given twice", quote(&key)), "remove one"));
            }
        }
        let [type_name, text, issuer, category] = fields;
        let text = text.ok_or_else(|| refusal(format!("a value of {} lacks `value`", quote(self.id)), "add it"))?;
        let type_name = type_name.as_deref().unwrap_or("string");
        let data_type = DataType::from_name(type_name).ok_or_else(|| {
            let help = did_you_mean(
                type_name,
                DataType::ALL.map(DataType::name),
                "write a name such as `string`, `anyURI` or `dateTime`",
            );
            refusal(format!("unknown data type {}", quote(type_name)), &help)
        })?;
        if category.is_some() && self.section != Section::Subject {
            return Err(refusal("only a subject's attributes have a `category`".into(), "remove it"));
        }
        let value = Value::parse(data_type, &text).map_err(|reason| {
            let (message, help) = bad_value(data_type, &text, &reason);
            refusal(message, &help)
        })?;
        let attribute = Attribute::in_category(self.section, category.as_deref(), self.id, data_type);
        self.request.add(attribute, value, issuer.as_deref())
    }
}

/// A string, borrowed where it has no escapes; or a number or boolean as its text.
struct Text<'de>(Cow<'de, str>);

impl<'de> de::Deserialize<'de> for Text<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(TextVisitor).map(Text)
    }
}

struct TextVisitor;

impl<'de> Visitor<'de> for TextVisitor {
    type Value = Cow<'de, str>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a string")
    }

    fn visit_borrowed_str<E: Error>(self, text: &'de str) -> Result<Self::Value, E> {
        Ok(text.into())
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Self::Value, E> {
        Ok(text.to_owned().into())
    }

    fn visit_bool<E: Error>(self, value: bool) -> Result<Self::Value, E> {
        Ok(value.to_string().into())
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<Self::Value, E> {
        Ok(value.to_string().into())
    }

    fn visit_u64<E: Error>(self, value: u64) -> Result<Self::Value, E> {
        Ok(value.to_string().into())
    }

    fn visit_f64<E: Error>(self, value: f64) -> Result<Self::Value, E> {
        Ok(format!("{value:?}").into())
    }
}
