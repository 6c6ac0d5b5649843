"""All that a user gives to learn from: seeds, examples and answers, read and checked together."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.formats.answers import Answer, Answers, LabelledSentence, read_answers
from spacy_conceptner.formats.records import GoldRecord
from spacy_conceptner.formats.run import listed, warn
from spacy_conceptner.formats.seeds.reading import SeedsSource, read_seeds
from spacy_conceptner.formats.seeds.types import Seeds
from ..methods.registry import Method
from ..spreading.likeness import Earlier
from .answered import answers_for
from .example_files import read_examples
from .examples import labels_of, with_example_types
from .seed_checks import warn_of_reserved_labels


class Supervision(NamedTuple):
    seeds: Seeds
    examples: Sequence[GoldRecord] = ()
    answers: Sequence[Answer] = ()  # on names
    sentences: Sequence[LabelledSentence] = ()
    earlier: Earlier = {}  # the answers that later ones replaced
    order: Mapping[str, int] = {}  # in the log, of a person's sentences and answered names


def read_supervision(
    source: SeedsSource | None, answers: Path | None, method: Method, encoding: str | None = None
) -> Supervision:
    """With examples and no seeds, the types are the examples', and the method's seeds help."""
    examples = read_examples(method.options.examples, encoding)
    if examples and source is None:
        own = read_seeds(method.seeds) if method.seeds else Seeds()
        seeds = Seeds({label: own[label] for label in own if label in labels_of(examples)})
    else:
        seeds = seeds_for(source, method, encoding)
    seeds = with_example_types(seeds, examples, "lowercase" in method.takes, source is not None)
    if answers is None:
        return Supervision(seeds, examples)
    log = read_answers(answers)
    on_names, sentences = answers_for(log, answers, seeds), _sentences(log, answers, seeds, method)
    return Supervision(seeds, examples, on_names, sentences, log.earlier, _order(log))


def seeds_for(seeds: SeedsSource | None, method: Method, encoding: str | None = None) -> Seeds:
    """The given seeds, or else the method's own, checked against what the method can use."""
    source = method.seeds if seeds is None else seeds
    if source is None:
        raise ConceptnerError(
            f"The method '{method.name}' has no seeds of its own. Give --seeds a file with a few "
            "names a type, as in `LOC: {names: [Zagreb, Lisboa]}`."
        )
    checked = read_seeds(source, encoding)
    method.check(checked)
    warn_of_reserved_labels(checked)
    return checked


def _sentences(log: Answers, path: Path, seeds: Seeds, method: Method) -> list[LabelledSentence]:
    """The file's sentences, each with the types that it labels and that the seeds still have."""
    sentences = log.sentences
    if sentences and "examples" not in method.usable_options:
        warn(f"The method '{method.name}' ignores the sentences in {path}. Use --method concept.")
        return []
    if gone := sorted({span[2] for each in sentences for span in each.spans} - set(seeds.types)):
        warn(
            f"The seeds have no type {listed(gone)}, so those names of the labelled sentences are "
            f"not used. If the type has a new name, replace it in {path}."
        )
    return [
        replace(
            each,
            spans=tuple(span for span in each.spans if span[2] in seeds.types),
            types=tuple(label for label in seeds.types if label in (each.types or seeds.types)),
        )
        for each in sentences
    ]


def _order(log: Answers) -> dict[str, int]:
    order = {}
    for number, entry in enumerate(log.history()):
        if isinstance(entry, LabelledSentence) and not entry.model:
            order[entry.text] = number
        elif isinstance(entry, Answer) and not entry.model and not entry.sentence:
            order[entry.name] = order[entry.right_name] = number
    return order
