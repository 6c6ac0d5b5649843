"""The parsed corpus on disk: Parquet shards, queried with DuckDB."""
