# `araco book` copies this folder and the notebooks into one place, and builds from there.
# It adds the title and the contents, from course.toml.
author: the araco-edu project
copyright: "2026"
only_build_toc_files: true
execute:
  execute_notebooks: "off" # the notebooks are stored with their outputs, which nbval checks
html:
  extra_footer: >-
    ARACO is the work of Jairo G. de Freitas and Keiji Yamanaka (2021).
    Figures from their paper are used under
    <a href="https://creativecommons.org/licenses/by/4.0/">CC BY 4.0</a>.
sphinx:
  config:
    # Named in full, because the default list loads scripts from other hosts.
    extensions:
      - myst_nb
      - jupyter_book
      - sphinx_external_toc
      - sphinx_book_theme
      - sphinx_design
      - sphinx_copybutton
      - sphinx_togglebutton
      - sphinx_comments
      - sphinx.ext.autodoc
      - araco_edu.course.page.theme
    templates_path: [_templates]
    autodoc_member_order: bysource
    autodoc_typehints: none
    autodoc_preserve_defaults: true
    html_context: {default_mode: auto}
    html_favicon: _static/icon.svg
    html_theme_options:
      navbar_persistent: []
      use_download_button: true
    myst_heading_anchors: 3
    mathjax_path: tex-svg-full.js
    # No page has a kernel, so show each widget's stand-in and never the widget.
    nb_ipywidgets_js: {}
    nb_mime_priority_overrides: [[html, application/vnd.jupyter.widget-view+json, null]]
    nb_render_markdown_format: myst
