"""What the scorers share: running a binary, and drawing samples from a corpus."""
