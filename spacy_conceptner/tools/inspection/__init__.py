"""Questions put to a trained pipeline, shared by explain, report, suggest and export."""
