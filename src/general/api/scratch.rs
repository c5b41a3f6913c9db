//! Working memory that the caller keeps.

use crate::general::transforms::buffer::Buffer;
use crate::general::transforms::multiplier::Space;
use core::fmt;

/// Working memory for [`Plan::mul_into`](crate::general::Plan::mul_into), which has an example,
/// and for [`convert_into`](crate::general::rns::Element::convert_into).
///
/// It grows as needed, and serves any plan. It holds values derived from the last operands until
/// it is dropped, and is wiped then.
#[derive(Default)]
pub struct Scratch {
    pub(in crate::general) space: Space,
    pub(in crate::general) residues: Buffer<u64>,
}

impl Scratch {
    /// Allocates nothing yet.
    pub fn new() -> Self {
        Self::default()
    }
}

impl fmt::Debug for Scratch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scratch").finish_non_exhaustive()
    }
}
