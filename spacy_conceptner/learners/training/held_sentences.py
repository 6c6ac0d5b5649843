"""Keeping a person's labels in the sentence that they labelled, whatever the model predicts."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from spacy.tokens import Doc

from spacy_conceptner.formats.answers import Answer, LabelledSentence, Sentence
from spacy_conceptner.text.overlaps import without_overlaps
from ..labelling.known_names import KnownName, KnownNames
from ..labelling.labeller import Label, is_background
from .examples import tokenized


def sentence_answers(
    sentences: Sequence[LabelledSentence],
    order: Mapping[str, int],
    tagged: Iterable[tuple[str, str]],
    tokenizer: Callable[[str], Doc],
) -> Iterator[Answer]:
    """An answer for each name of each sentence, which holds only there.

    `tagged` has the labels and names of the labelled corpus. Such a name is rejected where a
    sentence leaves it unlabelled. `order` has the place in the log of each sentence and answered
    name, since a later answer on a name overrules the sentence.
    """
    if not (own := [sentence for sentence in sentences if not sentence.model]):
        return
    likely = KnownNames(
        KnownName(name, label, exact=True) for label, name in tagged if not is_background(label)
    )
    for sentence in own:
        (document,), labels, _ = tokenized([], tokenizer, [sentence])
        matches = likely.find(document.words, document.spaces)
        rejected = [Label(a, b, None) for a, b, name in matches if name.label in sentence.types]
        for span in without_overlaps([*labels, *rejected]):
            start, end, label = span
            name = document.text(start, end)
            is_overruled = order.get(name, -1) > order.get(sentence.text, 0)
            if (label or span not in labels) and not is_overruled:
                before, after = document.text(0, start), document.text(end, len(document.words))
                yield Answer(name, label, sentence=Sentence(before, name, after))
