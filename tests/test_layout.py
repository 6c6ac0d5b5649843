"""The package stays easy to search."""

import ast
from collections import Counter

from helpers import ROOT


def test_no_two_classes_share_a_name():
    names = Counter(
        node.name
        for path in (ROOT / "spacy_conceptner").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.ClassDef)
    )
    assert "BigramHmmNer" in names
    assert [name for name, count in names.items() if count > 1] == []
