"""The text of web pages, office documents and mail: one module a format."""
