"""What each chapter of the report says, as blocks that every output can draw."""
