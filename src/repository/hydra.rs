//! Hydra rights metadata.
