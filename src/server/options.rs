//! The flags and settings that say which site is meant.

use std::collections::BTreeMap;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use serde::Deserialize;

use crate::xacml::Dialect;
use crate::xacml::value::{Clock, DataType};

/// Whose rules decide.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum Profile {
    /// The OASIS standard
    #[default]
    Xacml,
    /// Fedora 3's own policy enforcement
    Fedora3,
    /// The Fedora Security Layer of Fedora 3
    Fesl,
    /// Fedora 4's XACML delegate
    Fedora4,
    /// WebAC, in Fedora 4 and later
    Webac,
}

impl Profile {
    /// As `--profile` takes it.
    pub fn name(self) -> &'static str {
        ["xacml", "fedora3", "fesl", "fedora4", "webac"][self as usize]
    }

    pub(crate) fn dialect(self) -> Dialect {
        match self {
            Profile::Xacml | Profile::Webac => Dialect::Standard,
            Profile::Fedora3 => Dialect::Fedora3,
            Profile::Fesl | Profile::Fedora4 => Dialect::Fedora,
        }
    }
}

#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "The site")]
pub struct Options {
    /// A policy file, or a directory searched for *.xml; repeatable
    #[arg(long, value_name = "PATH")]
    pub policies: Vec<PathBuf>,
    /// Whose rules decide [default: xacml]
    #[arg(long)]
    pub profile: Option<Profile>,
    /// Start from this policy or policy set alone
    #[arg(long, value_name = "ID")]
    pub root: Option<String>,
    /// How top-level policies combine, by short name or URN [default: the profile's]
    #[arg(long, value_name = "ALG")]
    pub combine: Option<String>,
    /// Subjects and their attributes, in the form of fedora-users.xml
    #[arg(long, value_name = "FILE")]
    pub users: Option<PathBuf>,
    /// FOXML objects or an RDF export, as a file or a directory; repeatable
    #[arg(long, value_name = "PATH")]
    pub repository: Vec<PathBuf>,
    /// A Fedora 3 installation, whose configuration sets the flags above
    #[arg(long, value_name = "DIR")]
    pub fedora_home: Option<PathBuf>,
    /// A directory with a site's own FeSL configuration
    #[arg(long, value_name = "DIR")]
    pub fesl_config: Option<PathBuf>,
    /// Check policies against this XML schema instead of the built-in ones
    #[arg(long, value_name = "FILE")]
    pub schema: Option<PathBuf>,
    /// The repository's root [default: http://localhost:8080/rest]
    #[arg(long, value_name = "URL")]
    #[allow(rustdoc::bare_urls)]
    pub base_url: Option<String>,
    /// The clock, for reproducible runs, such as 2030-01-31T12:00:00Z
    #[arg(long, value_name = "DATETIME", value_parser = Clock::parse)]
    pub now: Option<Clock>,
    #[command(flatten)]
    pub webac: WebacOptions,
    #[arg(skip)]
    pub tables: Tables,
}

impl Options {
    /// The profile that was chosen, or the one that the other flags imply.
    pub fn profile(&self) -> Profile {
        self.profile.unwrap_or(match (&self.fesl_config, &self.fedora_home) {
            (Some(_), _) => Profile::Fesl,
            (None, Some(_)) => Profile::Fedora3,
            (None, None) => Profile::Xacml,
        })
    }

    pub fn clock(&self) -> Clock {
        self.now.unwrap_or_else(Clock::now)
    }
}

#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "WebAC")]
pub struct WebacOptions {
    /// Whose WebAC algorithm applies [default: inferred from the input]
    #[arg(long)]
    pub dialect: Option<WebacDialect>,
    /// What the server takes off an agent's IRI to get a user's name
    #[arg(long, value_name = "URL")]
    pub user_base_url: Option<String>,
    /// What the server takes off an agent's IRI to get a group's name
    #[arg(long, value_name = "URL")]
    pub group_base_url: Option<String>,
    /// The server's default root ACL, in place of the built-in one
    #[arg(long, value_name = "FILE")]
    pub root_acl: Option<PathBuf>,
    /// Attach the authorizations that no resource links to at this resource
    #[arg(long, value_name = "PATH")]
    pub attach_to: Option<String>,
    /// Match a group that the input lacks against the request's groups, by its IRI
    #[arg(long)]
    pub external_groups: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum WebacDialect {
    Fedora4,
    /// Also Fedora 5 and 7
    #[value(alias = "fedora5", alias = "fedora7")]
    Fedora6,
}

/// The settings that have no flag.
#[derive(Clone, Debug, Default)]
pub struct Tables {
    /// Local copies of what datastreams point at. A URL that ends in `/` maps to a directory.
    pub urls: BTreeMap<String, PathBuf>,
    pub header_attributes: Vec<HeaderAttribute>,
    pub sparql_attributes: Vec<SparqlAttribute>,
}

/// A subject attribute that the server takes from the HTTP request.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct HeaderAttribute {
    pub id: String,
    #[serde(rename = "type", default = "string", deserialize_with = "data_type")]
    pub data_type: DataType,
    #[serde(default)]
    pub source: AttributeSource,
    pub key: String,
    pub separator: Option<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum AttributeSource {
    /// Given with `--header`.
    #[default]
    RequestHeader,
    /// Given with `--subject-attr`.
    RequestAttribute,
}

/// A resource attribute whose values a query gives, with `{{resource}}` standing for the resource.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SparqlAttribute {
    pub id: String,
    #[serde(rename = "type", default = "string", deserialize_with = "data_type")]
    pub data_type: DataType,
    pub query: String,
}

fn string() -> DataType {
    DataType::String
}

fn data_type<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<DataType, D::Error> {
    let name = String::deserialize(deserializer)?;
    DataType::from_name(&name)
        .ok_or_else(|| serde::de::Error::custom(format!("unknown data type {}", crate::source::words::quote(name))))
}
