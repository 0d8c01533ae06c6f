//! Tests: excel.
