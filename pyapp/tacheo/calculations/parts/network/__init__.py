"""The adjustment between a job and its sheet. Every module but `form` needs numpy."""
