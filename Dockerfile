FROM python:3.11-slim-bookworm AS build
RUN python -m venv /opt/hullbook
COPY . /source
RUN /opt/hullbook/bin/pip install --no-cache-dir --constraint /source/requirements.lock "/source[s3]"

FROM python:3.11-slim-bookworm
# Pango sets the reports' type. docs/reports.md says which scripts each font has.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends \
        libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 \
        fonts-dejavu-core fonts-wqy-microhei fonts-sil-padauk fonts-noto-core fonts-symbola \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --create-home hullbook \
    && install --directory --owner hullbook --group hullbook --mode 700 /data
COPY --from=build /opt/hullbook /opt/hullbook
ENV PATH=/opt/hullbook/bin:$PATH HULLBOOK_DATA_DIR=/data PYTHONUNBUFFERED=1
USER 10001
WORKDIR /home/hullbook
EXPOSE 8000
CMD ["gunicorn", "--config", "python:config.production.gunicorn"]
