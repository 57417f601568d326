"""Starts the JVM, and turns its exceptions into Python's."""

import os
import re
import shlex
import sys
import threading
import weakref
import zipfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from types import SimpleNamespace
from typing import Any, NamedTuple, NoReturn, Optional

import jpype  # type: ignore[import]

from fillet._threads import Detacher, on_main_thread, stack_flags

Java = Any
"""An object or class of the JVM."""

_LIBRARIES = Path(__file__).resolve().parent / "lib"
_DEBIAN_JPYPE = Path("/usr/share/java/org.jpype.jar")
_OLDEST_JAVA = 17
_ERRORS: dict[str, type[Exception]] = {
    "java.lang.IllegalArgumentException": ValueError,
    "java.io.IOException": OSError,
    "java.lang.ArithmeticException": ArithmeticError,
    "java.lang.IllegalStateException": RuntimeError,
}

_raised = threading.local()
"""What a callback has raised, until the call into Java has ended."""


class _Running(NamedTuple):
    process: int
    detacher: Detacher
    signal_poll: Java


_starting = threading.Lock()
_running: Optional[_Running] = None


def _flags() -> list[str]:
    given = os.environ.get("FILLET_JAVA_OPTS", "")
    flags = [
        # Ctrl-C and the other signals stay Python's.
        "-Xrs",
        # An older Java then starts, so that we can name the fault.
        "-XX:+IgnoreUnrecognizedVMOptions",
        "--enable-native-access=ALL-UNNAMED",
        # This lets Fillet switch the Vector API on.
        "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
        *_options_in("jvm.options"),
        *stack_flags(),
    ]
    if not re.search(r"\+Use\w*GC", f"{given} {os.environ.get('JAVA_TOOL_OPTIONS', '')}"):
        flags += _options_in("collector.options")
    if sys.platform == "linux":
        flags.append("-XX:+UseTransparentHugePages")
    return flags + _words(given)


def _options_in(name: str) -> list[str]:
    return shlex.split((_LIBRARIES / name).read_text(), comments=True)


def _words(text: str) -> list[str]:
    """Splits as a shell does. On Windows a backslash is part of a path, and escapes nothing."""
    words = shlex.shlex(text, posix=True)
    words.whitespace_split = True
    words.commenters = ""
    if sys.platform == "win32":
        words.escape = ""
    return list(words)


def _start() -> _Running:
    if not (_LIBRARIES / "fillet.jar").exists():
        raise RuntimeError("this copy of fillet has no jars: install it with pip, from the top of the repository")
    for entry in (*sorted(_LIBRARIES.glob("*.jar")), *_LIBRARIES.glob("native")):
        jpype.addClassPath(entry)
    if not jpype.isJVMStarted():
        # Debian moves JPype's own jar to where JPype does not look.
        if not Path(jpype.__file__).parent.with_name(_DEBIAN_JPYPE.name).exists() and _DEBIAN_JPYPE.exists():
            jpype.addClassPath(_DEBIAN_JPYPE)
        try:
            jpype.startJVM(*_flags(), interrupt=True)
        except (jpype.JVMNotFoundException, jpype.JVMNotSupportedException, OSError) as error:
            raise RuntimeError(f"fillet needs Java {_OLDEST_JAVA} or later; set JAVA_HOME ({error})") from None
        if not on_main_thread():
            # The JVM's exit would wait for the thread that started it. JPype attaches it again, as a daemon.
            java("java.lang.Thread").detach()
    version = jpype.getJVMVersion()[0]
    if version < _OLDEST_JAVA:
        raise RuntimeError(f"fillet needs Java {_OLDEST_JAVA} or later, but this is Java {version}; set JAVA_HOME")
    poll = java("dev.fillet.internal.run.SignalPoll")(_proxy("java.lang.Runnable", "run", lambda: None))
    return _Running(os.getpid(), Detacher(), poll)


def _jvm() -> _Running:
    global _running
    if _running is None:
        with _starting:
            _running = _running or _start()
    if _running.process != os.getpid():
        raise RuntimeError("a JVM does not survive a fork: start processes with multiprocessing's method 'spawn'")
    return _running


def signal_poll() -> Java:
    """Returns the cancellation by which Ctrl-C ends a solve on the main thread."""
    return _jvm().signal_poll


class calling_java:
    """Surrounds every use of the JVM that begins in Python."""

    def __enter__(self) -> None:
        if on_main_thread():
            signal_poll().claim()
        else:
            _jvm().detacher.enlist_this_thread()

    def __exit__(self, kind: object, error: Optional[BaseException], traceback: object) -> None:
        if hasattr(_raised, "error"):
            _raise_unchanged(_raised.__dict__.pop("error"))
        if isinstance(error, jpype.JException):
            raise _translated(error) from None


def _raise_unchanged(error: BaseException) -> NoReturn:
    context = error.__context__
    try:
        raise error
    finally:
        error.__context__ = context
        # Its traceback holds this frame, and that cycle would keep the caller's arrays.
        del error


def _translated(error: Java) -> Exception:
    for name, kind in _ERRORS.items():
        if isinstance(error, java(name)):
            return kind(str(error.getMessage()))
    if isinstance(error, java("java.lang.OutOfMemoryError")):
        return MemoryError(f"{error.getMessage()}; FILLET_JAVA_OPTS=-Xmx... sets the size of the heap")
    return RuntimeError(str(error.stacktrace()))


@cache
def java(name: str) -> Java:
    """Returns a class of the running JVM."""
    return jpype.JClass(name)


class Callback:
    """A function as `java`, an object of an interface that has one method. Keep this for as long as Java may call.

    Java lets go of an object only at some later collection. So it gets neither the function nor what that raises,
    either of which may hold the caller's arrays.
    """

    def __init__(self, interface: str, method: str, function: Callable[..., object]) -> None:
        self.function = function
        self.java = _proxy(interface, method, _weakly(weakref.ref(self)))


def _weakly(reference: "weakref.ref[Callback]") -> Callable[..., object]:
    def call(*arguments: object) -> object:
        try:
            callback = reference()
            assert callback is not None
            return callback.function(*arguments)
        except jpype.JException:
            raise
        except BaseException as error:
            _raised.error = error
        raise java("java.lang.RuntimeException")("a function in Python has raised an exception")

    return call


def _proxy(interface: str, method: str, function: Callable[..., object]) -> Java:
    # Given a dict, JPype runs Python code to find the method, and loses a Ctrl-C that arrives just then.
    return jpype.JProxy(java(interface), inst=SimpleNamespace(**{method: function}))


def version() -> str:
    """Reads the jar, so that no JVM has to start."""
    if not (_LIBRARIES / "fillet.jar").exists():
        return "unknown"
    with zipfile.ZipFile(_LIBRARIES / "fillet.jar") as jar:
        return jar.read("dev/fillet/version.txt").decode().strip()


def environment() -> dict[str, str]:
    """Loads the native libraries, and says what this process can use and why not the rest."""
    with calling_java():
        return {str(key): str(value) for key, value in java("dev.fillet.Fillet").environment().items()}
