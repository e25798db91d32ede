"""The pictures in an output's HTML, read back."""

import base64
import re
from html.parser import HTMLParser
from xml.etree import ElementTree

SVG = "{http://www.w3.org/2000/svg}"


def without_scripts(html):
    return re.sub(r"<script.*?</script>", "", html, flags=re.DOTALL)


class Page(HTMLParser):
    """HTML as a browser with no styles would have it."""

    def __init__(self, html):
        super().__init__()
        self.tags, self.pieces, self.images = set(), [], []
        self.feed(without_scripts(html))

    def handle_starttag(self, tag, attributes):
        self.tags |= {tag, *(name for name, _ in attributes)}
        if tag == "img":
            self.images.append(Image(dict(attributes)))

    def handle_data(self, data):
        self.pieces.append(data)

    @property
    def text(self):
        return "".join(self.pieces)


class Image:
    def __init__(self, attributes):
        self.svg = ElementTree.fromstring(base64.b64decode(attributes["src"].split(",")[1]))
        self.alt = attributes["alt"]
        #: From the picture's own units to CSS pixels.
        self.scale = int(attributes["width"]) / float(self.svg.get("viewBox").split()[2])

    @property
    def size(self):
        return tuple(map(float, self.svg.get("viewBox").split()[2:]))

    @property
    def labels(self):
        """Where each text stands."""
        return {text.text: (float(text.get("x")), float(text.get("y"))) for text in self.all("text")}

    def all(self, name):
        return list(self.svg.iter(SVG + name))

    def lines(self, colour=None):
        """The points of each line, in a picture that Graphviz did not make. A dot has one point."""
        return [
            [tuple(map(float, pair)) for pair in re.findall(r"(-?[0-9.]+),(-?[0-9.]+)", line)]
            for path in self.all("path")
            if colour in (None, path.get("stroke"))
            for line in path.get("d").split("M")[1:]
        ]


def images(html):
    return Page(html).images
