"""A synthetic site whose readings wander as a plant's do."""

import numpy as np

from tests.support.site import Site

# Mean, noise and decimals.
_SIGNALS = {
    "flow": (900, 12, 1),
    "ch4": (50, 0.5, 2),
    "temperature": (38, 0.8, 1),
    "pressure": (104.5, 0.2, 2),
}


def noisy_site(folder, *, days=4, seed=1, **options):
    """A longer site starts with the same readings as a shorter one."""
    site = Site(folder, days=days, **options)
    day = np.array([(time - site.times[0]).total_seconds() / 86400 for time in site.times])
    for number, (column, (mean, noise, decimals)) in enumerate(_SIGNALS.items()):
        random = np.random.RandomState([seed, number])
        values = mean + noise * (random.normal(size=len(day)) + 2 * np.sin(2 * np.pi * day))
        site.log[column] = values.round(decimals).tolist()
    return site
