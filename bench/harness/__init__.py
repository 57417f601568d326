"""Runs Fillet and its peers, checks their answers and reports the results."""
