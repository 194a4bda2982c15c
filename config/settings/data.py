from math import ceil
from typing import Any

from .environment import CELERY_BROKER_URL, DATA_DIR, EMBEDDED, SERVICE_TIMEOUT_SECONDS, env, text

#: A change waits this long for another change to the same ship.
LOCK_TIMEOUT_SECONDS = 3 * SERVICE_TIMEOUT_SECONDS
#: By default TCP takes over two hours to give up a machine that has vanished, and PostgreSQL would keep
#: that machine's locks for as long. With these values both ends give up within a minute.
_KEEPALIVES = {"keepalives_idle": 30, "keepalives_interval": 10, "keepalives_count": 3}
_TCP_TIMEOUT = {"tcp_user_timeout": 60_000}
#: `config.databases.postgresql` sets these on the server for each session.
POSTGRESQL_SESSION = {
    "lock_timeout": round(1000 * LOCK_TIMEOUT_SECONDS),
    **{f"tcp_{name}": value for name, value in _KEEPALIVES.items()},
    **_TCP_TIMEOUT,
}

_database: dict[str, Any]
if text("DATABASE_URL"):
    _database = env.db() | {"CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True}
else:
    _database = {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "hullbook.sqlite3"}
if _database["ENGINE"].endswith("sqlite3"):
    _database["ENGINE"] = "config.databases.sqlite"
    _database["OPTIONS"] = {
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
        # Without IMMEDIATE, a transaction that reads and then writes can fail with "database is locked".
        "transaction_mode": "IMMEDIATE",
        # All ships share SQLite's one write lock, so a change may wait for many others.
        "timeout": 4 * LOCK_TIMEOUT_SECONDS,
    }
else:
    _database["ENGINE"] = "config.databases.postgresql"
    # A cursor on the server outlives its transaction, and a pooler then gives the session to another client.
    _database["DISABLE_SERVER_SIDE_CURSORS"] = True
    _database["OPTIONS"] = {
        "connect_timeout": ceil(SERVICE_TIMEOUT_SECONDS),
        **_KEEPALIVES,
        **_TCP_TIMEOUT,
        **_database.get("OPTIONS", {}),
    }
DATABASES = {"default": _database}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

MEDIA_ROOT = DATA_DIR / "files"
STORAGES: dict[str, dict[str, Any]] = {
    "default": {"BACKEND": "config.production.storage.DurableStorage"},
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
if _bucket := text("HULLBOOK_S3_BUCKET"):
    # boto3 finds the endpoint, the region and the credentials in its own AWS_ variables.
    STORAGES["default"] = {
        "BACKEND": "config.production.s3.S3StorageWithTimeouts",
        "OPTIONS": {"bucket_name": _bucket},
    }

#: The default cache holds the limits on logins and the used two-factor codes. Several servers keep those in
#: the database, where they outlast a fault of Redis. `surveys.rates` uses the other two.
CACHE_TABLE = "hullbook_cache"
_size = {"OPTIONS": {"MAX_ENTRIES": 50_000}}
_in_memory = {"BACKEND": "django.core.cache.backends.locmem.LocMemCache", **_size}
_in_database = {"BACKEND": "django.core.cache.backends.db.DatabaseCache", "LOCATION": CACHE_TABLE, **_size}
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
