"""What the figures share: their look, their labels, and small PNG files."""

from __future__ import annotations

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from symverify._language.names import GREEK
from symverify._printers.typeset import glyph
from symverify._reports.pages import SIGNATURE

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Colours that readers with a colour deficiency can tell apart (Okabe and Ito).
BLUE, GREEN, RED, GREY = "#0072b2", "#009e73", "#d55e00", "#a9b0b8"
PALE_BLUE, PALE_RED, PALE_GREY, PALE_YELLOW = "#d3e7f5", "#f5bf9a", "#e2e4e8", "#fff2c4"
_DOTS_PER_INCH = 170
_COLOURS = 128


@contextmanager
def canvas(height: float = 3.9) -> Iterator[Figure]:
    """In matplotlib's default style, whatever the user's settings."""
    from matplotlib import style
    from matplotlib.figure import Figure

    with style.context(["default", {"font.size": 9, "legend.frameon": False}]), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of empty contours and missing glyphs
        yield Figure(figsize=(5, height), dpi=_DOTS_PER_INCH, layout="constrained")


def label(name: str) -> str:
    """A name for an axis. Only ASCII letters and digits ever reach matplotlib's own TeX."""
    shape = glyph(name)
    parts = (shape.base, *shape.subscripts)
    if shape.marks or not all(part.isascii() and part.isalnum() for part in parts):
        return name
    base, *below = (GREEK.get(part, part) for part in parts)
    return f"${base}_{{{','.join(below)}}}$" if below else f"${base}$"


def png(figure: Figure) -> bytes:
    """With the legend below the axes."""
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from PIL import Image, PngImagePlugin

    entries = {
        text: handle
        for axes in figure.axes
        for handle, text in zip(*axes.get_legend_handles_labels(), strict=True)
    }
    figure.legend(entries.values(), entries.keys(), loc="outside lower center", ncols=3, fontsize=8)
    pixels, size = FigureCanvasAgg(figure).print_to_buffer()
    image = Image.frombytes("RGBA", size, pixels).convert("RGB")
    signed, output = PngImagePlugin.PngInfo(), io.BytesIO()
    signed.add_text("Software", SIGNATURE)
    image.quantize(_COLOURS, Image.Quantize.FASTOCTREE).save(output, "png", pnginfo=signed, optimize=True)
    return output.getvalue()
