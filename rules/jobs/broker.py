"""This module makes all calls to Celery's broker.

While the broker is down, each call returns False or None at once.
"""

from typing import Any

from celery import current_app
from kombu.exceptions import ChannelError

from surveys.outages import CircuitBreaker

#: This is the lowest priority. Redis serves priority 0, the default, first.
_LAST_PRIORITY = 9
_broker = CircuitBreaker("The broker is down, so jobs wait for the sweep")


def publish(task: str, *arguments: int, in_background: bool = False) -> bool:
    """Send a task's message, and return whether the broker took it."""
    priority = _LAST_PRIORITY if in_background else None
    return bool(
        _broker.call_or_none(
            lambda: current_app.send_task(task, arguments, retry=False, priority=priority).id
        )
    )


def length_of(queue: str) -> int | None:
    """Return the number of messages in a queue, or None while the broker is down."""
    return _broker.call_or_none(lambda: _count_messages(queue))


def is_up() -> bool:
    return length_of(current_app.conf.task_default_queue) is not None


def queue_of(task: str) -> str:
    name: str = current_app.amqp.router.route({}, task)["queue"].name
    return name


def _count_messages(queue: str) -> int:
    with current_app.connection_for_write() as connection:
        channel: Any = connection.default_channel
        try:
            return int(channel.queue_declare(queue, passive=True).message_count)
        except ChannelError:  # Redis keeps no empty list.
            return 0
