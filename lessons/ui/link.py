"""The page's state, which lives in its address so that a copied link reproduces it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Protocol, Self

import streamlit as st

from estimators import KeiryoError
from lessons.montecarlo.controls import Choice
from lessons.text import LANGUAGES

# Added to links by mail and social sites; not worth a warning.
TRACKING_PREFIXES = ("utm_", "fbclid", "gclid")
PRESENT = "present"
# Streamlit's pages, by address.
Pages = Mapping[str, Any]


class Parameter(Protocol):
    def read(self, name: str, given: Any) -> Any: ...


@dataclass(frozen=True)
class Words:
    longest: int

    def read(self, name: str, given: Any) -> str:
        return str(given)[: self.longest]


@dataclass
class Link:
    """`given` is what arrived, `state` what was accepted, and `problems` why anything was not."""

    given: dict[str, Any]
    language: str = "en"
    state: dict[str, Any] = field(default_factory=dict)
    problems: list[KeiryoError] = field(default_factory=list)
    same_page: bool = False

    @classmethod
    def arrive(cls) -> Self:
        # After a quick run of changes the browser's address lags behind, so a widget's word comes first.
        moved = st.session_state.pop("moved", None)
        given = st.query_params.to_dict() if moved is None else moved
        link = cls({name: value for name, value in given.items() if not name.startswith(TRACKING_PREFIXES)})
        browser = "ja" if (st.context.locale or "").startswith("ja") else "en"
        link.language = link.take("lang", Choice(tuple(LANGUAGES)), st.session_state.get("language", browser))
        st.session_state["language"] = link.language
        return link

    def take(self, name: str, control: Parameter, default: Any) -> Any:
        """A parameter's value, or the default when it is absent or not valid. None stays out of the address."""
        self.state[name] = default
        if (given := self.given.pop(name, None)) is not None:
            try:
                self.state[name] = control.read(name, given)
            except KeiryoError as problem:
                self.problems.append(problem)
        return self.state[name]

    @property
    def address(self) -> dict[str, str]:
        """The whole state, so that a link keeps its meaning if a default changes."""
        stated = {name: str(value) for name, value in self.state.items() if name != "lang" and value not in (None, "")}
        return stated | {"lang": self.language}

    @property
    def presenting(self) -> bool:
        return self.state.get("mode") == PRESENT

    def publish(self) -> None:
        st.session_state["state"] = self.state
        # A page link to the current page brings its parameters here without putting them in the browser's address.
        if self.same_page or self.address != st.query_params.to_dict():
            st.query_params.from_dict(self.address)


def change(changes: Mapping[str, Any], *, keep: tuple[str, ...] | None = None) -> None:
    """For a widget's callback: alter the state. With `keep`, every other parameter is dropped."""
    state = st.session_state.get("moved") or st.session_state.get("state", {})
    kept = {name: value for name, value in state.items() if keep is None or name in keep}
    st.session_state["moved"] = {**kept, **changes}


def bound(link: Link, name: str, scope: str = "") -> dict[str, Any]:
    """The arguments that tie a widget to a parameter of the link."""
    key = f"{scope}:{name}:{link.language}"
    st.session_state[key] = link.state[name]
    return {"key": key, "on_change": lambda: change({name: st.session_state[key]})}
