"""The tables of a job that only the network adjustment reads."""

from tacheo.job.schema import TableSchema

NETWORK_TABLES: tuple[TableSchema, ...] = ()
