"""What reads a trained pipeline: evaluate, explain, report, suggest and export."""
