"""The review's page: a Flask application over one `Desk`, and plain files in `static/`."""
