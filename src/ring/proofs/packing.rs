//! Each field of each width keeps its bits, in each lane, beside neighbours of zeros or of ones.

use crate::backend::chunk::{Chunk, view, view_mut};
use crate::backend::dispatch;
use crate::backend::lanes::Words;
use crate::testing::for_each_backend;

/// `spare` bytes follow the vector's own, since the end of a string takes another path.
fn check<S: Words>(cpu: S, bits: usize, lane: usize, others: u8, spare: usize) {
    let (len, mask) = (S::LANES / 8 * bits, (1 << bits) - 1);
    let (mut fields, mut unpacked) = ([Chunk::ZERO], [Chunk::ZERO]);
    fields[0].0[..S::LANES].fill(i16::from(others as i8) & mask);
    let (mut expected, mut packed) = ([others; 128], [!others; 128]);
    for field in 0..=mask {
        fields[0].0[lane] = field;
        for bit in 0..bits {
            let (byte, at) = ((lane * bits + bit) / 8, (lane * bits + bit) % 8);
            expected[byte] = expected[byte] & !(1 << at) | ((field >> bit & 1) as u8) << at;
        }
        cpu.pack(view(&fields)[0], bits, &mut packed[..len + spare]);
        assert_eq!(packed[..len], expected[..len], "{bits} bits, lane {lane}");
        view_mut(&mut unpacked)[0] = cpu.unpack(&expected[..len + spare], bits);
        assert_eq!(unpacked[0].0, fields[0].0, "{bits} bits, lane {lane}");
    }
}

fn check_all<S: Words>(cpu: S) {
    for (bits, lane) in (1..=14).flat_map(|bits| (0..S::LANES).map(move |lane| (bits, lane))) {
        for (others, spare) in [(0, 0), (0, 64), (0xff, 0), (0xff, 64)] {
            check(cpu, bits, lane, others, spare);
        }
    }
}

#[test]
#[cfg_attr(realcyclo_emulated, ignore = "scripts/prove runs it")]
fn each_field_is_packed_and_unpacked_in_each_lane() {
    for_each_backend(|_| dispatch!(cpu => check_all(cpu)));
}
