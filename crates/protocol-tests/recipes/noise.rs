use clatter::bytearray::{ByteArray, SensitiveByteArray};
use clatter::crypto::{cipher::ChaChaPoly, hash::Sha256};
use clatter::error::{KemError, KemResult};
use clatter::traits::{CryptoComponent, Kem, Rng};
use clatter::{KeyPair, PqHandshake};
use realcyclo::hybrid::{DecapsulationKey, EncapsulationKey, Hybrid1024};

pub type Handshake = PqHandshake<Hybrid, Hybrid, ChaChaPoly, Sha256>;
type Secret = SensitiveByteArray<[u8; 32]>;

#[derive(Clone)]
pub struct Hybrid;

impl CryptoComponent for Hybrid {
    fn name() -> &'static str {
        "RealCycloHybrid1024"
    }
}

impl Kem for Hybrid {
    type SecretKey = Secret;
    type PubKey = [u8; 1728];
    type Ct = [u8; 1696];
    type Ss = Secret;

    fn genkey_rng<R: Rng>(rng: &mut R) -> KemResult<KeyPair<Self::PubKey, Secret>> {
        let mut secret = Secret::new_zero();
        rng.fill_bytes(secret.as_mut());
        let key = DecapsulationKey::<Hybrid1024>::from_seed(&secret);
        let public = *key.encapsulation_key().as_bytes();
        Ok(KeyPair { public, secret })
    }

    fn encapsulate<R: Rng>(public: &[u8], rng: &mut R) -> KemResult<(Self::Ct, Secret)> {
        let key = EncapsulationKey::<Hybrid1024>::from_bytes(public).or(Err(KemError::Input))?;
        let mut randomness = Secret::new_zero();
        rng.fill_bytes(randomness.as_mut());
        let (ciphertext, secret) = key.encapsulate_with_randomness(&randomness);
        Ok((ciphertext, Secret::from_slice(secret.as_bytes())))
    }

    fn decapsulate(ciphertext: &[u8], seed: &[u8]) -> KemResult<Secret> {
        let seed = seed.try_into().or(Err(KemError::Input))?;
        let key = DecapsulationKey::<Hybrid1024>::from_seed(seed);
        let secret = key.decapsulate_bytes(ciphertext).or(Err(KemError::Input))?;
        Ok(Secret::from_slice(secret.as_bytes()))
    }
}
