"""An instructor's Python file, named at launch. No other route runs anyone's code."""

import hashlib
import importlib.util
import linecache
import os
import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType
from typing import Any

from lessons.text import InputError

VARIABLE = "KEIRYO_EXPERIMENTS"
_LOADING = threading.RLock()


@dataclass(frozen=True)
class OwnFile:
    name: str
    source: str

    @property
    def digest(self) -> str:
        return hashlib.sha256(self.source.encode()).hexdigest()

    @property
    def module_name(self) -> str:
        return f"keiryo_own_{self.digest[:16]}"

    def module(self) -> ModuleType:
        with _LOADING:
            if self.module_name not in sys.modules:
                # Dataclasses and pickles look their module up by name.
                module = sys.modules[self.module_name] = ModuleType(self.module_name)
                module.__file__ = self.name
                vars(module)["__own_file__"] = self
                linecache.cache[self.name] = (len(self.source), None, self.source.splitlines(True), self.name)
                try:
                    with self.blamed():
                        exec(compile(self.source, self.name, "exec"), vars(module))  # noqa: S102
                except BaseException:
                    del sys.modules[self.module_name]
                    raise
            return sys.modules[self.module_name]

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """A fault in the file becomes a message with its line."""
        try:
            yield
        except InputError:
            raise
        except Exception as fault:
            lines = [frame.lineno for frame in traceback.extract_tb(fault.__traceback__) if frame.filename == self.name]
            line = fault.lineno if isinstance(fault, SyntaxError) else lines[-1] if lines else None
            place = Path(self.name).name + (f":{line}" if line else "")
            raise InputError("own_fault", place=place, reason=f"{type(fault).__name__}: {fault}") from None


@dataclass(frozen=True)
class Travelling:
    """The file's `draw` or `analyse`. Pickled, it takes the source along, so a worker needs no copy of the file."""

    file: OwnFile
    role: str
    function: Callable[..., Any]

    def __call__(self, *arguments: Any) -> Any:
        with self.file.blamed():
            return self.function(*arguments)

    def __reduce__(self) -> tuple[Any, ...]:
        return _arrive, (self.file, self.role)


def _arrive(file: OwnFile, role: str) -> Any:
    return getattr(file.module().LESSON, role)


def named_files() -> list[OwnFile]:
    return [_read(path) for path in dict.fromkeys(os.environ.get(VARIABLE, "").split(os.pathsep)) if path]


def _read(path: str) -> OwnFile:
    try:
        return OwnFile(path, importlib.util.decode_source(Path(path).read_bytes()))
    except OSError as error:
        raise InputError("unreadable", path=path, reason=error.strerror or str(error)) from None
    except (SyntaxError, UnicodeError):
        raise InputError("not_utf8", path=path) from None
