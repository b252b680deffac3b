"""Bytes become the text that was saved."""

from hypothesis import given, settings
from hypothesis import strategies as st

from araco_edu._text import decoded

WESTERN = "ab ,;\n12=#éëñüßÅ°µ€“”–×"


@settings(max_examples=200)
@given(st.text(WESTERN + "τΔ₁✓李И😀Ł"), st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]))
def test_unicode_is_never_taken_for_anything_else(text, encoding):
    assert decoded(f"a{text}".encode(encoding)).text == f"a{text}"


@given(st.text(WESTERN))
def test_windows_own_encoding_is_read_and_named(text):
    assert decoded(f"é {text}".encode("cp1252")) == (f"é {text}", "cp1252")
