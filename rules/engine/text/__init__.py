"""The words that go with a result, as data for pages, reports and the terminal."""
