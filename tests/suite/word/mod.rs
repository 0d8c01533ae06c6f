//! Tests: word.
