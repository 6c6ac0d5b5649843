"""The review's page in a browser, driven as a user would."""

from contextlib import contextmanager
from threading import Thread

from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.wait import WebDriverWait

from spacy_conceptner.formats.answers import AnswersFile, read_answers
from spacy_conceptner.tools.review.page.desk import Desk
from spacy_conceptner.tools.review.page.routes import routes
from spacy_conceptner.tools.review.page.server import open_server
from spacy_conceptner.tools.review.page.training import Training


@contextmanager
def serving(questions, path, limit=None):
    """Yields the address of a page that cannot train."""
    desk = Desk(questions, AnswersFile(path), limit)
    desk.file.append([])
    server, address = open_server(routes(desk, Training(desk, "No seeds."), "music"), 0)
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
    def stored(self):
        """The answers on disk."""
        return {answer.right_name: answer.label for answer in read_answers(self.path).labels}
