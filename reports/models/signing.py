"""These models hold a class society's signing keys and its logo."""

from functools import cached_property

from cryptography import x509
from django.db import models

from reports.signing import Signer, signer_of
from surveys import clock
from surveys.models import Organisation, User


class SocietyKey(models.Model):
    """A society signs with this key. When it is retired, the secret is erased and the certificate stays."""

    society = models.ForeignKey(Organisation, models.PROTECT, related_name="signing_keys")
    #: This is the private key with its certificates, as `reports.signing.seal` encrypted them.
    sealed = models.TextField(blank=True)
    certificate_pem = models.TextField()
    #: This is null if Hullbook made the key by itself, for the society's first report.
    added_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    added_at = models.DateTimeField(default=clock.now)
    retired_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["society"], condition=models.Q(retired_at=None), name="one_key_in_use"
            )
        ]

    def __str__(self) -> str:
        return f"Signing key {self.pk} of society {self.society_id}"

    @cached_property
    def certificate(self) -> x509.Certificate:
        return x509.load_pem_x509_certificates(self.certificate_pem.encode())[0]

    @property
    def signer(self) -> Signer:
        return signer_of(self.certificate)


class Logo(models.Model):
    society = models.OneToOneField(Organisation, models.CASCADE, related_name="logo")
    png = models.BinaryField()

    def __str__(self) -> str:
        return f"Logo of society {self.society_id}"
