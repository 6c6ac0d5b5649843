"""The endings and clitics that names take, learned from a corpus's word counts.

An affix is inflectional if many frequent names occur with it, each about as often as the name's
frequency predicts. The "s" of "Hamburgs" passes that test. The "er" of "Hamburger" fails, since few
names take it, and those take it very often. An ending after an apostrophe or a colon, as in
"Fransa'da" and "EU:n", needs only two names.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

import numpy as np

from spacy_conceptner.corpus.repository.shards import flatten, read_table
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.text.scripts import UNSPACED, combining_marks

# The words are counted in an even sample of so many shards, of about 150,000 tokens each.
MAX_SHARDS = 30
# The thresholds hold for a corpus of this size. The counts of a larger one are scaled down to it.
TOKENS = 150_000
# Affixes are tried on this many of the commonest names.
MAX_STEMS = 1_000
# The letters of the longest affix, and of the shortest word that takes one.
MAX_AFFIX, MIN_WORD = 5, 3
# The names that must take an affix: their number, and their share of those that could. Many names
# differ in one letter by chance, so an affix that replaces a letter needs more.
MIN_STEMS, MIN_SHARE, MIN_SHARE_REPLACING = 3, 0.08, 0.25
# The names that take an ending, over the number that would if all took it at one rate.
MIN_EVENNESS = 0.5
# The share of the forms' uses that have yet another affix. Derived words do: "American", "-s".
MAX_EXTENDED = 0.2
# A prefix replaces only a letter that begins this share of the words, as an article does in Arabic.
ARTICLE_SHARE = 0.2
# A word is no form of a name if it is this many times as frequent as the affix's rate predicts.
MAX_EXCESS = 25

_SET_OFF = re.compile(r"(.*\w)([':][^\W\d_]+)")


class Affix(NamedTuple):
    added: str
    dropped: str = ""  # the name's letter that it replaces: "Bosna", "Bosni"
    is_prefix: bool = False
    rate: float | None = None  # forms for each use of a name; None if a mark sets it off

    def attach(self, word: str) -> str | None:
        if self.is_prefix:
            fits, form = word.startswith(self.dropped), self.added + word[len(self.dropped) :]
        else:
            fits, form = word.endswith(self.dropped), word.removesuffix(self.dropped) + self.added
        return form if fits and (self.rate is None or len(word) >= MIN_WORD) else None


Takers = dict[Affix, float]  # how many names take each


@dataclass
class Inflection:
    counts: Counter[str] = field(default_factory=Counter)
    affixes: list[Affix] = field(default_factory=list)  # the most productive first

    def forms(self, name: str, guesses: int = 0) -> Iterator[str]:
        """The forms whose word the corpus has, and all those of the first `guesses` affixes."""
        words = name.split(" ")
        if name.islower():
            return
        for number, affix in enumerate(self.affixes):
            word = words[0 if affix.is_prefix else -1]
            form = affix.attach(word)
            if not form or (number >= guesses and form not in self.counts):
                continue
            if len(words) > 1:
                yield " ".join([form, *words[1:]] if affix.is_prefix else [*words[:-1], form])
            elif affix.rate is None or not self._is_another_word(form, word, affix.rate):
                yield form

    def _is_another_word(self, form: str, word: str, rate: float) -> bool:
        """Whether the form is a word of its own, as "Williams" is beside a rarer "William"."""
        too_frequent = self.counts[form] > 2 + MAX_EXCESS * rate * (self.counts[word] + 1)
        return too_frequent or (form != form.lower() and form.lower() in self.counts)


def inflection_of(repository: Repository) -> Inflection:
    counts: Counter[str] = Counter()
    sample = repository.shards[:: 1 + len(repository.shards) // MAX_SHARDS]
    for of_shard in repository.workers.map(_count_words, sample):
        counts.update(of_shard)
    return learn_inflection(counts)


def _count_words(shard: Path) -> dict[str, int]:
    words, tokens, _ = flatten(read_table(shard, ["words"])["words"])
    return dict(zip(words, np.bincount(tokens, minlength=len(words)).tolist(), strict=True))


def learn_inflection(counts: Counter[str]) -> Inflection:
    scale = min(1, TOKENS / max(counts.total(), 1))
    frequent = (word for word, n in counts.most_common() if n * scale > 2)
    stems = list(islice((word for word in frequent if _is_stem(word, counts)), MAX_STEMS))
    found = _set_off_endings(counts) | _endings(stems, counts, scale)
    found |= _prefixes(stems, counts, scale)
    return Inflection(counts, sorted(found, key=lambda affix: -found[affix]))


def _is_stem(word: str, counts: Counter[str]) -> bool:
    """A likely name. In a script without capitals, any word stands in for one."""
    if len(word) <= MIN_WORD or word.islower() or not _is_affix(word.lower()):
        return False
    return word == word.lower() or 5 * counts[word.lower()] < counts[word]


def _is_affix(text: str) -> bool:
    letters = re.fullmatch(rf"(?:[^\W\d_]|[{combining_marks()}])+", text)
    return bool(letters) and text == text.lower() and not re.search(f"[{UNSPACED}]", text)


def _set_off_endings(counts: Counter[str]) -> Takers:
    """The endings after an apostrophe or a colon, unless the tokenizer cuts them off, as "'s"."""
    matches = (_SET_OFF.fullmatch(word) for word in counts if not word.islower())
    endings = Counter(m[2] for m in matches if m and (len(m[1]) >= MIN_WORD or m[1].isupper()))
    return {
        Affix(ending): takers
        for ending, takers in endings.items()
        if takers > max(counts[ending], 1) and ending == ending.lower()
    }


def _endings(stems: list[str], counts: Counter[str], scale: float) -> Takers:
    extended: Counter[str] = Counter()
    for word, n in counts.items():
        for start in _starts(word, MAX_AFFIX - 2):
            if start in counts:
                extended[start] += n

    def inflects(trial: _Trial) -> bool:
        share = fmean(extended[w] / (extended[w] + counts[w]) for w in trial.forms)
        return trial.takers >= MIN_EVENNESS * trial.expected and share <= MAX_EXTENDED

    return _productive(stems, counts, scale, inflects)


def _prefixes(stems: list[str], counts: Counter[str], scale: float) -> Takers:
    """The prefixes that names take, found as the endings of words read backwards.

    Unlike endings, they need not be spread evenly over the stems.
    """
    backwards = Counter({word[::-1]: n for word, n in counts.items()})
    firsts = Counter(stem[0] for stem in stems)

    def attaches(trial: _Trial) -> bool:
        dropped = trial.affix.dropped
        return not dropped or firsts[dropped] >= ARTICLE_SHARE * len(stems)

    found = _productive([stem[::-1] for stem in stems], backwards, scale, attaches)
    return {a._replace(added=a.added[::-1], is_prefix=True): n for a, n in found.items()}


class _Trial(NamedTuple):
    affix: Affix
    forms: list[str]
    takers: float  # the stems whose form the corpus has, scaled down with the corpus
    expected: float  # the same if all stems took the ending at one rate


def _productive(
    stems: list[str], counts: Counter[str], scale: float, passes: Callable[[_Trial], bool]
) -> Takers:
    """The endings that enough stems take, and that pass a further test."""
    found: Takers = {}
    candidates = _candidates(stems, counts)
    # Those that replace a letter come first. The stems that lose it then take no mere additions.
    for added, dropped in sorted(candidates, key=lambda ending: not ending[1]):
        replaced = () if dropped else tuple(affix.dropped for affix in found if affix.dropped)
        able = [stem for stem in stems if stem.endswith(dropped) and not stem.endswith(replaced)]
        forms = [stem.removesuffix(dropped) + added for stem in able]
        uses, inflected = (np.array([counts[word] for word in words]) for words in (able, forms))
        takers = float((1 - (1 - scale) ** inflected).sum())
        if takers < max(MIN_STEMS, (MIN_SHARE_REPLACING if dropped else MIN_SHARE) * len(able)):
            continue
        affix = Affix(added, dropped, rate=(rate := float(np.minimum(inflected / uses, 1).mean())))
        expected = (1 - np.exp(-rate * scale * uses)).sum()
        if passes(_Trial(affix, [form for form in forms if form in counts], takers, expected)):
            found[affix] = takers
    return found


def _candidates(stems: list[str], counts: Counter[str]) -> list[tuple[str, str]]:
    """What is added and what is dropped, for each ending that turns some stems into other words."""
    last_letters = defaultdict(list)
    for stem in stems:
        last_letters[stem].append("")
        last_letters[stem[:-1]].append(stem[-1])
    endings = Counter(
        (word[len(start) :], dropped)
        for word in counts
        for start in _starts(word, MAX_AFFIX)
        for dropped in last_letters.get(start, ())
        if word[len(start)] != dropped
    )
    return [ending for ending, n in endings.items() if n >= MIN_STEMS and _is_affix(ending[0])]


def _starts(word: str, most: int) -> Iterator[str]:
    """The word without its last letters, up to `most` of them."""
    return (word[:cut] for cut in range(max(len(word) - most, MIN_WORD), len(word)))
