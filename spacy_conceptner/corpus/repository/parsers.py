"""Choosing and loading the spaCy pipeline that tokenizes, and perhaps parses, the text."""

from contextlib import AbstractContextManager
from pathlib import Path

import spacy
import srsly
from spacy.language import Language

from spacy_conceptner.errors import ConceptnerError, loading, warn
from spacy_conceptner.formats.files import check_inputs
from spacy_conceptner.text.general_tokenizer import general_pipeline
from spacy_conceptner.text.language_codes import has_rules, spacy_language
from spacy_conceptner.text.tokenizer import cut_at_markup
from spacy_conceptner.text.universal import are_known
from .manifest import GENERAL, NONE, OWN, Manifest

AUTO = "auto"

# All else is left out, above all a pretrained `ner`: seeds are the only supervision.
_PARSERS = {"parser", "beam_parser"}
SYNTAX = {"tok2vec", "transformer", "curated_transformer", "tagger", *_PARSERS}


def choose_parser(parser: str, lang: str) -> str:
    """Resolve `auto` to an installed pipeline or to `none`, and a folder to its full path."""
    if parser == AUTO:
        installed = sorted(spacy.util.get_installed_models())
        own = [
            f"{lang}_core_{genre}_{size}"
            for size in ("sm", "md", "lg")
            for genre in ("web", "news")
        ]
        ranked = [name for name in own if name in installed] + installed
        return next((name for name in ranked if _only_parses(name, lang)), NONE)
    if parser == NONE:
        return NONE
    if (Path(parser) / "config.cfg").is_file():
        parser = str(Path(parser).resolve())
    _require_syntax(parser)
    if _has_known_labels(parser):
        return parser
    warn(
        f"The labels of the parser '{parser}' are neither those of spaCy's English pipelines nor "
        "Universal Dependencies, so word order is used instead."
    )
    return NONE


def choose_tokenizer(parser: str, lang: str) -> str:
    """A parser has its own tokenizer, and so has each language for which spaCy has rules."""
    return OWN if parser != NONE or has_rules(lang) else GENERAL


def pipeline_of(manifest: Manifest) -> Language:
    """The pipeline that cut, and perhaps parsed, a repository's documents."""
    return load_parser(manifest.parser, manifest.lang, manifest.tokenizer)


def load_parser(parser: str, lang: str, tokenizer: str | None = None) -> Language:
    """A pipeline with a tokenizer and, unless `parser` is `none`, a tagger and a parser."""
    if parser == NONE:
        return _blank(lang, tokenizer or choose_tokenizer(parser, lang))
    _require_syntax(parser)
    factories = _factories(parser)
    others = [name for name in factories if factories[name] not in SYNTAX]
    with _loading(parser):
        nlp = spacy.load(parser, exclude=others)
    check_inputs(nlp.path)
    if nlp.lang != lang:
        raise ConceptnerError(
            f"The parser '{parser}' is for the language '{nlp.lang}', not '{lang}'. "
            f"Use --lang {nlp.lang}, or another parser."
        )
    cut_at_markup(nlp)
    return nlp


def _blank(lang: str, tokenizer: str) -> Language:
    if tokenizer == GENERAL:
        return general_pipeline(spacy_language(lang))
    try:
        nlp = spacy.blank(spacy_language(lang))
    except ImportError as error:
        raise ConceptnerError(
            f"This repository was made with spaCy's tokenizer for '{lang}', which needs a missing "
            "package. Install the package, or ingest the texts again into a new folder. "
            f"spaCy says: {str(error).splitlines()[0]}"
        ) from error
    cut_at_markup(nlp)
    return nlp


def _require_syntax(parser: str) -> None:
    factories = set(_factories(parser).values())
    for part, kinds in {"dependency parser": _PARSERS, "tagger": {"tagger"}}.items():
        if not kinds & factories:
            raise ConceptnerError(
                f"The pipeline '{parser}' has no {part}. Name one that has, such as "
                "en_core_web_sm, or use --parser none."
            )


def _has_known_labels(parser: str) -> bool:
    with _loading(parser):
        labels = srsly.read_json(_folder(parser) / "meta.json").get("labels", {})
    tags, deps = (
        {
            label
            for name, factory in _factories(parser).items()
            if factory in kinds
            for label in labels.get(name, ())
        }
        for kinds in ({"tagger"}, _PARSERS)
    )
    return not (tags and deps) or are_known(tags, deps)


def _folder(parser: str) -> Path:
    """Where the pipeline's config is, so that it can be read without loading the weights."""
    if spacy.util.is_package(parser):
        found = sorted(spacy.util.get_package_path(parser).glob("*/config.cfg"))
        if found:
            return found[0].parent
    elif (Path(parser) / "config.cfg").is_file():
        return Path(parser)
    raise ConceptnerError(
        f"The parser '{parser}' is neither an installed spaCy pipeline nor a folder that holds "
        "one. Install it (python -m spacy download en_core_web_sm), or use --parser none."
    )


def factories_in(folder: Path) -> dict[str, str]:
    """The factory of each component of a stored pipeline."""
    config = spacy.util.load_config(folder / "config.cfg")
    components = config["components"]
    return {name: components[name].get("factory", "") for name in config["nlp"]["pipeline"]}


def _factories(parser: str) -> dict[str, str]:
    with _loading(parser):
        return factories_in(_folder(parser))


def _loading(parser: str) -> AbstractContextManager[None]:
    return loading(f"the parser '{parser}'", "Install it again, or use --parser none.")


def _only_parses(name: str, lang: str) -> bool:
    """Whether an installed pipeline can serve; a tagger packaged by us is not a parser to pick."""
    try:
        _require_syntax(name)
        usable = _has_known_labels(name) and "bigram_hmm_ner" not in _factories(name).values()
    except ConceptnerError:
        return False
    return usable and spacy.util.load_config(_folder(name) / "config.cfg")["nlp"]["lang"] == lang
