"""The machines and their settings, the plan and the run of a cell, traces, and the way back."""
