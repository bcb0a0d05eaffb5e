"""What users write: models, units, expressions and readers. Internal."""
