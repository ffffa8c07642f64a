"""Lets the bench reach the control API on a guest's loopback. The guest has no network, so its shell carries HTTP."""

import base64
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer

PORT = 8080


def request(guest, method, path, body=b""):
    """Makes one request inside the guest, and returns the whole response."""
    head = (
        f"{method} {path} HTTP/1.0\r\nHost: 127.0.0.1:{PORT}\r\n"
        f"Content-Type: application/json\r\nContent-Length: {len(body)}\r\n\r\n"
    )
    text = base64.b64encode(head.encode() + body).decode()
    script = f"exec 3<>/dev/tcp/127.0.0.1/{PORT}; base64 -d <<<{text} >&3; base64 <&3"
    return base64.b64decode(guest.run(f"bash -c '{script}'"))


@contextmanager
def control_api(guest):
    """Yields a port on the host's loopback."""

    class Handler(BaseHTTPRequestHandler):
        def forward(self):
            body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            head, _, rest = request(guest, self.command, self.path, body).partition(b"\r\n")
            self.wfile.write(head + b"\r\nConnection: close\r\n" + rest)

        do_GET = do_PUT = do_POST = do_DELETE = forward

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield server.server_port
        finally:
            server.shutdown()
