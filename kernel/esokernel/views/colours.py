"""Colours that read on a white page and on a black one, since an image can't know the theme."""

INK = "#1b1f24"
LINE = "#7d8590"
NEUTRAL = "#e3e7ec"
CHANGE = "#e36209"
CAUTION = "#d4a72c"
VISITED = "#2f81f7"
#: Light, for dark text.
SETS = (
    "#a8d1f5", "#b5e3b0", "#ffe08a", "#c9aef5", "#f79f9f", "#7fd9d0",
    "#ffd2a1", "#b4bfd1", "#d3e66e", "#fbc9f1", "#c9ad8a", "#f4f5f7",
)  # fmt: skip
#: Each with its own dashes, for those who see colours otherwise.
LINES = (
    ("#d1495b", ""), ("#d98c00", "8 4"), ("#2f81f7", "2 4"), ("#1f9d63", "10 4 2 4"),
    ("#a371f7", "14 5"), ("#12a4b5", "4 4"), ("#db61a2", "8 3 2 3 2 3"), ("#7d8590", "1 7"),
)  # fmt: skip
