"""The whole app on one machine: waitress, and a supervised Celery worker for each queue."""
