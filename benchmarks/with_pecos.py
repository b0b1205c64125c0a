"""Pecos reads the log, and checks only its stamps, its blanks and its ranges."""

import sys

import pandas as pd
import pecos

RANGES = {
    "flow": [0, 5000],
    "temperature": [-30, 90],
    "pressure": [500, 10130],
    "methane": [0, 100],
    "flame": [0, 1500],
}

monitor = pecos.monitoring.PerformanceMonitoring()
monitor.add_dataframe(pd.read_csv(sys.argv[1], index_col="timestamp", parse_dates=True))
monitor.check_timestamp(60)
monitor.check_missing()
for column, bounds in RANGES.items():
    monitor.check_range(bounds, column)
print(len(monitor.test_results))
