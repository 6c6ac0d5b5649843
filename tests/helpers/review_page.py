"""The review's page in a browser, driven as a user would."""

from contextlib import contextmanager
from threading import Thread
from urllib.parse import urlencode

from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.wait import WebDriverWait

from spacy_conceptner.formats.answers import AnswersFile, read_answers
from spacy_conceptner.tools.review.page.desk import Desk
from spacy_conceptner.tools.review.page.routes import routes
from spacy_conceptner.tools.review.page.server import open_server
from spacy_conceptner.tools.review.page.training import Training

MARKUP = '<img src="x" onerror="document.title=1"> {{ 7 * 7 }}'
ODD_TYPE = "<i>SINGER</i>"
ALBUM_KEY, BAND_KEY = "23"


@contextmanager
def serving(nlp, questions, path, limit=None):
    """Yields the address of a page that cannot train."""
    desk = Desk(nlp, questions, AnswersFile(path), limit)
    desk.file.append([])
    server, address = open_server(
        routes(desk, Training(desk, "Run `conceptner train`."), "music"), 0
    )
    thread = Thread(target=server.serve_forever, args=[0.01])
    thread.start()
    try:
        yield address
    finally:
        server.shutdown()
        thread.join()


class Page:
    def __init__(self, browser, address, path):
        self.browser, self.address, self.path = browser, address, path
        self.open("questions")

    def open(self, view):
        self.browser.get("about:blank")
        self.browser.get(f"{self.address}#{view}")
        self.settle()

    def ask(self, name):
        self.open(f"questions?{urlencode({'name': name})}")

    def double_click(self, selector):
        """Slowly enough for the first click's work to be done before the second."""
        rectangle = "const r = arguments[0].getBoundingClientRect(); return [r.x + 9, r.y + 9]"
        x, y = self.browser.execute_script(rectangle, self.one(selector))
        for count in (1, 2):
            for kind in ("mousePressed", "mouseReleased"):
                event = {"type": kind, "x": x, "y": y, "button": "left", "clickCount": count}
                self.browser.execute_cdp_cmd("Input.dispatchMouseEvent", event)
            self.settle()

    def until(self, condition, seconds=30):
        WebDriverWait(self.browser, seconds, 0.02).until(lambda _: condition())

    def settle(self):
        self.until(lambda: self.browser.execute_script("return document.body.ariaBusy") == "false")

    def all(self, selector):
        return self.browser.find_elements("css selector", selector)

    def one(self, selector):
        return self.browser.find_element("css selector", selector)

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)"
        return self.browser.execute_script(script, selector)

    def click(self, selector):
        self.one(selector).click()
        self.settle()

    def press(self, *keys, shift=False):
        for key in keys:
            actions = ActionChains(self.browser)
            if shift:
                actions.key_down(Keys.SHIFT).send_keys(key).key_up(Keys.SHIFT).perform()
            else:
                actions.send_keys(key).perform()
            self.settle()

    def tab_to(self, selector, back=False):
        wanted = self.one(selector)
        for _ in range(20):
            self.press(Keys.TAB, shift=back)
            if self.browser.switch_to.active_element == wanted:
                return
        raise AssertionError(f"Tab does not reach {selector}")

    @property
    def name(self):
        return self.one("section:not([hidden]) .card h1").text

    @property
    def answers(self):
        return read_answers(self.path)

    @property
    def stored(self):
        """The answers on disk."""
        return {answer.right_name: answer.label for answer in self.answers.labels}
