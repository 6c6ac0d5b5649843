"""Users' files: corpora, gold, seeds and answers. `docs/formats.md` lists formats and limits."""
