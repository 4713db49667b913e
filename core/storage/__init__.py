"""Where studies are kept: the SQLite store, version histories, study files, backups and jobs."""
