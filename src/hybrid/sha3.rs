//! SHA3-256 and SHA3-512 (FIPS 202) on the back ends' permutation, so that the hybrid has the KEM's
//! Keccak, with its speed and its checks. They leave their state on the stack.

use crate::backend::dispatch;
use crate::backend::keccak::{Permute, Quad, Wanted};

/// The bytes in a block of each.
const RATE_256: usize = 136;
const RATE_512: usize = 72;

/// The hash of `parts`, one after another.
pub(super) fn sha3_256(parts: &[&[u8]]) -> [u8; 32] {
    let mut digest = [0; 32];
    sponge(&mut [0; RATE_256], parts, &mut digest);
    digest
}

/// As [`sha3_256`], in two halves.
pub(super) fn sha3_512(parts: &[&[u8]]) -> [[u8; 32]; 2] {
    let mut digest = [[0; 32]; 2];
    sponge(&mut [0; RATE_512], parts, digest.as_flattened_mut());
    digest
}

/// `block` is a buffer as long as the rate.
#[inline(never)]
fn sponge(block: &mut [u8], parts: &[&[u8]], digest: &mut [u8]) {
    let (quad, mut filled) = (&mut { Quad::ZERO }, 0);
    for &(mut part) in parts {
        while let Some((head, rest)) = part.split_at_checked(block.len() - filled) {
            block[filled..].copy_from_slice(head);
            absorb(quad, block);
            (part, filled) = (rest, 0);
        }
        block[filled..][..part.len()].copy_from_slice(part);
        filled += part.len();
    }
    block[filled..].fill(0);
    // SHA-3's two domain bits, and the padding 10*1.
    block[filled] = 0x06;
    block[block.len() - 1] |= 0x80;
    absorb(quad, block);
    quad.read_state(0, digest);
}

fn absorb(quad: &mut Quad, block: &[u8]) {
    for (words, bytes) in quad.0.iter_mut().zip(block.as_chunks().0) {
        words[0] ^= u64::from_le_bytes(*bytes);
    }
    dispatch!(cpu => cpu.permute(quad, 1, Wanted::All));
}

#[cfg(test)]
mod tests {
    use super::*;
    use ::sha3::{Digest, Sha3_256, Sha3_512};

    #[test]
    fn they_agree_with_the_sha3_crate_around_each_end_of_a_block() {
        let message: [u8; 2 * RATE_256 + 2] = core::array::from_fn(|i| (i * i + i / 3) as u8);
        crate::testing::for_each_backend(|_| {
            for message in (0..=message.len()).map(|len| &message[..len]) {
                let (front, back) = message.split_at(message.len() / 2);
                let parts = [front, &[], back];
                assert_eq!(sha3_256(&parts), Sha3_256::digest(message).0);
                assert_eq!(sha3_512(&parts).concat(), Sha3_512::digest(message).0);
            }
        });
    }
}
