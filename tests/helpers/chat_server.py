"""A scripted server with the OpenAI chat protocol, on loopback."""

import json
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Lock, Thread
from typing import NamedTuple


class Request(NamedTuple):
    path: str
    headers: dict
    body: dict

    @property
    def data(self):
        return json.loads(self.body["messages"][-1]["content"])


def completion(content, finish_reason="stop"):
    choice = {"message": {"content": content}, "finish_reason": finish_reason}
    return 200, {"choices": [choice], "usage": {"prompt_tokens": 700, "completion_tokens": 9}}


def error(status, message="refused", headers=None, **more):
    return status, {"error": {"message": message, **more}}, headers or {}


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        request = Request(self.path, {k.lower(): v for k, v in self.headers.items()}, body)
        with self.server.lock:
            self.server.requests.append(request)
            script = self.server.script
            step = script.pop(0) if len(script) > 1 else script[0]
        step = step(request) if callable(step) else step
        if step is None:
            return
        status, content, *headers = completion(step) if isinstance(step, str) else step
        with suppress(ConnectionError):  # the client was killed
            self.send_response(status)
            for header in {"Content-Type": "application/json", **dict(*headers)}.items():
                self.send_header(*header)
            self.end_headers()
            self.wfile.write(json.dumps(content).encode())

    def log_message(self, *_):
        pass


@contextmanager
def chat_server():
    """Its `script` has a step for each request, and the last step repeats.

    A step is a reply's text, a status with a body and any headers, None to hang up, or a function
    from the request to one of these.
    """
    with ThreadingHTTPServer(("127.0.0.1", 0), _Handler) as server:
        server.requests, server.lock = [], Lock()
        server.url = f"http://127.0.0.1:{server.server_port}/v1"
        Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()
