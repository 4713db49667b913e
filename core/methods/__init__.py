"""The explanations in `data/methods`, which the screens, the report and the manual share."""
