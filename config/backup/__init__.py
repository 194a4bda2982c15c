"""A backup is one ZIP file with a whole installation. It can be restored to any database and storage.

manifest.json   the migrations, each table's columns, rows and last key, the files' names, and the secrets
tables/*.jsonl  a row a line
files/…         signed reports and attachments, under their names in the storage
"""
