# What the third release had in its code. Never change a value here.

settings:
  hmm: {few_words: 0}
