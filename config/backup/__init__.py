"""A whole installation in one ZIP file, which any database and any storage can take back.

manifest.json   the migrations, each table's columns, rows and last key, the files' names, and the secrets
tables/*.jsonl  a row a line
files/…         signed reports and attachments, under their names in the storage
"""
