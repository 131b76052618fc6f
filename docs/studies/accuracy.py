"""Measure how well ngk selects and predicts. Arguments name the sections to run."""

from dirty_rows import dirty, schools, sleepstudy
from families import families, family_tables
from prediction import real
from recovery import error, further, recovery, resampling, shapes
from report import run
from selection import example1, hard, held_out, noise, sets

if __name__ == "__main__":
    run(
        *(hard, held_out, noise, sets, example1),
        *(recovery, further, error, shapes, resampling),
        real,
        *(dirty, sleepstudy, schools),
        *(families, family_tables),
    )
