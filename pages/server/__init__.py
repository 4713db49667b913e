"""Server matters: configuration, access, sign-in, rate limits, health and downloads."""
