"""Pretrained models. Only training and `teacher_ner` run them."""
