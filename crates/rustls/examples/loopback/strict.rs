use realcyclo_rustls::{HYBRID1024, only};
use rustls::crypto::{CryptoProvider, aws_lc_rs};

pub fn provider() -> CryptoProvider {
    only(aws_lc_rs::default_provider(), HYBRID1024)
}
