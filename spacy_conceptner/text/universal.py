"""From Universal Dependencies, version 1 or 2, to the labels of spaCy's English pipelines.

The schemes differ in what heads a phrase. In "the mayor of Rome", UD hangs "Rome" on "mayor" and
"of" on "Rome"; spaCy hangs "of" on "mayor" and "Rome" on "of". Likewise, spaCy has "is" at the head
of "Rome is a city", and the last word at the head of a name.
"""

from collections import defaultdict

# A tree with any of these is in spaCy's scheme already.
_SPACYS_OWN = frozenset({"pobj", "prep", "attr", "poss", "relcl", "acomp", "agent"})
_RENAMED = {
    "root": "ROOT",
    "obj": "dobj",
    "nsubj:pass": "nsubjpass",
    "aux:pass": "auxpass",
    "nmod:poss": "poss",
    "acl:relcl": "relcl",
    "name": "flat",
    "mwe": "fixed",
}
_OF_THE_CLAUSE = frozenset({"nsubj", "csubj", "aux", "advmod", "advcl", "mark", "obl", "expl"})
_PENN = {
    "NOUN": "NN",
    "PROPN": "NNP",
    "PRON": "PRP",
    "ADJ": "JJ",
    "VERB": "VB",
    "AUX": "VB",
    "ADV": "RB",
    "ADP": "IN",
    "DET": "DT",
    "NUM": "CD",
    "CCONJ": "CC",
}


def are_known(tags: set[str], deps: set[str]) -> bool:
    """Whether a tagger's and a parser's labels are of a scheme that can be read."""
    return "nsubj" in deps and not tags.isdisjoint({"NN", "NNP", "NOUN", "PROPN"})


def in_spacys_scheme(
    words: list[str], tags: list[str], heads: list[int], deps: list[str]
) -> tuple[list[str], list[int], list[str]]:
    if not _PENN.keys().isdisjoint(tags):
        tags = [_PENN.get(tag, tag) for tag in tags]
    if not _SPACYS_OWN.isdisjoint(deps):
        return tags, heads, deps
    tree = _Tree(list(heads), [_RENAMED.get(dep) or dep.partition(":")[0] for dep in deps])
    for head in range(len(heads)):
        if rest := tree.below(head, "flat"):
            tree.promote(rest[-1], head, "compound", tree.below(head))
    for head in range(len(heads)):
        if copulas := tree.below(head, "cop"):
            clause = tree.below(head, *_OF_THE_CLAUSE)
            clause += [i for i in tree.below(head, "conj") if tags[i].startswith("VB")]
            nominal = tags[head].startswith("NN")
            role = "obl" if _preposition(tree, head) is not None else "attr" if nominal else "acomp"
            tree.promote(copulas[-1], head, role, clause)
    for i in range(len(heads)):
        dep, head = tree.deps[i], tree.heads[i]
        if dep in ("nmod", "obl") and (preposition := _preposition(tree, i)) is not None:
            passive = tags[head] == "VBN" or tree.below(head, "auxpass")
            tree.promote(preposition, i, "pobj", [])
            tree.deps[preposition] = "agent" if passive and words[preposition] == "by" else "prep"
        elif dep == "xcomp" and tags[i].startswith("NN") and not tree.below(head, "dobj"):
            tree.deps[i] = "attr"  # "became mayor"
        elif dep == "iobj" and not tree.below(head, "dobj"):
            tree.deps[i] = "dobj"  # "asked him to join"
    return tags, tree.heads, tree.deps


class _Tree:
    def __init__(self, heads: list[int], deps: list[str]) -> None:
        self.heads, self.deps = heads, deps
        self._children: dict[int, set[int]] = defaultdict(set)
        for child, head in enumerate(heads):
            self._children[head].add(child)

    def below(self, head: int, *deps: str) -> list[int]:
        """The token's children in order: those with one of these labels, or all."""
        children = self._children[head] - {head}
        return sorted(i for i in children if not deps or self.deps[i] in deps)

    def promote(self, token: int, head: int, dep: str, moved: list[int]) -> None:
        """Put the token in the place of `head`, which becomes its `dep`. `moved` go with it."""
        self._attach(token, token if self.heads[head] == head else self.heads[head])
        self.deps[token], self.deps[head] = self.deps[head], dep
        for child in {head, *moved} - {token}:
            self._attach(child, token)
            if self.deps[child] == "flat":
                self.deps[child] = "compound"

    def _attach(self, child: int, head: int) -> None:
        self._children[self.heads[child]].discard(child)
        self._children[head].add(child)
        self.heads[child] = head


def _preposition(tree: _Tree, noun: int) -> int | None:
    """The last word of the preposition before a noun: "as" of "such as"."""
    marks = [i for i in tree.below(noun, "case") if i < noun]
    return max([*marks, *tree.below(marks[-1], "fixed")]) if marks else None
