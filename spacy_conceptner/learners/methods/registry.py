"""The methods: each is a choice of parts for the stages that `training/stages.py` runs."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from importlib.resources import files
from pathlib import Path
from typing import TYPE_CHECKING, Any

from spacy.util import registry

from spacy_conceptner.errors import ConceptnerError
from .options import NO_OPTIONS, TrainingOptions

if TYPE_CHECKING:
    from spacy_conceptner.corpus.repository.store import Repository
    from spacy_conceptner.formats.seeds.types import Seeds
    from ..hmm.settings import HmmSettings
    from ..hmm.text_model import TextModel
    from ..labelling.labeller import Labeller
    from .first_learner import FirstLearner
    from .niu.chunk_model import ChunkModel

DEFAULT = "concept"
COLLINS_SINGER = ("dl-cotrain", "coboost", "yarowsky", "yarowsky-cautious", "em")
PROOFREADING = ("teacher", "teacher_words", "device", "keep_teacher", "examples")


def _as_learned(_: "Repository", learner: "FirstLearner") -> list["Labeller"]:
    return learner.labellers


@dataclass(frozen=True)
class Method:
    name: str
    seeds: Path | None  # used when the user gives none
    takes: tuple[str, ...]  # the keys of a type's seeds that it can use
    factory: str  # of the component that applies its first learner
    # Left out of comparisons: two requests for one method make different function objects.
    learn: Callable[..., "FirstLearner"] = field(compare=False)  # of a repository and seeds
    train_hmm: Callable[..., "TextModel | ChunkModel"] = field(compare=False)  # of labels and types
    consolidate: Callable[["Repository", "FirstLearner"], list["Labeller"]] = _as_learned
    bans: bool = False  # whether it can leave out the rules that the seeds ban
    variant: str | None = None
    usable_options: tuple[str, ...] = (
        PROOFREADING  # the fields of `TrainingOptions` that it can use
    )
    options: TrainingOptions = NO_OPTIONS

    @classmethod
    def from_fields(cls, fields: dict[str, Any]) -> "Method":
        """spaCy's validation of a config takes dataclasses apart. This puts one together again."""
        return replace(cls(**fields), options=TrainingOptions(**fields["options"]))

    def tuned(self, settings: object = None, hmm: "HmmSettings | None" = None) -> "Method":
        """The method with other numbers: the dataclass of its own `settings.py`, or the HMM's."""
        learn = partial(self.learn, settings=settings) if settings else self.learn
        train_hmm = partial(self.train_hmm, settings=hmm) if hmm else self.train_hmm
        return replace(self, learn=learn, train_hmm=train_hmm)

    def with_options(self, options: TrainingOptions) -> "Method":
        if unusable := [option for option in options.given() if option not in self.usable_options]:
            raise ConceptnerError(
                f"The method '{self.name}' cannot use --{unusable[0].replace('_', '-')}. Leave it "
                f"out, or use --method {DEFAULT}."
            )
        return replace(self, options=options)

    def check(self, seeds: "Seeds") -> None:
        if seeds.banned and not self.bans:
            raise ConceptnerError(
                f"The method '{self.name}' cannot ban rules. Remove BANNED from the seeds, or use "
                f"--method {DEFAULT}."
            )
        for label, kind in seeds.items():
            given = [key for key, value in vars(kind).items() if value and key != "description"]
            if unusable := [key for key in given if key not in self.takes]:
                usable = " or ".join(f"`{key}`" for key in self.takes)
                raise ConceptnerError(
                    f"The method '{self.name}' learns from {usable}, but {label} has "
                    f"`{unusable[0]}`. Change the seeds, or use --method {DEFAULT}."
                )


# Every pipeline imports this module, so the parts are imported only when a method is asked for.
@registry.misc("conceptner.concept.v1")
def make_concept(
    encoder: str | None = None,
    teacher: str | None = None,
    probes: int | None = None,
    teacher_words: int | None = None,
    device: str = "cpu",
) -> Method:
    return _concept(TrainingOptions(encoder, teacher, probes, teacher_words, device))


def _concept(options: TrainingOptions) -> Method:
    from .concept.train.stages import Pretrained

    pretrained = Pretrained(options)
    return Method(
        "concept",
        _seeds("default"),
        ("concepts", "names", "contains", "lowercase"),
        "concept_rules",
        pretrained.learn,
        pretrained.train_hmm,
        bans=True,
        usable_options=("encoder", "probes", *PROOFREADING),
        options=options,
    )


@registry.misc("conceptner.niu.v1")
def make_niu() -> Method:
    from .niu.train import learning
    from .niu.train.chunk_training import train_on_samples

    return Method(
        "niu",
        _seeds("niu"),
        ("concepts",),
        "concept_rules",
        learning.learn,
        train_on_samples,
        learning.consolidate,
        bans=True,
        usable_options=(),
    )


@registry.misc("conceptner.collins_singer.v1")
def make_collins_singer(
    algorithm: str,
    teacher: str | None = None,
    teacher_words: int | None = None,
    device: str = "cpu",
) -> Method:
    from ..hmm.train.text_training import train_on_text
    from .collins_singer.train import learning

    if algorithm not in COLLINS_SINGER:
        raise ConceptnerError(
            f"There is no algorithm '{algorithm}'. Choose one of: {', '.join(COLLINS_SINGER)}."
        )
    learn = partial(learning.learn, algorithm=algorithm)
    return Method(
        algorithm,
        _seeds("collins_singer"),
        ("names", "contains"),
        "seeded_ner",
        learn,
        train_on_text,
        options=TrainingOptions(teacher=teacher, teacher_words=teacher_words, device=device),
    )


@registry.misc("conceptner.tries.v1")
def make_tries(
    bootstrap: str = "em",
    teacher: str | None = None,
    teacher_words: int | None = None,
    device: str = "cpu",
) -> Method:
    from ..hmm.train.text_training import train_on_text
    from .tries.train import learning
    from .tries.train.bootstrap import BOOTSTRAPS

    if bootstrap not in BOOTSTRAPS:
        raise ConceptnerError(
            f"There is no bootstrap '{bootstrap}'. Choose one of: {', '.join(BOOTSTRAPS)}."
        )
    learn = partial(learning.learn, bootstrap=BOOTSTRAPS[bootstrap])
    return Method(
        "tries",
        None,
        ("names",),
        "seeded_ner",
        learn,
        train_on_text,
        variant=bootstrap,
        options=TrainingOptions(teacher=teacher, teacher_words=teacher_words, device=device),
    )


_BY_NAME: dict[str, Callable[[], Method]] = {
    DEFAULT: make_concept,
    "niu": make_niu,
    **{name: partial(make_collins_singer, name) for name in COLLINS_SINGER},
    "tries": make_tries,
}
NAMES = tuple(_BY_NAME)


def find_method(name: str | Method, options: TrainingOptions = NO_OPTIONS) -> Method:
    """The method of this name, which carries the options to the stages."""
    if isinstance(name, Method):
        if options in (NO_OPTIONS, name.options):
            return name
        raise ConceptnerError(
            "This method is an object with its own options. Set the options when you make it."
        )
    if name not in NAMES:
        raise ConceptnerError(f"There is no method '{name}'. Choose one of: {', '.join(NAMES)}.")
    if name == DEFAULT:
        return _concept(options)
    return _BY_NAME[name]().with_options(options)


def _seeds(name: str) -> Path:
    return Path(str(files("spacy_conceptner") / "data" / "seeds" / f"{name}.yml"))
