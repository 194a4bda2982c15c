"""The benchmarks of docs/performance.md. `make bench` runs them, and no test does."""
