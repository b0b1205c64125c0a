"""The project file: its model, quantities and units."""
