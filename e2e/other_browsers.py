"""Firefox and WebKit behind one small interface: go, reload, type and evaluate."""

import json
import shutil
import socket
import subprocess
import time
from contextlib import contextmanager, suppress
from urllib.error import URLError
from urllib.request import ProxyHandler, Request, build_opener

import pytest

from sitebuild.workspace import WEB


def program(*names):
    return next(filter(None, map(shutil.which, names)), None) or pytest.skip(f"{names[0]} is not installed")


class Firefox:
    def __init__(self, process):
        self.process = process

    def send(self, **command):
        print(json.dumps(command), file=self.process.stdin, flush=True)
        return json.loads(self.process.stdout.readline())

    def go(self, url):
        self.send(url=url)

    def reload(self):
        self.send()

    def type(self, selector, keys):
        self.send(selector=selector, keys=keys)

    def evaluate(self, script):
        return self.send(script=script)


@contextmanager
def firefox():
    command = ["node", WEB / "firefox.mjs", program("firefox-esr", "firefox")]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        yield Firefox(process)


class WebKit:
    def __init__(self, port):
        self.address = f"http://127.0.0.1:{port}/session"
        for _try in range(100):
            with suppress(URLError):
                self.address += "/" + self.send("", capabilities={})["sessionId"]
                return
            time.sleep(0.2)
        pytest.fail("WebKit did not start")

    def send(self, path, method="POST", **body):
        request = Request(self.address + path, json.dumps(body).encode(), method=method)
        with build_opener(ProxyHandler({})).open(request, timeout=120) as reply:
            return json.load(reply)["value"]

    def go(self, url):
        self.send("/url", url=url)

    def reload(self):
        self.send("/refresh")

    def type(self, selector, keys):
        (element,) = self.send("/element", using="css selector", value=selector).values()
        self.send(f"/element/{element}/value", text=keys)

    def evaluate(self, script):
        return self.send("/execute/sync", script=f"return {script}", args=[])


@contextmanager
def webkit():
    driver = program("WebKitWebDriver")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    screen_command = [program("Xvfb"), "-displayfd", "1", "-screen", "0", "1366x768x24"]
    with subprocess.Popen(screen_command, stdout=subprocess.PIPE, text=True) as screen:
        try:
            with subprocess.Popen(
                ["env", f"DISPLAY=:{screen.stdout.readline().strip()}", driver, f"--port={port}"]
            ) as process:
                try:
                    browser = WebKit(port)
                    try:
                        yield browser
                    finally:
                        browser.send("", "DELETE")
                finally:
                    process.terminate()
        finally:
            screen.terminate()
