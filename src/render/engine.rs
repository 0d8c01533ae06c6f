//! Tera, set up so that every value is escaped for Typst.

use std::sync::Arc;

use tera::{ErrorKind, Kwargs, State, Tera, TeraResult, Value};

use super::escape::escape;
use super::look::{Layer, Look, TEMPLATE_SUFFIX, Template};
use super::numbers::{Cited, Numbers};
use super::{origin, table_filter};
use crate::diagnostic::{Diagnostic, Place};
use crate::words;

pub struct Engine<'a> {
    tera: Tera,
    look: &'a Look,
    /// Tera's name for each template, and that template's index in the look.
    names: Vec<(String, usize)>,
}

pub fn context(content: &impl serde::Serialize, look: &Look) -> Result<tera::Context, Diagnostic> {
    let mut context =
        tera::Context::from_serialize(content).map_err(|error| Diagnostic::error("template", error.to_string()))?;
    context.insert("words", look.words.all());
    Ok(context)
}

impl<'a> Engine<'a> {
    /// With `marked`, the output says which template line wrote each part.
    pub fn new(look: &'a Look, appendix: Option<&str>, marked: bool) -> Result<Self, Diagnostic> {
        let mut tera = Tera::new();
        tera.autoescape_on([TEMPLATE_SUFFIX]);
        tera.set_escape_fn(|text, out| out.write_all(escape(text).as_bytes()));
        tera.register_filter("fill", fill);
        let gauge = look.gauge.clone();
        let numbers = Arc::new(Numbers::new(look, appendix));
        let of_figures = numbers.clone();
        tera.register_filter("cite", move |title: &str, options: Kwargs, _: &State| {
            let kind = match options.get::<&str>("kind")? {
                Some("table") => Cited::Table,
                Some("figure") | None => Cited::Figure,
                Some(other) => return Err(tera::Error::message(format!("`kind` is table or figure, not `{other}`"))),
            };
            TeraResult::Ok(of_figures.cite(kind, title))
        });
        tera.register_filter("table", move |table: Value, options: Kwargs, _: &State| {
            table_filter::arguments(table, options, gauge.as_deref(), &numbers)
        });
        let mut engine = Self { tera, look, names: Vec::new() };
        for (index, template) in look.templates.iter().enumerate() {
            engine.names.push((tera_name(template), index));
        }
        // `default/NAME` is the lab's template if it has one, and else the built-in one.
        let prefixes = engine.tera.set_fallback_prefixes(["client/", "default/", "builtin/"]);
        prefixes.map_err(|error| engine.fault(&error))?;
        let sources = engine.names.iter().map(|(name, index)| {
            let template = &look.templates[*index];
            (name.clone(), origin::prepare(&engine.with_parents_resolved(template), marked.then_some(*index)))
        });
        let sources: Vec<(String, String)> = sources.collect();
        engine.tera.add_raw_templates(sources).map_err(|error| engine.fault(&error))?;
        Ok(engine)
    }

    /// Points `default/NAME` at the built-in template where the lab has no other, or is the one asking.
    fn with_parents_resolved(&self, template: &Template) -> String {
        let mut text = template.source.text.clone();
        for other in self.look.templates.iter().filter(|other| template.is_users() && other.layer == Layer::BuiltIn) {
            let labs =
                |lab: &Template| lab.layer == Layer::Lab && lab.name == other.name && !std::ptr::eq(lab, template);
            if !self.look.templates.iter().any(labs) {
                text = text.replace(&format!("default/{}{TEMPLATE_SUFFIX}", other.name), &tera_name(other));
            }
        }
        text
    }

    pub fn render(&self, templates: &[String], context: &tera::Context) -> Result<String, Diagnostic> {
        let mut source = String::new();
        for template in templates.iter().filter_map(|name| self.look.template(name)) {
            let rendered = self.tera.render(&tera_name(template), context);
            let rendered = rendered.map_err(|error| {
                let fault = self.fault(&error);
                if fault.place.is_some() { fault } else { fault.at(&template.line(1)) }
            })?;
            source.push_str(rendered.trim_matches('\n'));
            source.push_str("\n\n");
        }
        Ok(source)
    }

    fn fault(&self, error: &tera::Error) -> Diagnostic {
        let named = |name: &str| {
            self.names.iter().find(|(known, _)| known == name).map(|(_, index)| &self.look.templates[*index])
        };
        let (message, place): (String, Option<Place>) = match error.kind() {
            ErrorKind::SyntaxError(report) | ErrorKind::RenderingError(report) => (
                report.message().to_owned(),
                named(report.filename()).map(|template| template.line(report.span().start_line)),
            ),
            _ => self.located_by_text(&error.to_string()),
        };
        let hint = "correct the template; docs/template-context.md lists what it can use";
        Diagnostic::error("template", message).near(place).hint(hint)
    }

    /// Tera gives some faults only as text, which names the template and may name the line.
    fn located_by_text(&self, text: &str) -> (String, Option<Place>) {
        let message = text.lines().next().unwrap_or_default().trim_start_matches("error: ").to_owned();
        let mentioned = self
            .names
            .iter()
            .filter(|(_, index)| self.look.templates[*index].is_users())
            .filter_map(|(name, index)| Some((text.find(name)?, name, index)));
        let place = mentioned.min().map(|(at, name, index)| {
            let template = &self.look.templates[*index];
            let line = text[at + name.len()..].split(':').nth(1).and_then(|line| line.parse().ok());
            let quoted = || {
                message
                    .split(['`', '\''])
                    .skip(1)
                    .step_by(2)
                    .find_map(|word| template.source.text.lines().position(|line| line.contains(word)))
            };
            template.line(line.or_else(|| quoted().map(|index| index + 1)).unwrap_or(1))
        });
        (message, place)
    }
}

fn tera_name(template: &Template) -> String {
    let layer = match template.layer {
        Layer::BuiltIn => "builtin",
        Layer::Lab => "default",
        Layer::Client => "client",
    };
    format!("{layer}/{}{TEMPLATE_SUFFIX}", template.name)
}

/// `{{ words.greeting | fill(name=product.title) }}`
fn fill(text: &str, values: Kwargs, _: &State) -> TeraResult<String> {
    let value = |name: &str| values.get::<Value>(name).ok().flatten().map(|value| value.to_string());
    Ok(words::fill(text, value))
}
