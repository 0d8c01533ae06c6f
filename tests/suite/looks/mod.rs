//! Tests: looks.
