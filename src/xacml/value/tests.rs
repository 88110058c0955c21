use std::hash::BuildHasher;

use super::DataType::*;
use super::{Clock, DataType, Value};

fn value(data_type: DataType, text: &str) -> Value {
    Value::parse(data_type, text).unwrap_or_else(|reason| panic!("{text:?} as {data_type:?}: {reason}"))
}

/// Each group holds spellings of one value, and no two groups of a type hold the same value.
const SPELLINGS: &[(DataType, &[&[&str]])] = &[
    (String, &[&["a"], &[" a"], &["A"], &[""]]),
    (Boolean, &[&["true", "1", "\n true "], &["false", "0"]]),
    (Integer, &[&["7", "+007", " 7 "], &["0", "-0"], &["-9223372036854775808"]]),
    (Double, &[&["1.5", "15E-1", "+.15e1"], &["0", "-0.0", "0."], &["INF"], &["-INF"], &["NaN"], &["1e300"]]),
    (
        Time,
        &[
            &["13:20:00", "13:20:00Z", "08:20:00.000-05:00"],
            &["00:00:00", "24:00:00"],
            &["23:00:00-05:00"],
            &["04:00:00Z"],
            &["01:00:00.25+09:00"],
        ],
    ),
    (
        Date,
        &[
            &["2004-12-25", "2004-12-25Z"],
            &["2004-12-25-12:00", "2004-12-26+12:00"],
            &["2004-12-25+07:00"],
            &["-0044-03-15"],
        ],
    ),
    (
        DateTime,
        &[
            &["2002-04-02T12:00:00-01:00", "2002-04-02T17:00:00+04:00", "2002-04-02T13:00:00"],
            &["1999-12-31T24:00:00", "2000-01-01T00:00:00Z"],
            &["1969-12-31T23:59:59.000000001Z"],
            &["12004-02-29T00:00:00+14:00"],
        ],
    ),
    (DayTimeDuration, &[&["P1DT2H", "PT26H", "PT93600.0S"], &["-PT0.5S"], &["PT0S", "-P0D"], &["-P1DT2H0.25S"]]),
    (YearMonthDuration, &[&["P1Y2M", "P14M"], &["-P14M"], &["P0M", "P0Y"]]),
    (AnyUri, &[&["http://a/b c", " http://a/b \n c"], &["HTTP://a/b c"], &[""]]),
    (HexBinary, &[&["0fb7", "0FB7"], &[""]]),
    (Base64Binary, &[&["aGk=", "aG\n k ="], &["aGo="], &[""]]),
    (Rfc822Name, &[&["Anderson@sun.com", "Anderson@SUN.COM"], &["anderson@sun.com"], &["\"a@b c\"@sun.com"]]),
    (
        X500Name,
        &[
            &["cn=John Smith,o=Medico,c=US", " CN = john  smith; O=\"Medico\", OID.2.5.4.6=#13025553 "],
            &["o=Medico,cn=John Smith,c=US"],
            &["cn=a+uid=b,c=US", "UID=b + CN=a,c=US"],
            &[r"cn=a\,c=US", r#"cn="a,c=US""#, r"cn=a\2Cc\=US"],
            &["cn=a,c=US", r"cn=a,c=US\ "],
            &[r"cn=Ren\C3\A9", "cn=RENÉ", "cn=Rene\u{301}"],
            &["street=Straße", "street=STRASSE"],
            &[""],
        ],
    ),
    (
        IpAddress,
        &[
            &["10.0.0.1", "10.0.0.1:"],
            &["10.0.0.1/255.0.0.0:80", "10.0.0.1/255.0.0.0:80-80"],
            &["[::1]:-89", "[0:0::1]:0-89"],
            &["[::1]/[ffff::]"],
        ],
    ),
    (DnsName, &[&["example.org", "EXAMPLE.org"], &["*.example.org:443-"], &["localhost"]]),
];

#[test]
fn spellings_of_one_value_are_equal_hash_alike_and_print_as_one_of_them() {
    let hasher = foldhash::fast::FixedState::default();
    assert_eq!(SPELLINGS.iter().map(|(data_type, _)| *data_type).collect::<Vec<_>>(), DataType::ALL);
    for &(data_type, groups) in SPELLINGS {
        let all = || groups.iter().flat_map(|group| group.iter().map(|text| (group[0], value(data_type, text))));
        for (group, left) in all() {
            assert_eq!(left.data_type(), data_type);
            assert_eq!(value(data_type, &left.to_string()), left);
            for (other_group, right) in all() {
                assert_eq!(left == right, group == other_group, "{left} and {right}");
                assert_eq!(left.equals(&right), group == other_group && group != "NaN", "{left} and {right}");
                assert_eq!(hasher.hash_one(&left) == hasher.hash_one(&right), left == right, "{left} and {right}");
            }
        }
    }
}

#[test]
fn malformed_values_are_refused() {
    let malformed: &[(DataType, &[&str])] = &[
        (Boolean, &["True", "yes", ""]),
        (Integer, &["1.0", "1 2", "", "9223372036854775808", "\u{a0}1"]),
        (Double, &["inf", "Infinity", "nan", "1,5", "1d", "", "."]),
        (
            Time,
            &[
                "9:00:00",
                "09:00",
                "25:00:00",
                "24:00:01",
                "09:60:00",
                "09:00:60",
                "09:00:00 17:00:00",
                "09:00:00+15:00",
            ],
        ),
        (Date, &["2003-02-29", "2003-13-01", "2003-04-31", "03-01-01", "2003-01-01T00:00:00", "99999999999-01-01"]),
        (DateTime, &["2003-01-01", "2003-01-01 00:00:00", "2003-01-01T00:00:00z", "1900-02-29T00:00:00"]),
        (DayTimeDuration, &["P", "PT", "P1DT", "P1Y", "P0M1D", "P1H", "1D", "P-1D", "P1.5D", "P99999999999999999999D"]),
        (YearMonthDuration, &["P", "P1D", "P1YT0S", "P1YT", "P1M1Y", "P1.5Y"]),
        (HexBinary, &["0", "0g", "0F B7"]),
        (Base64Binary, &["aGk", "a===", "aG!="]),
        (Rfc822Name, &["sun.com", "@sun.com", "a@", "a@b@c", "a b@c"]),
        (X500Name, &["John", "cn=a,", "=a", "cn=\"a", r"cn=a\", r"cn=\zz", r"cn=\ff"]),
        (
            IpAddress,
            &[
                "10.0.0",
                "10.0.0.256",
                "::1",
                "10.0.0.0/8",
                "10.0.0.1:65536",
                "10.0.0.1:9-1",
                "[::1]/255.0.0.0",
                "[::1]80",
            ],
        ),
        (DnsName, &["", "a..b", "a.*.b", "-a.org", "10.0.0.1", "a.org:http"]),
    ];
    let accepted: Vec<_> = malformed
        .iter()
        .flat_map(|(data_type, texts)| texts.iter().map(move |text| (*data_type, *text)))
        .filter(|(data_type, text)| Value::parse(*data_type, text).is_ok())
        .collect();
    assert_eq!(accepted, []);
}

#[test]
fn every_example_in_a_help_line_is_a_value() {
    for data_type in DataType::ALL {
        assert_eq!(DataType::from_name(data_type.name()), Some(data_type));
        assert_eq!(DataType::from_urn(data_type.urn()), Some(data_type));
        for example in data_type.form().split('`').skip(1).step_by(2) {
            value(data_type, example);
        }
    }
    assert_eq!(DataType::from_urn("urn:oasis:names:tc:xacml:2.0:data-type:dayTimeDuration"), Some(DayTimeDuration));
    assert_eq!(DataType::from_urn("urn:oasis:names:tc:xacml:2.0:data-type:string"), None);
}

#[test]
fn the_clock_keeps_its_zone() {
    let parts =
        |text| Clock::parse(text).map(|clock| format!("{} {} {}", clock.date(), clock.time(), clock.date_time()));
    assert_eq!(
        parts("2030-01-31T23:30:00.5-05:00").unwrap(),
        "2030-01-31-05:00 23:30:00.5-05:00 2030-01-31T23:30:00.5-05:00"
    );
    assert_eq!(parts("2030-01-31").unwrap(), "2030-01-31 00:00:00 2030-01-31T00:00:00");
    assert!(parts("tomorrow").is_err());
    assert!(Clock::now().date().compare(&value(Date, "2024-01-01")).unwrap().is_gt());
}

#[test]
fn a_value_is_small() {
    assert!(size_of::<Value>() <= 32);
}
