"""Shapes as text, as HTML, as diagrams and as recordings."""
