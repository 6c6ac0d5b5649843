"""Grouping variants under a shared name: by spelling, ending, short form and the user's merges.

Each name points to at most one other: "MERKEL" points to "Merkel", which points to "Angela Merkel".
The name at the end of the chain is the shared name. A short form points to the name that most of
its mentions stand for, and its other mentions are stored as exceptions.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from spacy_conceptner.text.name_spelling import Name, plain_name
from .forms import (
    ORGANISATIONS,
    is_of,
    is_ordinary_word,
    singulars,
    without_legal_form,
    without_umlauts,
)
from .short_forms import full_names
from .spellings import loose_key, usual_spellings

# Each name with the one that the user merged it with, or None if they split it off. Oldest first.
Groupings = Sequence[tuple[str, str | None]]
Links = dict[Name, Name]


class SharedNames(NamedTuple):
    by_name: dict[Name, str]  # what holds for most of a name's mentions
    by_mention: list[str]  # in the order of the corpus


def shared_names(documents: Sequence[Sequence[Name]], groupings: Groupings = ()) -> SharedNames:
    """The shared names. A document is the list of its mentions, in their order.

    >>> shared_names([[("Angela Merkel", "PER"), ("MERKEL", "PER")]]).by_mention
    ['Angela Merkel', 'Angela Merkel']
    """
    written = [name for names in documents for name in names]
    numbers = [number for number, names in enumerate(documents) for _ in names]
    mentions = Counter(written)
    usual = usual_spellings(Counter(text for text, _ in written))
    links = {name: (usual[name[0]], name[1]) for name in mentions if usual[name[0]] != name[0]}
    links |= _other_endings([links.get(name, name) for name in written], numbers)
    forms = {name: _end(links, name) for name in mentions}
    names = [forms[name] for name in written]
    meant, totals = full_names(names, numbers), Counter(names)
    pairs = Counter(zip(names, meant, strict=True))
    mostly = {name: full for (name, full), count in pairs.items() if 2 * count > totals[name]}
    for name, full in mostly.items():
        _link(links, name, full)
    before = dict(links)
    _regroup(links, mentions, groupings)
    by_name = {name: _end(links, name)[0] for name in mentions}

    # The user's decision on a name holds for all its mentions.
    decided = {plain_name(text) for pair in groupings for text in pair if text}
    split = {plain_name(text) for text, other in dict(groupings).items() if other is None}

    def shared(name: Name, full: Name) -> str:
        form = forms[name]
        if full == mostly.get(form) or {name[0], usual[name[0]], form[0]} & decided:
            return by_name[name]
        if full[0] in split:
            return form[0]
        return full[0] if full in before and full[0] not in decided else _end(links, full)[0]

    return SharedNames(by_name, list(map(shared, written, meant)))


def _other_endings(names: list[Name], numbers: list[int]) -> Links:
    """Links plurals to singulars, "ue" to "ü", and a company's legal forms to its commonest."""
    documents: dict[Name, set[int]] = defaultdict(set)
    for name, number in zip(names, numbers, strict=True):
        documents[name].add(number)
    links: Links = {}
    companies: dict[Name, Name] = {}
    for name, _ in Counter(names).most_common():
        text, label = name
        if (in_ascii := (without_umlauts(text), label)) != name and in_ascii in documents:
            _link(links, in_ascii, name)
        if (bare := without_legal_form(name)) != text:
            _link(links, name, companies.setdefault((loose_key(bare), label), name))
            continue
        for singular in ((form, label) for form in singulars(name) if form != text):
            meet = not documents[name].isdisjoint(documents.get(singular, ()))
            # An ordinary word needs more evidence: "Times" is not "Time".
            is_plural = not is_ordinary_word(text) or (meet and not is_of(name, ORGANISATIONS))
            if singular in documents and is_plural:
                _link(links, name, singular)
    return links


def _regroup(links: Links, mentions: Counter[Name], groupings: Groupings) -> None:
    """Apply the user's merges and splits in their order, to a name in each of its types."""
    labels = sorted({label for _, label in mentions})
    commonest = {text: label for (text, label), _ in reversed(mentions.most_common())}
    merged: set[Name] = set()
    for text, other in groupings:
        for name in ((plain_name(text), label) for label in labels):
            if other is None:
                _split(links, name, mentions, merged)
                continue
            target = plain_name(other), name[1]
            if target not in mentions and target != name:
                target = target[0], commonest.get(target[0], name[1])
            if target != name:
                _link(links, name, target)
                merged.add(name)
            # The user's spelling beats the commonest one. A name merged with itself is the shared.
            shared = _end(links, target)
            if target == name or loose_key(shared[0]) == loose_key(target[0]):
                _link(links, shared, target)


def _link(links: Links, name: Name, target: Name) -> None:
    """Make the name a variant of the target, first breaking any link that would form a loop."""
    if name in _chain(links, target):
        links.pop(target, None)
    if name != target:
        links[name] = target


def _split(links: Links, name: Name, mentions: Counter[Name], merged: set[Name]) -> None:
    """Take a name out of its group. If it was the group's shared name, the rest get a new one."""
    variants = [variant for variant, target in links.items() if target == name]
    if rest := links.pop(name, None):  # its own spellings go with it
        links.update(dict.fromkeys(merged.intersection(variants), rest))
    elif variants:
        heir = max(variants, key=mentions.__getitem__)
        for variant in variants:
            _link(links, variant, heir)


def _chain(links: Links, name: Name) -> Iterator[Name]:
    yield name
    while name in links:
        yield (name := links[name])


def _end(links: Links, name: Name) -> Name:
    return [*_chain(links, name)][-1]
