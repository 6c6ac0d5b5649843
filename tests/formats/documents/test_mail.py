import mailbox
from email.message import EmailMessage

import pytest

from spacy_conceptner import ConceptnerWarning

HEAD = "From: ida@example.org\nMessage-ID: <1@example.org>\n"


def message(subject, body, **options):
    mail = EmailMessage()
    mail["From"], mail["Subject"] = "Ida Marsh <ida@example.org>", subject
    mail.set_content(body, **options)
    return mail


@pytest.mark.parametrize("name", ["a.eml", "1.", "a.txt"])
@pytest.mark.parametrize(
    "options",
    [{"cte": "quoted-printable"}, {"cte": "base64", "charset": "iso-8859-2"}, {"cte": "8bit"}],
)
def test_subject_and_body_are_decoded(texts, name, options):
    subject, body = "Re: " + "Łódź and " * 12 + "back", "We reached Łódź. " * 9 + "Then home."
    assert texts(name, bytes(message(subject, body, **options))) == [f"{subject}\n\n{body}"]


def test_one_alternative_and_no_attachment_but_a_forwarded_message(texts):
    mail = message("Plan", "Plain")
    mail.add_alternative("<p><b>Plain</b></p>", subtype="html")
    mail.add_attachment("Attached", filename="a.txt")
    mail.add_attachment(bytes(99), maintype="image", subtype="png")
    mail.add_attachment(message("Old", "<style>a{}</style><p>K&ouml;ln</p>", subtype="html"))
    with pytest.warns(ConceptnerWarning, match="a.eml: attached files were not read"):
        assert texts("a.eml", bytes(mail)) == ["Plan\n\nPlain\n\nOld\n\nKöln"]


@pytest.mark.parametrize(
    ("rest", "text"),
    [
        (
            b"Subject: K\xc3\xb6ln =?x-odd?q?A?=\nContent-Type: text/plain; charset=odd\n\nB",
            "Köln A\n\nB",
        ),
        (b"Content-Type: text/plain; charset=us-ascii\n\nK\xc3\xb6ln", "Köln"),
        (
            b"Content-Type: text/plain; charset=iso-2022-jp\n\n\x1b$BEl5~\x1b(B" + b"." * 99,
            "東京" + "." * 99,
        ),
        (
            b"Content-Type: text/plain; format=flowed\r\n\r\nNew \r\nYork\r\n-- \r\nIda",
            "New York\n-- \nIda",
        ),
        (b"Content-Transfer-Encoding: quoted-printable\n\nTar= \ntu", "Tartu"),
        (b"Content-Type: multipart/mixed; boundary=lost\n\nStill here", "Still here"),
    ],
)
def test_loose_mail(texts, rest, text):
    assert texts("a.eml", HEAD.encode() + rest) == [text]


@pytest.mark.parametrize("name", ["a.mbox", "Inbox", "2024-May.txt"])
def test_mbox(read, tmp_path, name):
    box = mailbox.mbox(tmp_path / "box")
    box.add(message("One", "Hi\n\nFrom 9:30 on\nAgenda: none"))
    box.add(message("Two", "Bye"))
    box.close()
    data = (tmp_path / "box").read_bytes() + b"From here at 9:30 we walk.\nAll of us.\n"
    assert read(name, data) == [
        (f"{name}:1", "One\n\nHi\n\nFrom 9:30 on\nAgenda: none"),
        (f"{name}:2", "Two\n\nBye\n\nFrom here at 9:30 we walk.\nAll of us."),
    ]


def test_a_memo_is_plain_text(texts):
    memo = "From: Ida Marsh\nSubject: Travel\n\nWe leave at nine.\n"
    assert texts("memo.txt", memo) == [memo]


@pytest.mark.parametrize(
    ("plain", "page", "text"),
    [
        ("See it online.", "Ida left Riga.", "See it online.\n\nIda left Riga."),
        ("Ida left...", "Ida left Riga for Tartu.", "Ida left Riga for Tartu."),
        ("Ida left Riga.", "<img src=a>", "Ida left Riga."),
    ],
)
def test_a_stub_does_not_stand_for_the_other_alternative(texts, plain, page, text):
    mail = message("", plain)
    mail.add_alternative(page, subtype="html")
    assert texts("a.eml", bytes(mail)) == [text]


@pytest.mark.parametrize(
    "rest",
    [
        "Content-Type: application/x-pkcs7-mime\n\nAAAA",
        "Content-Type: multipart/encrypted; boundary=b\n\n--b\n\nAAAA\n--b--",
        "\n-----BEGIN PGP MESSAGE-----\n\nAAAA\n-----END PGP MESSAGE-----\n",
    ],
)
def test_encrypted_mail_is_reported(texts, rest):
    with pytest.warns(ConceptnerWarning, match="a.eml: a message is encrypted"):
        assert texts("a.eml", f"{HEAD}Subject: Plan\n{rest}") == ["Plan"]


@pytest.mark.parametrize(
    ("rest", "text"),
    [
        ("\nPer\n> Ida\n> > To New\n>> York\n>\n> Bye", "Per\n\nIda\n\nTo New\nYork\n\nBye"),
        ("Content-Type: text/plain; format=flowed\n\n> New \n> York \nIda", "New York \n\nIda"),
        (f"\n> {'and ' * 16}New\nYork\n> City", f"{'and ' * 16}New\nYork\nCity"),
        ("\nIda<mailto:ida@example.org>", "Ida <mailto:ida@example.org>"),
    ],
)
def test_quoting_cuts_no_name(texts, rest, text):
    assert texts("a.eml", HEAD + rest) == [text]


@pytest.mark.parametrize(
    ("declared", "codec", "text"),
    [
        ("windows-874", "cp874", "เชียงใหม่"),
        ("windows-31j", "cp932", "東京"),
        ("ks_c_5601-1987", "cp949", "서울"),
        ("iso-8859-8-i", "iso8859-8", "חיפה"),
        ("x-mac-ce", "mac_latin2", "Łódź"),
        ("CP-850", "cp850", "Köln"),
    ],
)
def test_other_names_of_character_sets(texts, declared, codec, text):
    mail = f"{HEAD}Content-Type: text/plain; charset={declared}\n\n{text}"
    page = f"{HEAD}Content-Type: text/html\n\n<meta charset={declared}>{text}"
    assert texts("a.eml", mail.encode(codec)) == texts("a.eml", page.encode(codec)) == [text]
    assert texts("a.txt", text.encode(codec), encoding=declared) == [text]


@pytest.mark.parametrize("header", ["", "Content-Type: text/plain; charset=odd\n"])
def test_an_unknown_character_set_is_reported(texts, header):
    mail = f"{HEAD}{header}Subject: Köln\n\nKöln".encode("cp1252")
    with pytest.warns(ConceptnerWarning, match="a.eml: .*no known character set.*read as cp"):
        assert texts("a.eml", mail) == ["Köln\n\nKöln"]


@pytest.mark.parametrize("name", ["in.mbox", "in"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_mailbox_from_an_old_mac(texts, name, encoding):
    box = "".join(f"From ann Mon May  4 10:00:00 1998\n{HEAD}\nTo {city}\n" for city in "AB")
    assert texts(name, box.replace("\n", "\r").encode(encoding)) == ["To A", "To B"]


@pytest.mark.parametrize("name", ["7.emlx", "7"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_apple_mail(texts, name, line_end):
    mail = f"{HEAD}Subject: Plan\n\nTo Riga\n"
    flags = '<?xml version="1.0"?>\n<!DOCTYPE plist>\n<plist><key>Flags</key></plist>\n'
    data = f"{len(mail)}    \n{mail}{flags}".replace("\n", line_end)
    assert texts(name, data) == ["Plan\n\nTo Riga"]
