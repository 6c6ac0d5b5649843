"""The text of an EPUB book: its pages in reading order, as a browser shows them."""

import html
import re

from ..charsets import declared_in
from ..encodings import decode
from ..records import Omit, Unreadable
from .html import html_text
from .package import Package, resolved
from .paragraphs import joined

_CDATA = re.compile(r"<!\[CDATA\[(.*?)\]\]>", re.DOTALL)  # which is text in XHTML
_PAGES = ("application/xhtml+xml", "text/html", "application/x-dtbook+xml", "text/x-oeb1-document")


def epub_text(data: bytes, omit: Omit) -> str:
    package = Package(data)
    pages = _pages(package)
    locked = package.elements("META-INF/encryption.xml", "CipherReference")
    if set(pages) & {resolved("", each.get("URI", "")) for each in locked}:
        raise Unreadable("it is encrypted (DRM). Give a copy without protection.")
    if not all(page in package for page in pages):
        omit("some of its pages are missing or are no text. Get a whole copy.")
    return joined(_page_text(package, page) for page in pages if page in package)


def _pages(package: Package) -> list[str]:
    """The pages in order, with "" for one that is no text."""
    root = next(package.tree("META-INF/container.xml").iter("rootfile"))
    main = resolved("", root.get("full-path", ""))
    contents, pages = package.tree(main), {}
    for item in contents.iter("item"):
        part = resolved(main, item.get("href", ""))
        if item.get("media-type") in _PAGES or part.endswith(("html", ".htm")):
            pages[item.get("id")] = part
    return list(dict.fromkeys(pages.get(ref.get("idref"), "") for ref in contents.iter("itemref")))


def _page_text(package: Package, page: str) -> str:
    def linked_sheet(address: str) -> str:
        part = resolved(page, address)
        return decode(package.read(part))[0] if part in package else ""

    data = package.read(page)
    text, _ = decode(data, declared_in(data))
    text = _CDATA.sub(lambda section: html.escape(section[1], quote=False), text)
    return html_text(text, linked_sheet=linked_sheet)
