//! The macro that declares a fixed ring, and the rings that the crate ships.

/// Declares a fixed ring Z_q\[x\]/Ψ_n(x): a type that implements [`Ring`](crate::ring::Ring).
///
/// The compiler computes its tables, and where its transform must reduce. It gets the same
/// constant-time SIMD kernels as the rings of this crate, and needs no heap.
///
/// ```
/// use realcyclo::ring::{Element, Ring};
///
/// realcyclo::ring::declare! { pub Mine: conductor = 3328, modulus = 3329 }
///
/// let v1 = Element::<Mine>::from_fn(|j| (j == 1).into());
/// assert_eq!(Mine::DEGREE, 768);
/// assert_eq!(v1 * v1.invert().unwrap(), Element::ONE);
/// ```
///
/// - The conductor n is 2^r·p^s with r ≥ 8 and φ(p^s) ≤ 20, or 2^r with r ≥ 10.
/// - The degree φ(n)/2 is at most 2048.
/// - The modulus q is a prime, ±1 mod n, and at most 12289.
///
/// Anything else does not compile, and the message names the cause. That a ring can be declared
/// says nothing of whether a scheme on it is secure. Attributes apply to the type alone, so put a
/// `#[cfg]` on the macro call.
///
/// ```compile_fail,E0080
/// realcyclo::ring::declare! { Composite: conductor = 3328, modulus = 3327 }
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __declare_ring {
    (
        $(#[$attribute:meta])*
        $visibility:vis $name:ident: conductor = $n:expr, modulus = $q:expr $(,)?
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        $visibility struct $name;

        impl $crate::ring::Ring for $name {
            const CONDUCTOR: u32 = $n as u64 as u32;
            const MODULUS: u16 = $q as u64 as u16;
            const DEGREE: usize = <Self as $crate::ring::__private::Tables>::SHAPE.degree();
            type Coefficients = [u16; <Self as $crate::ring::Ring>::DEGREE];
            type CentredCoefficients = [i16; <Self as $crate::ring::Ring>::DEGREE];
            type Bytes = [u8; <Self as $crate::ring::Ring>::DEGREE / 8
                * <Self as $crate::ring::__private::Tables>::BITS];
        }

        impl $crate::ring::__private::Tables for $name {
            const SHAPE: $crate::ring::__private::Shape =
                $crate::ring::__private::Shape::expect($n as u64, $q as u64);
            type Storage = [$crate::ring::__private::Chunk; <Self as $crate::ring::Ring>::DEGREE / 32];
            const ONES: [Self::Storage; 2] = $crate::ring::__private::ones(Self::Q);

            // Items in here are named so that they cannot hide the ring's own name.
            #[inline(always)]
            fn dct(lanes: usize) -> $crate::ring::__private::Dct<'static> {
                use $crate::ring::__private as __private;
                const __COSINES: &__private::Cosines = &__private::Cosines::new(
                    &<$name as __private::Tables>::SHAPE,
                    <$name as __private::Tables>::Q,
                );
                __private::Dct {
                    shape: &Self::SHAPE,
                    schedule: &Self::SCHEDULE,
                    broadcasts: &const { __private::Broadcasts::new(__COSINES) },
                    by_lane: match lanes {
                        ..=8 => $crate::__lane_table!($name, __COSINES, __private::NARROWEST),
                        16 => $crate::__lane_table!($name, __COSINES, 16),
                        _ => $crate::__lane_table!($name, __COSINES, 32),
                    },
                }
            }
        }
    };
}

/// A static for each width, so that the linker drops those that a target never uses.
#[doc(hidden)]
#[macro_export]
macro_rules! __lane_table {
    ($ring:ident, $cosines:ident, $lanes:expr) => {{
        static __TABLE: $crate::ring::__private::LaneTable<
            { $crate::ring::__private::table_len(<$ring as $crate::ring::Ring>::DEGREE, $lanes) },
        > = $crate::ring::__private::LaneTable::new($cosines, $lanes);
        &__TABLE.0
    }};
}

__declare_ring! {
    /// Degree 256: n = 2^8·5 and q = 5119.
    pub Ring256: conductor = 1280, modulus = 5119
}
__declare_ring! {
    /// Degree 512: n = 2^9·5 and q = 5119.
    pub Ring512: conductor = 2560, modulus = 5119
}
__declare_ring! {
    /// Degree 768: n = 2^9·7 and q = 3583.
    pub Ring768: conductor = 3584, modulus = 3583
}
__declare_ring! {
    /// Degree 1024: n = 2^10·5 and q = 5119.
    pub Ring1024: conductor = 5120, modulus = 5119
}
