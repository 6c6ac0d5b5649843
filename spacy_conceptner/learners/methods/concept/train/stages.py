"""The default method's two stages, with the pretrained model that the user may have asked for."""

from spacy_conceptner.corpus.pretrained.answers import StoredPredictions
from spacy_conceptner.corpus.pretrained.asking import consult
from spacy_conceptner.corpus.pretrained.encoder import Encoder
from spacy_conceptner.corpus.pretrained.teacher import Teacher, open_teacher, starts_from_shipped
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.formats.seeds.types import Seeds
from ....hmm.settings import HmmSettings
from ....hmm.text_model import TextModel
from ....hmm.train.text_training import train_on_text
from ....labelling.decision_list import DecisionList
from ....labelling.train.labelled import LabelledCorpus
from ...first_learner import FirstLearner
from ...options import TrainingOptions
from ..settings import DEFAULTS, ConceptSettings
from .learning import learn


class Pretrained:
    def __init__(self, options: TrainingOptions) -> None:
        self.encoder = None if options.encoder is None else Encoder(options.encoder)
        self.options = options

    def learn(
        self, repository: Repository, seeds: Seeds, settings: ConceptSettings = DEFAULTS
    ) -> FirstLearner:
        teacher = self._teacher(repository)
        if teacher and starts_from_shipped(repository, teacher):
            return FirstLearner(seeds.types, False, repository.lexicon, DecisionList([]), [])
        return learn(repository, seeds, self.encoder, self._answers(repository), settings)

    def train_hmm(
        self, corpus: LabelledCorpus, types: list[str], settings: HmmSettings | None = None
    ) -> TextModel:
        words = self.encoder or self._answers(corpus.repository)
        return train_on_text(corpus, types, words, settings)

    def _answers(self, repository: Repository) -> StoredPredictions | None:
        teacher = self._teacher(repository)
        if teacher is None or starts_from_shipped(repository, teacher):
            return None
        return consult(repository, teacher, self.options.probes)

    def _teacher(self, repository: Repository) -> Teacher | None:
        name = self.options.teacher
        return None if name is None else open_teacher(repository, name, self.options.device)
