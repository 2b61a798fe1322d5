"""Does the jobs of check.js with the Python port, in one process, and prints each answer as JSON."""

import json
import sys
import warnings

import pandas

from pencon_rule import InputError, load_rule, predict_csv, project_plans


def answer(job):
    if "arguments" in job:
        return predict_csv(job["arguments"])
    rule = load_rule(job["rule"])
    if "table" in job:
        frame = pandas.read_csv(job["table"], float_precision="round_trip")
        return project_plans(rule, frame, job["mode"], job["seed"])["projected_contribution"].to_csv(index=False)
    [row] = project_plans(rule, [job["plan"]], job["mode"])
    return f"projected_contribution\n{row['projected_contribution']}\n"


def attempt(job):
    try:
        return {"csv": answer(job)}
    except InputError as error:
        return {"error": str(error)}


warnings.simplefilter("ignore", UserWarning)
json.dump([attempt(job) for job in json.load(sys.stdin)], sys.stdout)
