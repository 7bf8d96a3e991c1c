"""From what a job evaluated to the records of its result, with the warnings and the curves for the figures."""
