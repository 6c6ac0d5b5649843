"""What people do with a trained pipeline: evaluate, explain, report, review and export."""
