"""As much of S3 as Django's storage uses, on loopback."""

from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread
from urllib.parse import parse_qs, urlsplit

BUCKET = "hullbook"


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"

    @property
    def key(self):
        return urlsplit(self.path).path.removeprefix(f"/{BUCKET}/")

    def do_PUT(self):
        self.server.objects[self.key] = self.rfile.read(int(self.headers["Content-Length"]))
        self.reply(200)

    def do_GET(self):
        if prefix := parse_qs(urlsplit(self.path).query).get("prefix"):
            keys = [key for key in self.server.objects if key.startswith(prefix[0])]
            listed = "".join(f"<Contents><Key>{key}</Key></Contents>" for key in keys)
            self.reply(200, f"<ListBucketResult>{listed}</ListBucketResult>".encode())
        elif self.key in self.server.objects:
            self.reply(200, self.server.objects[self.key])
        else:
            self.reply(404)

    do_HEAD = do_GET

    def reply(self, status, content=b""):
        self.send_response(status)
        self.send_header("Content-Length", str(len(content)))
        self.send_header("ETag", '"0"')
        self.end_headers()
        if self.command != "HEAD":
            self.wfile.write(content)

    def log_message(self, *_):
        pass


@contextmanager
def s3_service():
    """Its `objects` are by key, and `env` points Hullbook at it and at nothing else."""
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as service:
        service.objects = {}
        service.env = {
            "HULLBOOK_S3_BUCKET": BUCKET,
            "AWS_ENDPOINT_URL": f"http://127.0.0.1:{service.server_port}",
            "AWS_DEFAULT_REGION": "us-east-1",
            "AWS_ACCESS_KEY_ID": "example",
            "AWS_SECRET_ACCESS_KEY": "example",
            "AWS_EC2_METADATA_DISABLED": "true",
            "no_proxy": "127.0.0.1",
        }
        Thread(target=service.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield service
        finally:
            service.shutdown()
