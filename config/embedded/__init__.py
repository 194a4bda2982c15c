"""Run the whole application on one machine, with waitress and a Celery worker for each queue."""
