"""Settings, from the environment. With nothing set, Hullbook runs on one machine from its data folder."""

from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import environ

from . import data_folder

env = environ.Env()

_PACKAGE = Path(__file__).resolve().parent
# An editable install leaves a stale copy in _assets, so a checkout's own folders come first.
ASSETS = _PACKAGE.parent if (_PACKAGE.parent / "manage.py").is_file() else _PACKAGE / "_assets"
DATA_DIR = data_folder.location()

SECRET_KEY = env.str("SECRET_KEY", default="") or data_folder.stored_secret()
SECRET_KEY_FALLBACKS = env.list("SECRET_KEY_FALLBACKS", default=[])
DEBUG = False

#: The address that users reach, for e-mails and the verification link in a report.
SITE_URL = env.str("HULLBOOK_URL", default="http://127.0.0.1:8000").rstrip("/")
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]", urlsplit(SITE_URL).hostname]
CSRF_TRUSTED_ORIGINS = [SITE_URL]

INSTALLED_APPS = [
    "config",
    "reports",
    "rules",
    "surveys",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "allauth",
    "allauth.account",
    "allauth.mfa",
    "rest_framework",
    "knox",
    "django_filters",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "surveys.api.base.problems.problem_middleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "surveys.pages.middleware.PageMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "allauth.account.middleware.AccountMiddleware",
]
ROOT_URLCONF = "config.urls"
WSGI_APPLICATION = "config.wsgi.application"

# Database and files

DATABASES: dict[str, dict[str, Any]]
if env.str("DATABASE_URL", default=""):
    DATABASES = {"default": env.db() | {"CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True}}
else:
    DATABASES = {"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "hullbook.sqlite3"}}
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # WAL alone still gives "database is locked" when a reader turns writer, hence IMMEDIATE.
    DATABASES["default"]["OPTIONS"] = {
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
        "transaction_mode": "IMMEDIATE",
        "timeout": 60,
    }
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
MEDIA_ROOT = DATA_DIR / "files"

# Tasks

CELERY_BROKER_URL = env.str("CELERY_BROKER_URL", default="") or "memory://"
#: Without a broker, each worker feeds itself from the job rows.
EMBEDDED = CELERY_BROKER_URL == "memory://"
CELERY_BROKER_TRANSPORT_OPTIONS = {"polling_interval": 0.02} if EMBEDDED else {}
CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_DEFAULT_QUEUE = "assessments"
CELERY_TASK_ROUTES = {"reports.*": {"queue": "reports"}}
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
CELERY_BEAT_SCHEDULE = {
    "sweep": {"task": "rules.tasks.sweep", "schedule": 15},
    "remind": {"task": "reports.tasks.remind", "schedule": 3600},
}
#: A job that has run this long is taken for dead, and tried again.
JOB_LEASE_SECONDS = env.int("HULLBOOK_JOB_LEASE_SECONDS", default=300)
#: A message that has waited this long is taken for lost, and sent again.
JOB_RESEND_SECONDS = env.int("HULLBOOK_JOB_RESEND_SECONDS", default=60)

# Reports

#: The first seals the societies' signing keys, and any opens them. SECRET_KEY and its fallbacks follow.
SIGNING_SECRETS = env.list("HULLBOOK_SIGNING_SECRETS", default=[])
#: An RFC 3161 service that stamps each signature.
TIMESTAMP_URL = env.str("HULLBOOK_TIMESTAMP_URL", default="")
#: By flag. These add to the instruments that Hullbook knows, or replace them.
NATIONAL_INSTRUMENTS = env.json("HULLBOOK_NATIONAL_INSTRUMENTS", default={})

# People

AUTH_USER_MODEL = "surveys.User"
AUTHENTICATION_BACKENDS = ["allauth.account.auth_backends.AuthenticationBackend"]
LOGIN_URL = "account_login"
LOGIN_REDIRECT_URL = "home"
ACCOUNT_ADAPTER = "surveys.pages.people.adapter.AccountAdapter"
ACCOUNT_LOGIN_METHODS = {"username", "email"}
ACCOUNT_SIGNUP_FIELDS = ["username*", "email*", "password1*"]
ACCOUNT_EMAIL_VERIFICATION = "none"
ACCOUNT_SESSION_REMEMBER = True
ACCOUNT_EMAIL_SUBJECT_PREFIX = ""
ACCOUNT_EMAIL_UNKNOWN_ACCOUNTS = False
ACCOUNT_REAUTHENTICATION_METHODS = ["password", "mfa"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": "django.contrib.auth.password_validation.UserAttributeSimilarityValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.NumericPasswordValidator"},
]
PASSWORD_RESET_TIMEOUT = 2 * 60 * 60
MFA_SUPPORTED_TYPES = ["totp", "recovery_codes"]
MFA_TOTP_ISSUER = "Hullbook"
#: A ship's or a yard's clock may be half a minute out.
MFA_TOTP_TOLERANCE = 1
#: Nobody signs up, so nobody can claim another's address. An operator's is never verified.
MFA_ALLOW_UNVERIFIED_EMAIL = True
if CELERY_BROKER_URL.startswith(("redis://", "rediss://")):
    # The rate limits and the used two-factor codes are kept in the cache, so all servers must share one.
    CACHES = {
        "default": {"BACKEND": "django.core.cache.backends.redis.RedisCache", "LOCATION": CELERY_BROKER_URL}
    }

# Mail

vars().update(env.email("EMAIL_URL", default="consolemail://"))
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = env.str("HULLBOOK_MAIL_FROM", default="Hullbook <hullbook@localhost>")

# Pages

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
            "builtins": ["surveys.templatetags.hullbook", "django.templatetags.static"],
        },
    }
]
FORM_RENDERER = "surveys.pages.forms.Renderer"
STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSETS / "static"]
WHITENOISE_USE_FINDERS = True
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "img-src": ["'self'", "data:"],
        "object-src": ["'none'"],
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'none'"],
    }
}
LANGUAGE_CODE = "en-gb"
TIME_ZONE = env.str("HULLBOOK_TIME_ZONE", default="UTC")

# API

KNOX_TOKEN_MODEL = "knox.AuthToken"
REST_KNOX = {"AUTH_HEADER_PREFIX": "Bearer", "TOKEN_TTL": None}
REST_FRAMEWORK = {"DEFAULT_SCHEMA_CLASS": "surveys.api.schema.operations.RouteSchema"}
SPECTACULAR_SETTINGS = {
    "TITLE": "Hullbook",
    "DESCRIPTION": "Ships, their gauging campaigns, the statutory outcome and signed reports.",
    "VERSION": "1",
    "OAS_VERSION": "3.1.0",
    "POSTPROCESSING_HOOKS": [],
    "SORT_OPERATIONS": False,
    "APPEND_COMPONENTS": {"securitySchemes": {"token": {"type": "http", "scheme": "bearer"}}},
}
#: For each user and minute. 0 lifts a limit.
API_RATE_LIMITS = {
    "reads": env.int("HULLBOOK_API_READS_PER_MINUTE", default=30_000),
    "writes": env.int("HULLBOOK_API_WRITES_PER_MINUTE", default=6_000),
}

# Logs

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {"django.request": {"level": "ERROR"}, "waitress.queue": {"level": "ERROR"}},
}
