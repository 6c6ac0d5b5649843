"""The tuned numbers of the tries. A model stores its own."""

from dataclasses import dataclass


@dataclass(frozen=True)
class TrieSettings:
    # The observations that a node's parent counts as. More trusts short strings over long ones.
    inherited: float = 4.0
    # A name's distinct contexts weigh, together, their number ** this. At 1 a few names rule.
    context_growth: float = 0.5
    # The share that a class needs for a trie to vote for it. Lower leaves less to the combination.
    vote: float = 0.7
    # How far above an even share the combination must put a class. Higher labels fewer names.
    margin: float = 0.1

    # Bootstrapping.
    # How much each class may grow in a round. More is faster, and settles names on less evidence.
    growth: float = 1.6
    max_rounds: int = 16
    # Continuous EM drifts when it runs on.
    em_rounds: int = 3
    # The share of its mass that a name needs in one class to keep that class in any document.
    settled: float = 0.9
    # With fewer types than this and no OTHER, a text is taken to have names of further kinds.
    broad_types: int = 3
    # The names that this background starts from, and how many times rarer than by chance the
    # seeds must be among names of like spelling and context.
    background_names: int = 200
    background_rarity: float = 3.0
    # What a trie with no seed near a name still grants it, beside the 1 of chance.
    least_likeness: float = 0.3

    # Boundaries by capitals.
    # Capitals mark names when their share of the words inside sentences is between these. Above,
    # as in German, all nouns have them; but a text of few words may just be dense with names.
    min_capitals: float = 0.005
    max_capitals: float = 0.26
    few_words: int = 20_000
    # The share of its uses in lower case from which a word is an ordinary one.
    ordinary_share: float = 0.05
    # How unlikely it must be that a name would only ever open sentences. Higher loses more names.
    opener_chance: float = 0.01
    # The prior of a lone word that opens a sentence and that the corpus has nowhere else.
    unseen_opener: float = 0.5
    # The share of a part's uses that a longer phrase needs to be one name. Less joins more.
    cohesion: float = 0.5
    # Words that each make up this share of the text are function words, and end no name.
    function_word_share: float = 0.001
    # The distinct full names that a title precedes, and their share of all that it precedes.
    titled_names: int = 3
    titled_share: float = 0.2
    # The same for a link, such as "of" but not "and", and the ordinary words that it follows.
    linked_names: int = 10
    linked_share: float = 0.35
    # The share of the surnames after a word that their document has had before, for a title.
    repeated_share: float = 0.4
    # The share of its uses in which a word stands alone, from which it is a whole name.
    whole_share: float = 0.5
    # The names that must show a lower-case ending, or a word in one, before others get it too.
    tail_names: int = 2
    # The lower-case words that a name can end with.
    max_tail: int = 3
    # The letters of an ending after a hyphen, as in "NATO-a". A longer one must be no word.
    ending_letters: int = 3
    # The words, and the letters of each, that can link two parts of a name: "de la".
    link_words: int = 2
    link_letters: int = 3

    # Where nouns have a capital too.
    # The share of the capitalised words that start as names, and the rounds of EM that follow.
    first_names: float = 0.15
    noun_rounds: int = 6
    # As `inherited`, for the tries that tell names from nouns.
    noun_inherited: float = 10.0
    # What a known word's own context counts for, beside all its uses in the corpus.
    own_context: float = 0.5
    # Added to the log odds of a word that follows a name, as a surname does.
    after_name: float = 3.0
    # Added to a word's log odds of being a name. Higher finds more names, and more nouns.
    name_bias: float = 1.0

    # Boundaries by edges, without capitals.
    # Names that are not yet known count as non-entities. So a span is a name from odds far below
    # 1, and no trie can rule it out alone. Lower odds and higher lifts find more, and more wrongly.
    min_odds: float = 0.005
    least_spelling_lift: float = 0.2
    least_context_lift: float = 0.1
    # The four tries overlap, so each counts for less than one.
    trie_weight: float = 0.8
    # Parting two tokens costs their pointwise mutual information, less this. Lower parts fewer.
    free_glue: float = 0.5
    # What a repeated string's mean context in the corpus counts for, beside the one at hand.
    pooled_weight: float = 3.0
    # A string with fewer uses than this becomes a known name only from these odds.
    few_uses: int = 3
    rare_odds: float = 0.03
    # A string becomes a known name if more than this share of its occurrences are found as one.
    min_found: float = 0.5
    # More rounds reach further from the seeds, and drift.
    edge_rounds: int = 2
    # How many tokens longer than any seed a name can be.
    extra_tokens: int = 2


DEFAULTS = TrieSettings()
