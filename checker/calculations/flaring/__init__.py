"""The efficiency of a flare in each minute, and its emissions, by CDM TOOL06."""
