"""The HMM's tuned numbers. A model stores its own, so new defaults never change an old model."""

from dataclasses import dataclass


@dataclass(frozen=True)
class HmmSettings:
    # The documents that a word needs to be a symbol of its own, without a capital and with one.
    lower_symbol: int = 5
    capital_symbol: int = 50
    # Both bound the model's size. The most frequent words are kept.
    max_symbols: int = 20_000
    max_words: int = 200_000

    # Whether a word's class also says what it mostly is, such as a whole place name,
    # and from how many documents.
    induced_classes: bool = True
    familiar: int = 4

    # The letter features overlap, so each counts for less than one. 0 switches them off.
    letter_weight: float = 0.35
    # How many words' worth of smoothing a letter feature gets.
    letter_smoothing: float = 5.0
    # How many documents' worth the guess from a word's letters counts beside its own counts.
    guess_weight: float = 2.0
    # How many documents' worth an encoder's view of a word counts.
    encoder_weight: float = 6.0

    # Whether a word is weighed by its other mentions in the document. They count for
    # (their number, up to the limit) ** growth.
    second_pass: bool = True
    mention_growth: float = 0.3
    mention_limit: int = 8

    # Taken off each count of a bigram, from 0 to 1. Higher trusts what was seen once less.
    discount: float = 0.9
    # What a name of the background counts for, beside one of a type. Lower raises recall.
    background_weight: float = 0.5

    # What is left of the odds for a type where the first learner gives a name to the background.
    # It errs more in the class of all other things than in a kind such as nationalities.
    # Lower trades recall for precision; 0 drops whatever the HMM tags there.
    doubt_weight: float = 0.2
    kind_doubt_weight: float = 0.001

    # Whether a word is read in the case that the corpus gives it: "berlin" as "Berlin".
    recase: bool = True
    # Whether a second HMM is counted from the text without its letter case, for passages in lower
    # case, capitals or title case.
    uncased: bool = True
    # What a word outside names counts for in such a passage. Lower raises recall.
    uncased_outside: float = 0.6

    # Whether an ordinary word that touches a name is left untagged: "Samples" in "Zeus Samples".
    drop_stray_words: bool = True
    # Whether numbers, marks and familiar words in lower case stay outside names if the corpus has
    # nothing like them. A small one would otherwise make a place of "200 employees".
    doubt_unseen: bool = True
    # With fewer distinct words than this, the word classes are mostly smoothing. A function word
    # or a familiar word in lower case then stays outside names, unless the corpus has it in one.
    few_words: int = 200

    # A student's log odds that a word is in a name. Above the first, the search considers the word
    # whatever the counts say. Below the second it never does, which saves time.
    student_opens: float = -3.0
    student_closes: float = -7.0
    # A student sharpens all other odds, so beside it the other mentions are raised to this power.
    student_mentions: float = 1.5

    # So many of the most frequent words are stored ready for the decoder. More make a larger model.
    ready_words: int = 40_000
    # With many types, the search keeps so many of a word's states. 0 keeps all, and is slower.
    beam: int = 10
    # A word can begin or end a name from this probability. Higher is faster and misses odd names.
    name_chance: float = 0.002
    # The same for a mark or a familiar word in lower case. A small corpus leaves each some chance.
    plain_name_chance: float = 0.1

    def doubt(self, label: str) -> float:
        return self.kind_doubt_weight if ":" in label else self.doubt_weight
