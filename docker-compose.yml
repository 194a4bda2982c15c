# Hullbook in production, behind your own HTTPS proxy. Settings come from .env: see docs/operations.md.

x-app: &app
  image: hullbook
  pull_policy: never
  restart: unless-stopped
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  volumes: ["files:/data"]
  environment:
    SECRET_KEY: ${SECRET_KEY:?Set it in .env to 50 or more random characters}
    HULLBOOK_URL: ${HULLBOOK_URL:?Set it in .env to the address that users reach}
    DATABASE_URL: postgresql://hullbook:${POSTGRES_PASSWORD:?Set it in .env to random letters and digits}@postgres/hullbook
    CELERY_BROKER_URL: redis://redis:6379/0
    # Each of these is passed on if .env sets it.
    SECRET_KEY_FALLBACKS:
    EMAIL_URL:
    HULLBOOK_MAIL_FROM:
    HULLBOOK_TIME_ZONE:
    HULLBOOK_PROXY_COUNT:
    HULLBOOK_WEB_PROCESSES:
    HULLBOOK_SIGNING_SECRETS:
    HULLBOOK_TIMESTAMP_URL:
    HULLBOOK_NATIONAL_INSTRUMENTS:
    HULLBOOK_API_READS_PER_MINUTE:
    HULLBOOK_API_WRITES_PER_MINUTE:
    HULLBOOK_SERVICE_TIMEOUT_SECONDS:
    HULLBOOK_JOB_SWEEP_SECONDS:
    HULLBOOK_JOB_LEASE_SECONDS:
    HULLBOOK_JOB_RESEND_SECONDS:
    HULLBOOK_JOB_TIME_LIMIT_SECONDS:
    HULLBOOK_LOG_FORMAT:
    HULLBOOK_LOG_LEVEL:
    HULLBOOK_S3_BUCKET:
    AWS_ENDPOINT_URL:
    AWS_DEFAULT_REGION:
    AWS_ACCESS_KEY_ID:
    AWS_SECRET_ACCESS_KEY:
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

x-worker: &worker
  <<: *app
  # Time to finish the job in hand. One that is cut off runs again.
  stop_grace_period: 1m
  healthcheck:
    test: celery --app config.celery inspect ping --timeout 10 --destination "celery@$$(hostname)"
    interval: 1m
    timeout: 30s

services:
  migrate:
    <<: *app
    build: .
    pull_policy: build
    command: hullbook migrate --no-input
    restart: "no"
    depends_on:
      postgres: {condition: service_healthy}

  web:
    <<: *app
    command: gunicorn --config python:config.production.gunicorn
    # Loopback only, because Hullbook trusts the proxy's X-Forwarded headers.
    ports: ["127.0.0.1:${HULLBOOK_PORT:-8000}:8000"]
    stop_grace_period: 35s
    healthcheck:
      test: python -c "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/ready/')"
      interval: 15s
      timeout: 15s
      start_period: 30s

  assessments:
    <<: *worker
    command: >-
      celery --app config.celery --quiet worker --queues assessments
      --concurrency ${HULLBOOK_ASSESSMENT_PROCESSES:-2} --without-gossip --without-mingle --without-heartbeat

  reports:
    <<: *worker
    # The memory is in KiB, and is no cap: a process that has passed it is replaced after its job.
    command: >-
      celery --app config.celery --quiet worker --queues reports
      --concurrency ${HULLBOOK_REPORT_PROCESSES:-2} --without-gossip --without-mingle --without-heartbeat
      --max-memory-per-child 400000

  beat:
    <<: *app
    command: celery --app config.celery --quiet beat

  postgres:
    image: postgres:15
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: hullbook
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env to random letters and digits}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username hullbook
      interval: 5s
      retries: 24

  redis:
    image: redis:7
    restart: unless-stopped
    # It saves nothing, because every job is a row in the database.
    command: redis-server --save "" --appendonly no
    healthcheck:
      test: redis-cli ping
      interval: 5s

volumes:
  database:
  files:
