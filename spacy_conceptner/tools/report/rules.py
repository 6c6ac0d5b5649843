"""The rules of the report: how often each decides a name of the corpus, and where."""

from collections import Counter, defaultdict
from typing import Any

from spacy_conceptner.corpus.repository.search import MatchLocation, sentences_at
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.formats.seeds.types import Seeds
from spacy_conceptner.learners.labelling.decision_list import DecisionList, Rule
from spacy_conceptner.learners.labelling.labeller import WHOLE_DOCUMENT, is_background
from spacy_conceptner.learners.labelling.rule_sources import describe_rule, rests_on_added_nouns
from spacy_conceptner.learners.methods.first_learner import FirstLearner
from ..inspection.rulebook import format_evidence

EXAMPLES = 3
# The page lists this many, those that fire most. More make it slow to open.
MAX_RULES = 3000

_QUERY = """
    SELECT {features} AS features, {name} AS name, count(*), min((filename, document, start, "end"))
    FROM mentions WHERE len(features) > 0 GROUP BY ALL ORDER BY 3 DESC, 4
"""


class Firings:
    def __init__(self, learner: FirstLearner | None, repository: Repository) -> None:
        self.rules, self.repository = learner.rules if learner else DecisionList([]), repository
        self.counts: Counter[Rule] = Counter()
        self.places: dict[Rule, dict[str, MatchLocation]] = defaultdict(dict)  # one for each name
        if not (learner and self.rules.rules):
            return
        for kind in sorted({labeller.kind for labeller in learner.labellers} - {WHOLE_DOCUMENT}):
            # Collins and Singer's rules also read the context.
            features = "relations || context" if kind == "examples" else "relations"
            for rule, name, count, place in self._fired(kind, features, "name"):
                self.counts[rule] += count
                if len(self.places[rule]) < EXAMPLES:
                    self.places[rule].setdefault(name, place)
        if self.rules.seeds:  # a rule that met no name is shown on a noun
            for rule, name, _, place in self._fired("nouns", "relations", "''"):
                if not self.counts[rule]:
                    self.places[rule].setdefault(name, place)

    def _fired(
        self, kind: str, features: str, name: str
    ) -> list[tuple[Rule, str, int, MatchLocation]]:
        files = map(str, self.repository.mention_files(kind))
        shards = dict(zip(files, self.repository.shards, strict=True))
        with self.repository.connect(kind) as connection:
            rows = connection.execute(_QUERY.format(features=features, name=name)).fetchall()
        return [
            (rule, text, count, MatchLocation(shards[file], *rest))
            for held, text, count, (file, *rest) in rows
            if (rule := self.rules.match(held))
        ]

    def rows(self, seeds: Seeds | None) -> list[dict[str, Any]]:
        """The learned rules, and the given ones that fire. The background's come last."""
        used = [rule for rule in self.rules.rules if rule.instances or self.counts[rule]]
        shown = sorted(used, key=lambda r: (is_background(r.label), -self.counts[r]))[:MAX_RULES]
        found = iter(sentences_at([p for rule in shown for p in self.places[rule].values()]))
        rows = [describe_rule(self.rules, rule, seeds) for rule in shown]
        for rule, row in zip(shown, rows, strict=True):
            row["added"] = rests_on_added_nouns(self.rules, rule, seeds)
            row["fires"] = self.counts[rule]
            row["evidence"] = format_evidence(row)
            row["examples"] = [next(found)[1] for _ in self.places[rule]]
        return rows
