"""The paper's back-off model, formula by formula. Here x is (word, feature), and _ is "before"."""

from collections import Counter, defaultdict

# What the two unsmoothed estimates add to each count, so that no probability is zero.
TRACE = 0.01


class ReferenceBackoff:
    def __init__(self, events, words: int, features: int, legal) -> None:
        self.words, self.features, self.legal = words, features, legal
        self.seen = defaultdict(Counter)
        for x_, x, t_, t in events:
            self.seen[1, x_, t_][x, t] += 1
            self.seen[2, t, t_][x] += 1
            self.seen[3, t_, x_[0]][t] += 1
            self.seen[4, t][x] += 1
            self.seen[5, x_[0]][t] += 1
            self.seen[6, t][x[0]] += 1
            self.seen["feature", t][x[1]] += 1
            self.seen["tag"][t] += 1

    def level1(self, x, t, x_, t_):
        return self._mix((1, x_, t_), (x, t), self.level2(x, t, t_) * self.level3(t, t_, x_[0]))

    def level2(self, x, t, t_):
        return self._mix((2, t, t_), x, self.level4(x, t))

    def level3(self, t, t_, w_):
        allowed = {s: self.level5(s, w_) for s, legal in enumerate(self.legal[t_]) if legal}
        return self._mix((3, t_, w_), t, allowed.get(t, 0) / sum(allowed.values()))

    def level4(self, x, t):
        feature = self._relative(("feature", t), x[1], self.features)
        return self._mix((4, t), x, self.level6(x[0], t) * feature)

    def level5(self, t, w_):
        return self._mix((5, w_), t, self._relative("tag", t, len(self.legal)))

    def level6(self, w, t):
        return self._mix((6, t), w, 1 / self.words)

    def _mix(self, history, outcome, below):
        outcomes = self.seen[history]
        if not outcomes:
            return below
        weight = outcomes.total() / (outcomes.total() + len(outcomes))
        return weight * outcomes[outcome] / outcomes.total() + (1 - weight) * below

    def _relative(self, history, outcome, size):
        outcomes = self.seen[history]
        return (outcomes[outcome] + TRACE) / (outcomes.total() + TRACE * size)
