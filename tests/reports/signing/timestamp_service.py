"""An RFC 3161 time-stamp service on loopback: `with timestamp_service() as service: service.url`."""

from contextlib import contextmanager
from functools import cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Event, Thread

from asn1crypto import keys, tsp
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from pyhanko.sign.timestamps.dummy_client import DummyTimeStamper

from reports.signing.bridge import to_asn1
from tests.reports.signing.certificates import make_key


@cache
def rsa_key():
    return rsa.generate_private_key(65537, 2048)


class Service(ThreadingHTTPServer):
    """Set `fault` to silent, error, junk, refusal or wrong_digest to make it misbehave."""

    fault = None

    def __init__(self, issuer):
        super().__init__(("127.0.0.1", 0), Handler)
        key = make_key(
            "Example Time", issuer=issuer, role="timestamps", days=(-1, 9000), private_key=rsa_key()
        )
        private_der = key.private_key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())
        self.url = f"http://127.0.0.1:{self.server_port}/"
        self.certificate = key.certificate
        self.stamper = DummyTimeStamper(to_asn1(key.certificate), keys.PrivateKeyInfo.load(private_der))
        self.closing = Event()

    def reply_to(self, request):
        if self.fault == "junk":
            return b"<html>Welcome to the yard's network</html>"
        if self.fault == "refusal":
            return bytes.fromhex("30053003020102")  # status: rejection
        if self.fault == "wrong_digest":
            request["message_imprint"]["hashed_message"] = bytes(32)
        return self.stamper.request_tsa_response(request).dump()


class Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        request = tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"])))
        if self.server.fault == "silent":
            self.server.closing.wait()
        elif self.server.fault == "error":
            self.send_error(503)
        else:
            self.send_response(200)
            self.send_header("Content-Type", "application/timestamp-reply")
            self.end_headers()
            self.wfile.write(self.server.reply_to(request))

    def log_message(self, *_):
        pass


@contextmanager
def timestamp_service(issuer=None):
    with Service(issuer) as service:
        Thread(target=service.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield service
        finally:
            service.closing.set()
            service.shutdown()
