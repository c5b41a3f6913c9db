//! The command's key and ciphertext files.

use crate::pem::{self, Kind};
use crate::{sets::Set, text};
use realcyclo_fuzz::Input;

/// It never panics, and what it accepts was in the file, but for white space and escapes.
pub fn any_text(input: Input) {
    let squeezed = |text: &str| text.split_whitespace().collect::<String>();
    let file = text::decode(input.0);
    for kind in Kind::ALL {
        if let Ok((set, bytes)) = pem::decode(&file, kind) {
            let block = pem::encode(set, kind, &bytes).unwrap();
            assert!(file.contains('\\') || squeezed(&file).contains(&squeezed(&block)));
        }
    }
}

/// Any contents read the same after an editor has changed the line ends and the encoding.
pub fn edited(mut input: Input) {
    let [set, kind, line_end, encoding, first] = input.array();
    let set = Set::ALL[usize::from(set) % Set::ALL.len()];
    let kind = Kind::ALL[usize::from(kind) % Kind::ALL.len()];
    let line_ends = ["\n", "\r\n", "\r", " \n\n\t", "", r"\n", r"\\r\u000a"];
    let line_end = line_ends[usize::from(line_end) % line_ends.len()];
    let contents = [&[first], input.0].concat();
    let block = pem::encode(set, kind, &contents).unwrap();
    let file = format!("\u{feff}A note\n{block}").replace('\n', line_end);
    let bytes = match encoding % 3 {
        0 => file.into_bytes(),
        1 => file.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        _ => file.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    };
    for wanted in Kind::ALL {
        let read = pem::decode(&text::decode(&bytes), wanted).ok();
        assert_eq!(read, (wanted == kind).then(|| (set, contents.clone())));
    }
}
