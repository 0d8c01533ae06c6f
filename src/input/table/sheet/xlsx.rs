//! What calamine does not tell of an xlsx file: hidden columns, marked text, and whether its formulas were calculated.

use std::collections::HashMap;
use std::io::{BufReader, Cursor};
use std::ops::Range;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use zip::ZipArchive;

use super::MOST_CELLS;
use super::marks::{Run, are_plain};

pub type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

pub struct Package<'a> {
    archive: Archive<'a>,
    /// It asks to be calculated on opening, as scripts' files do. Their formulas are stored as 0.
    pub uncalculated: bool,
    /// Each sheet's part, by the sheet's name.
    parts: HashMap<String, String>,
    /// The shared strings that have marks, by their index.
    marked: HashMap<usize, Vec<Run>>,
}

#[derive(Default)]
pub struct Survey {
    pub hidden_columns: Vec<Range<usize>>,
    /// By row and column.
    pub marked: Vec<((u32, u32), Vec<Run>)>,
}

pub enum Xml<'a> {
    Open(&'a str, &'a BytesStart<'a>),
    Text(&'a str),
    Close(&'a str),
}

/// Walks a part of an archive. Names come without their prefixes, and a missing part is an empty one.
pub fn walk(archive: &mut Archive, part: &str, mut visit: impl FnMut(Xml)) -> Result<(), quick_xml::Error> {
    let Ok(content) = archive.by_name(part) else {
        return Ok(());
    };
    let (mut reader, mut buffer) = (Reader::from_reader(BufReader::new(content)), Vec::new());
    reader.config_mut().expand_empty_elements = true;
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer)? {
            Event::Start(element) => visit(Xml::Open(local(element.name().0), &element)),
            Event::End(element) => visit(Xml::Close(local(element.name().0))),
            Event::Text(text) => visit(Xml::Text(&text)),
            Event::GeneralRef(entity) => visit(Xml::Text(&quick_xml::escape::unescape(&format!("&{};", &*entity))?)),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

fn local(name: &str) -> &str {
    name.rsplit(':').next().unwrap_or(name)
}

pub fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let value = element.try_get_attribute(name).ok()??.normalized_value(XmlVersion::Implicit1_0).ok()?;
    Some(value.into_owned())
}

fn is_on(element: &BytesStart, name: &str) -> Option<bool> {
    attribute(element, name).map(|value| ["1", "true"].contains(&value.as_str()))
}

/// Collects the runs of one rich text.
#[derive(Default)]
struct RichText {
    runs: Vec<Run>,
    in_run: bool,
    in_text: bool,
}

impl RichText {
    fn visit(&mut self, xml: &Xml) {
        match (xml, self.runs.last_mut().filter(|_| self.in_run)) {
            (Xml::Open("r", _), _) => {
                self.runs.push(Run::default());
                self.in_run = true;
            }
            (Xml::Close("r"), _) => self.in_run = false,
            (Xml::Open("t", _), _) => self.in_text = true,
            (Xml::Close("t"), _) => self.in_text = false,
            (Xml::Open("vertAlign", element), Some(run)) => {
                run.raised = attribute(element, "val").as_deref() == Some("superscript")
            }
            (Xml::Open("strike", element), Some(run)) => run.struck = is_on(element, "val").unwrap_or(true),
            (Xml::Text(text), Some(run)) if self.in_text => run.text.push_str(text),
            _ => {}
        }
    }

    fn take_if_marked(&mut self) -> Option<Vec<Run>> {
        Some(std::mem::take(&mut self.runs)).filter(|runs| !are_plain(runs))
    }
}

impl<'a> Package<'a> {
    pub fn open(mut archive: Archive<'a>) -> Result<Self, quick_xml::Error> {
        let mut targets = HashMap::new();
        walk(&mut archive, "xl/_rels/workbook.xml.rels", |xml| {
            if let Xml::Open("Relationship", element) = xml {
                targets.extend(attribute(element, "Id").zip(attribute(element, "Target")));
            }
        })?;
        let (mut parts, mut uncalculated) = (HashMap::new(), false);
        walk(&mut archive, "xl/workbook.xml", |xml| match xml {
            Xml::Open("calcPr", element) => uncalculated = is_on(element, "fullCalcOnLoad") == Some(true),
            Xml::Open("sheet", element) => {
                let target = attribute(element, "r:id").and_then(|id| targets.get(&id));
                let part = target.map(|target| target.strip_prefix('/').map_or(format!("xl/{target}"), str::to_owned));
                parts.extend(attribute(element, "name").zip(part));
            }
            _ => {}
        })?;
        let (mut marked, mut text, mut index) = (HashMap::new(), RichText::default(), 0);
        walk(&mut archive, "xl/sharedStrings.xml", |xml| {
            text.visit(&xml);
            if let Xml::Close("si") = xml {
                marked.extend(text.take_if_marked().map(|runs| (index, runs)));
                index += 1;
            }
        })?;
        Ok(Self { archive, uncalculated, parts, marked })
    }

    pub fn survey(&mut self, sheet: &str) -> Result<Survey, quick_xml::Error> {
        let (mut survey, mut text) = (Survey::default(), RichText::default());
        let (mut address, mut is_shared, mut in_value) = (None, false, false);
        let part = self.parts.get(sheet).map_or("", String::as_str);
        walk(&mut self.archive, part, |xml| {
            text.visit(&xml);
            let runs = match xml {
                Xml::Open("col", element) if is_on(element, "hidden") == Some(true) => {
                    let [first, last] = ["min", "max"]
                        .map(|end| attribute(element, end).and_then(|number| number.parse::<usize>().ok()));
                    survey.hidden_columns.extend(first.zip(last).map(|(first, last)| first.saturating_sub(1)..last));
                    None
                }
                Xml::Open("c", element) => {
                    (address, is_shared) = (attribute(element, "r"), attribute(element, "t").as_deref() == Some("s"));
                    None
                }
                Xml::Open("v", _) | Xml::Close("v") => {
                    in_value = matches!(xml, Xml::Open(..));
                    None
                }
                Xml::Text(index) if in_value && is_shared => {
                    index.parse().ok().and_then(|index| self.marked.get(&index).cloned())
                }
                Xml::Close("is") => text.take_if_marked(),
                _ => None,
            };
            if let Some(runs) = runs.filter(|_| survey.marked.len() < MOST_CELLS) {
                survey.marked.extend(address.as_deref().and_then(position).map(|at| (at, runs)));
            }
        })?;
        Ok(survey)
    }
}

/// The row and column of `C7`, counted from 0.
fn position(address: &str) -> Option<(u32, u32)> {
    let (letters, digits) = address.split_at(address.find(|c: char| c.is_ascii_digit())?);
    let column = letters
        .bytes()
        .try_fold(0_u32, |column, letter| column.checked_mul(26)?.checked_add(u32::from(letter.checked_sub(b'@')?)))?;
    Some((digits.parse::<u32>().ok()?.checked_sub(1)?, column.checked_sub(1)?))
}
