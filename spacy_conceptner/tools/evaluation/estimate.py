"""A corpus's precision, recall and F1, estimated from a review's quality sample.

Sentences are drawn one after another, without replacement and with unequal probabilities. If draw k
had the probability p[k] among the sentences left, then

    t[k] = y[1] + ... + y[k-1] + y[k] / p[k]

estimates the corpus's total of any count y, and the t[k] are uncorrelated (Des Raj, 1956). That
holds even if the probabilities change between draws, as they do with a new model. A score is a
ratio of two totals. Its interval is Wilson's, on the effective sample size that the variance of the
ratio gives (Korn and Graubard, 1998).

Where names are rare, the missed ones hide among thousands of untagged sentences, and a small sample
often has none of them. So the lower ends for recall and F1 allow for one more missed name, of the
mean weight.
"""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from scipy.special import stdtrit

from spacy_conceptner.formats.answers import LabelledSentence
from spacy_conceptner.formats.records import CharSpan

Predicted = Sequence[Iterable[CharSpan]]  # for each sentence

CONFIDENCE = 0.95


def scorable(sentence: LabelledSentence, spans: Iterable[CharSpan]) -> list[CharSpan]:
    """The spans of the types that there were when the sentence was labelled."""
    return [span for span in spans if not sentence.types or span[2] in sentence.types]


def estimate(
    sample: Sequence[LabelledSentence], predicted: Predicted, labels: Sequence[str]
) -> dict[str, Any]:
    """`p`, `r` and `f` in percent, their `intervals`, and the same for each of the `labels`."""
    counts = _counts(sample, predicted, labels)
    by_label = {label: _figures(sample, counts[:, i]) for i, label in enumerate(labels)}
    return _figures(sample, counts.sum(axis=1)) | {"labels": by_label}


def gain(
    sample: Sequence[LabelledSentence], before: Predicted, after: Predicted, labels: Sequence[str]
) -> tuple[float, float] | None:
    """The change in F1 between two models, and its margin. None if the sample cannot tell.

    Both models are scored on the same sentences, so this margin is narrower than either's own.
    """
    ratios = []
    for predicted in before, after:
        right, guessed, wanted = _counts(sample, predicted, labels).sum(axis=1).T
        if len(sample) < 2 or not (guessed + wanted).any():
            return None
        ratios.append(_ratio(sample, 2 * right, guessed + wanted))
    (old, old_errors), (new, new_errors) = ratios
    margin = _quantile(len(sample)) * _variance(new_errors - old_errors) ** 0.5
    return round(100 * (new - old), 1), round(100 * margin, 1)


def _counts(
    sample: Sequence[LabelledSentence], predicted: Predicted, labels: Sequence[str]
) -> np.ndarray:
    """Sentence by label by the numbers of right, predicted and true spans."""
    columns = {label: i for i, label in enumerate(labels)}
    counts = np.zeros((len(sample), len(labels), 3))
    for row, (sentence, spans) in enumerate(zip(sample, predicted, strict=True)):
        guesses, truths = set(scorable(sentence, spans)), set(sentence.spans)
        for kind, own in enumerate((guesses & truths, guesses, truths)):
            for label in (label for _, _, label in own if label in columns):
                counts[row, columns[label], kind] += 1
    return counts


def _figures(sample: Sequence[LabelledSentence], counts: np.ndarray) -> dict[str, Any]:
    right, guessed, wanted = counts.T
    # F1 is no share of anything, but it rises with the share of all spans that both sides have.
    shared = _share(sample, right, guessed + wanted - right, unseen=1)
    shares = {
        "p": _share(sample, right, guessed),
        "r": _share(sample, right, wanted, unseen=1),
        "f": [2 * share / (1 + share) for share in shared],
    }
    percent = {key: [round(100 * share, 1) for share in own] for key, own in shares.items()}
    intervals = {key: own[1:] for key, own in percent.items()}
    return {key: own[0] for key, own in percent.items()} | {"intervals": intervals}


def _share(
    sample: Sequence[LabelledSentence], part: np.ndarray, whole: np.ndarray, unseen: int = 0
) -> list[float]:
    """The estimate, and the ends of its interval. The lower allows for `unseen` more misses."""
    if not whole.any():
        return [0.0, 0.0, 1.0]
    share, errors = _ratio(sample, part, whole)
    if np.count_nonzero(whole) < 2:
        return [share, 0.0, 1.0]
    low, high = _wilson(share, errors, whole)
    return [share, min(low, _wilson(*_ratio(sample, part, whole, unseen), whole)[0]), high]


def _wilson(share: float, errors: np.ndarray, whole: np.ndarray) -> tuple[float, float]:
    used = int(np.count_nonzero(whole))
    # Where all is right, or all wrong, the variance says nothing, and a sentence counts once.
    variance = _variance(errors) if 0 < share < 1 else 0
    size = min(share * (1 - share) / variance, float(whole.sum())) if variance else used
    spread = _quantile(used) ** 2 / size
    middle = (share + spread / 2) / (1 + spread)
    half = (spread * share * (1 - share) + spread**2 / 4) ** 0.5 / (1 + spread)
    return max(middle - half, 0.0), min(middle + half, 1.0)


def _ratio(
    sample: Sequence[LabelledSentence], part: np.ndarray, whole: np.ndarray, unseen: int = 0
) -> tuple[float, np.ndarray]:
    """The ratio of two totals and, to first order, each draw's error in it."""
    weights = np.array([sentence.sample or 1 for sentence in sample], float)
    parts, wholes = (np.cumsum(y) - y + y * weights for y in (part, whole))
    wholes[whole.argmin()] += unseen * weights.mean()
    ratio = float(parts.sum() / wholes.sum())
    return ratio, (parts - ratio * wholes) / wholes.mean()


def _variance(errors: np.ndarray) -> float:
    return float(errors.var(ddof=1) / len(errors))


def _quantile(size: int) -> float:
    return float(stdtrit(size - 1, (1 + CONFIDENCE) / 2))
