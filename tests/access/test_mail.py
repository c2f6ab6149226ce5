import email.policy
import socketserver
import threading

import pytest

from access.mail import send_mail
from access.models import User
from tests.access.helpers import dead_port, invitation_link, join, settings_under


class Smtp(socketserver.StreamRequestHandler):
    def handle(self):
        self.wfile.write(b"220 ready\r\n")
        for line in self.rfile:
            if line.upper().startswith(b"RCPT"):
                self.server.recipients.append(line.partition(b":")[2].strip().decode())
            if line.upper().startswith(b"DATA"):
                self.wfile.write(b"354 go on\r\n")
                data = b"".join(iter(self.rfile.readline, b".\r\n"))
                self.server.message = email.message_from_bytes(data, policy=email.policy.SMTP)
            self.wfile.write(b"250 done\r\n")


@pytest.fixture
def send_to_port(settings, monkeypatch):
    def configure(port):
        started = settings_under(monkeypatch, EMAIL_URL=f"smtp://127.0.0.1:{port}")
        for name in ("EMAIL_URL", "EMAIL_BACKEND", "EMAIL_HOST", "EMAIL_PORT"):
            setattr(settings, name, started[name])

    return configure


@pytest.fixture
def smtp(send_to_port):
    with socketserver.TCPServer(("127.0.0.1", 0), Smtp) as server:
        server.recipients = []
        send_to_port(server.server_address[1])
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


@pytest.mark.parametrize(
    ("subject", "received"),
    [
        ("Poles\r\nBcc: other@example.com", "Poles Bcc: other@example.com"),
        ("Poles\u2028and\x00wires", "Poles and wires"),
        ("=?utf-8?q?a=0D=0ABcc:_b?=", "= ?utf-8?q?a=0D=0ABcc:_b?="),
        ("Ørsted “study”", "Ørsted “study”"),
    ],
)
def test_a_subject_stays_text(smtp, subject, received):
    assert send_mail("to@example.com", subject, "First\n.\nBcc: other@example.com")
    assert smtp.recipients == ["<to@example.com>"]
    assert smtp.message["Subject"] == received and "Bcc" not in smtp.message
    assert "Bcc: other@example.com" in smtp.message.get_content()


@pytest.mark.parametrize(
    "address", ["a@example.com\nBcc: b@example.com", '"a,b"@example.com', "A <a@example.com>"]
)
def test_only_a_plain_address_is_written_to(smtp, address):
    assert not send_mail(address, "Subject", "Body")
    assert smtp.recipients == []


def test_when_the_server_is_down_the_link_is_handed_over_and_proves_nothing(cast, send_to_port):
    with dead_port() as port:
        send_to_port(port)
        join(invitation_link(cast, "new@example.com"))
    assert not User.objects.get(email="new@example.com").email_verified
