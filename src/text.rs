//! Bytes to text, in the encodings that labs' computers save.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::units::Misread;

/// With fewer bytes outside ASCII than this, the detector's statistics are a guess.
const ENOUGH_BYTES: usize = 12;
/// Signs that a lab's table has in any language.
const USUAL_SIGNS: &str =
    "±°µμ²³×·–—−‐～〜∼℃％（）［］【】：，．、。／＋－“”‘’„…※•®©™§€≤≥≦≧Ωπλ㎒㎓㎑㏈㎽㎝㎜㎠㎡\u{a0}\u{3000}";

#[derive(Debug)]
pub struct Decoded {
    /// With LF line ends and no byte-order mark.
    pub text: String,
    pub encoding: &'static str,
    /// The encodings that fit equally well, if the choice was a guess.
    pub rivals: Option<String>,
}

/// Decodes as marked, else as `declared`, else as detected. `expected` words help to detect.
pub fn decode(bytes: &[u8], declared: Option<&str>, expected: &[&str]) -> Result<Decoded, Misread> {
    let declared = declared.map(by_name).transpose()?;
    let (encoding, body, rivals) = match Encoding::for_bom(bytes) {
        Some((encoding, mark)) => (encoding, &bytes[mark..], None),
        None => match (unmarked_utf16(bytes), declared) {
            (Some(encoding), _) | (None, Some(encoding)) => (encoding, bytes, None),
            (None, None) if str::from_utf8(bytes).is_ok() => (UTF_8, bytes, None),
            (None, None) => {
                let (encoding, rivals) = detect(bytes, expected);
                (encoding, bytes, rivals)
            }
        },
    };
    let text = encoding.decode_without_bom_handling_and_without_replacement(body);
    let text = text.filter(|text| !text.contains('\0')).ok_or_else(|| {
        let cause = format!("the file is not text in {}", encoding.name());
        Misread::new(cause, "save it as UTF-8, or name its encoding with the `encoding` key")
    })?;
    Ok(Decoded {
        // DOS programs end a file with Ctrl-Z.
        text: text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}').replace("\r\n", "\n").replace('\r', "\n"),
        encoding: encoding.name(),
        rivals,
    })
}

fn by_name(name: &str) -> Result<&'static Encoding, Misread> {
    let label = match name.trim().to_lowercase().replace(' ', "-").as_str() {
        "cp932" => "shift_jis".to_owned(),
        "cp936" => "gbk".to_owned(),
        "cp949" => "euc-kr".to_owned(),
        "cp950" => "big5".to_owned(),
        other => other.to_owned(),
    };
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        let hint = "use one of: utf-8, utf-16, windows-1252, gbk, big5, shift-jis, euc-kr";
        Misread::new(format!("`{name}` is not an encoding"), hint)
    })
}

/// Text that is mostly ASCII has a zero in every other byte as UTF-16.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..bytes.len().min(4096)];
    let zeros = |offset| start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (_, odd) if odd * 4 > start.len() => Some(UTF_16LE),
        (even, _) if even * 4 > start.len() => Some(UTF_16BE),
        _ => None,
    }
}

/// A table may have a single ± outside ASCII, too little for statistics. So the encoding that
/// gives the fewest odd characters wins, and the detector only breaks ties.
fn detect(bytes: &[u8], expected: &[&str]) -> (&'static Encoding, Option<String>) {
    let lines = bytes.split_inclusive(|&byte| byte == b'\n' || byte == b'\r');
    let sample: Vec<u8> =
        lines.filter(|line| !line.is_ascii() && line.len() < 5000).take(200).flatten().copied().collect();
    let mut readings: Vec<(isize, &'static Encoding, String)> = Vec::new();
    for encoding in [WINDOWS_1252, GBK, BIG5, SHIFT_JIS, EUC_KR] {
        let Some(text) = encoding.decode_without_bom_handling_and_without_replacement(&sample) else {
            continue;
        };
        let found = expected.iter().filter(|word| !word.is_ascii() && text.contains(**word));
        let score = oddities(&text, encoding) as isize - 10 * found.count() as isize;
        if readings.iter().all(|(.., other)| *other != text) {
            readings.push((score, encoding, text.into_owned()));
        }
    }
    let best = readings.iter().map(|reading| reading.0).min().unwrap_or(0);
    let tied: Vec<&Encoding> = readings.iter().filter(|r| r.0 == best).map(|r| r.1).collect();
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, true);
    let guess = detector.guess(None, Utf8Detection::Deny);
    let foreign = sample.iter().filter(|byte| !byte.is_ascii()).count();
    let agreed = tied.contains(&guess);
    let sure = (tied.len() == 1 && best <= 0) || (agreed && foreign >= ENOUGH_BYTES);
    let chosen = tied.first().copied().filter(|_| !agreed).unwrap_or(guess);
    let mut names: Vec<&str> = tied.iter().map(|encoding| encoding.name()).collect();
    if !agreed {
        names.push(guess.name());
    }
    (chosen, (!sure).then(|| names.join(" or ")))
}

/// How many characters would be a surprise in a lab's file that was saved in this encoding.
fn oddities(text: &str, encoding: &'static Encoding) -> usize {
    let characters: Vec<char> = "  ".chars().chain(text.chars()).chain([' ']).collect();
    let odd = |window: &&[char]| {
        let &[earlier, before, c, after] = *window else {
            return false;
        };
        if !c.is_ascii() && before.is_ascii_digit() && after.is_ascii_digit() {
            return !"±°×–—−～〜∼，．\u{a0}年月년월".contains(c);
        }
        if c.is_ascii() || USUAL_SIGNS.contains(c) {
            // Two bytes of one Asian character can read as two signs.
            return encoding == WINDOWS_1252
                && !c.is_ascii()
                && !before.is_ascii()
                && before != '\u{a0}'
                && c != '\u{a0}';
        }
        if encoding == WINDOWS_1252 {
            let in_a_word = [earlier, before, after].iter().any(char::is_ascii_alphabetic);
            let letter = ('À'..='ÿ').contains(&c) && !"ÐÞðþ÷".contains(c);
            return !letter || !in_a_word || (!earlier.is_ascii() && !before.is_ascii());
        }
        let inside_a_latin_word = before.is_ascii_alphabetic() && after.is_ascii_alphabetic();
        inside_a_latin_word || !is_everyday(c, encoding)
    };
    characters.windows(4).filter(odd).count()
}

/// Each of these code pages keeps its everyday characters in one block.
fn is_everyday(c: char, encoding: &'static Encoding) -> bool {
    let text = c.to_string();
    let (bytes, ..) = encoding.encode(&text);
    let &[lead, trail] = bytes.as_ref() else {
        return false;
    };
    let full_width = ('！'..='～').contains(&c);
    full_width
        || match encoding {
            e if e == GBK => (0xB0..=0xD7).contains(&lead) && trail >= 0xA1,
            e if e == BIG5 => (0xA4..=0xC6).contains(&lead),
            e if e == EUC_KR => (0xB0..=0xC8).contains(&lead) && trail >= 0xA1,
            _ => (0x88..=0x98).contains(&lead) || ('ぁ'..='ー').contains(&c),
        }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_each_code_page_back() {
        let texts = [
            (WINDOWS_1252, "Prüfbericht Größe;14±1 dBm;20 µW"),
            (GBK, "无线路由器功率测试结果,14±1"),
            (BIG5, "無線路由器功率測試結果,14±1"),
            (SHIFT_JIS, "無線ルーターの出力測定結果,14±1"),
            (EUC_KR, "무선 공유기 출력 측정 결과,14±1"),
        ];
        for (encoding, text) in texts {
            for text in [text, "Mode,Target\nA,14±1\n"] {
                let decoded = decode(&encoding.encode(text).0, None, &[]).unwrap();
                assert_eq!(decoded.text, text, "{}", encoding.name());
            }
            assert_eq!(decode(&encoding.encode(text).0, None, &[]).unwrap().rivals, None);
        }
    }

    #[test]
    fn admits_a_guess_and_obeys_a_declared_encoding() {
        let (bytes, ..) = EUC_KR.encode("mode: 가");
        assert!(decode(&bytes, None, &[]).unwrap().rivals.is_some());
        assert_eq!(decode(&bytes, Some("cp949"), &[]).unwrap().text, "mode: 가");
    }

    #[test]
    fn reads_utf16_with_or_without_its_mark() {
        for text in ["\u{feff}a: 14±1\r\n", "a: 14±1\r\n"] {
            let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            assert_eq!(decode(&little, None, &[]).unwrap().text, "a: 14±1\n");
            assert_eq!(decode(&big, None, &[]).unwrap().text, "a: 14±1\n");
        }
    }
}
