import os

from django.core.wsgi import get_wsgi_application
from django.urls import get_resolver

from .production.forms import refuse_truncated_forms
from .production.start import prepare_database, require_settings

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")

require_settings()
application = refuse_truncated_forms(get_wsgi_application())
prepare_database()
get_resolver().check()  # This loads every view once, before gunicorn forks.
