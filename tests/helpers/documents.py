"""Small archives and office documents, made in memory."""

import io
import sys
import tarfile
import zipfile
import zlib

import openpyxl

if sys.version_info >= (3, 14):
    from compression import zstd  # noqa: F401
else:
    from backports import zstd  # noqa: F401

WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
# In a PDF's page: one pixel, stretched over all of it.
PICTURE = b"q 612 0 0 792 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID \x80 EI Q"


def archive(members, method=zipfile.ZIP_DEFLATED):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", method) as file:
        for name, data in members.items():
            file.writestr(name, data)
    return out.getvalue()


def tar(members, *entries):
    """`entries` are headers with no content, such as links."""
    out = io.BytesIO()
    with tarfile.open(fileobj=out, mode="w") as file:
        for name, data in members.items():
            header = tarfile.TarInfo(name)
            header.size = len(data)
            file.addfile(header, io.BytesIO(data))
        for entry in entries:
            file.addfile(entry)
    return out.getvalue()


def word_xml(body):
    return f'<w:document xmlns:w="{WORD}"><w:body>{body}</w:body></w:document>'


def docx(xml, **parts):
    parts = {f"word/{name}.xml": data for name, data in {"document": xml, **parts}.items()}
    return archive({"[Content_Types].xml": "<Types/>", **parts})


def relations(**targets):
    """Each target by its id, which is its type and perhaps a number."""
    listed = "".join(
        f'<Relationship Id="{key}" Type="/{key.rstrip("0123456789")}" Target="{target}"/>'
        for key, target in targets.items()
    )
    return f"<Relationships>{listed}</Relationships>"


def slide(*shapes, attributes=""):
    listed = "".join(f"<p:sp>{shape}</p:sp>" for shape in shapes)
    return f"<p:sld {attributes}><p:cSld><p:spTree>{listed}</p:spTree></p:cSld></p:sld>"


def pptx(*slides, parts=None):
    """The slides are stored in reverse, as after moving them about."""
    names = {f"slide{n}": f"slides/{len(slides) - n}.xml" for n in range(len(slides))}
    order = "".join(f'<p:sldId r:id="{key}" id="256"/>' for key in names)
    return archive(
        {
            "[Content_Types].xml": "<Types/>",
            "ppt/presentation.xml": f"<p:presentation>{order}</p:presentation>",
            "ppt/_rels/presentation.xml.rels": relations(**names),
            **{f"ppt/{name}": xml for name, xml in zip(names.values(), slides, strict=True)},
            **(parts or {}),
        }
    )


def odt_xml(body, styles=""):
    root = "office:document-content"
    return f"<{root}>{styles}<office:body>{body}</office:body></{root}>"


def odt(xml, parts=None):
    kind = "application/vnd.oasis.opendocument.text"
    return archive({"mimetype": kind, "content.xml": xml, **(parts or {})})


def epub(*pages, parts=None):
    """The pages are stored in reverse, under names with a space."""
    numbers = range(len(pages), 0, -1)
    items = "".join(f'<item id="p{n}" href="../text/p%20{n}.xhtml"/>' for n in numbers)
    order = "".join(f'<itemref idref="p{n}"/>' for n in numbers)
    sheet = '<item id="s" href="s.css" media-type="text/css"/>'
    return archive(
        {
            "mimetype": "application/epub+zip",
            "META-INF/container.xml": '<c><rootfile full-path="book/a.opf"/></c>',
            "book/a.opf": f"<package>{items}{sheet}<spine>{order}</spine></package>",
            **{f"text/p {n}.xhtml": page for n, page in zip(numbers, pages, strict=True) if page},
            **(parts or {}),
        }
    )


def changed(package, change):
    """The zip archive with `change(name, data)` for each of its members."""
    with zipfile.ZipFile(io.BytesIO(package)) as file:
        return archive({name: change(name, file.read(name)) for name in file.namelist()})


def workbook(**sheets):
    book, out = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(out)
    return out.getvalue()


def lines(*texts):
    """A PDF's page with these lines."""
    shown = b" T* ".join(b"(%b) Tj" % text.encode("cp1252") for text in texts)
    return b"BT /F 12 Tf 14 TL 72 720 Td %b ET" % shown


def placed(*pieces):
    """A PDF's page of `(x, y, text)`, each with its size after it if that is not 12."""
    return b"\n".join(
        b"BT /F %g Tf %g %g Td (%b) Tj ET" % (*(size or [12]), x, y, text.encode("cp1252"))
        for x, y, text, *size in pieces
    )


def pdf(*pages, pack=zlib.compress, entries=b"", catalog=b""):
    """Each page is a content stream, and has the `entries`. With `pack=None` it is not packed."""
    font = b"<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>"
    kids = b" ".join(b"%d 0 R" % (4 + 2 * n) for n in range(len(pages)))
    objects = [
        b"<</Type/Catalog/Pages 2 0 R%b>>" % catalog,
        b"<</Type/Pages/Kids[%b]/Count %d>>" % (kids, len(pages)),
        font,
    ]
    for page in pages:
        data, kind = (pack(page), b"/Filter/FlateDecode") if pack else (page, b"")
        objects += [
            b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 612 792]/Resources<</Font<</F 3 0 R>>>>"
            b"/Contents %d 0 R%b>>" % (len(objects) + 2, entries),
            b"<</Length %d%b>>\nstream\n%b\nendstream" % (len(data), kind, data),
        ]
    out, table = b"%PDF-1.4\n", b"xref\n0 %d\n0000000000 65535 f \n" % (len(objects) + 1)
    for number, content in enumerate(objects, 1):
        table += b"%010d 00000 n \n" % len(out)
        out += b"%d 0 obj\n%b\nendobj\n" % (number, content)
    trailer = b"trailer\n<</Size %d/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n"
    return out + table + trailer % (len(objects) + 1, len(out))
