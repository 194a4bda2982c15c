from pathlib import Path

from .environment import EMBEDDED, SERVICE_TIMEOUT_SECONDS, env, text

_PACKAGE = Path(__file__).resolve().parent.parent
# An editable install leaves a stale copy in _assets, so a checkout's own folders come first.
ASSETS = _PACKAGE.parent if (_PACKAGE.parent / "manage.py").is_file() else _PACKAGE / "_assets"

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
    "config.production.logs.request_log",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "surveys.api.base.problems.problem_middleware",
    "config.production.errors.UnavailableMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "surveys.pages.drafts.DraftReceiptMiddleware",
    "surveys.pages.middleware.PageMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "allauth.account.middleware.AccountMiddleware",
]
ROOT_URLCONF = "config.urls"

# Reports

#: The first secret encrypts the signing keys. Each secret can decrypt them, and so can SECRET_KEY.
SIGNING_SECRETS = env.list("HULLBOOK_SIGNING_SECRETS", default=[])
#: This RFC 3161 service stamps each signature.
TIMESTAMP_URL = env.str("HULLBOOK_TIMESTAMP_URL", default="")
#: This gives national instruments by flag. They add to those that Hullbook knows, or replace them.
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
#: The operator's address is never verified. This is safe, because no stranger can sign up with an address.
MFA_ALLOW_UNVERIFIED_EMAIL = True

# Mail

# A mail may hold a link that resets a password, so only a one-machine installation prints it.
vars().update(env.email_url_config(text("EMAIL_URL") or ("consolemail://" if EMBEDDED else "dummymail://")))
#: A mail server may delay its greeting by several seconds on purpose.
EMAIL_TIMEOUT = 2 * SERVICE_TIMEOUT_SECONDS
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

KNOX_TOKEN_MODEL = "surveys.ApiToken"
MIGRATION_MODULES = {"knox": None}  # Knox's migrations would add a table for a model that we replace.
REST_KNOX = {"AUTH_HEADER_PREFIX": "Bearer", "TOKEN_TTL": None}
REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["surveys.api.authentication.BearerToken"],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_THROTTLE_CLASSES": ["surveys.api.throttling.RequestsPerMinute"],
    "DEFAULT_PARSER_CLASSES": ["rest_framework.parsers.MultiPartParser"],
    "DEFAULT_SCHEMA_CLASS": "surveys.api.schema.operations.RouteSchema",
    "EXCEPTION_HANDLER": "surveys.api.base.problems.exception_handler",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Hullbook",
    "DESCRIPTION": "Ships, their gauging campaigns, the statutory outcome and signed reports.",
    "VERSION": "1",
    "OAS_VERSION": "3.1.0",
    "POSTPROCESSING_HOOKS": [],
    "SORT_OPERATIONS": False,
    "APPEND_COMPONENTS": {"securitySchemes": {"token": {"type": "http", "scheme": "bearer"}}},
}
#: Each user may make this many requests a minute. 0 means no limit.
API_RATE_LIMITS = {
    "reads": env.int("HULLBOOK_API_READS_PER_MINUTE", default=30_000),
    "writes": env.int("HULLBOOK_API_WRITES_PER_MINUTE", default=6_000),
}
