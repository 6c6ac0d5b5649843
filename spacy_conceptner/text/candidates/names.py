"""Name candidates: where a name begins and ends, before anything is known of its type.

Runs of capitals are found, titles are split off them, and the pieces are linked across "of".
"""

from ..reading import Reading
from .finder import Candidate
from .linking import link
from .runs import find_runs
from .titles import split_titles


def find_names(reading: Reading) -> list[Candidate]:
    runs = reading.found(find_runs)
    pieces = [piece for run in runs for piece in split_titles(reading, *run)]
    return [name for name in link(reading, pieces) if _is_name(reading, name)]


def _is_name(reading: Reading, name: Candidate) -> bool:
    start, end = name.start, name.end
    lower, lexicon = reading.lower, reading.lexicon
    if end - start == 1 and (len(lower[start].rstrip(".")) < 2 or reading.is_title(start)):
        return False
    if lower[start - 1] not in reading.grammar.name_links:
        return True
    if not reading.is_title(start - 2):
        return True
    if not (reading.grammar.literal or reading.words[start - 2].istitle()):
        return True
    # "Minister of Public Works" has a portfolio, and "Governor of the Central Bank" a name.
    words = lower[start:end]
    portfolio = lexicon.ordinary.issuperset(words) and (
        len(words) == 1 or lexicon.heads.isdisjoint(words)
    )
    return not portfolio or reading.words[start].isupper()
