"""Running one function over many shards: in local processes, or on a Dask cluster."""
