"""Keeps the JVM from harming Python's threads."""

import ctypes
import os
import sys
import threading

_LARGEST_STACK = 2**29
"""Java allows 1 GiB. Each of its own threads reserves this much of the address space, but touches little of it."""

_SMALLEST_STACK = 2**20
"""Java's default."""


def stack_flags() -> list[str]:
    """On Linux the JVM cuts the main thread's stack down to that of its own threads, so those get the full size."""
    if sys.platform != "linux":
        return []
    import resource

    limit = resource.getrlimit(resource.RLIMIT_STACK)[0]
    size = _LARGEST_STACK if limit == resource.RLIM_INFINITY else min(max(limit, _SMALLEST_STACK), _LARGEST_STACK)
    return [f"-Xss{size // 1024}k"]


def on_main_thread() -> bool:
    return threading.current_thread() is threading.main_thread()


class Detacher:
    """Detaches threads from the running JVM as they end. JPype attaches each on its first call, and never detaches it.

    A finalizer in Python would come too early: freeing a later Java object would attach the thread again. The
    destructor of a POSIX thread's key runs after all Python code.
    """

    _DETACH_CURRENT_THREAD = 5
    """The place in JNI's table of the JVM's functions."""

    def __init__(self) -> None:
        self._vm = ctypes.c_void_p()
        self._key = ctypes.c_ulong()
        # JPype makes the JVM's symbols global.
        self._process = ctypes.CDLL(None) if os.name == "posix" else None
        if self._process is None or not hasattr(self._process, "JNI_GetCreatedJavaVMs"):
            return
        self._process.JNI_GetCreatedJavaVMs(ctypes.byref(self._vm), 1, ctypes.byref(ctypes.c_int()))
        functions = ctypes.cast(self._vm, ctypes.POINTER(ctypes.POINTER(ctypes.c_void_p)))[0]
        detach = ctypes.c_void_p(functions[self._DETACH_CURRENT_THREAD])
        if self._process.pthread_key_create(ctypes.byref(self._key), detach) != 0:
            self._vm = ctypes.c_void_p()

    def enlist_this_thread(self) -> None:
        if self._process is not None and self._vm:
            self._process.pthread_setspecific(self._key, self._vm)
