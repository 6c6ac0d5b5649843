"""The name that variants share: by spelling, then as short forms, then as the user decided.

Each name points to at most one other, as "MERKEL" does to "Merkel" and that to "Angela Merkel". The
name at the end of the chain is the shared one.
"""

from collections import Counter
from collections.abc import Iterator, Sequence

from spacy_conceptner.text.name_spelling import Name, plain_name, spelling_key
from .short_forms import Usage, full_names

# Each name with the one that the user merged it with, or None if they split it off. Oldest first.
Groupings = Sequence[tuple[str, str | None]]
Links = dict[Name, Name]


def shared_names(
    documents: Sequence[Sequence[Name]], groupings: Groupings | None = None
) -> dict[Name, str]:
    """The shared name of each name. A document is the list of its mentions, in their order.

    >>> shared_names([[("Angela Merkel", "PER"), ("MERKEL", "PER")]])
    {('Angela Merkel', 'PER'): 'Angela Merkel', ('MERKEL', 'PER'): 'Angela Merkel'}
    """
    mentions = Counter(name for names in documents for name in names)
    usual = _usual_spellings(mentions)
    respelt = {(text, label): (usual[text], label) for text, label in mentions}
    links: Links = {}
    short_forms = full_names(Usage(map(respelt.__getitem__, names) for names in documents))
    for name, target in (*respelt.items(), *short_forms.items()):
        _link(links, name, target)
    if groupings:
        _regroup(links, mentions, groupings)
    return {name: [*_chain(links, name)][-1][0] for name in mentions}


def _usual_spellings(mentions: Counter[Name]) -> dict[str, str]:
    """Maps each spelling to its commonest variant in any type. Mixed case wins a tie."""
    counts: Counter[str] = Counter()
    for (text, _), count in mentions.items():
        counts[text] += count
    ranked = sorted(counts, key=lambda t: (-counts[t], t.isupper() or t.islower(), t))
    best: dict[str, str] = {}
    return {text: best.setdefault(spelling_key(text), text) for text in ranked}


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
            *_, shared = _chain(links, target)
            if target == name or spelling_key(shared[0]) == spelling_key(target[0]):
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
