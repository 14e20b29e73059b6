"""Files in and out: one format a module, with bytes in and records out, or the reverse."""
