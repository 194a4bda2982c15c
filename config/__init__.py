import ctypes
import gc
import platform
import sys

# A survey is tens of thousands of small objects without cycles. At Python's default threshold of 700,
# looking for cycles among them takes a fifth of an upload and of every start.
gc.set_threshold(200_000)

# glibc gives each thread a heap of its own, which stays as large as the largest upload that the thread has
# read. Python's threads run one at a time, so they can share one heap at no cost.
_M_ARENA_MAX = -8
if sys.platform == "linux" and platform.libc_ver()[0] == "glibc":
    ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)
