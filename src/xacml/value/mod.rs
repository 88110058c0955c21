//! The sixteen data types: their lexical forms, equality and order.

mod data_type;
mod mailbox;
mod network;
mod temporal;
#[cfg(test)]
mod tests;
mod x500;

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::sync::Arc;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;

use crate::source::words::single_spaced;
pub use data_type::DataType;
pub use mailbox::Mailbox;
pub use network::Host;
pub use temporal::{Clock, Moment, Seconds};
pub use x500::DistinguishedName;

/// One attribute value. Cloning never copies text.
#[derive(Clone, Debug)]
pub enum Value {
    String(Arc<str>),
    AnyUri(Arc<str>),
    Boolean(bool),
    Integer(i64),
    Double(f64),
    Time(Moment),
    Date(Moment),
    DateTime(Moment),
    DayTimeDuration(Seconds),
    /// A number of months.
    YearMonthDuration(i64),
    HexBinary(Arc<[u8]>),
    Base64Binary(Arc<[u8]>),
    Rfc822Name(Arc<Mailbox>),
    X500Name(Arc<DistinguishedName>),
    IpAddress(Arc<Host>),
    DnsName(Arc<Host>),
}

/// White space as XML defines it, which is narrower than Unicode's.
pub fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\n' | '\r')
}

impl Value {
    /// Reads a lexical form. The error is a short reason, empty when [`DataType::form`] says it all.
    pub fn parse(data_type: DataType, text: &str) -> Result<Value, String> {
        let trimmed = || text.trim_matches(is_space);
        Ok(match data_type {
            DataType::String => Value::string(text),
            DataType::AnyUri => Value::AnyUri(collapse(trimmed())),
            DataType::Boolean => Value::Boolean(parse_boolean(trimmed())?),
            DataType::Integer => Value::Integer(parse_integer(trimmed())?),
            DataType::Double => Value::Double(parse_double(trimmed())?),
            DataType::Time => Value::Time(Moment::parse_time(trimmed())?),
            DataType::Date => Value::Date(Moment::parse_date(trimmed())?),
            DataType::DateTime => Value::DateTime(Moment::parse_date_time(trimmed())?),
            DataType::DayTimeDuration => Value::DayTimeDuration(Seconds::parse(trimmed())?),
            DataType::YearMonthDuration => Value::YearMonthDuration(temporal::parse_months(trimmed())?),
            DataType::HexBinary => Value::HexBinary(parse_hex(trimmed())?.into()),
            DataType::Base64Binary => {
                let bytes = BASE64_STANDARD.decode(text.replace(is_space, "")).map_err(|_| String::new())?;
                Value::Base64Binary(bytes.into())
            }
            DataType::Rfc822Name => Value::Rfc822Name(Mailbox::parse(trimmed())?.into()),
            DataType::X500Name => Value::X500Name(DistinguishedName::parse(text)?.into()),
            DataType::IpAddress => Value::IpAddress(Host::parse_address(trimmed())?.into()),
            DataType::DnsName => Value::DnsName(Host::parse_name(trimmed())?.into()),
        })
    }

    pub fn string(text: &str) -> Value {
        Value::String(text.into())
    }

    pub fn any_uri(text: &str) -> Value {
        Value::AnyUri(text.into())
    }

    #[inline]
    pub fn data_type(&self) -> DataType {
        match self {
            Value::String(_) => DataType::String,
            Value::AnyUri(_) => DataType::AnyUri,
            Value::Boolean(_) => DataType::Boolean,
            Value::Integer(_) => DataType::Integer,
            Value::Double(_) => DataType::Double,
            Value::Time(_) => DataType::Time,
            Value::Date(_) => DataType::Date,
            Value::DateTime(_) => DataType::DateTime,
            Value::DayTimeDuration(_) => DataType::DayTimeDuration,
            Value::YearMonthDuration(_) => DataType::YearMonthDuration,
            Value::HexBinary(_) => DataType::HexBinary,
            Value::Base64Binary(_) => DataType::Base64Binary,
            Value::Rfc822Name(_) => DataType::Rfc822Name,
            Value::X500Name(_) => DataType::X500Name,
            Value::IpAddress(_) => DataType::IpAddress,
            Value::DnsName(_) => DataType::DnsName,
        }
    }

    /// The text of a string or a URI.
    #[inline]
    pub fn as_str(&self) -> Option<&str> {
        match self {
            Value::String(text) | Value::AnyUri(text) => Some(text),
            _ => None,
        }
    }

    /// The text that a pattern is matched against, for the types that have a `-regexp-match` function.
    #[inline]
    pub fn matched_text(&self) -> Option<&str> {
        match self {
            Value::Rfc822Name(mailbox) => Some(mailbox.text()),
            Value::X500Name(name) => Some(name.text()),
            Value::IpAddress(host) | Value::DnsName(host) => Some(host.text()),
            _ => self.as_str(),
        }
    }

    /// The standard's `type-equal`. It differs from `==` only in that NaN equals nothing.
    #[inline]
    pub fn equals(&self, other: &Value) -> bool {
        match (self, other) {
            (Value::String(left), Value::String(right)) | (Value::AnyUri(left), Value::AnyUri(right)) => {
                **left == **right
            }
            (Value::Double(left), Value::Double(right)) => left == right,
            _ => self == other,
        }
    }

    /// The standard's order, for two values of one ordered type. NaN has no place in it.
    #[inline]
    pub fn compare(&self, other: &Value) -> Option<Ordering> {
        match (self, other) {
            (Value::String(left), Value::String(right)) => Some(left.cmp(right)),
            (Value::Integer(left), Value::Integer(right)) => Some(left.cmp(right)),
            (Value::Double(left), Value::Double(right)) => left.partial_cmp(right),
            (Value::Time(left), Value::Time(right))
            | (Value::Date(left), Value::Date(right))
            | (Value::DateTime(left), Value::DateTime(right)) => Some(left.instant().cmp(&right.instant())),
            _ => None,
        }
    }

    #[inline]
    fn identity(&self) -> Identity<'_> {
        match self {
            Value::String(text) | Value::AnyUri(text) => Identity::Bytes(text.as_bytes()),
            Value::Boolean(truth) => Identity::Number(i64::from(*truth)),
            Value::Integer(number) | Value::YearMonthDuration(number) => Identity::Number(*number),
            Value::Double(number) if number.is_nan() => Identity::Bytes(b"NaN"),
            // Adding zero turns -0 into 0.
            Value::Double(number) => Identity::Number((number + 0.0).to_bits().cast_signed()),
            Value::Time(moment) | Value::Date(moment) | Value::DateTime(moment) => Identity::Time(moment.instant()),
            Value::DayTimeDuration(length) => Identity::Time(*length),
            Value::HexBinary(bytes) | Value::Base64Binary(bytes) => Identity::Bytes(bytes),
            Value::Rfc822Name(mailbox) => Identity::Bytes(mailbox.canonical().as_bytes()),
            Value::X500Name(name) => Identity::Bytes(name.canonical().as_bytes()),
            Value::IpAddress(host) | Value::DnsName(host) => Identity::Bytes(host.canonical().as_bytes()),
        }
    }
}

/// What equality and hashing see of a value, so that the two cannot disagree.
#[derive(PartialEq, Eq, Hash)]
enum Identity<'a> {
    Bytes(&'a [u8]),
    Number(i64),
    Time(Seconds),
}

impl PartialEq for Value {
    #[inline]
    fn eq(&self, other: &Value) -> bool {
        std::mem::discriminant(self) == std::mem::discriminant(other) && self.identity() == other.identity()
    }
}

impl Eq for Value {}

impl Hash for Value {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
    }
}

/// A lexical form that parses back to an equal value.
impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Boolean(truth) => truth.fmt(out),
            Value::Integer(number) => number.fmt(out),
            Value::Double(f64::INFINITY) => out.write_str("INF"),
            Value::Double(f64::NEG_INFINITY) => out.write_str("-INF"),
            Value::Double(number) => write!(out, "{number:?}"),
            Value::Time(moment) => oxsdatatypes::Time::from(moment.calendar().ok_or(fmt::Error)?).fmt(out),
            Value::Date(moment) => {
                moment.calendar().and_then(|day| oxsdatatypes::Date::try_from(day).ok()).ok_or(fmt::Error)?.fmt(out)
            }
            Value::DateTime(moment) => moment.calendar().ok_or(fmt::Error)?.fmt(out),
            Value::DayTimeDuration(length) => length.duration().fmt(out),
            Value::YearMonthDuration(months) => oxsdatatypes::YearMonthDuration::new(*months).fmt(out),
            Value::HexBinary(bytes) => bytes.iter().try_for_each(|byte| write!(out, "{byte:02X}")),
            Value::Base64Binary(bytes) => out.write_str(&BASE64_STANDARD.encode(bytes)),
            _ => out.pad(self.matched_text().unwrap_or_default()),
        }
    }
}

/// Values of one type, in no order and with repeats allowed.
#[derive(Clone, Debug)]
pub enum Bag<'a> {
    Borrowed(&'a [Value]),
    Shared(Arc<[Value]>),
}

impl Deref for Bag<'_> {
    type Target = [Value];

    #[inline]
    fn deref(&self) -> &[Value] {
        match self {
            Bag::Borrowed(values) => values,
            Bag::Shared(values) => values,
        }
    }
}

impl FromIterator<Value> for Bag<'_> {
    fn from_iter<I: IntoIterator<Item = Value>>(values: I) -> Self {
        Bag::Shared(values.into_iter().collect())
    }
}

/// Trimmed text with each run of white space made one space.
fn collapse(text: &str) -> Arc<str> {
    if text.bytes().all(|byte| byte > b' ') {
        return text.into();
    }
    single_spaced(text, is_space).into()
}

fn parse_boolean(text: &str) -> Result<bool, String> {
    match text {
        "true" | "1" => Ok(true),
        "false" | "0" => Ok(false),
        _ => Err(String::new()),
    }
}

fn parse_integer(text: &str) -> Result<i64, String> {
    use std::num::IntErrorKind::{NegOverflow, PosOverflow};
    text.parse().map_err(|error: std::num::ParseIntError| match error.kind() {
        PosOverflow | NegOverflow => "it does not fit in 64 bits".to_owned(),
        _ => String::new(),
    })
}

fn parse_double(text: &str) -> Result<f64, String> {
    match text {
        "INF" => Ok(f64::INFINITY),
        "-INF" => Ok(f64::NEG_INFINITY),
        "NaN" => Ok(f64::NAN),
        // Rust also reads `inf`, `infinity` and `nan`, which XML Schema does not.
        _ if text.contains(['n', 'N']) => Err(String::new()),
        _ => text.parse().map_err(|_| String::new()),
    }
}

fn parse_hex(text: &str) -> Result<Vec<u8>, String> {
    let digits: Vec<u32> = text.chars().map(|digit| digit.to_digit(16)).collect::<Option<_>>().ok_or("")?;
    match digits.as_chunks() {
        (pairs, []) => Ok(pairs.iter().map(|[high, low]| (high * 16 + low) as u8).collect()),
        _ => Err("it has an odd number of digits".to_owned()),
    }
}
