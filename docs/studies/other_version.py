"""Select with another version of ngk, whose Python the variable NGK_BASELINE names.

That Python runs this file, which answers each line of data with a line of selections.
"""

import json
import os
import subprocess
import sys
from functools import cache

import numpy as np
from cache import cached

PYTHON = os.environ.get("NGK_BASELINE")


@cache
def _process(python: str) -> subprocess.Popen[str]:
    return subprocess.Popen(
        [python, __file__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
        env=os.environ | {"PYTHONPATH": ""},
    )


@cached
def baseline_selection(python: str, X: np.ndarray, y: np.ndarray) -> np.ndarray:
    """Return the mask that the default fit selects under this Python."""
    process = _process(python)
    print(json.dumps([X.tolist(), y.tolist()]), file=process.stdin, flush=True)
    answer = process.stdout.readline()
    if not answer:
        raise RuntimeError(f"{python} stopped. Its message is above.")
    return np.array(json.loads(answer))


if __name__ == "__main__":
    from ngk import NGKRegressor

    for line in sys.stdin:
        model = NGKRegressor().fit(*map(np.array, json.loads(line)))
        print(json.dumps(model.get_support().tolist()), flush=True)
