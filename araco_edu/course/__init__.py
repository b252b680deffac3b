"""The course as files: finding, copying, refreshing and building the notebooks."""
