"""The outside services of a production installation, as real programs on loopback.

Each is a context manager. Its `env` points Hullbook at it, and at nothing else.
"""

import asyncio
import json
import os
import signal
import socket
import subprocess
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Event, Thread
from urllib.parse import urlsplit

import boto3
from aiosmtpd.controller import Controller
from botocore.config import Config
from botocore.exceptions import BotoCoreError, ClientError
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat

from tests.reports.signing.certificates import make_key

from .production import Service
from .services import free_port, wait_for


class Program:
    """A server that a test can stop, start again or freeze."""

    service = None

    def __enter__(self):
        self.folder.mkdir(parents=True, exist_ok=True)
        try:
            self.start()
        except BaseException:
            self.stop()
            raise
        return self

    def __exit__(self, *exception):
        self.stop()

    def start(self):
        self.service = Service(self.command(), os.environ, self.folder)
        wait_for(lambda: self.service.process.poll() is not None or self.answers())
        assert self.service.process.poll() is None, "".join(self.service.lines)

    def stop(self):
        if self.service:
            self.service.kill()
            self.service = None

    @contextmanager
    def hung(self):
        """The kernel still accepts connections, and nothing answers them."""
        self.service.signal(signal.SIGSTOP)
        try:
            yield
        finally:
            self.service.signal(signal.SIGCONT)


class SeaweedFS(Program):
    BUCKET = "hullbook"
    USERS = {"admin": ["Admin"], "app": ["Read", "Write", "List"]}

    def __init__(self, folder):
        self.folder, self.port = folder, free_port()
        url = f"http://127.0.0.1:{self.port}"
        self.env = {
            "HULLBOOK_S3_BUCKET": self.BUCKET,
            "AWS_ENDPOINT_URL": url,
            "AWS_DEFAULT_REGION": "us-east-1",
            "AWS_ACCESS_KEY_ID": "app",
            "AWS_SECRET_ACCESS_KEY": "app",
            "AWS_EC2_METADATA_DISABLED": "true",
            "no_proxy": "127.0.0.1",
        }
        self.client = boto3.client(
            "s3",
            "us-east-1",
            endpoint_url=url,
            aws_access_key_id="admin",
            aws_secret_access_key="admin",
            config=Config(retries={"total_max_attempts": 1}, proxies={}),
        )

    def command(self):
        users = [
            {"name": name, "credentials": [{"accessKey": name, "secretKey": name}], "actions": actions}
            for name, actions in self.USERS.items()
        ]
        (self.folder / "users.json").write_text(json.dumps({"identities": users}))
        parts = ("master", "volume", "filer")
        ports = [f"{part}.port{kind}" for part in parts for kind in ("", ".grpc")] + ["s3.port.grpc"]
        return [
            *("weed", "server", "-dir=.", "-ip=127.0.0.1", "-ip.bind=127.0.0.1", "-master.telemetry=false"),
            *("-master.volumeSizeLimitMB=16", "-master.raftHashicorp", "-volume.max=30"),
            *("-s3", f"-s3.port={self.port}", "-s3.port.iceberg=0", "-s3.config=users.json"),
            *("-s3.localSocket=s3.sock", "-filer.localSocket=filer.sock"),
            *(f"-{name}={free_port()}" for name in ports),
        ]

    def answers(self):
        with suppress(BotoCoreError, ClientError):
            with suppress(ClientError):
                self.client.create_bucket(Bucket=self.BUCKET)
            return self.put("probe", b"probe")
        return False

    def put(self, name, content):
        return self.client.put_object(Bucket=self.BUCKET, Key=name, Body=content)

    def delete(self, name):
        self.client.delete_object(Bucket=self.BUCKET, Key=name)

    def names(self):
        return {each["Key"] for each in self.client.list_objects_v2(Bucket=self.BUCKET).get("Contents", ())}

    @contextmanager
    def refusing(self):
        """Hullbook's user loses the right to read and write."""
        actions = ["s3:GetObject", "s3:PutObject", "s3:DeleteObject"]
        denial = {"Effect": "Deny", "Principal": "*", "Action": actions}
        statement = denial | {"Resource": f"arn:aws:s3:::{self.BUCKET}/*"}
        policy = json.dumps({"Version": "2012-10-17", "Statement": [statement]})
        self.client.put_bucket_policy(Bucket=self.BUCKET, Policy=policy)
        try:
            yield
        finally:
            self.client.delete_bucket_policy(Bucket=self.BUCKET)


class PgBouncer(Program):
    """In transaction mode, with its defaults. Its few sessions are handed out in turn."""

    def __init__(self, folder, database_url):
        self.folder, self.port, self.server = folder, free_port(), urlsplit(database_url)
        self.env = {"DATABASE_URL": f"postgresql://app@127.0.0.1:{self.port}/hullbook"}

    def command(self):
        server = self.server
        password = f"password={server.password}" if server.password else ""
        (self.folder / "pgbouncer.ini").write_text(f"""
[databases]
hullbook = host={server.hostname} port={server.port or 5432} dbname={server.path[1:]} \
user={server.username} {password}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = {self.port}
unix_socket_dir =
auth_type = any
pool_mode = transaction
default_pool_size = 6
server_round_robin = 1
""")
        return ["pgbouncer", "pgbouncer.ini", *(["--user", "nobody"] if os.geteuid() == 0 else [])]

    def answers(self):
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0


class MailServer:
    """An SMTP server. `replies` gives its answer to a recipient, and `delivered` lists what it took."""

    def __init__(self):
        self.port, self.replies, self.delivered, self.hangs = free_port(), {}, [], False
        self.env = {"EMAIL_URL": f"smtp://127.0.0.1:{self.port}"}

    def __enter__(self):
        self.controller = Controller(self, "127.0.0.1", self.port, server_hostname="mail", ready_timeout=60)
        self.controller.start()
        return self

    def __exit__(self, *exception):
        self.controller.stop()

    @contextmanager
    def stopped(self):
        self.__exit__()
        try:
            yield
        finally:
            self.__enter__()

    @contextmanager
    def hung(self):
        self.hangs = True
        try:
            yield
        finally:
            self.hangs = False

    async def handle_RCPT(self, server, session, envelope, address, options):
        while self.hangs:
            await asyncio.sleep(0.05)
        envelope.rcpt_tos.append(address)
        return self.replies.get(address, "250 OK")

    async def handle_DATA(self, server, session, envelope):
        self.delivered += [(address, envelope.content.decode()) for address in envelope.rcpt_tos]
        return "250 OK"


class TimestampServer(ThreadingHTTPServer):
    """`openssl ts` behind HTTP. Set `fault` to "hung", "dropping" or "refusing" to make it fail."""

    fault = None

    def __init__(self, folder):
        super().__init__(("127.0.0.1", 0), _TimestampHandler)
        self.folder, self.closing = folder, Event()
        self.env = {"HULLBOOK_TIMESTAMP_URL": f"http://127.0.0.1:{self.server_port}/"}
        self.key = make_key("Example Time", role="timestamps")
        folder.mkdir(parents=True)
        private = self.key.private_key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption())
        (folder / "key.pem").write_bytes(private + self.key.certificate_pem.encode())

    def __enter__(self):
        Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *exception):
        self.closing.set()
        self.shutdown()
        self.server_close()

    def reply_to(self, query):
        digest = "sha512" if self.fault == "refusing" else "sha256"
        (self.folder / "tsa.cnf").write_text(
            "[tsa]\nserial = serial\nsigner_cert = key.pem\nsigner_key = key.pem\nsigner_digest = sha256\n"
            f"default_policy = 2.999.1\ness_cert_id_alg = sha256\ndigests = {digest}\n"
        )
        command = "openssl ts -reply -config tsa.cnf -section tsa -queryfile /dev/stdin".split()  # noqa: SIM905
        return subprocess.run(command, input=query, cwd=self.folder, capture_output=True, check=True).stdout


class _TimestampHandler(BaseHTTPRequestHandler):
    def do_POST(self):
        query = self.rfile.read(int(self.headers["Content-Length"]))
        if self.server.fault == "hung":
            self.server.closing.wait()
        elif self.server.fault != "dropping":
            self.send_response(200)
            self.send_header("Content-Type", "application/timestamp-reply")
            self.end_headers()
            self.wfile.write(self.server.reply_to(query))

    def log_message(self, *_):
        pass
