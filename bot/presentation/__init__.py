"""Results to text, charts and spreadsheets."""
