"""Keep the peers' results on disk, since they do not depend on ngk. Times are never kept.

The folder is NGK_PEER_CACHE, or .build/peer-cache. Delete it after changing or upgrading a peer.
"""

import hashlib
import json
import os
from collections.abc import Callable
from functools import wraps
from pathlib import Path

import numpy as np
import pandas as pd

_DEFAULT = Path(__file__).resolve().parents[2] / ".build/peer-cache"


def _checksum(arguments: tuple[object, ...]) -> str:
    digest = hashlib.sha256()
    for argument in arguments:
        if isinstance(argument, np.ndarray | pd.DataFrame):
            frame = pd.DataFrame(argument)
            digest.update(json.dumps([len(frame), *map(str, frame.columns)]).encode())
            digest.update(pd.util.hash_pandas_object(frame, index=False).to_numpy().tobytes())
        else:
            digest.update(repr(argument).encode())
    return digest.hexdigest()[:32]


def cached(peer: Callable[..., np.ndarray]) -> Callable[..., np.ndarray]:
    """Keep a function's array under its name and the checksum of its arguments."""

    @wraps(peer)
    def remembered(*arguments: object) -> np.ndarray:
        folder = Path(os.environ.get("NGK_PEER_CACHE", _DEFAULT))
        file = folder / f"{peer.__name__}-{_checksum(arguments)}.npy"
        if not file.exists():
            folder.mkdir(parents=True, exist_ok=True)
            # An interrupted or concurrent run must not leave half a file.
            draft = file.with_suffix(f".{os.getpid()}.npy")
            np.save(draft, peer(*arguments))
            draft.replace(file)
        return np.load(file)

    return remembered
