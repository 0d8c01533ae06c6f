//! Tests: calculation.
