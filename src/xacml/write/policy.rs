//! Writes a policy as XACML 2.0.
