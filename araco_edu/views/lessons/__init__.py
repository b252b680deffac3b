"""Each teaching chapter's figures and experiment, kept here so that plotting stays out of sight."""
