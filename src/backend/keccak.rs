//! Keccak-f[1600] on several independent states at once.

use super::Token;
use hybrid_array::{Array, typenum::Unsigned};
use keccak::{Backend, BackendClosure, Keccak};

pub(crate) type State = [u64; 25];

/// The most states that one call permutes.
pub(crate) const BATCH: usize = 8;

pub(crate) trait Permute: Token {
    /// Permutes the first `count` states, and may permute the others.
    #[inline(always)]
    fn permute(self, states: &mut [State; BATCH], count: usize) {
        permute(states, count);
    }
}

/// As [`Permute::permute`], on the `keccak` crate's lanes, which it picks for the CPU by itself.
#[inline(never)]
pub(crate) fn permute(states: &mut [State], count: usize) {
    struct Call<'a>(&'a mut [State], usize);

    impl BackendClosure for Call<'_> {
        #[inline(always)]
        fn call_once<B: Backend>(self) {
            let Self(states, count) = self;
            let mut done = 0;
            while done < count {
                let (groups, _) = Array::slice_as_chunks_mut(&mut states[done..]);
                if let (Some(group), true) = (groups.first_mut(), count - done > 1) {
                    B::get_par_f1600()(group);
                    done += B::ParSize1600::USIZE;
                } else {
                    B::get_f1600()(&mut states[done]);
                    done += 1;
                }
            }
        }
    }

    Keccak::new().with_backend(Call(states, count));
}
