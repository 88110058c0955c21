//! The names and identifiers of the data types.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum DataType {
    String,
    Boolean,
    Integer,
    Double,
    Time,
    Date,
    DateTime,
    DayTimeDuration,
    YearMonthDuration,
    AnyUri,
    HexBinary,
    Base64Binary,
    Rfc822Name,
    X500Name,
    IpAddress,
    DnsName,
}

/// Where the errata of XACML 2.0, and later XML Schema itself, put the two duration types.
const OTHER_DURATION_PREFIXES: [&str; 3] = [
    "urn:oasis:names:tc:xacml:2.0:data-type:",
    "urn:oasis:names:tc:xacml:2.0:data-types:",
    "http://www.w3.org/2001/XMLSchema#",
];

impl DataType {
    pub const ALL: [DataType; 16] = [
        DataType::String,
        DataType::Boolean,
        DataType::Integer,
        DataType::Double,
        DataType::Time,
        DataType::Date,
        DataType::DateTime,
        DataType::DayTimeDuration,
        DataType::YearMonthDuration,
        DataType::AnyUri,
        DataType::HexBinary,
        DataType::Base64Binary,
        DataType::Rfc822Name,
        DataType::X500Name,
        DataType::IpAddress,
        DataType::DnsName,
    ];

    /// The short name and the identifier.
    fn names(self) -> (&'static str, &'static str) {
        macro_rules! under {
            ($prefix:literal, $name:literal) => {
                ($name, concat!($prefix, $name))
            };
        }
        match self {
            DataType::String => under!("http://www.w3.org/2001/XMLSchema#", "string"),
            DataType::Boolean => under!("http://www.w3.org/2001/XMLSchema#", "boolean"),
            DataType::Integer => under!("http://www.w3.org/2001/XMLSchema#", "integer"),
            DataType::Double => under!("http://www.w3.org/2001/XMLSchema#", "double"),
            DataType::Time => under!("http://www.w3.org/2001/XMLSchema#", "time"),
            DataType::Date => under!("http://www.w3.org/2001/XMLSchema#", "date"),
            DataType::DateTime => under!("http://www.w3.org/2001/XMLSchema#", "dateTime"),
            DataType::DayTimeDuration => {
                under!("http://www.w3.org/TR/2002/WD-xquery-operators-20020816#", "dayTimeDuration")
            }
            DataType::YearMonthDuration => {
                under!("http://www.w3.org/TR/2002/WD-xquery-operators-20020816#", "yearMonthDuration")
            }
            DataType::AnyUri => under!("http://www.w3.org/2001/XMLSchema#", "anyURI"),
            DataType::HexBinary => under!("http://www.w3.org/2001/XMLSchema#", "hexBinary"),
            DataType::Base64Binary => under!("http://www.w3.org/2001/XMLSchema#", "base64Binary"),
            DataType::Rfc822Name => under!("urn:oasis:names:tc:xacml:1.0:data-type:", "rfc822Name"),
            DataType::X500Name => under!("urn:oasis:names:tc:xacml:1.0:data-type:", "x500Name"),
            DataType::IpAddress => under!("urn:oasis:names:tc:xacml:2.0:data-type:", "ipAddress"),
            DataType::DnsName => under!("urn:oasis:names:tc:xacml:2.0:data-type:", "dnsName"),
        }
    }

    pub fn name(self) -> &'static str {
        self.names().0
    }

    pub fn urn(self) -> &'static str {
        self.names().1
    }

    pub fn from_urn(urn: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|data_type| data_type.urn() == urn).or_else(|| {
            let name = OTHER_DURATION_PREFIXES.iter().find_map(|prefix| urn.strip_prefix(prefix))?;
            [Self::DayTimeDuration, Self::YearMonthDuration].into_iter().find(|duration| duration.name() == name)
        })
    }

    /// The type with this short name or identifier.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|data_type| data_type.name() == name).or_else(|| Self::from_urn(name))
    }

    /// A help line that gives the expected form, with an example.
    pub fn form(self) -> &'static str {
        match self {
            DataType::String => "a string is any text",
            DataType::Boolean => "a boolean is `true`, `false`, `1` or `0`",
            DataType::Integer => "an integer is digits with an optional sign, as in `42`",
            DataType::Double => "a double is a number such as `1.5` or `-2E3`, or `INF`, `-INF` or `NaN`",
            DataType::Time => "a time is hh:mm:ss with an optional zone, as in `09:30:00` or `09:30:00-05:00`",
            DataType::Date => "a date is YYYY-MM-DD with an optional zone, as in `2030-01-31`",
            DataType::DateTime => {
                "a dateTime is YYYY-MM-DDThh:mm:ss with an optional zone, as in `2030-01-31T09:30:00Z`"
            }
            DataType::DayTimeDuration => "a dayTimeDuration counts days, hours, minutes and seconds, as in `P2DT3H30M`",
            DataType::YearMonthDuration => "a yearMonthDuration counts years and months, as in `P1Y6M`",
            DataType::AnyUri => "an anyURI is a URI or a relative reference, as in `info:fedora/demo:1`",
            DataType::HexBinary => "a hexBinary is pairs of hexadecimal digits, as in `0FB7`",
            DataType::Base64Binary => "a base64Binary is groups of four base64 characters, padded, as in `aGk=`",
            DataType::Rfc822Name => "an rfc822Name is an email address, as in `alice@example.org`",
            DataType::X500Name => "an x500Name is a distinguished name, as in `cn=Alice,o=Library,c=US`",
            DataType::IpAddress => {
                "an ipAddress is an address with an optional mask and ports, as in `10.0.0.0/255.0.0.0:80-89` or `[::1]`"
            }
            DataType::DnsName => "a dnsName is a host name with optional ports, as in `*.example.org:443`",
        }
    }
}
