"""Settings for a process that runs one command and ends. A program that imports jacket gets none of them."""

import atexit
import gc
import os
import sys

TRIM_THRESHOLD, TOP_PAD, MMAP_THRESHOLD = -1, -2, -3  # glibc's names for mallopt


def tune() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the sweep has its own threads
    gc.set_threshold(1_000_000)  # results are many small objects and few cycles
    atexit.register(gc.freeze)  # so there is nothing to look for on the way out, either
    if sys.platform == "linux":
        import ctypes

        # Each block of a sweep would hand its arrays back to the system, and the next would fault them in again.
        if mallopt := getattr(ctypes.CDLL(None), "mallopt", None):
            for setting, size in ((MMAP_THRESHOLD, 32 << 20), (TRIM_THRESHOLD, 128 << 20), (TOP_PAD, 64 << 20)):
                mallopt(setting, size)
