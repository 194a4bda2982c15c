from django.dispatch import Signal

#: Sent inside the transaction of every change, with `ship`, and `campaign` unless the ship itself changed.
changed = Signal()
