"""Display hooks: each shape as text, as HTML, as a diagram and as a widget."""
