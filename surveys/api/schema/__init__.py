"""The OpenAPI schema. drf-spectacular finds the routes, and each `Operation` says what it takes and gives."""
