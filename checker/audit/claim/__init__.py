"""Why a claim differs from the recomputed figure."""
