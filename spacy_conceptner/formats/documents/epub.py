"""The text of an EPUB book: its pages in reading order, as a browser shows them."""

from ..charsets import declared_in
from ..encodings import decode
from ..records import Unreadable
from ..source import Source
from .css import StyleSheet
from .html import html_text
from .package import Package, open_package, resolved
from .paragraphs import check_size, joined

_PAGES = ("application/xhtml+xml", "text/html", "application/x-dtbook+xml", "text/x-oeb1-document")


def epub_text(source: Source) -> str:
    texts, size = [], 0
    with open_package(source, "EPUB") as package:
        pages, sheets = _contents(package)
        locked = package.elements("META-INF/encryption.xml", "CipherReference")
        if set(pages) & {resolved("", attributes.get("URI", "")) for _, attributes in locked}:
            raise Unreadable("it is encrypted (DRM). Give a copy without protection.")
        styles = StyleSheet()
        for sheet in filter(package.__contains__, sheets):
            styles.add(decode(package.read(sheet))[0])
        for page in pages:
            if page not in package:
                source.omit("some of its pages are missing or are no text. Get a whole copy.")
                continue
            data = package.read(page)
            texts.append(html_text([decode(data, declared_in(data))[0]], styles))
            size += len(texts[-1])
            check_size(size)
    return joined(texts)


def _contents(package: Package) -> tuple[list[str], list[str]]:
    """The pages in order, with "" for one that cannot be read, and the style sheets."""
    roots = list(package.elements("META-INF/container.xml", "rootfile"))
    main = resolved("", roots[0][1].get("full-path", "")) if roots else ""
    pages, sheets, order = {}, [], []
    for name, attributes in package.elements(main, "item", "itemref"):
        part, kind = resolved(main, attributes.get("href", "")), attributes.get("media-type")
        if name == "itemref":
            order.append(attributes.get("idref"))
        elif kind == "text/css":
            sheets.append(part)
        elif kind in _PAGES or part.endswith(("html", ".htm")):
            pages[attributes.get("id")] = part
    if not order:
        raise Unreadable("it is not a whole EPUB file (it lists no pages). Save it again.")
    return list(dict.fromkeys(pages.get(each, "") for each in order)), sheets
