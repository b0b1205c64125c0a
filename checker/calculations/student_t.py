"""Student's t for a two-sided confidence interval.

Loading scipy for this one function would add a tenth to the time of a year's check. The tests
compare the two.
"""

import math
from functools import cache

import numpy as np
import numpy.typing as npt

_POINTS = 64  # of the Gauss-Legendre rule, which integrates this smooth curve almost exactly
_MOST_STEPS = 100


def student_t(freedom: npt.ArrayLike, confidence: float) -> npt.NDArray[np.float64]:
    """Return t for each number of degrees of freedom. It is NaN where there is no such t.

    With t = sqrt(freedom) * tan(angle), the chance of a value between -t and t is proportional to
    the area under cos ** (freedom - 1) from zero to that angle. Newton's method finds the angle
    whose area is the `confidence` share of the whole.

    >>> student_t([1, 10], 0.95).round(3).tolist()
    [12.706, 2.228]
    """
    degrees, places = np.unique(np.asarray(freedom, np.float64), return_inverse=True)
    degrees[(degrees < 1) | (not 0 <= confidence < 1)] = np.nan
    gamma_ratio = np.exp([math.lgamma(n / 2) - math.lgamma((n + 1) / 2) for n in degrees])
    wanted = confidence * gamma_ratio * math.sqrt(math.pi) / 2
    points, weights = _gauss_legendre()
    angle = np.zeros_like(degrees)
    for _ in range(_MOST_STEPS):
        heights = np.cos(np.outer((points + 1) / 2, angle)) ** (degrees - 1)
        area = weights @ heights * angle / 2
        step = (wanted - area) / np.cos(angle) ** (degrees - 1)
        angle += step
        if not (step > 1e-12 * angle).any():  # the curve falls, so no step goes too far
            break
    return (np.sqrt(degrees) * np.tan(angle))[places]


@cache
def _gauss_legendre() -> tuple[npt.NDArray[np.float64], npt.NDArray[np.float64]]:
    return np.polynomial.legendre.leggauss(_POINTS)
