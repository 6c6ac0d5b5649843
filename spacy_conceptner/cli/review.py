"""`conceptner review`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import spacy_conceptner
from . import options


def review(
    model: options.Model,
    repository: Annotated[Path, Argument(help="The repository of its texts.")],
    answers: Annotated[Path, Option(help="The file that the answers are added to.")],
    limit: Annotated[
        int | None,
        Option(help="The most answers. [default: none on the page; 200 names or 300 sentences]"),
    ] = None,
    sentences: Annotated[
        bool, Option("--sentences", help="Label whole sentences, and not single names.")
    ] = False,
    chat: Annotated[
        str | None,
        Option(
            help="Send the questions to a server with the OpenAI chat protocol. Any key is read "
            "from CONCEPTNER_CHAT_KEY."
        ),
    ] = None,
    chat_model: Annotated[str | None, Option(help="The name of that server's model.")] = None,
    tagger: Annotated[
        str | None, Option(help="A spaCy pipeline, or its folder, that labels the sentences.")
    ] = None,
    renamed: Annotated[
        list[str] | None, Option("--map", help="Rename a label of that tagger: GPE=LOC.")
    ] = None,
    output: Annotated[
        Path | None,
        Option("--output", "-o", help='Where "Train again" saves. [default: in place of MODEL]'),
    ] = None,
    port: Annotated[int, Option(help="The page's port. 0 takes any free one.")] = 0,
    browser: Annotated[bool, Option(help="Open the page in a browser.")] = True,
) -> None:
    """Correct a model's names on a page in the browser, or have another model do it.

    Example: conceptner review model repository --answers answers.jsonl
    """
    done = spacy_conceptner.review(
        model,
        repository,
        answers=answers,
        limit=limit,
        sentences=sentences,
        chat=chat,
        chat_model=chat_model,
        tagger=tagger,
        map=options.label_map(renamed),
        output=output,
        port=port,
        browser=browser,
    )
    print(f"\nAnswers added: {done['answers']:,}. Give {answers} to train as --answers.")
    if chat:
        print(f"Replies that made no sense: {done['skips']:,}")
    if "dropped" in done:
        why = "not in their sentence, or of no type" if chat else "of no type"
        print(f"Names that were dropped ({why}): {done['dropped']:,}")
