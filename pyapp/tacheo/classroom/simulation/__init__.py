"""Fresh data for a job. What this package writes is pinned: see docs/classroom.md."""
