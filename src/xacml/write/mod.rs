//! Writes the model out again, as XML or JSON.

pub mod policy;
pub mod request;
pub mod response;
