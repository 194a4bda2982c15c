"""Mutation testing of the engine. Run it with `make mutation`; docs/validation.md describes the method."""
