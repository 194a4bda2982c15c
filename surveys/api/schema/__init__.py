"""Generate the OpenAPI schema. drf-spectacular finds the routes, and each `Operation` describes itself."""
