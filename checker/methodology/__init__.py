"""Work out a pack's inputs, sums and figures, by vintage. Nothing here knows any methodology."""
