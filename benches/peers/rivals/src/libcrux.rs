//! Its cold encapsulation does not validate the key, which is a separate call there.

use timing::entries::{Contestant, Entry, KEYS, Operation::*, pool, seed};

macro_rules! set {
    ($entries:ident, $size:literal, $set:ident) => {{
        #[cfg(target_arch = "x86_64")]
        use libcrux_ml_kem::$set::avx2 as simd;
        #[cfg(target_arch = "aarch64")]
        use libcrux_ml_kem::$set::neon as simd;
        use simd::unpacked;
        let packed = pool(|k| simd::generate_key_pair(seed(k)));
        let keys = pool(|k| unpacked::generate_key_pair(seed(k)));
        let encaps = move |i: usize| unpacked::encapsulate(keys[i % KEYS].public_key(), seed(i));
        let sent = pool(encaps);
        assert_eq!(unpacked::decapsulate(&keys[0], &sent[0].0), sent[0].1);

        let mut peer = Contestant($entries, "libcrux-ml-kem", $size);
        peer.add(Keygen, |i| simd::generate_key_pair(seed(i)));
        peer.add(ColdEncaps, move |i| {
            simd::encapsulate(packed[i % KEYS].public_key(), seed(i))
        });
        peer.add(PreparedEncaps, encaps);
        peer.add(PreparedDecaps, move |i| {
            unpacked::decapsulate(&keys[i % KEYS], &sent[i % KEYS].0)
        });
    }};
}

pub fn enter(entries: &mut Vec<Entry>) {
    set!(entries, 512, mlkem512);
    set!(entries, 768, mlkem768);
    set!(entries, 1024, mlkem1024);
}
