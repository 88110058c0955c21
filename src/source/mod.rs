//! Bytes to text: encodings, limits, spans and diagnostics.

pub mod decode;
mod diagnostic;
pub mod files;
pub mod libxml;
pub mod limits;
mod text;
pub mod toml_file;
pub mod words;
pub mod xml;

pub use diagnostic::{Diagnostic, Result, Severity};
pub use text::{Source, Span};
