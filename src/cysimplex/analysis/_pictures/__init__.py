"""Pictures, which need matplotlib."""
