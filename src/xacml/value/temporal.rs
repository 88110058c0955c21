//! Dates, times and durations.
//!
//! oxsdatatypes reads and writes the lexical forms and knows the calendar. Its comparisons leave a value without a
//! zone unordered, where XACML supplies an implicit zone, so a value is kept here as an instant in UTC.

use std::str::FromStr;

use oxsdatatypes::{Date, DateTime, DayTimeDuration, Decimal, Time, TimezoneOffset, YearMonthDuration};

use super::{Value, is_space};

/// Attoseconds, the unit of `oxsdatatypes::Decimal`.
const SECOND: i128 = 1_000_000_000_000_000_000;
const DAY: i64 = 86_400;
/// About three billion years either way, which the calendar handles without overflow.
const LONGEST: i128 = 100_000_000_000_000_000;
const OUT_OF_RANGE: &str = "it is out of range";

/// A signed length of time, exact to 18 decimal places.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Seconds {
    whole: i64,
    attoseconds: u64,
}

impl Seconds {
    pub fn from_attoseconds(total: i128) -> Option<Self> {
        let whole = total.div_euclid(SECOND);
        (whole.abs() <= LONGEST).then(|| Seconds { whole: whole as i64, attoseconds: total.rem_euclid(SECOND) as u64 })
    }

    pub fn attoseconds(self) -> i128 {
        i128::from(self.whole) * SECOND + i128::from(self.attoseconds)
    }

    pub(super) fn parse(text: &str) -> Result<Self, String> {
        Self::from_duration(read(text)?).ok_or_else(|| OUT_OF_RANGE.to_owned())
    }

    fn from_duration(duration: DayTimeDuration) -> Option<Self> {
        Self::from_attoseconds(i128::from_be_bytes(duration.as_seconds().to_be_bytes()))
    }

    pub(super) fn duration(self) -> DayTimeDuration {
        DayTimeDuration::new(Decimal::from_be_bytes(self.attoseconds().to_be_bytes()))
    }

    /// What is left after whole days are taken away.
    fn within_day(self) -> Self {
        Seconds { whole: self.whole.rem_euclid(DAY), ..self }
    }

    fn plus(self, seconds: i64) -> Self {
        Seconds { whole: self.whole + seconds, ..self }
    }
}

pub(super) fn parse_months(text: &str) -> Result<i64, String> {
    let months = i64::from_be_bytes(read::<YearMonthDuration>(text)?.to_be_bytes());
    if i128::from(months).abs() <= LONGEST { Ok(months) } else { Err(OUT_OF_RANGE.to_owned()) }
}

/// A dateTime, the first instant of a date, or a time on 1 January 1970.
#[derive(Clone, Copy, Debug)]
pub struct Moment {
    instant: Seconds,
    /// Minutes east of UTC, if the value named a zone.
    zone: Option<i16>,
}

impl Moment {
    pub(super) fn parse_date_time(text: &str) -> Result<Self, String> {
        Self::from_calendar(read(text)?).ok_or_else(|| OUT_OF_RANGE.to_owned())
    }

    pub(super) fn parse_date(text: &str) -> Result<Self, String> {
        DateTime::try_from(read::<Date>(text)?)
            .ok()
            .and_then(Self::from_calendar)
            .ok_or_else(|| OUT_OF_RANGE.to_owned())
    }

    pub(super) fn parse_time(text: &str) -> Result<Self, String> {
        read::<Time>(text)?;
        Ok(Self::parse_date_time(&format!("1970-01-01T{text}"))?.time())
    }

    fn from_calendar(date_time: DateTime) -> Option<Self> {
        let zone = date_time.timezone_offset();
        let zoned = date_time.adjust(zone.or(Some(TimezoneOffset::UTC)))?;
        let instant = Seconds::from_duration(zoned.checked_sub(epoch()?)?)?;
        Some(Moment { instant, zone: zone.map(|zone| i16::from_be_bytes(zone.to_be_bytes())) })
    }

    pub(super) fn calendar(self) -> Option<DateTime> {
        let zone = self.zone.map(TimezoneOffset::new).transpose().ok()?;
        epoch()?.checked_add_day_time_duration(self.instant.duration())?.adjust(zone)
    }

    /// The time since 1970 began in UTC.
    #[inline]
    pub fn instant(self) -> Seconds {
        self.instant
    }

    /// The time since the last midnight in UTC.
    pub fn utc_time_of_day(self) -> Seconds {
        self.instant.within_day()
    }

    pub fn in_utc(self) -> Moment {
        Moment { zone: Some(0), ..self }
    }

    fn offset(self) -> i64 {
        i64::from(self.zone.unwrap_or(0)) * 60
    }

    /// The same reading of the clock in the zone of `other`, unless this has a zone of its own.
    pub fn or_zone_of(self, other: Moment) -> Moment {
        match self.zone {
            Some(_) => self,
            None => Moment { instant: self.instant.plus(-other.offset()), zone: other.zone },
        }
    }

    fn time(self) -> Moment {
        Moment { instant: self.instant.plus(self.offset()).within_day().plus(-self.offset()), ..self }
    }

    fn date(self) -> Moment {
        let since_midnight = self.instant.plus(self.offset()).within_day().whole;
        Moment { instant: Seconds { whole: self.instant.whole - since_midnight, attoseconds: 0 }, ..self }
    }

    pub fn add_attoseconds(self, attoseconds: i128) -> Option<Moment> {
        Some(Moment {
            instant: Seconds::from_attoseconds(self.instant.attoseconds().checked_add(attoseconds)?)?,
            ..self
        })
    }

    /// A day that the new month lacks becomes its last.
    pub fn add_months(self, months: i64) -> Option<Moment> {
        Self::from_calendar(self.calendar()?.checked_add_year_month_duration(YearMonthDuration::new(months))?)
    }
}

fn epoch() -> Option<DateTime> {
    static EPOCH: std::sync::LazyLock<Option<DateTime>> =
        std::sync::LazyLock::new(|| "1970-01-01T00:00:00Z".parse().ok());
    *EPOCH
}

fn read<T: FromStr>(text: &str) -> Result<T, String> {
    // oxsdatatypes lets a duration end with a `T` that nothing follows.
    text.parse().ok().filter(|_| !text.ends_with('T')).ok_or_else(String::new)
}

/// The one moment that a run takes for the current date and time.
#[derive(Clone, Copy, Debug)]
pub struct Clock(Moment);

impl Clock {
    pub fn now() -> Clock {
        let elapsed = std::time::UNIX_EPOCH.elapsed().unwrap_or_default();
        let attoseconds = u64::from(elapsed.subsec_millis()) * (SECOND / 1000) as u64;
        Clock(Moment { instant: Seconds { whole: elapsed.as_secs().cast_signed(), attoseconds }, zone: Some(0) })
    }

    /// Reads a dateTime, or a date for its midnight.
    pub fn parse(text: &str) -> Result<Clock, String> {
        let text = text.trim_matches(is_space);
        let moment = Moment::parse_date_time(text).or_else(|_| Moment::parse_date(text));
        moment.map(Clock).map_err(|_| "expected a date such as `2030-01-31`, or `2030-01-31T09:30:00Z`".to_owned())
    }

    pub fn date(&self) -> Value {
        Value::Date(self.0.date())
    }

    pub fn time(&self) -> Value {
        Value::Time(self.0.time())
    }

    pub fn date_time(&self) -> Value {
        Value::DateTime(self.0)
    }
}
