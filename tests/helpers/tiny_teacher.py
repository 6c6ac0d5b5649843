"""Masked language models of several architectures, tiny and with random weights."""

import string

import torch
import transformers

from spacy_conceptner.corpus.pretrained.language_model import ModelSource
from spacy_conceptner.corpus.pretrained.state_model import DEPTH

WORDS = ["[PAD]", "[UNK]", "[CLS]", "[SEP]", "[MASK]", "oak", "##s", *string.ascii_lowercase]
LAYERS = DEPTH + 2
# Large weights, so that a token's state depends on what it attends to.
COMMON = {"max_position_embeddings": 128, "initializer_range": 0.3}
SIZES = {
    "hidden_size": 16,
    "intermediate_size": 16,
    "num_attention_heads": 2,
    "num_hidden_layers": LAYERS,
    "pad_token_id": 0,
}
MARKS = {"bos_token_id": 2, "cls_token_id": 2, "eos_token_id": 3, "sep_token_id": 3}
SETTINGS = {
    "bert": SIZES,
    "modernbert": SIZES | MARKS | {"local_attention": 32},
    "longformer": SIZES | {"attention_window": [8] * LAYERS},
    "flaubert": {"emb_dim": 16, "n_heads": 2, "n_layers": LAYERS, "pad_index": 0},
}


def save(architecture, folder, tokenizer=None, words=WORDS, **settings):
    torch.manual_seed(0)
    settings = COMMON | SETTINGS[architecture] | {"vocab_size": len(words)} | settings
    config = transformers.AutoConfig.for_model(architecture, **settings)
    transformers.AutoModelForMaskedLM.from_config(config).save_pretrained(folder)
    vocab = {word: i for i, word in enumerate(words)}
    (tokenizer or transformers.BertTokenizer(vocab=vocab)).save_pretrained(folder)
    return ModelSource(str(folder), None)
