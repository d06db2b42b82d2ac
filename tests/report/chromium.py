"""Drives headless Chromium through its DevTools pipe, with real keys, clicks and history."""

import base64
import json
import os
import subprocess
from pathlib import Path
from typing import Any

LAUNCHER = Path(__file__).resolve().parents[2] / "scripts" / "headless-chromium"
KEY_CODES = {"Tab": 9, "Enter": 13, "Escape": 27}


class Browser:
    def __init__(self) -> None:
        # Chromium reads commands from descriptor 3, and answers on 4.
        command = ["bash", "-c", 'exec "$0" --remote-debugging-pipe 3<&0 4>&1 >/dev/null', LAUNCHER]
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
        )
        self.unread = b""
        self.calls = 0
        self.errors: list[str] = []
        self.loads = 0
        self.session: dict[str, str] = {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)
        self.call("Page.enable")
        self.call("Runtime.enable")
        self.call("Emulation.setFocusEmulationEnabled", enabled=True)

    def receive(self) -> dict[str, Any]:
        assert self.process.stdout
        while b"\0" not in self.unread:
            more = os.read(self.process.stdout.fileno(), 1 << 20)
            assert more, "Chromium has ended"
            self.unread += more
        text, _, self.unread = self.unread.partition(b"\0")
        message: dict[str, Any] = json.loads(text)
        self.loads += message.get("method") == "Page.loadEventFired"
        if message.get("method") == "Runtime.exceptionThrown":
            self.errors.append(message["params"]["exceptionDetails"]["exception"]["description"])
        return message

    def call(self, method: str, **parameters: object) -> Any:
        assert self.process.stdin
        self.calls += 1
        request = {"id": self.calls, "method": method, "params": parameters, **self.session}
        self.process.stdin.write(json.dumps(request).encode() + b"\0")
        self.process.stdin.flush()
        while (message := self.receive()).get("id") != self.calls:
            pass
        assert "error" not in message, f"{method}: {message['error']}"
        return message["result"]

    def run(self, script: str) -> Any:
        """The script's value, or that of its promise."""
        reply = self.call("Runtime.evaluate", expression=script, returnByValue=True, awaitPromise=True)
        assert "exceptionDetails" not in reply, reply["result"].get("description")
        assert not self.errors, self.errors
        return reply["result"].get("value")

    def load(self, method: str, **parameters: object) -> None:
        before = self.loads
        self.call(method, **parameters)
        while self.loads == before:
            self.receive()

    def open(self, address: str) -> None:
        """As a new document, even if only the part after # is new."""
        if self.run("location.protocol") == "file:":
            self.load("Page.navigate", url="about:blank")
        self.load("Page.navigate", url=address)

    def go(self, steps: int) -> None:
        """Back or Forward, within the page."""
        self.run(f"new Promise((done) => {{ onpopstate = () => done(); history.go({steps}); }})")

    def resize(self, width: int, height: int = 900) -> None:
        size = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.call("Emulation.setDeviceMetricsOverride", **size)

    def press(self, *keys: str) -> None:
        for key in keys:
            text = "\r" if key == "Enter" else "" if key in KEY_CODES else key
            event = {"key": key, "windowsVirtualKeyCode": KEY_CODES.get(key, 0)}
            self.call("Input.dispatchKeyEvent", type="keyDown", text=text, **event)
            self.call("Input.dispatchKeyEvent", type="keyUp", **event)

    def click(self, selector: str) -> None:
        """With the mouse, on the first such element that shows."""
        x, y = self.run(f"""{{
            const node = [...document.querySelectorAll({json.dumps(selector)})]
                .find((each) => each.checkVisibility());
            node.scrollIntoView({{ block: "center" }});
            const box = node.getBoundingClientRect();
            [box.x + Math.min(box.width / 2, 20), box.y + box.height / 2];
        }}""")
        for kind in ("mousePressed", "mouseReleased"):
            self.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, button="left", clickCount=1)

    def pdf(self) -> bytes:
        return base64.b64decode(self.call("Page.printToPDF", preferCSSPageSize=True)["data"])

    def close(self) -> None:
        self.process.communicate(b'{"id": 0, "method": "Browser.close"}\0')
