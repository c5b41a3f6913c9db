//! The streams X(input, purpose, i) and the hash `Tree`.
//!
//! The algorithms tell a [`Hasher`] *what* to hash. Only this module knows *when*: it runs streams
//! four or eight at a time, and a tree takes the states of Keccak that they leave idle.
//!
//! A [`Quad`] is four states of Keccak, and a *call* permutes up to one quad, or two on a back end
//! with `PERMUTES_EIGHT`.

mod domain;
#[cfg(test)]
mod tests;
mod tree;

use super::parameters::Parameters;
use crate::backend::keccak::{Permute, Quad, Wanted};
use crate::backend::kernel;
use domain::{Domain, SHAKE256_WORDS};
pub(super) use domain::{Purpose, SHAKE128_WORDS};
use tree::Tree;

/// The bytes of noise that each stream gives.
pub(super) const NOISE_PER_STREAM: usize = 128;
// They are squeezed 32 at a time, all from the stream's first block.
const _: () =
    assert!(NOISE_PER_STREAM.is_multiple_of(32) && NOISE_PER_STREAM <= 8 * SHAKE256_WORDS);

/// The hashing of one operation.
pub(super) struct Hasher<'a, S> {
    cpu: S,
    set: u8,
    /// How many streams a ciphertext's noise takes. It decides which call a tree's root joins.
    noise_streams: usize,
    tree: Option<Tree<'a>>,
}

/// A tree that was asked for. [`Hasher::digest`] gives its value.
#[must_use]
pub(super) struct Pending(());

impl<'a, S: Permute> Hasher<'a, S> {
    #[inline(always)]
    pub(super) fn new<P: Parameters>(cpu: S) -> Self {
        #[cfg(test)]
        crate::backend::dit::tests::observe();
        Self {
            cpu,
            set: P::SET,
            noise_streams: const { size_of::<P::NoiseBytes>() / NOISE_PER_STREAM },
            tree: None,
        }
    }

    /// The first 32·`N` bytes of X(the parts of `input`, `purpose`, 0).
    #[inline(always)]
    pub(super) fn x<const PARTS: usize, const N: usize>(
        &mut self,
        input: [&[u8; 32]; PARTS],
        purpose: Purpose,
    ) -> [[u8; 32]; N] {
        // One block holds the input with its suffix, and one the output.
        const { assert!(4 * PARTS < SHAKE256_WORDS && 4 * N <= SHAKE256_WORDS) };
        // Noise that fills all its quads has no state for a pending root, which must then join
        // this call. Otherwise the root waits for the noise, and this stream runs faster alone.
        if self.noise_streams & 3 == 0 {
            self.hurry();
        }
        let (mut out, domain) = ([[0; 32]; N], self.domain(purpose));
        first_stream(
            self.cpu,
            domain,
            &input,
            self.tree.as_mut(),
            out.as_flattened_mut(),
        );
        out
    }

    /// Sets `rows[i]` to X(`seed`, `purpose`, i)[0..128].
    #[inline(always)]
    pub(super) fn noise(
        &mut self,
        seed: &[u8; 32],
        purpose: Purpose,
        rows: &mut [[u8; NOISE_PER_STREAM]],
    ) {
        self.hurry();
        let (cpu, domain, tree) = (self.cpu, self.domain(purpose), self.tree.as_mut());
        kernel!(
            cpu,
            streams(
                cpu,
                domain,
                &[seed],
                rows.len(),
                tree,
                #[inline(always)]
                |first, quad| squeeze(cpu, quad, NOISE_PER_STREAM / 32, &mut rows[first..]),
            )
        );
    }

    /// Runs X(`seed`, `purpose`, i) for i in `0..count`. For i = 0, 4, …, `take(i, quad)` gets the
    /// first blocks of the four streams from i on.
    #[inline(always)]
    pub(super) fn streams(
        &mut self,
        seed: &[u8; 32],
        purpose: Purpose,
        count: usize,
        take: impl FnMut(usize, &Quad),
    ) {
        streams(
            self.cpu,
            self.domain(purpose),
            &[seed],
            count,
            self.tree.as_mut(),
            take,
        );
    }

    /// Asks for Tree(`key`, `message`, `purpose`). One tree may be pending at a time.
    #[inline(always)]
    pub(super) fn tree(
        &mut self,
        key: Option<&[u8; 32]>,
        message: &'a [u8],
        purpose: Purpose,
    ) -> Pending {
        debug_assert!(self.tree.is_none() && message.len().is_multiple_of(32));
        self.tree = Some(Tree::new(key.as_slice(), message, self.domain(purpose)));
        Pending(())
    }

    #[inline(always)]
    pub(super) fn digest(&mut self, _: Pending) -> [u8; 32] {
        let digest = self
            .tree
            .as_mut()
            .expect("a tree is pending")
            .finish(self.cpu);
        self.tree = None;
        digest
    }

    #[inline(always)]
    fn domain(&self, purpose: Purpose) -> Domain {
        Domain {
            set: self.set,
            purpose,
        }
    }

    #[inline(always)]
    fn hurry(&mut self) {
        if let Some(tree) = &mut self.tree {
            tree.hurry(self.cpu);
        }
    }
}

/// Fills `out` from the first block of stream 0. All sets and purposes share this kernel.
#[inline(always)]
fn first_stream<S: Permute>(
    cpu: S,
    domain: Domain,
    input: &[&[u8; 32]],
    tree: Option<&mut Tree>,
    out: &mut [u8],
) {
    kernel!(
        cpu,
        streams(cpu, domain, input, 1, tree, |_, quad| quad
            .read_state(0, out))
    );
}

/// As [`Hasher::streams`]. The `tree` shares their calls.
#[inline(always)]
fn streams<S: Permute>(
    cpu: S,
    domain: Domain,
    input: &[&[u8; 32]],
    count: usize,
    mut tree: Option<&mut Tree>,
    mut take: impl FnMut(usize, &Quad),
) {
    let mut first = 0;
    while first < count {
        let (quad, left) = (&mut domain.start(input, first), count - first);
        match &mut tree {
            Some(tree) => tree.share_call(cpu, quad, left.min(4)),
            None if S::PERMUTES_EIGHT && left > 4 => {
                let next = &mut domain.start(input, first + 4);
                cpu.permute_both([quad, next]);
                take(first, quad);
                take(first + 4, next);
                first += 8;
                continue;
            }
            None => cpu.permute(quad, left.min(4), Wanted::All),
        }
        take(first, quad);
        first += 4;
    }
}

/// Gives `has_enough` each block of a SHAKE128 stream, from the one in `state` on, until it says yes.
#[inline(always)]
pub(super) fn blocks_until<S: Permute>(
    cpu: S,
    state: &[u64; 25],
    mut has_enough: impl FnMut(&[u8; 8 * SHAKE128_WORDS]) -> bool,
) {
    let (mut quad, mut block) = (Quad::ZERO, [0; 8 * SHAKE128_WORDS]);
    quad.set_state(0, state);
    loop {
        quad.read_state(0, &mut block);
        if has_enough(&block) {
            return;
        }
        cpu.permute(&mut quad, 1, Wanted::All);
    }
}

/// Writes the first 32·`squares` bytes of state k to `rows[k]`, for each k in 0..4 that has a row.
#[inline(always)]
pub(super) fn squeeze<S: Permute, const N: usize>(
    cpu: S,
    quad: &Quad,
    squares: usize,
    rows: &mut [[u8; N]],
) {
    for (i, square) in quad.0.as_chunks().0[..squares].iter().enumerate() {
        for (k, bytes) in cpu.squeeze(square).iter().enumerate() {
            if let Some(row) = rows.get_mut(k) {
                row.as_chunks_mut().0[i] = *bytes;
            }
        }
    }
}
