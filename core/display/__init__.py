"""Results in words, tables and display units, shared by the screens and the command line."""
