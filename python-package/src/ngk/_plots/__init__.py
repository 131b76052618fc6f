"""Draws the plots that the core describes. Its modules import matplotlib, so import them late."""
