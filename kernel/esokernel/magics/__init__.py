"""The magics: their table, the built-in ones, their help, and what an editor asks."""
