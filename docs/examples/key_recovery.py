"""Recover an AES key from simulated power traces, as in the paper's side-channel study.

Each of 16 key bytes has 256 guesses, and each guess is a column: the Hamming weight of the S-box's
output under that guess. The power drawn is the sum of the 16 true columns, plus noise.
"""

import argparse
import sys

import numpy as np
import pandas as pd

import ngk

TRACES = 5120
NOISE = 4
THRESHOLD = 0.8


def s_box():
    """Compute the AES S-box: the inverse in GF(2^8), and then an affine map."""
    powers = [1]  # Of the generator x + 1, modulo x^8 + x^4 + x^3 + x + 1.
    for _ in range(254):
        last = powers[-1]
        powers.append(last ^ (last << 1) ^ (0x11B if last & 0x80 else 0))
    inverse = np.zeros(256, dtype=int)
    inverse[powers] = [powers[-i] for i in range(255)]
    rotations = [(inverse << k | inverse >> (8 - k)) & 0xFF for k in range(5)]
    return np.bitwise_xor.reduce(rotations) ^ 0x63


def traces(rng):
    """Return the columns of every guess, the power drawn, and the names of the true columns."""
    weights = np.array([int(value).bit_count() for value in s_box()], dtype=np.uint8)
    key = rng.integers(256, size=16)
    plaintexts = rng.integers(256, size=(TRACES, 16))
    columns = weights[plaintexts[:, :, None] ^ np.arange(256)].reshape(TRACES, -1)
    names = [f"byte{byte:02}={guess:02x}" for byte in range(16) for guess in range(256)]
    X = pd.DataFrame(columns, columns=names)
    truth = [names[256 * byte + guess] for byte, guess in enumerate(key)]
    return X, X[truth].sum(axis=1) + rng.normal(0, NOISE, TRACES), truth


def main():
    """Screen, bootstrap, and compare the selection with the key."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("replicates", type=int, nargs="?", default=1200)
    parser.add_argument("--plot", help="a file for the plot of the frequencies")
    arguments = parser.parse_args()

    X, y, truth = traces(np.random.default_rng(0))
    kept = np.sort(ngk.screen(X, y, keep=200, method="sis").indices)
    result = ngk.resample(
        X.iloc[:, kept],
        y,
        scheme="bootstrap",
        size=2048,
        kernel="linear",
        method="paper",
        window=50,
        replicates=arguments.replicates,
        random_state=0,
    )
    print(result)
    if arguments.plot:
        result.plot(threshold=THRESHOLD).savefig(arguments.plot)
    selected = result.selected(THRESHOLD)
    if selected != truth:
        sys.exit(f"A threshold of {THRESHOLD} is wrong about {sorted({*selected} ^ {*truth})}.")
    print(f"A threshold of {THRESHOLD} gives exactly the 16 true columns.")
    print("Key:", "".join(name[-2:] for name in selected))


if __name__ == "__main__":
    main()
