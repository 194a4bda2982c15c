from .engine.history import count_open_actions

__all__ = ["count_open_actions"]
