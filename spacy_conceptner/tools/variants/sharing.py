"""The name that variants share: by spelling, then as short forms, then as the user decided.

Each name points to at most one other, as "MERKEL" does to "Merkel" and that to "Angela Merkel". The
name at the end of the chain is the shared one.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from spacy_conceptner.text.name_spelling import Name, plain_name, spelling_key
from .short_forms import Usage, full_names

# Maps a name to the one that the user merged it with, or to None if they parted it. Oldest first.
Groupings = Mapping[str, str | None]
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
    """Apply the user's merges and partings, to a name in each of its types."""
    labels = sorted({label for _, label in mentions})
    commonest = {text: label for (text, label), _ in reversed(mentions.most_common())}
    decided = {plain_name(text): target for text, target in groupings.items()}
    for text in (text for text, target in decided.items() if target is None):
        for label in labels:
            _part(links, (text, label), mentions)
    for text, target in ((text, plain_name(target)) for text, target in decided.items() if target):
        for label in labels:
            own = label if (target, label) in mentions else commonest.get(target, label)
            _link(links, (text, label), (target, own))


def _link(links: Links, name: Name, target: Name) -> None:
    """Make the name a variant of the target, first breaking any link that would form a loop."""
    if name in _chain(links, target):
        links.pop(target, None)
    if name != target:
        links[name] = target


def _part(links: Links, name: Name, mentions: Counter[Name]) -> None:
    """Take a name out of its group. If it was the group's shared name, the rest get a new one."""
    if links.pop(name, None):
        return
    variants = [variant for variant, target in links.items() if target == name]
    if variants:
        heir = max(variants, key=mentions.__getitem__)
        for variant in variants:
            _link(links, variant, heir)


def _chain(links: Links, name: Name) -> Iterator[Name]:
    yield name
    while name in links:
        yield (name := links[name])
