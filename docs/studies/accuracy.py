"""Measure how well ngk selects and predicts. Arguments name the sections to run."""

from ablation import ablation
from absolute_effects import survival_effects
from dirty_rows import dirty, schools, sleepstudy
from effects import confounders, contrasts, nhefs, pairs, sobol
from experiments import experiments
from families import families, family_tables
from large_tables import large
from linear_models import coefficients
from model_review import credit, monotone
from noisy_rows import mixed, noisy, undeclared
from plain_tables import plain
from prediction import real
from recovery import error, further, key, recovery, resampling, shapes
from report import run
from responses import response_tables, responses, totals
from selection import classics, example1, hard, held_out, noise, sets
from sharpness import sharpness
from spatial import space
from surveys import surveys
from trials import nsw, trials
from uncertainty import agreement, covering
from who_benefits import modifiers, row_effects
from wide_tables import exclusive_or, wide

if __name__ == "__main__":
    run(
        *(hard, held_out, noise, sets, example1, classics, experiments, exclusive_or),
        *(recovery, error),
        *(covering, agreement),
        *(trials, nsw, contrasts, sharpness, confounders, nhefs, sobol, pairs),
        *(survival_effects, modifiers, row_effects, surveys, monotone, credit),
        *(real, plain, wide, large),
        *(noisy, undeclared, mixed, space),
        *(dirty, sleepstudy, schools),
        *(coefficients, families, family_tables),
        *(responses, response_tables, totals),
        on_request=[further, shapes, resampling, key, ablation],
    )
