"""Lifts a function out of a lesson, with as much of its chapter's code as it needs to run alone."""

import ast
import inspect
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any


class Excerpt:
    """Successive calls of `take` share one namespace, as a notebook's cells do."""

    def __init__(self) -> None:
        self._bound: dict[str, Any] = {}
        self._plain: set[str] = set()
        self._named: dict[str, set[str]] = defaultdict(set)

    def take(self, function: Callable[..., Any]) -> str:
        """Its source, after that of whatever it uses and no earlier call has supplied."""
        return "\n\n\n".join(self._define(function.__module__, function.__name__))

    def require(self, module: str, *names: str) -> None:
        self._named[module].update(names)

    def require_module(self, spelled: str) -> None:
        self._plain.add(spelled)

    @property
    def imports(self) -> str:
        lines = [f"import {spelled}" for spelled in sorted(self._plain)]
        lines += [f"from {module} import {', '.join(sorted(names))}" for module, names in sorted(self._named.items())]
        return "\n".join(lines)

    def _define(self, module: str, name: str) -> Iterator[str]:
        statement, source = _statements(module)[name]
        self._bound |= {each: getattr(sys.modules[module], each) for each in _bound_by(statement)}
        for used in _free_names(statement):
            if used in _statements(module):
                yield from self._supply(module, used)
        yield source

    def _supply(self, module: str, name: str) -> Iterator[str]:
        value, (statement, _) = getattr(sys.modules[module], name), _statements(module)[name]
        if name in self._bound:
            return
        if isinstance(statement, ast.Import | ast.ImportFrom):
            alias = next(alias for alias in statement.names if (alias.asname or alias.name) == name)
            if isinstance(statement, ast.Import):
                self.require_module(ast.unparse(alias))
            elif _in_a_chapter(origin := str(statement.module)) and not alias.asname and not inspect.ismodule(value):
                yield from self._supply(origin, name)
            else:
                self.require(origin, ast.unparse(alias))
        elif self._is_machinery(value) or self._clashes(module, statement):
            self.require(module, name)
        else:
            yield from self._define(module, name)
        self._bound[name] = value

    @staticmethod
    def _is_machinery(value: Any) -> bool:
        """Settings and other classes also hold the lesson's theory. A sample's class is just its fields."""
        return inspect.isclass(value) and not issubclass(value, tuple)

    def _clashes(self, module: str, statement: ast.stmt) -> bool:
        """Whether it uses a name that already means something else here."""
        theirs = vars(sys.modules[module])
        shared = (name for name in _free_names(statement) if name in theirs and name in self._bound)
        return any(theirs[name] is not self._bound[name] for name in shared)


def _in_a_chapter(module: str) -> bool:
    return module.startswith("lessons.chapters.") and not module.startswith("lessons.chapters.shared.")


@cache
def _statements(module: str) -> dict[str, tuple[ast.stmt, str]]:
    """Each top-level name, with the statement that binds it and that statement's lines."""
    source = inspect.getsource(sys.modules[module])
    lines = source.splitlines()
    found: dict[str, tuple[ast.stmt, str]] = {}
    for statement in ast.parse(source).body:
        first = min(part.lineno for part in (statement, *getattr(statement, "decorator_list", ())))
        found |= dict.fromkeys(_bound_by(statement), (statement, "\n".join(lines[first - 1 : statement.end_lineno])))
    return found


def _bound_by(statement: ast.stmt) -> list[str]:
    if isinstance(statement, ast.FunctionDef | ast.ClassDef):
        return [statement.name]
    if isinstance(statement, ast.Import | ast.ImportFrom):
        return [alias.asname or alias.name for alias in statement.names]
    targets = getattr(statement, "targets", [statement.target] if isinstance(statement, ast.AnnAssign) else [])
    return [node.id for target in targets for node in ast.walk(target) if isinstance(node, ast.Name)]


def _free_names(statement: ast.stmt) -> list[str]:
    nodes = list(ast.walk(statement))
    names = [node for node in nodes if isinstance(node, ast.Name)]
    local = {node.id for node in names if isinstance(node.ctx, ast.Store)}
    local |= {node.arg for node in nodes if isinstance(node, ast.arg)}
    local |= {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
    return list(dict.fromkeys(node.id for node in names if node.id not in local))
