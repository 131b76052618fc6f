"""The plots. Importing this package imports matplotlib, so callers do it on demand."""
