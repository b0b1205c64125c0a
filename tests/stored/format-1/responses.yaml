CAR-35bb8f:
  reply: The claim will be lowered.
  closed_by: Lead verifier
  closed_on: 2025-04-01
  reason: The corrected claim was seen.
  seen: S1-eddeece1
