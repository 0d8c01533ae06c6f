//! The integration tests, in one binary so that Typst is linked once.
#![allow(dead_code)]

mod support;

mod calculation;
mod commands;
mod excel;
mod input;
mod looks;
mod report;
mod word;
