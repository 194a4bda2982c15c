"""Configure the secret key and the site's URL. An https URL turns on Django's HTTPS settings."""

from urllib.parse import urlsplit

from config import data_folder

from .environment import env, text

DEBUG = False
SECRET_KEY = text("SECRET_KEY") or data_folder.stored_secret()
SECRET_KEY_FALLBACKS = env.list("SECRET_KEY_FALLBACKS", default=[])

#: Users reach Hullbook at this address. E-mails and a report's verification link use it.
SITE_URL = (text("HULLBOOK_URL") or "http://127.0.0.1:8000").rstrip("/")
_site = urlsplit(SITE_URL)
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]", _site.hostname]
CSRF_TRUSTED_ORIGINS = [SITE_URL]

# Hullbook speaks plain HTTP, so an https address means that a proxy stands before it.
_https = _site.scheme == "https"
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if _https else None
ALLAUTH_TRUSTED_PROXY_COUNT = env.int("HULLBOOK_PROXY_COUNT", default=int(_https))
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = _https
SECURE_SSL_HOST = _site.netloc
SECURE_REDIRECT_EXEMPT = ["^health/$", "^ready/$"]
SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60 if _https else 0
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = _https
