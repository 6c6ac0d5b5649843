"""The tuned numbers of Collins and Singer's five algorithms. A model stores its own."""

from dataclasses import dataclass


@dataclass(frozen=True)
class CollinsSingerSettings:
    # Only this many distinct examples, the most frequent, are learned from. Bounds time and memory.
    max_examples: int = 400_000
    # From this many types on, the seeds are taken to cover the corpus's names, as the paper's do.
    enough_types: int = 3
    # With fewer, a run up to this n finds each type's kind of name. Longer places rarer seeds too.
    probe_limit: int = 250

    # DL-CoTrain, Yarowsky and Yarowsky-cautious.
    step: int = 5  # n, the rules a label may have, starts at this and grows by it
    limit: int = 2500  # the last n
    threshold: float = 0.95  # p_min. Lower adds rules sooner, and wrong ones among them
    alpha: float = 0.1  # of equation 2
    # In Yarowsky-cautious, a rule on a name's words or shape needs:
    min_names: int = 3  # so many labelled names,
    min_share: float = 0.05  # and this share of all that have the feature. Higher starves ORG

    # CoBoost.
    rounds: int = 3000  # more label more of the rare names, and let the two views drift together
    epsilon: float = 0.1  # added to W+ and W-, in examples. Higher takes smaller steps

    # EM.
    iterations: int = 200  # at most
    tolerance: float = 1e-6  # the gain in log-likelihood, an example, at which it has converged
    em_alpha: float = 0.1  # added to every count, so that no feature rules a label out for good


DEFAULTS = CollinsSingerSettings()
