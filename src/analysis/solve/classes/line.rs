//! Numbers, dates and times as points on a line, which constants cut into intervals.

use crate::xacml::value::{DataType, Value};

const MINUTE: i128 = 60_000_000_000_000_000_000;
const HOUR: i128 = 60 * MINUTE;
const DAY: i128 = 24 * HOUR;

/// Where a value lies. Neighbouring doubles are one apart.
fn position(value: &Value) -> Option<i128> {
    match value {
        Value::Integer(number) => Some((*number).into()),
        Value::Double(number) => Some(i128::from(number.abs().to_bits()) * if *number < 0.0 { -1 } else { 1 }),
        Value::Time(moment) | Value::Date(moment) | Value::DateTime(moment) => Some(moment.instant().attoseconds()),
        _ => None,
    }
}

fn moved(data_type: DataType, start: &str, distance: i128) -> Option<Value> {
    match Value::parse(data_type, start).ok()? {
        Value::Time(moment) => moment.add_attoseconds(distance).map(Value::Time),
        Value::Date(moment) => moment.add_attoseconds(distance).map(Value::Date),
        Value::DateTime(moment) => moment.add_attoseconds(distance).map(Value::DateTime),
        _ => None,
    }
}

/// The value at a position. Zones put dates at every minute, and times up to 14 hours outside the day.
fn at(data_type: DataType, position: i128) -> Option<Value> {
    match data_type {
        DataType::Integer => position.try_into().ok().map(Value::Integer),
        DataType::Double => {
            let size = f64::from_bits(position.unsigned_abs().try_into().ok()?);
            Some(Value::Double(if position < 0 { -size } else { size }))
        }
        DataType::DateTime => moved(data_type, "1970-01-01T00:00:00Z", position),
        DataType::Time => [("00:00:00", 0), ("00:00:00+14:00", -14 * HOUR), ("00:00:00-14:00", 14 * HOUR)]
            .into_iter()
            .find(|(_, start)| (0..DAY).contains(&(position - start)))
            .and_then(|(midnight, start)| moved(data_type, midnight, position - start)),
        DataType::Date => {
            let midnight = (position + DAY / 2).div_euclid(DAY) * DAY;
            let (day, east) = (moved(data_type, "1970-01-01", midnight)?, (midnight - position) / MINUTE);
            let zone = format!("{}{:02}:{:02}", if east < 0 { '-' } else { '+' }, east.abs() / 60, east.abs() % 60);
            if east == 0 { Some(day) } else { Value::parse(data_type, &format!("{day}{zone}")).ok() }
        }
        _ => None,
    }
}

/// So many round steps to either side of each point.
pub fn near(data_type: DataType, points: &[Value], steps: i32) -> Vec<Value> {
    let step = match data_type {
        DataType::Time => HOUR,
        DataType::Date | DataType::DateTime => DAY,
        _ => 1,
    };
    let neighbour = |point: &Value, side: i32| match point {
        Value::Double(number) => Some(Value::Double(number + f64::from(side))),
        _ => at(data_type, position(point)? + step * i128::from(side)),
    };
    points.iter().flat_map(|point| [neighbour(point, steps), neighbour(point, -steps)]).flatten().collect()
}

/// Values that include `count` from each interval between the points, or all that it has. Round ones come first.
pub fn around(data_type: DataType, points: &[Value], count: usize) -> Vec<Value> {
    let mut values: Vec<Value> = (1..=count as i32).flat_map(|steps| near(data_type, points, steps)).collect();
    let mut cuts: Vec<i128> = points.iter().filter_map(position).collect();
    match data_type {
        // Fedora's engine orders times within the day in UTC, and doubles as Java does.
        DataType::Time => {
            cuts = cuts.iter().chain([&0]).flat_map(|cut| [-DAY, 0, DAY].map(|day| cut.rem_euclid(DAY) + day)).collect()
        }
        DataType::Double => values.extend([0.0, -0.0, f64::INFINITY, f64::NEG_INFINITY, f64::NAN].map(Value::Double)),
        _ => {}
    }
    let step = if data_type == DataType::Date { MINUTE } else { 1 };
    let steps = (0..=count as i128).flat_map(|steps| [steps * step, -steps * step]);
    values.extend(steps.flat_map(|distance| cuts.iter().filter_map(move |cut| at(data_type, cut + distance))));
    values
}
