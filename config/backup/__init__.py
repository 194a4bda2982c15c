"""A backup is one ZIP file with a whole installation. It can be restored to any database and storage.

manifest.json lists the migrations, each table's columns, rows and last key, the files and the secrets.
Each file in tables/ has one JSON line for each row. files/ has the signed reports and the attachments.
"""
