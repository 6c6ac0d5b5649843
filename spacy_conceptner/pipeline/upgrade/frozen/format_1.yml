# What the first release had in its code. Never change a value here.

# Those of the HMM, of the default method, and of the other methods by the kind of their mentions.
settings:
  hmm: {lower_symbol: 5, capital_symbol: 50, max_symbols: 20000, max_words: 200000, induced_classes: true,
    familiar: 4, letter_weight: 0.35, letter_smoothing: 5.0, guess_weight: 2.0, encoder_weight: 6.0,
    second_pass: true, mention_growth: 0.3, mention_limit: 8, discount: 0.0, background_weight: 1.0,
    doubt_weight: 0.0, kind_doubt_weight: 0.0, recase: false, uncased: false, uncased_outside: 0.6,
    ready_words: 40000, beam: 0, name_chance: 0.002, plain_name_chance: 0.002}
  concept: {widening: 3, threshold: 0.55, among_accuracy: 0.6, modifies_accuracy: 0.5,
    rules_for_heads: 40, head_vote: 6.0, form_vote: 4.0, called_vote: 2.0, learned_vote: 1.0,
    thing_share: 0.3, term_head_share: 0.4, loose_head_share: 0.06, plain_vote: 0.7, foreign_vote: 1.0,
    idle_vote: 0.3, coverage: 0.3, rounds: 3, steps: 14, spelling_c: 0.3, context_c: 3.0,
    balance: 0.55, max_weight: 10.0, agreement: 0.6, self_vote: 0.5, list_vote: 1.0, specific_weight: 2.5,
    known_weight: 0.7, teacher_vote: 3.0, foreign_noun_vote: 1.5, likeness_weight: 22.0,
    likeness_ridge: 6.0, synonym_likeness: 0.55, synonym_share: 0.5, sure: 0.68, doubt: 0.45,
    context_growth: 0.4, rule_weight: 0.5, is_a_weight: 2.0, own_context: 0.0, own_rule: 0.0,
    term_odds: 0.0, head_weight: 2.0, list_weight: 2.0, type_bonus: 0.5, sureness_bonus: 0.5,
    name_length_bonus: 0.3, term_length_bonus: 2.5, wrapping_penalty: 1.0}
  chunks: {threshold: 0.9, majority: 0.6666666666666666}
  examples: {max_examples: 400000, enough_types: 3, probe_limit: 250, step: 5, limit: 2500,
    threshold: 0.95, alpha: 0.1, min_names: 3, min_share: 0.05, rounds: 3000, epsilon: 0.1,
    iterations: 200, tolerance: 1.0e-06, em_alpha: 0.1}
  document: {inherited: 4.0, context_growth: 0.5, vote: 0.7, margin: 0.1, growth: 1.6,
    max_rounds: 16, em_rounds: 3, settled: 0.9, broad_types: 3, background_names: 200,
    background_rarity: 3.0, least_likeness: 0.3, min_capitals: 0.005, max_capitals: 0.26,
    few_words: 20000, ordinary_share: 0.05, opener_chance: 0.01, unseen_opener: 0.5, cohesion: 0.5,
    function_word_share: 0.001, titled_names: 3, titled_share: 0.2, linked_names: 10,
    linked_share: 0.35, repeated_share: 0.4, whole_share: 0.5, tail_names: 2, max_tail: 3,
    ending_letters: 3, link_words: 2, link_letters: 3, min_odds: 0.03, least_spelling_lift: 0.5,
    least_context_lift: 0.1, trie_weight: 0.8, min_found: 0.5, edge_rounds: 2, extra_tokens: 2}

# Where its grammar differs from that of format 2.
grammar:
  titles: >-
    president minister premier chancellor secretary undersecretary governor senator mayor speaker
    deputy representative ambassador envoy commissioner councillor chairman chairwoman chairperson
    chair director manager chief head leader officer executive coordinator adviser advisor founder
    editor spokesman spokeswoman spokesperson ceo cfo coo cto mp king queen prince princess emperor
    sultan emir duke pope bishop archbishop cardinal reverend pastor imam rabbi ayatollah judge
    attorney prosecutor advocate professor doctor general admiral marshal brigadier colonel
    commander captain lieutenant sergeant inspector superintendent constable detective coach justice
    magistrate ruler mla excellency majesty highness eminence madame uncle aunt
  name_suffixes: inc ltd llc plc jr sr
  literal: true
  hides_particles: false
  levels: {}
  legal_forms: ''
  before_brands: ''
  after_brands: ''
  version_words: ''
  interjections: ''
  fillers: ''
  contractions: ''
