"""Django's database backends, extended so that no request waits long for the database."""
