//! Lines, words and marks. Each is a slice of the file's text.

const PUNCTUATION: [char; 9] = [',', ';', '[', ']', '(', ')', '{', '}', '~'];

pub fn uncommented(line: &str) -> &str {
    line.split_once('#').map_or(line, |(content, _)| content)
}

/// The text from its first character that is in no comment and is no white space.
pub fn skip_blanks(text: &str) -> &str {
    let mut rest = text.trim_start();
    while rest.starts_with('#') {
        rest = rest[rest.find('\n').unwrap_or(rest.len())..].trim_start();
    }
    rest
}

/// Words and single marks. A no-break space does not split a word, for it may group digits.
pub fn tokens(line: &str) -> impl Iterator<Item = &str> {
    let pieces = line.split_ascii_whitespace();
    pieces
        .flat_map(|piece| piece.split_inclusive(PUNCTUATION))
        .flat_map(|piece| {
            let word = piece.strip_suffix(PUNCTUATION).unwrap_or(piece);
            [word.trim(), &piece[word.len()..]]
        })
        .filter(|token| !token.is_empty())
}

/// The tokens of a line, but for its separators.
pub fn entries(line: &str) -> impl Iterator<Item = &str> {
    tokens(line).filter(|&token| token != "," && token != ";")
}

/// The lines that have entries, without their comments.
pub fn rows(text: &str) -> impl Iterator<Item = &str> + Clone {
    (text.lines().map(uncommented)).filter(|line| entries(line).next().is_some())
}

/// The text after `part`, which is a slice of it.
pub fn after<'a>(text: &'a str, part: &str) -> &'a str {
    &text[part.as_ptr().addr() - text.as_ptr().addr() + part.len()..]
}

pub fn unquoted(word: &str) -> &str {
    let unquote = |quote| word.strip_prefix(quote)?.strip_suffix(quote);
    unquote('"').or(unquote('\'')).unwrap_or(word)
}

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit())
}

/// Whether it is negative, and the rest.
pub fn split_sign(word: &str) -> (bool, &str) {
    match word.strip_prefix(['-', '−']) {
        Some(magnitude) => (true, magnitude),
        None => (false, word.strip_prefix('+').unwrap_or(word)),
    }
}

/// The start of a token, safe to print.
pub fn quote(token: &str) -> String {
    const SHOWN: usize = 40;
    let printable = |c: char| if c.is_control() { '\u{fffd}' } else { c };
    let start: String = token.chars().take(SHOWN).map(printable).collect();
    let more = token.chars().nth(SHOWN).map_or("", |_| "...");
    format!("`{start}{more}`")
}
