# "make site" builds this, after it has written the R and Java references to .build/pages.
site_name: ngk
site_description: Nonlinear variable selection for R, Python and Java
docs_dir: ..
site_dir: ../../.build/site
use_directory_urls: false
strict: true
exclude_docs: |
  /site/
  __pycache__/

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: material
  font: false
  palette:
    primary: white
    accent: blue
  features:
    - content.code.copy
    - navigation.footer
    - navigation.sections
    - navigation.tabs
    - search.highlight
    - toc.integrate
extra_css: [style.css]

markdown_extensions:
  - attr_list
  - tables
  - pymdownx.superfences
  - toc:
      permalink: true
      toc_depth: 3
      # As GitHub makes them, so that a link works in both places.
      slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}

hooks: [hooks.py]
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            docstring_style: numpy
            docstring_section_style: list
            docstring_options: {warn_missing_types: false}
            extensions: [docstrings.py]
            filters: ["!^_"]
            inherited_members: true
            members_order: alphabetical
            merge_init_into_class: true
            separate_signature: true
            show_bases: false
            show_labels: false
            show_root_full_path: false
            show_root_heading: true
            show_source: false

nav:
  - Start:
      - Overview: index.md
      - Tutorial in Python: tutorial.md
      - Tutorial in R: tutorial-r.md
      - What to report: reporting.md
      - Other packages: alternatives.md
      - Glossary: glossary.md
      - Upgrading: upgrading.md
  - Worked analyses:
      - "A trial, and who benefits": trials.md
      - Surveys and mixtures: surveys.md
      - A credit model: validation.md
      - A screening experiment: experiments.md
      - A cohort and a simulator: analyses.md
  - Guides:
      - Effects and explanations: effects.md
      - Classes, counts, amounts and quantiles: responses.md
      - Survival: survival.md
      - Repeated measures: repeated-measures.md
      - Rows in space: space.md
      - Rows as they come: rows.md
      - Types, units and labels: data.md
      - Many columns, many rows: large-data.md
      - Plots: plots.md
      - Resampling and simulation: resampling.md
      - A cluster: clusters.md
      - Sharing Java: sharing-java.md
      - Troubleshooting: troubleshooting.md
  - Languages:
      - Python: python.md
      - R: r.md
      - Java: java.md
      - GraalVM: graalvm.md
  - Method:
      - The method: method.md
      - Details of the selection: method-selection.md
      - Details of the final model: method-model.md
      - Details of the effects: method-effects.md
      - Details for many rows: method-large.md
      - "The paper's method": method-paper.md
      - Accuracy: accuracy.md
      - Benchmarks: benchmarks.md
      - "The paper's results": paper.md
  - Reference:
      - Options: options.md
      - Python: [] # hooks.py fills this from ngk.__all__.
      - R: reference/r.md
      - Java: reference/java/index.html
  - Develop:
      - Contributing: contributing.md
      - Architecture: architecture.md
      - The bridge: bridge.md
