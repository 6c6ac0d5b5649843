"""What the control words of RTF stand for."""

CHARACTERS = {
    **dict.fromkeys(("emspace", "enspace", "qmspace"), " "),
    "emdash": "—",
    "endash": "–",
    "bullet": "•",
    "lquote": "‘",
    "rquote": "’",
    "ldblquote": "“",
    "rdblquote": "”",
    "zwj": "\u200d",
    "zwnj": "\u200c",
    "~": "\xa0",
    "_": "-",
}

# Groups that hold no text of the document, or a second copy of it for older programs.
PASSED_OVER = frozenset(
    """aftncn aftnsep aftnsepc annotation atnauthor atnid bkmkend bkmkstart colortbl falt filetbl
    footer footerf footerl footerr ftncn ftnsep ftnsepc header headerf headerl headerr info
    listoverridetable listtable listtext nonesttables nonshppict objdata panose pict pn pntext
    pntxta pntxtb revtbl rxe shprslt sp stylesheet tc template txe xe""".split()  # noqa: SIM905
)

CODE_PAGES = {"mac": "mac_roman", "pc": "cp437", "pca": "cp850"}

# By a font's `\fcharset`. With any other, the document's code page holds.
FONT_CODE_PAGES = {
    0: "cp1252",
    77: "mac_roman",
    78: "cp932",
    79: "cp949",
    80: "gbk",
    81: "cp950",
    84: "mac_arabic",
    85: "mac_greek",
    86: "mac_turkish",
    88: "mac_latin2",
    89: "mac_cyrillic",
    128: "cp932",
    129: "cp949",
    130: "johab",
    134: "gbk",
    136: "cp950",
    161: "cp1253",
    162: "cp1254",
    163: "cp1258",
    177: "cp1255",
    178: "cp1256",
    186: "cp1257",
    204: "cp1251",
    222: "cp874",
    238: "cp1250",
    254: "cp437",
    255: "cp850",
}
