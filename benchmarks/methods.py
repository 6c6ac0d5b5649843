"""Every method on the default corpus, each with the seeds that ship for it.

python benchmarks/methods.py CORPUS DATA WORK
"""

from collections.abc import Iterator

from common import SEEDS, print_table
from lab import DEV, Lab

from spacy_conceptner.learners.methods.registry import COLLINS_SINGER, DEFAULT

RUNS = [
    ("niu", "niu.yml"),
    *((method, "collins_singer.yml") for method in COLLINS_SINGER),
    *((method, "names.yml") for method in ("dl-cotrain", "tries")),
]


def rows(lab: Lab) -> Iterator[list]:
    parsed, plain = lab.repository("news"), lab.repository("none", parser="none")
    for method, seeds in [(DEFAULT, "default.yml"), *RUNS]:
        repository = plain if method == "tries" else parsed
        name = {DEFAULT: "news", "niu": "niu"}.get(method, f"{method}-{seeds}")
        nlp = lab.model(name, repository, SEEDS / seeds, method=method)
        full = [lab.score(nlp, gold)["f"] for gold in (DEV, "wikigold")]
        nlp.remove_pipe(nlp.pipe_names[-2])
        # The paper's HMM reads chunks from the parse, and the others need only tokens.
        alone = lab.score(nlp) if method == "niu" else lab.hmm_score(nlp)
        yield [f"`{method}`", f"`{seeds}`", *full, alone["f"]]


if __name__ == "__main__":
    print_table(["Method", "Seeds", DEV, "wikigold", f"HMM alone, {DEV}"], rows(Lab(__doc__)))
