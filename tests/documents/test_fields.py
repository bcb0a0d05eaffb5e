"""The building blocks of documents."""

import pytest

from snugfit.documents.fields import name_from


@pytest.mark.parametrize(("text", "name"), [("Stu\u0308ck 2", "Stück-2"), ("Stück", "Stück"), ("?!", "part")])
def test_a_name_is_made_from_any_text_and_keeps_its_accents(text, name):
    assert name_from(text, "part") == name
