"""Pretrained models, which only training runs."""
