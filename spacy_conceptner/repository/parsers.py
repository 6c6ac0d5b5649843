"""Choosing and loading the spaCy pipeline that tokenizes, and perhaps parses, the text."""

from contextlib import AbstractContextManager
from pathlib import Path

import spacy
from spacy.language import Language

from ..errors import ConceptnerError, loading

AUTO = "auto"
NONE = "none"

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
    if parser != NONE and (Path(parser) / "config.cfg").is_file():
        return str(Path(parser).resolve())
    return parser


def load_parser(parser: str, lang: str) -> Language:
    """A pipeline with a tokenizer and, unless `parser` is `none`, a tagger and a parser."""
    if parser == NONE:
        try:
            return spacy.blank(lang)
        except (ImportError, AttributeError) as error:
            raise ConceptnerError(
                f"spaCy cannot tokenize the language '{lang}'. Give --lang a code such as "
                f"'en', or 'xx' for any language. spaCy says: {str(error).splitlines()[0]}"
            ) from error
    factories = _factories(parser)
    if not _PARSERS & set(factories.values()):
        raise ConceptnerError(
            f"The pipeline '{parser}' has no dependency parser. Name one that has, such as "
            "en_core_web_sm, or use --parser none."
        )
    others = [name for name in factories if factories[name] not in SYNTAX]
    with _loading(parser):
        nlp = spacy.load(parser, exclude=others)
    if nlp.lang != lang:
        raise ConceptnerError(
            f"The parser '{parser}' is for the language '{nlp.lang}', not '{lang}'. "
            f"Use --lang {nlp.lang}, or another parser."
        )
    return nlp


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
        factories = set(_factories(name).values())
    except ConceptnerError:
        return False
    same_language = spacy.util.load_config(_folder(name) / "config.cfg")["nlp"]["lang"] == lang
    return same_language and bool(_PARSERS & factories) and "bigram_hmm_ner" not in factories
