// The manual's side bar. A page is named by its file in docs, without the folder or the ending.

/** Each section's pages in reading order, with their labels. The function reference follows them. */
export const CONTENTS: Record<string, Record<string, string>> = {
  "Start here": {
    tutorial: "Tutorial",
    "which-model": "Which model?",
    excel: "Install in Excel",
    "task-pane": "The task pane",
    playground: "The playground",
    "from-r": "From other tools",
  },
  Guides: {
    amounts: "Amounts",
    "yes-or-no": "Yes or no",
    counts: "Counts and claims",
    ratings: "Ratings and categories",
    choices: "Choices and matches",
    lifetimes: "Lifetimes",
    forecasts: "Forecasts",
    groups: "Groups",
    smooths: "Smooth curves",
    quantiles: "Quantiles and growth curves",
    "meta-analysis": "Studies",
    systems: "Linked equations",
    "joint-responses": "Responses that move together",
  },
  "Using a model": {
    meaning: "What it means",
    checking: "Is it any good?",
    "chances-and-totals": "Chances and totals",
    inference: "After the fit",
  },
  "Look it up": {
    glossary: "Glossary",
    "data-and-formulas": "Data and formulas",
    vglm: "Vector GLMs",
    families: "Families",
    troubleshooting: "Errors and limits",
    privacy: "Privacy",
  },
  "Under the bonnet": {
    methods: "Methods and accuracy",
    speed: "Speed",
    "saved-models": "Saved models",
    api: "Package and command",
    architecture: "Architecture",
    "new-family": "Adding a family",
  },
};

/** For each page, the released anchors that it no longer has, and where their text is now. */
export const MOVED: Record<string, Record<string, string>> = {
  index: { spillfit: "index.html" },
  "from-r": { "from-r-and-linest": "from-r.html" },
  tutorial: { "model-counts": "counts.html" },
  families: {
    "joint-responses": "joint-responses.html",
    "quantile-links": "from-r.html#quantile-links",
    "adding-a-family": "new-family.html",
  },
  systems: { "equation-systems": "systems.html" },
  troubleshooting: { "limits-and-troubleshooting": "troubleshooting.html" },
  inference: { forecasts: "forecasts.html" },
  vglm: {
    "other-family-arguments": "from-r.html#vgams-arguments",
    "responses-weights-and-offsets": "vglm.html#responses-and-weights",
  },
};
