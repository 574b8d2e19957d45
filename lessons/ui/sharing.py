"""The page's link, as text and as a QR code that is made here and needs no network."""

from urllib.parse import urlencode, urlsplit

import segno
import streamlit as st

from lessons.text import Text
from lessons.ui.link import Link

THIS_MACHINE = ("localhost", "127.0.0.1", "::1")


def show_share_button(link: Link, text: Text) -> None:
    if st.button(text("share.button"), icon=":material/qr_code_2:", type="tertiary"):
        st.dialog(text("share.title"), width="medium")(_show_link)(link, text)


def _show_link(link: Link, text: Text) -> None:
    # The class gets the lesson itself, and not the lecturer's slide.
    parameters = {name: value for name, value in link.address.items() if name != "mode"}
    address = f"{st.context.url or ''}?{urlencode(parameters, safe=':,')}"
    picture = segno.make_qr(address, error="l").svg_data_uri(scale=8, border=4, light="white")
    with st.container(key="qr", horizontal_alignment="center"):
        st.image(picture, alt=text("share.code"))
    st.code(address, language=None, wrap_lines=True)
    if urlsplit(address).hostname in THIS_MACHINE:
        st.caption(text("share.local"))
