"""Widgets' values that outlast a change of page or language, for pages whose state is not in the link."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from lessons.text import Text


@dataclass(eq=False)
class Remembering:
    choices: dict[str, Any] = field(default_factory=dict)

    def bound(
        self,
        name: str,
        text: Text,
        default: Any = None,
        among: Sequence[Any] | None = None,
        then: Callable[[], object] = lambda: None,
    ) -> dict[str, Any]:
        """The arguments that tie a widget to a choice. A choice that is no longer `among` its values is dropped."""
        value = self.choices.get(name, default)
        if among is not None:
            value = (
                [item for item in value if item in among]
                if isinstance(value, list)
                else value
                if value in among
                else default
            )
        key = f"{type(self).__name__.lower()}:{name}:{text.language}"
        self.choices[name] = st.session_state[key] = value

        def remember() -> None:
            self.choices[name] = st.session_state[key]
            then()

        return {"key": key, "on_change": remember}
