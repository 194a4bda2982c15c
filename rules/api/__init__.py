"""These API routes need the engine: they read results and findings, and accept and correct campaigns."""
