//! The fonts on this computer. They are listed only when something is missing from the others.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::LazyLock;

use fontdb::{Database, FaceInfo, Source, Stretch, Style, Weight};

/// For Han characters, whose shapes differ from country to country.
const JAPANESE: &[&str] = &["Noto Sans CJK JP", "Yu Gothic", "Meiryo", "Hiragino Sans"];
const KOREAN: &[&str] = &["Noto Sans CJK KR", "Malgun Gothic", "Apple SD Gothic Neo"];
const TRADITIONAL: &[&str] = &["Noto Sans CJK TC", "Microsoft JhengHei", "PingFang TC"];
const SIMPLIFIED: &[&str] = &["Noto Sans CJK SC", "Microsoft YaHei", "PingFang SC"];

pub struct Installed(Database);

fn family(face: &FaceInfo) -> &str {
    face.families.first().map_or("", |(name, _)| name)
}

impl Installed {
    pub fn get() -> &'static Self {
        static INSTALLED: LazyLock<Installed> = LazyLock::new(|| {
            let mut database = Database::new();
            database.load_system_fonts();
            Installed(database)
        });
        &INSTALLED
    }

    pub fn families(&self) -> impl Iterator<Item = &str> {
        self.0.faces().map(family)
    }

    /// The file and index of each of a family's faces, without the weights that a report never uses.
    pub fn files_of(&self, name: &str) -> BTreeSet<(&Path, u32)> {
        let faces: Vec<&FaceInfo> = self.0.faces().filter(|face| family(face).eq_ignore_ascii_case(name)).collect();
        let usual =
            |face: &FaceInfo| [Weight::NORMAL, Weight::BOLD].contains(&face.weight) && face.stretch == Stretch::Normal;
        let any_usual = faces.iter().any(|face| usual(face));
        let files = faces.into_iter().filter(|face| usual(face) || !any_usual).filter_map(|face| match &face.source {
            Source::File(path) | Source::SharedFile(path, _) => Some((path.as_path(), face.index)),
            Source::Binary(_) => None,
        });
        files.collect()
    }

    /// A family that has the first of `characters`; one that has them all if there is any.
    pub fn family_for(&self, characters: &BTreeSet<char>, language: &str) -> Option<&str> {
        let any = |range: std::ops::RangeInclusive<char>| characters.range(range).next().is_some();
        let preferred = match language {
            _ if language == "ja" || any('ぁ'..='ヿ') => JAPANESE,
            _ if language == "ko" || any('가'..='힣') => KOREAN,
            _ if !encoding_rs::BIG5.encode(&characters.range('一'..='鿿').collect::<String>()).2 => TRADITIONAL,
            _ => SIMPLIFIED,
        };
        // A last-resort font has a box for every character, which is what must never be printed.
        let mut faces: Vec<&FaceInfo> = self
            .0
            .faces()
            .filter(|face| face.style == Style::Normal && !family(face).replace(' ', "").contains("LastResort"))
            .collect();
        faces.sort_by_key(|&face| {
            let name = family(face);
            (
                preferred.iter().position(|known| *known == name).unwrap_or(usize::MAX),
                !name.contains("Sans"),
                face.monospaced,
                name,
            )
        });
        let has = |face: &FaceInfo, count: usize| {
            let all = |data: &[u8], index| {
                ttf_parser::Face::parse(data, index)
                    .is_ok_and(|font| characters.iter().take(count).all(|&c| font.glyph_index(c).is_some()))
            };
            self.0.with_face_data(face.id, all).unwrap_or(false)
        };
        [usize::MAX, 1]
            .into_iter()
            .find_map(|count| faces.iter().find(|face| has(face, count)))
            .map(|face| family(face))
    }
}
