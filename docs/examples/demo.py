"""Select variables in scikit-learn's diabetes data, and save the plots."""

import argparse
from pathlib import Path

import matplotlib
from sklearn.datasets import load_diabetes

import ngk

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("directory", type=Path, nargs="?", default=Path(), help="where the plots go")
directory = parser.parse_args().directory
directory.mkdir(parents=True, exist_ok=True)
matplotlib.use("Agg")

print(ngk.info(), end="\n\n")

X, y = load_diabetes(return_X_y=True, as_frame=True, scaled=False)
X["sex"] = X["sex"].astype("category")
model = ngk.NGKRegressor().fit(X, y)
print(model.summary(), end="\n\n")

print("The first patients, with 90% prediction intervals:")
patients = X.head(3)
intervals = model.predict_interval(patients, level=0.9)
for seen, mean, (lower, upper) in zip(y, model.predict(patients), intervals, strict=False):
    print(f"  observed {seen:.0f}, predicted {mean:.0f} ({lower:.0f} to {upper:.0f})")

for kind in ("inclusion", "diagnostics", "effects", "surface", "interactions"):
    file = directory / f"diabetes-{kind}.png"
    model.plot(kind).savefig(file, dpi=120)
    print("Saved", file)
