"""The mass flow of a gas in a stream: TOOL08 and the standards built on it."""
