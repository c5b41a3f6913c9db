//! A list of whole numbers, as people and computer algebra systems write it.
//!
//! What could be read in two ways is refused, since a misread list would give a wrong result
//! in silence.

use std::fmt;

const MAX_NUMBERS: usize = 1 << 22;

/// Names that Sage, NumPy and PARI put before a list that keeps its order.
const WRAPPERS: [&str; 3] = ["vector", "array", "Vecsmall"];

/// What a spreadsheet saves after a `#` for a cell that failed.
const CELL_ERRORS: [&str; 7] = ["DIV/0!", "N/A", "NAME?", "NULL!", "NUM!", "REF!", "VALUE!"];

const PUNCTUATION: [char; 9] = [',', ';', '[', ']', '(', ')', '{', '}', '~'];

/// A whole number of any size.
#[derive(Clone, Copy)]
pub struct Number<'a> {
    pub is_negative: bool,
    /// One or more ASCII digits.
    pub digits: &'a str,
}

impl<'a> Number<'a> {
    fn new(word: &'a str) -> Option<Self> {
        // JSON and CSV writers quote numbers that are too large for a float.
        let unquote = |quote| word.strip_prefix(quote)?.strip_suffix(quote);
        let word = unquote('"').or(unquote('\'')).unwrap_or(word);
        let magnitude = word.strip_prefix(['-', '−']);
        let digits = magnitude.or(word.strip_prefix('+')).unwrap_or(word);
        let is_number = !digits.is_empty() && digits.bytes().all(|b| b.is_ascii_digit());
        is_number.then_some(Self {
            is_negative: magnitude.is_some(),
            digits,
        })
    }

    /// The residue in `0..modulus`.
    pub fn residue(self, modulus: u64) -> u64 {
        let magnitude = self.digits.as_bytes().chunks(18).fold(0, |high, chunk| {
            let append = |sum, digit: &u8| 10 * sum + u128::from(digit - b'0');
            chunk.iter().fold(high, append) % u128::from(modulus)
        }) as u64;
        match self.is_negative && magnitude > 0 {
            true => modulus - magnitude,
            false => magnitude,
        }
    }
}

/// The number in plain ASCII, which `str::parse` takes.
impl fmt::Display for Number<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.is_negative { "-" } else { "" };
        write!(f, "{sign}{}", self.digits)
    }
}

#[derive(Debug)]
pub struct Error {
    pub line: usize,
    pub message: String,
}

/// Parses text whose lines end in `\n`.
pub fn parse<T>(
    text: &str,
    mut convert: impl FnMut(Number<'_>) -> Result<T, String>,
) -> Result<Vec<T>, Error> {
    let (mut list, mut values, mut line) = (List::default(), Vec::new(), 1);
    for (index, content) in text.lines().enumerate() {
        line = index + 1;
        let at_line = |message| Error { line, message };
        refuse_cell_error(content).map_err(at_line)?;
        list.separators = 0;
        for token in tokens(uncommented(content)) {
            if let Some(number) = list.accept(token).map_err(at_line)? {
                values.push(convert(number).map_err(at_line)?);
            }
        }
    }
    list.finish().map_err(|message| Error { line, message })?;
    if !list.has_brackets {
        refuse_grouped_digits(text)?;
    }
    Ok(values)
}

fn uncommented(line: &str) -> &str {
    line.split_once('#').map_or(line, |(content, _)| content)
}

/// As a comment, a failed cell would vanish and move all later numbers down a place.
fn refuse_cell_error(line: &str) -> Result<(), String> {
    let comment = line.split_once('#').map_or("", |(_, comment)| comment);
    match CELL_ERRORS.iter().find(|&name| comment.starts_with(name)) {
        Some(name) => Err(format!("`#{name}` is a spreadsheet's error, not a number")),
        None => Ok(()),
    }
}

/// Words and single marks. A no-break space does not split a word, for it may group digits.
fn tokens(line: &str) -> impl Iterator<Item = &str> {
    let pieces = line.split_ascii_whitespace();
    pieces
        .flat_map(|piece| piece.split_inclusive(PUNCTUATION))
        .flat_map(|piece| {
            let word = piece.strip_suffix(PUNCTUATION).unwrap_or(piece);
            [word.trim(), &piece[word.len()..]]
        })
        .filter(|token| !token.is_empty())
}

/// What has been read so far.
#[derive(Default)]
struct List<'a> {
    count: usize,
    /// The brackets that have yet to close, innermost last.
    closers: Vec<&'static str>,
    has_brackets: bool,
    is_wrapped: bool,
    has_ended: bool,
    /// The comma or semicolon that this list uses.
    separator: Option<&'a str>,
    /// How many of those this line has had since its last number.
    separators: usize,
}

impl<'a> List<'a> {
    fn accept(&mut self, token: &'a str) -> Result<Option<Number<'a>>, String> {
        match token {
            "]" | ")" | "}" if self.closers.pop() == Some(token) => self.has_ended = true,
            "]" | ")" | "}" => return Err(format!("`{token}` matches no opening bracket")),
            // PARI's mark of a column, and the end of a statement.
            "~" | ";" | "," if self.has_ended => {}
            _ if self.has_ended => return Err(format!("{} follows the list's end", quote(token))),
            "[" => self.open("]")?,
            "(" => self.open(")")?,
            "{" => self.open("}")?,
            "," | ";" => self.separate(token)?,
            _ if self.count == 0 && WRAPPERS.contains(&token) => self.is_wrapped = true,
            _ => return self.number(token).map(Some),
        }
        Ok(None)
    }

    fn open(&mut self, closer: &'static str) -> Result<(), String> {
        if self.count > 0 {
            return Err("a bracket opens inside the list: expected one flat list".into());
        }
        self.closers.push(closer);
        self.has_brackets = true;
        Ok(())
    }

    fn separate(&mut self, mark: &'a str) -> Result<(), String> {
        if *self.separator.get_or_insert(mark) != mark {
            return Err("both `,` and `;` separate numbers: expected one flat list".into());
        }
        self.separators += 1;
        Ok(())
    }

    fn number(&mut self, word: &'a str) -> Result<Number<'a>, String> {
        let number = Number::new(word).ok_or_else(|| {
            let hint = match word.starts_with(char::is_alphabetic) {
                true => " (a comment starts with #)",
                false => "",
            };
            format!("{} is not a whole number{hint}", quote(word))
        })?;
        // `vector(3)` is three zeros.
        if self.is_wrapped && self.closers.len() < 2 {
            return Err(format!("expected a list in brackets, not {}", quote(word)));
        }
        if self.separators > usize::from(self.count > 0) {
            return Err(format!("the entry before {} is empty", quote(word)));
        }
        if self.count == MAX_NUMBERS {
            return Err(format!("a list may have at most {MAX_NUMBERS} numbers"));
        }
        (self.count, self.separators) = (self.count + 1, 0);
        Ok(number)
    }

    fn finish(&self) -> Result<(), String> {
        match self.closers.last() {
            Some(closer) => Err(format!("the file ends before the list's `{closer}`")),
            None if self.count == 0 && !self.has_brackets => Err("there are no numbers".into()),
            None => Ok(()),
        }
    }
}

/// Refuses `1,024` if every comma could group thousands, and blanks separate numbers too.
fn refuse_grouped_digits(text: &str) -> Result<(), Error> {
    let (mut words, mut suspect) = (0, None);
    for (index, line) in text.lines().enumerate() {
        for word in uncommented(line).split_ascii_whitespace() {
            words += 1;
            let Some((first, rest)) = word.split_once(',') else {
                continue;
            };
            let is_short = Number::new(first).is_some_and(|number| number.digits.len() <= 3);
            let is_group = |s: &str| s.len() == 3 && s.bytes().all(|b| b.is_ascii_digit());
            if !(is_short && rest.split(',').all(is_group)) {
                return Ok(());
            }
            suspect.get_or_insert((index + 1, word));
        }
    }
    match suspect {
        Some((line, word)) if words > 1 || word.contains(",0") => Err(Error {
            line,
            message: format!(
                "{} could be one number or several: drop the commas, or put the list in brackets",
                quote(word)
            ),
        }),
        _ => Ok(()),
    }
}

/// The start of a token, safe to print.
fn quote(token: &str) -> String {
    const SHOWN: usize = 40;
    let printable = |c: char| if c.is_control() { '\u{fffd}' } else { c };
    let start: String = token.chars().take(SHOWN).map(printable).collect();
    let more = token.chars().nth(SHOWN).map_or("", |_| "...");
    format!("`{start}{more}`")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<Vec<i64>, Error> {
        parse(text, |n| n.to_string().parse().map_err(|_| "large".into()))
    }

    #[test]
    fn common_spellings_give_the_same_list() {
        for text in [
            "1 -2 300",
            "1\n-2\n\n300\n",
            "1,-2,300,",
            "1,,\n-2,,\n,,\n300,,",
            "1;-2;300",
            "\t+1,\u{a0}−2, 300",
            "# a, [b\n1 # one\n-2 300",
            "[1, -2, 300]",
            "[\n  \"1\",\n  \"-2\",\n  \"300\"\n]",
            "(1, -2, 300)",
            "{1, -2, 300}",
            "[1,-2,300]~;",
            "[[ 1 -2 300]]",
            "Vecsmall([1, -2, 300])",
        ] {
            assert_eq!(read(text).unwrap(), [1, -2, 300], "{text}");
        }
        assert_eq!(read("[]").unwrap(), [0; 0]);
        assert_eq!(read("1,234").unwrap(), [1, 234]);
        assert_eq!(read("[1,234\n5]").unwrap(), [1, 234, 5]);
    }

    #[test]
    fn errors_name_the_line_and_the_cause() {
        for (text, line, cause) in [
            ("", 1, "no numbers"),
            ("1\n2.5", 2, "`2.5` is not a whole number"),
            ("1\n\n- 2", 3, "`-` is not"),
            ("a\n1", 1, "a comment starts with #"),
            ("1\u{a0}000", 1, "is not a whole number"),
            ("[1 2 ... 9]", 1, "`...` is not"),
            ("1\n#DIV/0!\n3", 2, "spreadsheet"),
            ("1,#N/A,3", 1, "spreadsheet"),
            ("vector(3)", 1, "a list in brackets"),
            ("1,,2", 1, "empty"),
            (",1", 1, "empty"),
            ("[1,\n2", 2, "ends before"),
            ("[1)", 1, "matches no"),
            ("[1]\n[2]", 2, "follows the list's end"),
            ("[[1],[2]]", 1, "follows the list's end"),
            ("1 [2]", 1, "flat"),
            ("[1,2;3,4]", 1, "flat"),
            ("7\n1,234\n", 2, "one number or several"),
            ("1,024", 1, "one number or several"),
            ("1\n99999999999999999999", 2, "large"),
            ("\x1b[2J", 1, "`\u{fffd}`"),
        ] {
            let error = read(text).unwrap_err();
            assert!(error.message.contains(cause), "{text}: {error:?}");
            assert_eq!(error.line, line, "{text}");
        }
    }

    #[test]
    fn residues_of_long_numbers_are_exact() {
        for x in [0, 1, -1, -97, i128::MAX, -i128::MAX, 10i128.pow(36)] {
            for q in [2, 97, 1 << 62, u64::MAX] {
                let residue = Number::new(&x.to_string()).unwrap().residue(q);
                assert_eq!(i128::from(residue), x.rem_euclid(q.into()));
            }
        }
    }
}
