"""Bulky data as text that the page unpacks when it is wanted; data.js has the other half."""

import base64
import gzip
from typing import Any

import numpy as np
from pydantic_core import to_json


def pack_bytes(data: bytes) -> str:
    return base64.b64encode(gzip.compress(data, 3, mtime=0)).decode()


def pack_json(value: Any) -> str:
    return pack_bytes(to_json(value, inf_nan_mode="null"))


def pack_array(values: np.ndarray, kind: str) -> str:
    """All first bytes, then all second bytes and so on, which compresses better."""
    return pack_bytes(np.ascontiguousarray(values, kind).reshape(-1, 1).view(np.uint8).T.tobytes())
