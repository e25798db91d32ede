"""The kernel that runs in a browser, and the builder of the site that serves it."""
