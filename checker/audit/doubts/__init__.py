"""Gather the facts about readings and declarations that are possible but hard to believe.

Nothing here changes a tonne. The pack's rules judge these facts, and ask the project to explain.
"""
