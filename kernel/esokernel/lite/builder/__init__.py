"""`esokernel site`: turns a folder of notebooks into static files. It needs the extra `site`."""
