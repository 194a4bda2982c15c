import re

from knox.auth import TokenAuthentication
from rest_framework.exceptions import AuthenticationFailed


class BearerToken(TokenAuthentication):  # type: ignore[misc]
    def authenticate_credentials(self, token: bytes) -> object:
        # knox hands the bytes to a decoder and to the database as they come.
        if not re.fullmatch(rb"[!-~]+", token):
            raise AuthenticationFailed
        return super().authenticate_credentials(token)
