"""The names that a model finds, as a table for spreadsheets."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from ..variants import Name
from .mentions import MentionRow, Mentions
from .spans import DIGITS
from .spreadsheet import Table, listing

HEADER = (
    *("name", "type", "mentions", "documents", "confidence"),
    *("shared_name", "example", "document_ids"),
)
MERGED_HEADER = (*HEADER, "variants", "other_types")
# A sentence with fewer characters beside the name, such as a heading, makes a poor example.
CONTEXT = 15

Row = list[object]


@dataclass
class _NameCounts:
    mentions: int = 0
    confidence: float = 0.0  # summed over the mentions
    documents: dict[int, str] = field(default_factory=dict)  # ids by number, since ids can repeat
    example: str = ""
    merit: tuple[bool, float] = (False, -1.0)  # the example's

    def add(self, mention: MentionRow, document: int) -> None:
        self.mentions += 1
        self.confidence += mention.confidence or 0.0
        self.documents[document] = str(mention.document)
        has_context = len(mention.sentence) >= len(mention.name) + CONTEXT
        if (merit := (has_context, round(mention.confidence or 0.0, 2))) > self.merit:
            self.example, self.merit = mention.sentence, merit


def names_table(mentions: Mentions, merge: bool) -> Table:
    """A row for each name and type or, with `merge`, each shared name. The most frequent first."""
    tallies: dict[tuple[Name, str], _NameCounts] = defaultdict(_NameCounts)
    for number, mention in mentions:
        name = mention.name, mention.label
        tallies[name, mention.shared_name if merge else mentions.shared[name]].add(mention, number)
    ranked = dict(sorted(tallies.items(), key=lambda item: (-item[1].mentions, item[0])))
    has_judge = mentions.judge is not None
    if merge:
        rows = list(_merged_rows(ranked, has_judge))
    else:
        rows = [_row(*key, [tally], has_judge) for key, tally in ranked.items()]
    return Table(MERGED_HEADER if merge else HEADER, rows)


def _merged_rows(tallies: dict[tuple[Name, str], _NameCounts], has_judge: bool) -> Iterator[Row]:
    groups: dict[str, dict[Name, _NameCounts]] = defaultdict(dict)
    for (name, shared), tally in tallies.items():
        groups[shared][name] = tally
    for text in sorted(groups, key=lambda text: (-_mentions(groups[text].values()), text)):
        group = groups[text]
        labels: Counter[str] = Counter()
        for (_, label), tally in group.items():
            labels[label] += tally.mentions
        label, *others = (label for label, _ in labels.most_common())
        # The example is of the row's type, and has the shared name itself where it can.
        ranked = sorted(group, key=lambda name: (name[1] != label, name[0] != text))
        row = _row((text, label), text, [group[name] for name in ranked], has_judge)
        variants = dict.fromkeys(variant for variant, _ in group if variant != text)
        yield [*row, listing([*variants]), listing([f"{x} ({labels[x]})" for x in others])]


def _row(name: Name, shared: str, tallies: list[_NameCounts], has_judge: bool) -> Row:
    """One row for all these tallies. Its example sentence comes from the first."""
    mentions = _mentions(tallies)
    documents = {number: id_ for tally in tallies for number, id_ in tally.documents.items()}
    ids = listing([*dict.fromkeys(documents[number] for number in sorted(documents))])
    mean = (
        round(sum(tally.confidence for tally in tallies) / mentions, DIGITS) if has_judge else None
    )
    return [*name, mentions, len(documents), mean, shared, tallies[0].example, ids]


def _mentions(tallies: Iterable[_NameCounts]) -> int:
    return sum(tally.mentions for tally in tallies)
