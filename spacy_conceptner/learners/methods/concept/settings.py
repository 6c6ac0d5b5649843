"""The default method's tuned numbers. A model stores its own."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ConceptSettings:
    # Rules.
    # How many similar nouns are added for each seed of a kind. More bring in wrong ones.
    widening: int = 3
    # A rule's least accuracy. Far below the paper's 0.9: a name's mentions vote together.
    threshold: float = 0.55
    # How far "bands, for instance X and Y" and "the X software" are trusted, beside IsA's 1.
    among_accuracy: float = 0.6
    modifies_accuracy: float = 0.5
    # From this many learned rules, a `lowercase` type's terms are typed by their head nouns.
    rules_for_heads: int = 40

    # Votes. One vote labels a name of a few documents.
    head_vote: float = 6.0
    form_vote: float = 4.0
    called_vote: float = 2.0
    learned_vote: float = 1.0
    # The share that the background's nouns for things get. Most are vague: "system", "project".
    thing_share: float = 0.3
    # The share that a term's head word gets: in "citric acid", and after an everyday word.
    term_head_share: float = 0.4
    loose_head_share: float = 0.06
    # Against a term made of everyday words. Higher leaves more ordinary nouns alone.
    plain_vote: float = 0.7
    # For the background: of a noun that no class has, and of a name of which nothing is said.
    foreign_vote: float = 1.0
    idle_vote: float = 0.3
    # A name needs this many votes times the square root of its number of documents, since a
    # frequent name meets some wrong rules by chance.
    coverage: float = 0.3

    # Learning the weights.
    # How many rounds of co-training follow the first fit.
    rounds: int = 2
    # The optimiser's steps in the first and the last fit. Those between take half as many.
    steps: int = 14
    # Inverse regularisation. Higher fits the votes' own mistakes; lower ignores rare features.
    spelling_c: float = 0.3
    context_c: float = 3.0
    # How far small classes are weighted up, from 0 to 1, and the most that one name then weighs.
    balance: float = 0.55
    max_weight: float = 10.0
    # The probability from which a name on which the views agree votes for itself, and that vote.
    agreement: float = 0.6
    self_vote: float = 0.5
    # The vote of a name for its neighbours in a list.
    list_vote: float = 1.0
    # What a name's own votes count for, beside 1, for a type within a kind. Its names are used as
    # the kind's are, so only its nouns set them apart.
    specific_weight: float = 2.5
    # What a name's contexts in the corpus count for in new text, times the log of its documents.
    known_weight: float = 0.55

    # A teacher or an encoder.
    teacher_vote: float = 3.0
    # The teacher's vote for the background, where its likeliest noun is one that no class has.
    foreign_noun_vote: float = 1.5
    # The weight and the regularisation of the regression on its vectors.
    likeness_weight: float = 22.0
    likeness_ridge: float = 6.0
    # The cosine from which a noun counts for a seed, and the share that it then gets.
    synonym_likeness: float = 0.55
    synonym_share: float = 0.5

    # Labelling.
    # The probability from which a name is labelled. Higher leaves more names to the HMM.
    sure: float = 0.68
    # Below that, a name goes to the background if this has so much. Lower raises precision.
    doubt: float = 0.45
    # Context counts for (mentions in the document) ** this, beside spelling's 1.
    context_growth: float = 0.4
    # What a rule that fires adds to its class: a learned one, and IsA(seed).
    rule_weight: float = 0.5
    is_a_weight: float = 2.0
    # What a mention's own context adds to that of all the name's mentions.
    own_context: float = 0.1
    # The factor on a rule's weight where the words beside a mention state its type: "the ship X".
    own_rule: float = 4.0
    # The log odds that a phrase in lower case is a name. Lower leaves more ordinary nouns alone.
    term_odds: float = 0.0
    # How much a term's last word counts for it.
    head_weight: float = 2.0
    # How much a name counts for those that it is listed with.
    list_weight: float = 2.0
    # Its neighbours in lists count for their sum over (their number) ** this.
    list_damping: float = 0.7

    # Choosing among rival spans. These weigh logs, beside 1 for the chance of the boundaries.
    type_bonus: float = 0.5
    sureness_bonus: float = 0.5
    name_length_bonus: float = 0.3
    term_length_bonus: float = 2.5
    # Against a rare run of capitals around a frequent name, as in the heading "Zeus Samples".
    wrapping_penalty: float = 1.0
    # It applies where the name within has more than so many times the mentions of the run.
    commoner: int = 3
    # A name of the background counts as if the user's types had this much of it.
    typed_floor: float = 0.1
    # An undecided term is left to the HMM only if the user's types have this much of it.
    least_typed: float = 0.3


DEFAULTS = ConceptSettings()
