from django.dispatch import Signal

#: Sent inside the transaction of every change, with `ship`, the audit entry's `action`,
#: and `campaign`, which is None where the ship itself changed. If the change wrote all of a campaign's
#: readings, `readings` has them as records.
changed = Signal()

#: Sent with `ship` before a user's edit of it. Each receiver returns a function, which is called after
#: the edit and returns a sentence for each effect that the user should confirm.
edit_starting = Signal()

#: Sent with `recipient`, `subject` and `body` for each e-mail that a job is to deliver.
notice_written = Signal()
