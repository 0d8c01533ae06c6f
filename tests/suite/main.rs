//! The integration tests, in one binary so that Typst is linked once.

mod calculation;
mod commands;
mod documents;
mod excel;
mod input;
mod looks;
mod released;
mod report;
mod support;
mod word;
