"""What any Jupyter front end is sent, over whichever transport: replies, outputs and widgets."""
