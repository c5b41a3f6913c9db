//! A column under a header, perhaps with an index before it and notes after it.

use super::reading::{Reading, Result, fault, number};
use super::tokens::{after, entries, quote, rows, split_sign, tokens, uncommented, unquoted};
use super::{ambiguity, list};

/// Headers of a column that gives each row's place. pandas and R leave it empty.
const INDEX_NAMES: [&str; 9] = [
    "", "index", "i", "j", "k", "n", "degree", "power", "exponent",
];
/// What stands for a value, and so is no header.
const VALUES: [&str; 10] = [
    "nan", "na", "n/a", "inf", "infinity", "none", "null", "nil", "true", "false",
];

pub struct Table<'a> {
    header: &'a str,
    body: &'a str,
}

impl<'a> Table<'a> {
    /// `None` unless a header has rows below it. Titles may stand above, set off by an empty row.
    pub fn new(text: &'a str) -> Option<Self> {
        let (mut header, mut is_set_off) = (None, true);
        for line in text.lines().map(uncommented) {
            let Some(first) = entries(line).find(|word| !unquoted(word).is_empty()) else {
                is_set_off = true;
                continue;
            };
            // Excel's note of the separator.
            if first.starts_with("sep=") {
                continue;
            }
            if is_set_off && is_header(line) {
                header = Some(line);
            } else if header.is_some() || !is_title(line) {
                break;
            }
            is_set_off = false;
        }
        let header = header?;
        let body = after(text, header);
        let first_row = rows(body).next()?;
        // A list that is indented by a tab may start with 0 too.
        let is_zero = |word: &str| unquoted(word) == "0";
        let has_index = is_zero(header.trim())
            && first_row
                .split_once('\t')
                .is_some_and(|(index, _)| is_zero(index));
        let is_list = tokens(header).next().is_some_and(is_zero) && !has_index;
        (!is_list).then_some(Self { header, body })
    }

    pub fn read(self, reading: &mut Reading) -> Result<'a> {
        let (header, names) = (self.header, self.names());
        if names.len() == 1 && list::has_brackets(self.body) {
            ambiguity::refuse(self.body)?;
            return list::read(self.body, reading);
        }
        let is_index = |name: &str| INDEX_NAMES.contains(&&*unquoted(name).to_lowercase());
        let has_index = names.len() > 1 && is_index(names[0]);
        let width = 1 + usize::from(has_index);
        let has_notes = names.len() > width;
        if has_notes && !self.has_notes_from(width) {
            let message = "the header names several columns: keep only the one with the numbers";
            return fault(header, message);
        }
        if !has_index {
            self.refuse_polynomial()?;
            ambiguity::refuse_grouping_points(self.body)?;
        }
        // R counts from 1, and quotes its empty header.
        let first = u64::from(names[0] == "\"\"" && self.starts_at_one());
        for (place, row) in rows(self.body).enumerate() {
            let cells: Vec<_> = match has_notes {
                true => cells(row).take(width).collect(),
                false => entries(row).take(3).collect(),
            };
            let value = match (has_index, &cells[..]) {
                (false, &[value]) => value,
                (true, &[index, value]) => {
                    let due = first + place as u64;
                    if number(index)?.small() != Some(due) {
                        let message = format!("the index is {}, not {due}", quote(index));
                        return fault(index, message + ": each place needs a row, in order");
                    }
                    value
                }
                _ => {
                    let (row_text, header) = (quote(row.trim()), quote(header.trim()));
                    let message = format!(
                        "{row_text} is not one number under the header {header} (a comment starts with #)"
                    );
                    return fault(row, message);
                }
            };
            reading.put(value, place, number(value)?)?;
        }
        Ok(())
    }

    fn names(&self) -> Vec<&'a str> {
        let names: Vec<_> = cells(self.header).take(3).collect();
        let words: Vec<_> = self.header.split_whitespace().take(3).collect();
        let has_pairs = rows(self.body).all(|row| entries(row).count() == 2);
        match names.len() == 1 && words.len() == 2 && has_pairs {
            true => words,
            false => names,
        }
    }

    /// Whether the columns from this one on hold only words, if anything.
    fn has_notes_from(&self, column: usize) -> bool {
        let is_note = |cell: &str| {
            let cell = cell.trim_matches(['"', '\'']);
            cell.is_empty() || (cell.starts_with(char::is_alphabetic) && is_name(cell))
        };
        let mut lengths = rows(self.body).map(|row| cells(row).count());
        lengths.any(|length| length > column)
            && rows(self.body).all(|row| cells(row).skip(column).all(is_note))
    }

    fn starts_at_one(&self) -> bool {
        (rows(self.body).flat_map(entries).map(unquoted)).next() == Some("1")
    }

    /// `x`, and `-1` on the next line.
    fn refuse_polynomial(&self) -> Result<'a> {
        let rows: Vec<_> = rows(self.body).take(2).map(str::trim).collect();
        match (self.header.trim(), &rows[..]) {
            ("x", [row]) if split_sign(row).1 != *row => fault(
                self.header,
                "`x` could be a header or a term: remove it, or write the polynomial on one line",
            ),
            _ => Ok(()),
        }
    }
}

/// Without the empty ones at the end.
fn cells(line: &str) -> impl Iterator<Item = &str> {
    let line = line.trim_end_matches([',', ';', '\t', ' ']);
    line.split([',', ';', '\t']).map(str::trim)
}

fn is_header(line: &str) -> bool {
    match cells(line).take(3).collect::<Vec<_>>()[..] {
        // pandas numbers a column that has no name.
        [index, name] if unquoted(index).is_empty() && unquoted(name) == "0" => true,
        _ => is_title(line) && entries(line).map(unquoted).all(is_name),
    }
}

/// Whether a line is words, and no formula, call or list.
fn is_title(line: &str) -> bool {
    let first = entries(line).map(|word| word.trim_matches(['"', '\'']));
    let count = |mark| tokens(line).filter(|&token| token == mark).count();
    (first.into_iter().find(|word| !word.is_empty()))
        .is_some_and(|word| word.starts_with(char::is_alphabetic))
        && !line.contains(['^', '*', '+', '=', '[', '{'])
        && count("(") == count(")")
        && !(line.split('(').skip(1)).any(|inside| inside.starts_with(starts_number))
}

fn starts_number(character: char) -> bool {
    character.is_numeric() || "+-−.".contains(character)
}

/// A mistyped or missing first number must not vanish as a header.
fn is_name(word: &str) -> bool {
    let looks_like_digits = word
        .chars()
        .all(|c| c.is_ascii_digit() || "lIOo".contains(c));
    word.is_empty()
        || !(word.starts_with(starts_number)
            || looks_like_digits
            || VALUES.contains(&&*word.to_lowercase()))
}
