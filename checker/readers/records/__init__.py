"""This part reads tables of records, such as calibrations."""
