"""The analyses behind the report and a paper."""
