"""A real `gradeline serve` on loopback."""

import json
import os
import re
import socket
import subprocess
import time
import urllib.request

_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


class Server:
    def __init__(self, command, folder, **environment):
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = port = probe.getsockname()[1]
        self.url = f"http://127.0.0.1:{port}"
        self.command = [*command, "serve", "--port", str(port)]
        self.folder, self.log = folder, folder / "server.log"
        self.environment = {
            **os.environ,
            "GRADELINE_DATA_DIR": str(folder / "store"),
            **environment,
        }

    def get(self, path):
        with _DIRECT.open(self.url + path, timeout=60) as reply:
            return reply.read().decode()

    def post(self, path, body):
        headers = {"Content-Type": "application/json"}
        request = urllib.request.Request(self.url + path, json.dumps(body).encode(), headers)
        with _DIRECT.open(request, timeout=120) as reply:
            return json.load(reply)

    def worker_ids(self):
        """Of every worker that has been started, so one that died is still among them."""
        return [int(each) for each in re.findall(r"worker with pid: (\d+)", self.log.read_text())]

    def start(self):
        with self.log.open("a") as log:
            self.process = subprocess.Popen(
                self.command, cwd=self.folder, env=self.environment, stdout=log, stderr=log
            )
        deadline = time.monotonic() + 90
        while self.process.poll() is None and time.monotonic() < deadline:
            try:
                self.get("/healthz")
                return self
            except OSError:
                time.sleep(0.1)
        self.stop()
        raise AssertionError(f"The server did not start:\n{self.log.read_text()}")

    def stop(self):
        self.process.terminate()
        self.process.wait(30)

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        self.stop()
