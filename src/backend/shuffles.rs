//! Byte-shuffle controls that the SIMD back ends share. They are indexed by public values only.

use super::lanes::gray;

/// `[value; len]`, where `value` depends on the index.
macro_rules! table {
    ($i:ident < $len:expr => $value:expr) => {{
        let mut table = [{
            let $i = 0usize;
            $value
        }; $len];
        let mut $i = 1;
        while $i < $len {
            table[$i] = $value;
            $i += 1;
        }
        table
    }};
}
#[cfg(any(x86_simd, wasm_simd))]
pub(super) use table;

/// Field widths 0..=14.
pub(super) const WIDTHS: usize = 15;

/// The lane that [`gray`] moves to `lane`.
pub(super) const fn ungray(lane: usize, lanes: usize, reversed: bool) -> usize {
    let mut i = 0;
    while gray(i, lanes, reversed) != lane {
        i += 1;
    }
    i
}

/// Puts eight lanes into Gray order, indexed by `reversed`.
pub(super) const GRAY: [[u8; 16]; 2] =
    table!(r < 2 => table!(b < 16 => (2 * ungray(b / 2, 8, r == 1) + b % 2) as u8));
/// Undoes [`GRAY`].
pub(super) const NATURAL: [[u8; 16]; 2] =
    table!(r < 2 => table!(b < 16 => (2 * gray(b / 2, 8, r == 1) + b % 2) as u8));

/// For each 8-bit mask, moves the lanes under it to the front.
pub(super) static COMPACT: [[u8; 16]; 256] = table!(mask < 256 => {
    let (mut control, mut lane, mut kept) = ([0; 16], 0, 0);
    while lane < 8 {
        (control[2 * kept], control[2 * kept + 1]) = (2 * lane, 2 * lane + 1);
        kept += mask >> lane & 1;
        lane += 1;
    }
    control
});

/// How to cut eight fields of one width from 16 bytes.
#[derive(Clone, Copy)]
pub(super) struct Fields {
    /// Gives each lane the two bytes in which its field starts.
    pub(super) head: [u8; 16],
    /// Gives each lane the byte after those, zero-extended.
    #[cfg_attr(wasm_simd, expect(dead_code))]
    pub(super) tail: [u8; 16],
    /// The field's first bit within `head`.
    pub(super) offset: [i16; 8],
    /// Whether some field reaches into `tail`.
    pub(super) spans_three_bytes: bool,
}

/// Indexed by width.
pub(super) const FIELDS: [Fields; WIDTHS] = table!(bits < WIDTHS => Fields {
    head: table!(b < 16 => (b / 2 * bits / 8 + b % 2) as u8),
    tail: table!(b < 16 => if b & 1 == 0 { (b / 2 * bits / 8 + 2) as u8 } else { 0x80 }),
    offset: table!(lane < 8 => (lane * bits % 8) as i16),
    spans_three_bytes: bits == 11 || bits >= 13,
});

/// Joins 64-bit words of four fields each into a byte string; indexed by width.
///
/// With an odd width, every second word starts in the middle of a byte. It must be shifted up by
/// four bits first, and the second control fetches the bytes that it shares with the word before.
pub(super) const JOIN: [[[u8; 64]; 2]; WIDTHS] = table!(bits < WIDTHS => {
    // The top byte of a word is always zero.
    let mut controls = [[7; 64]; 2];
    let mut b = 0;
    while b < 4 * bits {
        let (pair, at) = (b / bits, b % bits);
        if at >= bits / 2 {
            controls[0][b] = (16 * pair + 8 + at - bits / 2) as u8;
        }
        if at < bits.div_ceil(2) {
            controls[(at == bits / 2) as usize][b] = (16 * pair + at) as u8;
        }
        b += 1;
    }
    controls
});
