#!/usr/bin/env python3
"""Has other programs draw each output of shipmark, and zxing-cpp scan what they drew.

Usage: outputs.py SHIPMARK

Needs pdftoppm, pdftotext, rsvg-convert and the packages in requirements.txt.
"""

import io
import json
import random
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import zplkit
import zxingcpp
from PIL import Image, ImageChops, ImageFilter

TESTDATA = Path(__file__).resolve().parent.parent / "testdata"

# It ends a ZPL label, starts a ZPL command and opens an XML tag and entity.
AWKWARD = "^XZ~<&>"

# For each kind: a field that is both printed and encoded, its value, and the linear codes on a page.
KINDS = {
    "msl-generic": ("mark_for", [AWKWARD], 3),
    "msl-personal-property": ("mark_for", [AWKWARD], 3),
    "msl-unit-move": ("mark_for", [AWKWARD], 3),
    "dd1348": ("nomenclature", AWKWARD, 3),
    "fedex": ("name", AWKWARD, 1),
}

PDF417 = zxingcpp.BarcodeFormat.PDF417
LINEAR = (zxingcpp.BarcodeFormat.Code39, zxingcpp.BarcodeFormat.Code128)


class Mismatch(Exception):
    """An output is not what it should be."""


def expect(condition, complaint):
    if not condition:
        raise Mismatch(complaint)


def run(*command):
    done = subprocess.run([str(word) for word in command], capture_output=True, check=False)
    expect(done.returncode == 0, f"{command[0]} exited {done.returncode}: {done.stderr.decode()}")
    return done


def run_quietly(*command):
    """Runs a renderer, which must find nothing to complain of."""
    done = run(*command)
    expect(not done.stderr, f"{command[0]} says: {done.stderr.decode()}")
    return done.stdout


def gray(file):
    return Image.open(file).convert("L")


def numbered(folder, pattern):
    """The files of a many-page output, in the order of their pages."""
    return sorted(folder.glob(pattern), key=lambda path: [int(n) for n in re.findall(r"\d+", path.stem)])


def draw_png(folder, _dpi):
    return [gray(path) for path in numbered(folder, "out*.png")]


def draw_pdf(folder, dpi):
    run_quietly("pdftoppm", "-gray", "-r", dpi, folder / "out.pdf", folder / "page")
    return [gray(path) for path in numbered(folder, "page*.pgm")]


def draw_svg(folder, dpi):
    paths = numbered(folder, "out*.svg")
    return [gray(io.BytesIO(run_quietly("rsvg-convert", "-d", dpi, "-p", dpi, path))) for path in paths]


def draw_zpl(folder, dpi):
    options = zplkit.Options(profile="specification", dpi=dpi)
    rasters = []
    # One at a time, as a printer takes them: zplkit's limits are for all that it is given at once.
    for commands in re.split(rb"(?=\^XA)", (folder / "out.zpl").read_bytes())[1:]:
        document = zplkit.render(commands, options)
        expect(not document.warnings, f"zplkit says: {document.warnings}")
        rasters += [label.rasterize() for label in document.labels]
    return [Image.frombytes("L", (raster.width, raster.height), raster.pixels) for raster in rasters]


DRAW = {"png": draw_png, "pdf": draw_pdf, "svg": draw_svg, "zpl": draw_zpl}


def scan(pages):
    """The bytes of the PDF417 symbols in order, and the values of the linear codes."""
    found = [zxingcpp.read_barcodes(page, formats=(PDF417, *LINEAR)) for page in pages]
    codes = [code for page in found for code in sorted(page, key=lambda code: code.position.top_left.y)]
    return (
        [code.bytes for code in codes if code.format == PDF417],
        sorted(code.text for code in codes if code.format != PDF417),
    )


def symbol_boxes(page):
    """The rectangle of each PDF417 symbol."""
    places = [code.position for code in zxingcpp.read_barcodes(page, formats=(PDF417,))]
    return [(at.top_left.x, at.top_left.y, at.bottom_right.x, at.bottom_right.y) for at in places]


def differing_share(page, reference):
    """The share of dots that are black in one picture and white in the other."""
    difference = ImageChops.difference(page.crop((0, 0, *reference.size)), reference)
    return sum(difference.histogram()[160:]) / (reference.width * reference.height)


def stray_share(page, reference):
    """The share of dots that are black in one picture, with no ink within two dots in the other."""
    page = page.crop((0, 0, *reference.size))
    strays = (
        ImageChops.subtract(other.filter(ImageFilter.MinFilter(5)), one)
        for one, other in ((page, reference), (reference, page))
    )
    return sum(sum(stray.histogram()[160:]) for stray in strays) / (reference.width * reference.height)


@dataclass
class Case:
    """One input at one resolution, in all four formats."""

    name: str
    command: str
    content: bytes
    dpi: int = 300
    linear_codes: int = 0
    # Bytes that the symbols, joined, must hold.
    holds: tuple = (AWKWARD.encode(),)
    options: tuple = ()

    def __str__(self):
        return f"{self.name} at {self.dpi} dpi"

    def write(self, shipmark, folder, extension, *options):
        source = folder / "input"
        source.write_bytes(self.content)
        out = folder / f"out.{extension}"
        run(shipmark, self.command, source, "-o", out, "--dpi", self.dpi, *self.options, *options)
        return DRAW[extension](folder, self.dpi)

    def check(self, shipmark, folder):
        reference = self.write(shipmark, folder, "png")
        symbols, linear = expected = scan(reference)
        for part in self.holds:
            expect(part in b"".join(symbols), f"png: the symbols lack {part!r}")
        expect(len(linear) >= self.linear_codes, f"png: the linear codes are only {linear}")

        for extension in ("pdf", "svg", "zpl"):
            pages = self.write(shipmark, folder, extension)
            expect(len(pages) == len(reference), f"{extension}: {len(pages)} pages, not {len(reference)}")
            expect(scan(pages) == expected, f"{extension}: scans differently from the png")
            # Other programs draw the edges of letters their own way, and round a page's size up.
            spare_dots, measure = (0, differing_share) if extension == "zpl" else (1, stray_share)
            for page, png in zip(pages, reference):
                is_same_size = all(0 <= a - b <= spare_dots for a, b in zip(page.size, png.size))
                expect(is_same_size, f"{extension}: {page.size} dots, not {png.size}")
                share = measure(page, png)
                expect(share == 0, f"{extension}: {share:.4%} of the dots differ from the png")
                for box in symbol_boxes(png):
                    is_exact = differing_share(page.crop(box), png.crop(box)) == 0
                    expect(is_exact, f"{extension}: the bars are not on the dots of the png")

        if self.command == "label":
            text = run_quietly("pdftotext", folder / "out.pdf", "-").decode()
            expect(AWKWARD in text, f"pdf: a search does not find {AWKWARD}")

        pictures = [path for path, page in zip(numbered(folder, "out*.png"), reference) if symbol_boxes(page)]
        random.Random(1).shuffle(pictures)
        ours = run(shipmark, "read", "--raw", *pictures).stdout
        expect(ours == b"".join(symbols), "png: shipmark reads other bytes than zxing-cpp")


@dataclass
class ExactCase(Case):
    """A label whose message and linear codes are known beforehand."""

    linear_values: tuple = ()

    def check(self, shipmark, folder):
        scanned = scan(self.write(shipmark, folder, "png"))
        expect(scanned == (list(self.holds), sorted(self.linear_values)), f"png: scans as {scanned}")


@dataclass
class SheetCase(Case):
    """Three labels, two to a sheet."""

    def check(self, shipmark, folder):
        symbols, linear = scan(self.write(shipmark, folder, "png"))
        expect(len(symbols) == 3, f"png: {len(symbols)} symbols, not 3")
        for sheet in ("letter", "a4"):
            pages = self.write(shipmark, folder, "pdf", "--sheet", sheet)
            expect(len(pages) == 2, f"{sheet}: {len(pages)} sheets, not 2")
            halves = [
                page.crop((0, top, page.width, top + page.height // 2))
                for page in pages
                for top in (0, page.height // 2)
            ]
            expect(scan(halves) == (symbols, linear), f"{sheet}: scans differently from the png")


def shipment(kind, **changes):
    key, value, _ = KINDS[kind]
    record = json.loads((TESTDATA / f"{kind}.json").read_text()) | {key: value} | changes
    return json.dumps({key: value for key, value in record.items() if value is not None}).encode()


def example_message():
    message = (TESTDATA / "msl-generic.message.txt").read_bytes().rstrip()
    return message.replace(b"<RS>", b"\x1e").replace(b"<GS>", b"\x1d").replace(b"<EOT>", b"\x04")


def cases():
    example = (TESTDATA / "msl-generic.json").read_bytes()
    code39 = ("SW81238350D001XXX", "1", "W55XGJ")
    every_byte = AWKWARD.encode() + bytes(range(256))
    for dpi in (203, 300, 600):
        yield Case("bare symbol", "encode", every_byte, dpi, holds=(every_byte,))
        yield ExactCase("the example", "label", example, dpi, holds=(example_message(),), linear_values=code39)
        for kind, (_, _, linear_codes) in KINDS.items():
            yield Case(kind, "label", shipment(kind), dpi, linear_codes)

    reduction = ("--bar-width-reduction", 1)
    yield Case("narrowed bars", "label", shipment("msl-generic"), 300, 3, options=reduction)
    yield SheetCase("sheets", "label", shipment("msl-generic", piece=None, total_pieces=3))

    serials = [f"{number * 7919:08}AB" for number in range(500)]
    items = [{"uii": f"UN077991289{serial}", "serial_number": serial} for serial in serials]
    continued = shipment("dd1348", quantity=len(items), serialized_items=items)
    yield Case("continuation pages", "label", continued, 203, 3, tuple(item["uii"].encode() for item in items))


def outcome(shipmark, case):
    with tempfile.TemporaryDirectory() as folder:
        try:
            case.check(shipmark, Path(folder))
        except Mismatch as mismatch:
            return False, f"FAIL {case}: {mismatch}"
    return True, f"ok   {case}"


def main():
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    shipmark = Path(sys.argv[1]).resolve()
    all_passed = True
    with ProcessPoolExecutor() as pool:
        for future in [pool.submit(outcome, shipmark, case) for case in cases()]:
            passed, line = future.result()
            print(line, flush=True)
            all_passed &= passed
    sys.exit(0 if all_passed else 1)


if __name__ == "__main__":
    main()
