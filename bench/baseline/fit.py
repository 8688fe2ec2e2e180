"""pandas with scikit-learn, from a table's file to a fit of its column y, as a baseline.

Usage: fit.py FILE ESTIMATOR GAMMA

Prints the seconds and the accuracy or RMSE as JSON. Neither the imports nor the scoring are timed.
"""

import json
import sys
import time

import numpy as np
import pandas as pd
import sklearn
from sklearn.linear_model import Lasso, LinearRegression, LogisticRegression
from sklearn.preprocessing import StandardScaler

ESTIMATORS = {
    "LinearRegression": lambda gamma, rows: LinearRegression(copy_X=False),
    "Lasso": lambda gamma, rows: Lasso(alpha=gamma / rows, precompute=True, copy_X=False),
    "lbfgs": lambda gamma, rows: LogisticRegression(),
    "liblinear": lambda gamma, rows: LogisticRegression(penalty="l1", solver="liblinear", C=1 / gamma),
}


def main():
    began = time.perf_counter()
    table = pd.read_csv(sys.argv[1])
    y = table.pop("y").to_numpy()
    x = StandardScaler(copy=False).fit_transform(pd.get_dummies(table, drop_first=True).to_numpy(dtype=float))
    model = ESTIMATORS[sys.argv[2]](float(sys.argv[3]), len(y)).fit(x, y)
    seconds = time.perf_counter() - began
    predicted = model.predict(x)
    quality = np.mean(predicted == y) if isinstance(model, LogisticRegression) else np.sqrt(np.mean((predicted - y) ** 2))
    print(json.dumps({"seconds": seconds, "quality": quality, "versions": f"pandas {pd.__version__} and scikit-learn {sklearn.__version__}"}))


main()
