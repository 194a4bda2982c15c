"""The to-do list, where surveyors and firms start."""
