//! Text as editors and shells save it.

/// Decodes UTF-8 or UTF-16, drops byte-order marks, and ends each line with `\n`.
///
/// Bytes that do not decode become U+FFFD. So a comment in a legacy code page does no harm, and
/// the parser can name the line of any other.
pub fn decode(bytes: &[u8]) -> String {
    // Without a mark, UTF-16 shows by the zero byte of its first character, which is ASCII.
    let text = match bytes {
        [0xff, 0xfe, ..] | [1..=0xff, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => utf16(bytes, u16::from_be_bytes),
        _ => String::from_utf8_lossy(bytes).into_owned(),
    };
    if !text.contains(['\r', '\u{feff}']) {
        return text;
    }
    // Files that were joined have a mark at the start of each part.
    let text = text.replace('\u{feff}', "");
    text.replace("\r\n", "\n").replace('\r', "\n")
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (pairs, odd_byte) = bytes.as_chunks();
    let characters = char::decode_utf16(pairs.iter().copied().map(unit));
    characters
        .map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER))
        .chain(odd_byte.iter().map(|_| char::REPLACEMENT_CHARACTER))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn encodings_and_line_ends_are_read_alike() {
        for text in ["1\nΨ\n", "1\r\nΨ\r\n", "1\rΨ\r", "\u{feff}1\r\nΨ\n"] {
            let units = || text.encode_utf16();
            let little: Vec<u8> = units().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = units().flat_map(u16::to_be_bytes).collect();
            for bytes in [text.as_bytes(), &little, &big] {
                assert_eq!(decode(bytes), "1\nΨ\n", "{bytes:?}");
            }
        }
    }

    #[test]
    fn bytes_that_do_not_decode_leave_a_trace() {
        assert_eq!(decode(b"caf\xe9"), "caf\u{fffd}");
        assert_eq!(decode(b"\xff\xfe1\x002"), "1\u{fffd}");
        assert_eq!(decode(b"\xff\xfe\x00\xd8"), "\u{fffd}");
    }
}
