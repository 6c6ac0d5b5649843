"""Gathering the report's parts, and filling its template."""

import unicodedata
from base64 import b64encode
from collections import Counter
from hashlib import sha256
from importlib.resources import files
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape
from spacy import displacy
from spacy.language import Language
from spacy.tokens import Doc

from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.formats.records import GoldRecord
from spacy_conceptner.learners.training.summary import META_KEY, name_parser
from spacy_conceptner.pipeline.taggers import types_of
from ..inspection.evidence import Evidence
from ..inspection.rulebook import (
    answered_in,
    corrections_of,
    first_learner,
    no_rules,
    trained_seeds,
)
from ..inspection.survey import survey
from .gold import gold_section
from .names import name_lists
from .rules import Firings
from .seeds import seed_rows

DOCUMENTS = 6
DOCUMENT_TOKENS = 220


def render_report(
    nlp: Language, repository: Repository, title: str, gold: list[GoldRecord] | None = None
) -> str:
    types, seeds, learner = types_of(nlp), trained_seeds(nlp), first_learner(nlp)
    scores = gold_section(nlp, gold, types) if gold else None
    colours = {label: _colour(number) for number, label in enumerate(types)}
    firings = Firings(learner, repository)
    surveyed = survey(nlp, repository, DOCUMENTS)
    summary = nlp.meta.get(META_KEY, {})
    evidence = Evidence(nlp, repository.lexicon)
    script, style = (_asset(name) for name in ("report.js", "report.css"))
    return _template().render(
        title=title,
        lang=repository.manifest.lang,
        components=nlp.pipe_names,
        method=summary.get("method"),
        parser=summary and name_parser(summary["parser"]),
        answers=summary.get("answers"),
        corpus=repository.manifest,
        other_parse=learner is not None and learner.parsed != repository.parsed,
        sampled=surveyed.documents,
        colours=colours,
        seeds=seeds and seed_rows(seeds, repository, firings),
        rules=firings.rows(seeds),
        rule_count=len(firings.rules.rules),
        no_rules=no_rules(nlp),
        names=name_lists(
            surveyed.names,
            types,
            repository.lexicon,
            evidence,
            corrections_of(nlp),
            answered_in(nlp),
        ),
        documents=[(source, _highlighted(doc, colours)) for doc, source in surveyed.examples],
        gold=scores,
        style=style,
        script=script,
        script_hash=b64encode(sha256(script.encode()).digest()).decode(),
    )


def _colour(number: int) -> str:
    """As on the review's page. Hues that are a golden angle apart never repeat."""
    return f"hsl({(215 + number * 137.5) % 360} 80% {(84, 74)[number // 8 % 2]}%)"


def _asset(name: str) -> Markup:
    return Markup((files(__package__) / "templates" / name).read_text("utf-8"))


def _template() -> Any:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["n"] = "{:,}".format
    environment.filters["direction"] = lambda text: "rtl" if _is_right_to_left(text) else "ltr"
    return environment.get_template("report.html")


def _is_right_to_left(text: str) -> bool:
    """Whether most letters run from right to left. A browser would judge by the first alone."""
    directions = Counter(map(unicodedata.bidirectional, text))
    return directions["R"] + directions["AL"] > directions["L"]


def _highlighted(doc: Doc, colours: dict[str, str]) -> Markup:
    """displaCy escapes the text, but not the labels."""
    first = max(0, doc.ents[0].end - DOCUMENT_TOKENS // 2)  # a rare type may come late
    shown = doc[first : first + DOCUMENT_TOKENS]
    lead = "… " * (first > 0)
    shift = len(lead) - shown.start_char
    entities = [
        {"start": e.start_char + shift, "end": e.end_char + shift, "label": str(escape(e.label_))}
        for e in shown.ents
    ]
    text = lead + shown.text + " …" * (shown.end < len(doc))
    options = {"colors": {str(escape(label)): colour for label, colour in colours.items()}}
    settings = {"lang": doc.lang_, "direction": "rtl" if _is_right_to_left(text) else "ltr"}
    parsed = {"text": text, "ents": entities, "settings": settings}
    return Markup(displacy.render(parsed, "ent", manual=True, jupyter=False, options=options))
