"""What a corpus and its seeds show about the use of capitals in their language."""

from collections import Counter, defaultdict
from dataclasses import replace

from spacy_conceptner.text.casing import CAPITAL, LOWER, case, opens_sentence
from ..capitals import Capitals, link_after, stem
from ..settings import TrieSettings
from ..text import TrieText

Runs = list[tuple[TrieText, int, int]]


def learn_capitals(
    texts: list[TrieText], seeds: frozenset[str], settings: TrieSettings
) -> Capitals | None:
    """Learn the word lists of `Capitals`.

    Returns None if capitals do not mark names in this text, or most of the seeds have none.
    """
    lower: Counter[str] = Counter()
    upper: Counter[str] = Counter()
    opening: Counter[str] = Counter()
    openings = set()
    for document in (text.document for text in texts):
        words = document.words
        for i, word in enumerate(words):
            if (kind := case(word)) == LOWER:
                lower[word] += 1
            elif kind == CAPITAL:
                before_capital = "".join(words[i + 1 : i + 2])[:1].isupper()
                if opens_sentence(document, i):
                    opening[word.lower()] += not before_capital
                    continue
                upper[word.lower()] += 1
                if before_capital:
                    openings.add(f"{word} {words[i + 1]}")
    if not _capitals_mark_names(upper.total(), upper.total() + lower.total(), seeds, settings):
        return None
    common = frozenset(word for word in lower if lower[word] > upper[word])
    common |= _mere_openers(opening, upper, {seed.lower() for seed in seeds}, settings)
    capitals = Capitals(
        settings,
        seeds=seeds,
        proper=frozenset(upper.keys() - common),
        common=common,
        ordinary=frozenset(
            word for word in lower if lower[word] > settings.ordinary_share * upper[word]
        ),
        openings=frozenset(pair for pair in openings if pair.split(" ")[0].lower() in common),
    )
    runs = [(text, start, end) for text in texts for start, end, *_ in capitals(text)]
    counts = Counter(text.name(start, end) for text, start, end in runs)
    phrases, links = _linked(runs, counts, capitals)
    leaders, whole = _roles(counts, capitals)
    titles = _titles(counts, capitals) | _forms_of_address(runs, settings)
    capitals = replace(
        capitals, titles=titles, links=links, phrases=phrases, leaders=leaders, whole=whole
    )
    # Only the seeds can say that a language writes "Europska unija".
    if (
        sum(seed[0].isupper() and seed.split(" ")[-1].islower() for seed in seeds)
        < settings.tail_names
    ):
        return capitals
    grammar = frozenset(
        word for word in lower if lower[word] > settings.function_word_share * lower.total()
    )
    tailed = _tailed(runs, capitals.ordinary, grammar, settings)
    uses = Counter(
        stem(word)
        for phrase in tailed | seeds
        for word in phrase.split(" ")[1:]
        if word.islower() and word not in grammar
    )
    tails = frozenset(w for w, n in uses.items() if n >= settings.tail_names)
    return replace(capitals, grammar=grammar, tails=tails, phrases=phrases | tailed)


def _capitals_mark_names(
    capitals: int, words: int, seeds: frozenset[str], settings: TrieSettings
) -> bool:
    if words > settings.few_words and capitals > settings.max_capitals * words:
        return False
    with_capital = sum(seed != seed.lower() for seed in seeds)
    return capitals >= settings.min_capitals * words and 2 * with_capital >= len(seeds)


def _mere_openers(
    opening: Counter[str], inside: Counter[str], seeds: set[str], settings: TrieSettings
) -> set[str]:
    """Words that have a capital only at the start of sentences, too often to be names."""
    first, later = (sum(counts[seed] for seed in seeds) + 1 for counts in (opening, inside))
    chance = first / (first + later)
    return {
        w
        for w, n in opening.items()
        if not inside[w] and n > 1 and chance**n < settings.opener_chance
    } - seeds


def _roles(counts: Counter[str], capitals: Capitals) -> tuple[frozenset[str], frozenset[str]]:
    """The words that begin names of two words, and those that mostly stand alone."""
    first: Counter[str] = Counter()
    uses: Counter[str] = Counter()
    for name, n in counts.items():
        words = name.split(" ")
        first[words[0]] += len(words) == 2
        uses.update(dict.fromkeys(words, n))
    whole = frozenset(
        word for word, n in uses.items() if counts[word] > capitals.settings.whole_share * n
    )
    leaders = {word for word, n in first.items() if n and word.lower() not in capitals.ordinary}
    return frozenset(leaders - whole), whole


def _linked(
    runs: Runs, counts: Counter[str], capitals: Capitals
) -> tuple[frozenset[str], frozenset[str]]:
    """Names that span a link ("Trinidad e Tobago"), and the links that also join new names."""
    settings = capitals.settings
    pairs: Counter[tuple[str, str, str]] = Counter()
    for (text, start, end), (other, after, last) in zip(runs, runs[1:], strict=False):
        if text is other and end < after == end + len(
            link := link_after(text.words, end, settings)
        ):
            pairs[text.name(start, end), " ".join(link), text.name(after, last)] += 1
    phrases = frozenset(
        " ".join(pair)
        for pair, n in pairs.items()
        if n > 1 and n >= settings.cohesion * max(counts[pair[0]], counts[pair[2]])
    )
    uses = Counter(link.split(" ")[0] for _, link, _ in pairs)
    after_ordinary = Counter(
        link.split(" ")[0] for left, link, _ in pairs if left.lower() in capitals.ordinary
    )
    linking = {
        w
        for w, n in after_ordinary.items()
        if n >= max(settings.linked_names, settings.linked_share * uses[w])
    }
    for first, *rest in map(str.split, capitals.seeds):
        if first.lower() in capitals.ordinary:
            linking.update(rest[:-1])
    return phrases, frozenset(link for _, link, _ in pairs if link.split(" ")[0] in linking)


def _tailed(
    runs: Runs,
    ordinary: frozenset[str],
    grammar: frozenset[str],
    settings: TrieSettings,
) -> frozenset[str]:
    """Names that end in lower case, as "Nova banka" does if "banka" mostly follows "Nova"."""
    longer: Counter[tuple[str, ...]] = Counter()
    for text, start, end in runs:
        if text.words[start].lower() in ordinary:
            phrase: tuple[str, ...] = (text.name(start, end),)
            longer[phrase] += 1
            for word in text.words[end : end + settings.max_tail]:
                if case(word) != LOWER:
                    break
                phrase += (word,)
                longer[phrase] += 1
    return frozenset(
        " ".join(phrase)
        for phrase, n in longer.items()
        if len(phrase) > 1
        and n > 1
        and phrase[-1] not in grammar
        and n >= settings.cohesion * longer[phrase[:-1]]
        and (phrase[1] not in grammar or n >= settings.cohesion * longer[phrase[:1]])
    )


def _titles(counts: Counter[str], capitals: Capitals) -> frozenset[str]:
    """Words that often stand before a name of several words that also occurs without them."""
    settings = capitals.settings
    followers = defaultdict(set)
    for name in counts:
        words = name.split(" ")
        for i, word in enumerate(words[:-1]):
            followers[word].add(" ".join(words[i + 1 :]))
    titles = set()
    for word, names in followers.items():
        whole = sum(
            name in counts and " " in name and name.split(" ")[-1].lower() not in capitals.ordinary
            for name in names
        )
        if whole >= max(settings.titled_names, settings.titled_share * len(names)):
            titles.add(word)
    return frozenset(titles)


def _forms_of_address(runs: Runs, settings: TrieSettings) -> frozenset[str]:
    """Words that take the place of a first name later in a document: "Ann Lee", then "Ms Lee"."""
    uses: Counter[str] = Counter()
    repeats: Counter[str] = Counter()
    before: defaultdict[tuple[TrieText, str], set[str]] = defaultdict(set)
    for text, start, end in runs:
        if end - start > 1:
            word, last = text.words[end - 2 : end]
            if word not in (earlier := before[text, last]):
                uses[word] += 1
                repeats[word] += bool(earlier) and last.istitle()
                earlier.add(word)
    return frozenset(
        word
        for word, n in repeats.items()
        if n >= max(settings.linked_names, settings.repeated_share * uses[word])
    )
