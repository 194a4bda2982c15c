"""The database, the files and the caches."""

from typing import Any

from .environment import CELERY_BROKER_URL, DATA_DIR, EMBEDDED, env, text

_LOCK_WAIT_SECONDS = 60
#: By default TCP takes over two hours to give up a peer that has vanished. A thread would wait that long for
#: its server, and a server would keep a lost machine's locks. gunicorn never ends a thread that waits.
_LOST_PEER = {"keepalives_idle": 30, "keepalives_interval": 10, "keepalives_count": 3}
_UNANSWERED = {"tcp_user_timeout": 60_000}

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
        "timeout": _LOCK_WAIT_SECONDS,
    }
else:
    _on_the_server = {f"tcp_{name}": value for name, value in _LOST_PEER.items()} | _UNANSWERED
    _on_the_server["lock_timeout"] = 1000 * _LOCK_WAIT_SECONDS
    DATABASES["default"]["OPTIONS"] = {
        "connect_timeout": 10,
        **_LOST_PEER,
        **_UNANSWERED,
        "options": " ".join(f"-c {name}={value}" for name, value in _on_the_server.items()),
        **DATABASES["default"].get("OPTIONS", {}),
    }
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
