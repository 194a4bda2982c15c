"""What a deployment needs around the app: its start, its logs, its health and its files."""
