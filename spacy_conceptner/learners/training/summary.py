"""What training found, as plain data for the model's meta and as text for the terminal."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from spacy_conceptner.corpus.pretrained.teacher import Teacher
from spacy_conceptner.corpus.repository.parsers import NONE
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.errors import ConceptnerError, warn
from spacy_conceptner.formats.answers import LabelledSentence
from spacy_conceptner.formats.seeds.types import Seeds, seeds_to_dict
from spacy_conceptner.version import DISTRIBUTION, requirement
from ..labelling.rule_sources import rests_on_added_nouns
from ..labelling.train.labelled import LabelledCorpus
from ..methods.first_learner import FirstLearner
from ..methods.registry import DEFAULT, Method
from .proofreading import Proofread

META_KEY = "conceptner"
EXAMPLES = 5

_CONCEPTS = (
    "give nouns that the text uses beside such names, as in 'the city of Paris' or 'Acme, a "
    "company'. Put example names under `names`. If the names have no capital, set `lowercase: true`"
)
_NOUNS = "list under `names` a few of its names that are frequent in the text"
_NAMES = "give names that are frequent in the text, spelled as they are there"


def describe(
    repository: Repository,
    seeds: Seeds,
    method: Method,
    learner: FirstLearner,
    labelled: LabelledCorpus,
) -> dict[str, Any]:
    types = {}
    for label in learner.types:
        rules = [rule for rule in learner.rules.rules if rule.label == label and rule.instances]
        names = sorted(
            (-count, name) for (found, name), count in labelled.names.items() if found == label
        )
        types[label] = {
            "rules": len(rules),
            "example_rules": [" & ".join(rule.conditions) for rule in rules[:EXAMPLES]],
            "added_rules": [
                " & ".join(rule.conditions)
                for rule in rules[:EXAMPLES]
                if rests_on_added_nouns(learner.rules, rule, seeds)
            ],
            "names": len(names),
            "example_names": [name for _, name in names[:EXAMPLES]],
        }
    manifest = repository.manifest
    return {
        "method": method.name,
        "options": method.options.given(),
        "parser": Path(manifest.parser).name,
        "documents": manifest.documents,
        "tokens": manifest.tokens,
        "seeds": seeds_to_dict(seeds),
        "types": types,
    }


def describe_teaching(
    teacher: Teacher | None,
    proofread: Proofread,
    examples: int,
    answers: int,
    sentences: Sequence[LabelledSentence],
) -> dict[str, Any]:
    """The parts of the summary that only some models have."""
    corrections = proofread.corrections
    corrected = {name for name, _ in corrections.changed} | {
        name.text for name in corrections.added
    }
    parts = {
        "teacher": teacher and teacher.credit,
        "proofread": proofread.words and {"words": proofread.words, "corrected": len(corrected)},
        "examples": examples,
        "answers": answers,
        # By who labelled them: a model's name, or "" for a person or a function.
        "sentences": dict(Counter(sentence.model or "" for sentence in sentences)),
    }
    return {key: value for key, value in parts.items() if value}


def require_evidence(summary: dict[str, Any], english: bool = True) -> None:
    """Warn of the types that have no name. If none has any, there is nothing to train."""
    lacking = [label for label, found in summary["types"].items() if not found["names"]]
    if not lacking:
        return
    concepts = _CONCEPTS if english else _NOUNS
    advice = concepts if "concepts" in summary["seeds"][lacking[0]] else _NAMES
    message = (
        f"No name of the type {', '.join(lacking)} was found in {summary['tokens']:,} tokens. "
        f"Add more text, remove the type, or {advice}.{_try_teacher(summary)}"
    )
    if len(lacking) == len(summary["types"]):
        raise ConceptnerError(message)
    warn(f"{message} The other types are trained.")


def _try_teacher(summary: dict[str, Any]) -> str:
    helps = summary["method"] == DEFAULT and "teacher" not in summary
    return " A language model finds more: try --teacher default." if helps else ""


def pipeline_meta(parser_meta: dict[str, Any], summary: dict[str, Any]) -> dict[str, Any]:
    """Of the parser's own meta only credits and requirements stay, and not its name or scores."""
    credits = {
        key: parser_meta[key] for key in ("lang", "license", "sources") if key in parser_meta
    }
    # Its tokenizer may need a package, as the Japanese one does.
    needs = [own for own in parser_meta.get("requirements", []) if not own.startswith(DISTRIBUTION)]
    return credits | {
        "name": "conceptner",
        "version": "0.1.0",
        "description": f"Tags {', '.join(summary['types'])}. Trained from raw text and seeds.",
        "requirements": [requirement(), *needs],
        META_KEY: summary,
    }


def name_parser(parser: str) -> str:
    return "none (relations from word order)" if parser == NONE else parser


def name_teacher(teacher: dict[str, str]) -> str:
    return f"{teacher['name']}, revision {teacher['revision']}"


def format_summary(summary: dict[str, Any]) -> str:
    lines = [
        f"Method: {summary['method']}",
        f"Parser: {name_parser(summary['parser'])}{_cost_of_parser(summary)}",
        f"Corpus: {summary['documents']:,} documents, {summary['tokens']:,} tokens",
    ]
    if "teacher" in summary:
        lines.insert(2, f"Teacher: {name_teacher(summary['teacher'])}")
    if read := summary.get("proofread"):
        corrected = f", {read['corrected']:,} names corrected" if read["corrected"] else ""
        lines.append(f"Proofread: {read['words']:,} tokens{corrected}")
    if "examples" in summary:
        lines.append(f"Examples: {summary['examples']:,} documents")
    if "sentences" in summary:
        lines.append(f"Labelled sentences: {sum(summary['sentences'].values()):,}")
    for label, found in summary["types"].items():
        lines.append(f"\n{label}: {_count(found['names'], 'name')}")
        if found["names"]:
            lines.append(f"  most frequent: {', '.join(found['example_names'])}")
        if found["rules"]:
            added = found.get("added_rules", ())
            rules = [rule + "*" * (rule in added) for rule in found["example_rules"]]
            lines.append(f"  {_count(found['rules'], 'rule')} learned: {', '.join(rules)}")
    if any(found.get("added_rules") for found in summary["types"].values()):
        lines.append("\n* mostly from nouns that training added. `conceptner report` shows which.")
    return "\n".join(lines)


def _cost_of_parser(summary: dict[str, Any]) -> str:
    runs = summary["parser"] != NONE and "keep_teacher" not in summary.get("options", {})
    can_go = runs and summary["method"] != "niu"
    return " (tagging is much faster with --parser none)" if can_go else ""


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"
