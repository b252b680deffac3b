# The course for conda and Binder: `conda env create`, `conda activate araco-edu`, `araco lab`.
# A test keeps this list in step with pyproject.toml's.
name: araco-edu
channels:
  - conda-forge
dependencies:
  - python=3.11 # Binder reads only this form, and takes >= to mean its own default
  - anywidget>=0.9.13
  - charset-normalizer>=3.4
  - filelock>=3.13
  - ipykernel>=6.17.1
  - ipywidgets>=7.7.1
  - jinja2>=3.1
  - joblib>=1.4
  - jupyterlab>=4.2
  - jupytext>=1.16.2
  - linkify-it-py>=2.0
  - markdown-it-py>=3.0
  - matplotlib-base>=3.9 # conda's matplotlib also brings Qt
  - nbclient>=0.10
  - nbformat>=5.10
  - numpy>=2.0
  - pillow>=10.0
  - psutil>=5.9
  - scipy>=1.13
  - tabulate>=0.9
  - tornado>=6.4
  - tqdm>=4.66
  - pip
  - pip:
      - .
