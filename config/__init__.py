import gc

# A survey is tens of thousands of small objects without cycles. At Python's default threshold of 700,
# looking for cycles among them takes a fifth of an upload and of every start.
gc.set_threshold(200_000)
