"""SEAL's side of the race. Its arguments are the degree and the primes.

For each line of input, which names an operation, it prints the CPU nanoseconds of one call. Its
results go into objects that are made once.
"""

import math
import sys
import time
from collections.abc import Callable

from tenseal import sealapi as seal  # type: ignore[import-not-found]

SCALE = 2.0**45


def operations(degree: int, primes: list[int]) -> dict[str, Callable[[], object]]:
    """Each operation, after a check that they compute what the other side does."""
    parameters = seal.EncryptionParameters(seal.SCHEME_TYPE.CKKS)
    parameters.set_poly_modulus_degree(degree)
    parameters.set_coeff_modulus([seal.Modulus(prime) for prime in primes])
    context = seal.SEALContext(parameters, True, seal.SEC_LEVEL_TYPE.TC128)
    generator = seal.KeyGenerator(context)
    public, square, rotation = seal.PublicKey(), seal.RelinKeys(), seal.GaloisKeys()
    generator.create_public_key(public)
    generator.create_relin_keys(square)
    generator.create_galois_keys([3], rotation)  # x ↦ x³ rotates by one step.
    encoder, evaluator = seal.CKKSEncoder(context), seal.Evaluator(context)
    encryptor = seal.Encryptor(context, public)
    decryptor = seal.Decryptor(context, generator.secret_key())

    values = [math.sin(i) for i in range(degree // 2)]
    plain, opened = seal.Plaintext(), seal.Plaintext()
    x, y, result = (seal.Ciphertext() for _ in range(3))
    encoder.encode(values, SCALE, plain)
    encryptor.encrypt(plain, x)
    encryptor.encrypt(plain, y)

    def multiply() -> None:
        evaluator.multiply(x, y, result)
        evaluator.relinearize_inplace(result, square)
        evaluator.rescale_to_next_inplace(result)

    def rotate() -> None:
        evaluator.rotate_vector(x, 1, rotation, result)

    for operation, expected in (multiply, values[1] ** 2), (rotate, values[2]):
        operation()
        decryptor.decrypt(result, opened)
        if abs(encoder.decode_double(opened)[1] - expected) > 1e-6:
            sys.exit(f"SEAL's {operation.__name__} is wrong")

    return {
        "encode": lambda: encoder.encode(values, SCALE, plain),
        "encrypt": lambda: encryptor.encrypt(plain, result),
        "multiply": multiply,
        "rotate": rotate,
        "decode": lambda: encoder.decode_double(plain),
    }


def main() -> None:
    """Answers until the input ends."""
    degree, *primes = map(int, sys.argv[1:])
    calls = operations(degree, primes)
    for line in sys.stdin:
        call = calls[line.strip()]
        call()
        start = time.thread_time_ns()
        call()
        print(time.thread_time_ns() - start, flush=True)


if __name__ == "__main__":
    main()
