"""The database, the files and the caches."""

from typing import Any

from .environment import CELERY_BROKER_URL, DATA_DIR, EMBEDDED, env, text

DATABASES: dict[str, dict[str, Any]]
if text("DATABASE_URL"):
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
else:
    DATABASES["default"].setdefault("OPTIONS", {}).setdefault("connect_timeout", 10)
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

MEDIA_ROOT = DATA_DIR / "files"
STORAGES: dict[str, dict[str, Any]] = {
    "default": {"BACKEND": "config.production.storage.DurableStorage"},
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
if _bucket := text("HULLBOOK_S3_BUCKET"):
    # boto3 finds the endpoint, the region and the credentials in its own AWS_ variables.
    STORAGES["default"] = {"BACKEND": "storages.backends.s3.S3Storage", "OPTIONS": {"bucket_name": _bucket}}

#: The default cache holds the limits on logins and the used two-factor codes. Several servers keep those in
#: the database, where they outlast a fault of Redis. `surveys.rates` uses the other two.
CACHE_TABLE = "hullbook_cache"
_roomy = {"OPTIONS": {"MAX_ENTRIES": 50_000}}
_in_memory = {"BACKEND": "django.core.cache.backends.locmem.LocMemCache", **_roomy}
_in_database = {"BACKEND": "django.core.cache.backends.db.DatabaseCache", "LOCATION": CACHE_TABLE, **_roomy}
CACHES: dict[str, dict[str, Any]] = {
    "default": _in_memory if EMBEDDED else _in_database,
    "counts": _in_memory,
}
if CELERY_BROKER_URL.startswith(("redis://", "rediss://")):
    CACHES["shared_counts"] = {
        "BACKEND": "django.core.cache.backends.redis.RedisCache",
        "LOCATION": CELERY_BROKER_URL,
        "OPTIONS": {"socket_connect_timeout": 1, "socket_timeout": 1},
    }
