import mailbox
from email.message import EmailMessage

import pytest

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
    mail.add_alternative("<p>Rich</p>", subtype="html")
    mail.add_attachment("Attached", filename="a.txt")
    mail.add_attachment(bytes(99), maintype="image", subtype="png")
    mail.add_attachment(message("Old", "<style>a{}</style><p>K&ouml;ln</p>", subtype="html"))
    assert texts("a.eml", bytes(mail)) == ["Plan\n\nPlain\n\nOld\n\nKöln"]


@pytest.mark.parametrize(
    ("rest", "text"),
    [
        (b"Subject: K\xf6ln\n\nK\xf6ln", "Köln\n\nKöln"),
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
