"""The player's sentences."""

from esocore.errors import count
from esocore.qbal.objects import Frame
from esocore.qbal.transaction import Transaction


def sentence(change: Transaction, frame: Frame, line: int) -> str:
    """What the step that ran this line of this frame has done."""
    phrases = [phrase() for phrase in change.story[:6]]
    frames = change.store.frames
    if frames and frames[-1] is frame:
        lines = frame.lines
        if len(lines) > 1:
            phrases.append(f"the next of {count(len(lines), 'thread')} is at line {lines[0]}")
        elif lines[0] != line + 1 or not phrases:
            phrases.append(f"{'went on' if lines[0] == line + 1 else 'jumped'} to line {lines[0]}")
    elif not frames:
        phrases.append("the program ended")
    where = f"Line {line}" + (f" of {frame.function.name}" if frame.function.scope else "")
    return f"{where}: {'; '.join(phrases) or 'nothing changed'}."
