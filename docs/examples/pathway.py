"""Rank a pathway's genes by residual permutation, as in the paper's diabetes study.

The data are simulated in that study's shape: 34 subjects and 21 correlated genes, of which three
drive the response. The frequencies show how stable the selection is, and control no error rate.
"""

import argparse

import numpy as np
import pandas as pd

import ngk

SUBJECTS = 34
GENES = 21
CORRELATION = 0.3

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("replicates", type=int, nargs="?", default=3000)
parser.add_argument("--plot", help="a file for the plot of the frequencies")
arguments = parser.parse_args()

rng = np.random.default_rng(0)
shared, own = rng.normal(size=(SUBJECTS, 1)), rng.normal(size=(SUBJECTS, GENES))
X = pd.DataFrame(
    np.sqrt(CORRELATION) * shared + np.sqrt(1 - CORRELATION) * own,
    columns=[f"gene{j + 1:02}" for j in range(GENES)],
)
y = 2 * np.tanh(X["gene01"]) + X["gene02"] ** 2 - X["gene03"] + rng.normal(0, 0.5, SUBJECTS)

print(ngk.NGKRegressor(method="paper").fit(X, y).summary(), end="\n\n")
result = ngk.resample(
    X, y, scheme="permutation", method="paper", replicates=arguments.replicates, random_state=0
)
print(result)
print("The response depends on gene01, gene02 and gene03.")
if arguments.plot:
    result.plot().savefig(arguments.plot)
