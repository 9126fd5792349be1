#!/usr/bin/env python3
"""Has zint and ReportLab draw labels, and holds `shipmark check` to the right verdict on each.

Usage: audits.py SHIPMARK [--seed N] [--photos N] [--keep DIR]

A good label must pass `--strict` as a PDF file and as a simulated scan, and get no error as a
simulated photograph. A bad one must fail as a PDF file and in a good scan.

Needs zint, pdftoppm and the packages in requirements.txt.
"""

import argparse
import json
import random
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path

from PIL import Image, ImageChops, ImageFilter
from reportlab.pdfgen.canvas import Canvas

FINE_DPI = 900
INK, PAPER = 28, 238


@dataclass(frozen=True)
class Style:
    """How a label is drawn. Lengths are in inches."""

    module: float = 0.01
    row: float = 3
    level: int = 5
    code39: str = "CODE39"  # zint draws this at 2 to 1, and LOGMARS at 3 to 1
    framed: bool = True
    ink: tuple = (0, 0, 0)
    growth: float = 0  # what each bar gains, in modules
    crowded: bool = False
    scuffed: bool = False


GOOD = [
    ("msl-generic", Style()),
    ("msl-unit-move", Style(code39="LOGMARS", framed=False)),
    ("msl-personal-property", Style(module=0.0125, framed=False)),
    ("dd1348", Style(module=0.013, code39="LOGMARS")),
    ("fedex", Style(module=0.012)),
]
BAD = [
    ("symbol.x-dimension", Style(module=0.009)),
    ("symbol.row-height", Style(row=2.5)),
    ("symbol.ec-level", Style(level=3)),
    ("symbol.quiet-zone", Style(crowded=True)),
    ("print.grade", Style(ink=(0.6, 0.6, 0.6))),
    ("print.grade", Style(ink=(0.9, 0.1, 0.1))),
    ("print.grade", Style(growth=0.6)),
    ("print.grade", Style(scuffed=True)),
]


def run(*command, data=None):
    return subprocess.run(command, input=data, capture_output=True, check=True).stdout


def zint(symbology, data, *options):
    """The rows of a symbol, as strings of 0 and 1."""
    dump = run("zint", "-b", symbology, "--binary", "--dump", "-i", "-", *options, data=data).decode()
    rows = (row.replace(" ", "") for row in dump.splitlines())
    return ["".join(f"{int(digit, 16):04b}" for digit in row).rstrip("0") for row in rows]


def example(shipmark, kind):
    """What `read --json` says of a kind's example."""
    png = run(shipmark, "label", "-", "-o", "-", "--dpi", "203", data=run(shipmark, "example", kind))
    return json.loads(run(shipmark, "read", "-", "--json", data=png))


def draw(path, read, style):
    data, is_form = read["data"], read["kind"] == "dd1348"
    width, height = (8.5, 5.5) if is_form else (4, 6)
    canvas = Canvas(str(path), pagesize=(72 * width, 72 * height))
    canvas.scale(72, 72)
    canvas.setFillColorRGB(*style.ink)
    canvas.setFont("Helvetica-Bold", 0.15)

    def bars(rows, top, row_height):
        outline = canvas.beginPath()
        for number, row in enumerate(rows, 1):
            left = 0
            for bar in row.split("0"):
                if bar:
                    x, wide = left - style.growth / 2, len(bar) + style.growth
                    y = height - top - number * row_height
                    outline.rect(0.33 + x * style.module, y, wide * style.module, row_height)
                left += len(bar) + 1
        canvas.drawPath(outline, stroke=0, fill=1, fillMode=1)

    if is_form:
        values = [data["document_number"], data["nsn"], "S9IEA00001A7V0005020"]
    elif read["kind"] == "fedex":
        values = [f"9612{data['service']}{data['tracking_number']}"]
    else:
        values = [data["tcn"], str(data["piece"]), data["consignee"]]
    for place, value in enumerate(values):
        top = 0.35 + place
        canvas.drawString(0.4, height - top + 0.06, value)
        bars(zint("CODE128" if len(values) == 1 else style.code39, value.encode()), top, 0.5)
        canvas.rect(0.05, height - top - 0.65, width - 0.1, 0.01, stroke=0, fill=1)

    rows = zint("PDF417", bytes.fromhex(read["hex"]), "--cols=12", f"--secure={style.level}")
    bars(rows, 3.2, style.row * style.module)
    if style.crowded:
        canvas.rect(0.3, height - 3.18, 3, 0.012, stroke=0, fill=1)
    if style.framed:
        canvas.setLineWidth(0.012)
        canvas.rect(0.05, 0.05, width - 0.1, height - 0.1)
    if style.scuffed:
        canvas.setFillGray(1)
        canvas.rect(1.2, height - 3.65, 0.48, 0.42, stroke=0, fill=1)
    canvas.save()


def printed(pdf, colour):
    """The label on paper, far finer than any picture of it."""
    run("pdftoppm", "-r", str(FINE_DPI), *([] if colour else ["-gray"]), "-singlefile", pdf, pdf)
    path = Path(f"{pdf}.{'ppm' if colour else 'pgm'}")
    picture = Image.open(path).point(lambda level: INK + level * (PAPER - INK) // 255)
    path.unlink()
    return picture


def grainy(picture, deviation, rng):
    noise = Image.frombytes("L", picture.size, rng.randbytes(picture.width * picture.height))
    noise = noise.point(lambda level: 128 + round((level - 127.5) * deviation / 74))
    return ImageChops.add(picture, noise.convert(picture.mode), offset=-128)


def scan(paper, dpi, blur, rng):
    white = (PAPER,) * len(paper.getbands())
    angle = rng.uniform(-2, 2) * rng.choice([0.15, 1])
    skewed = paper.rotate(angle, Image.BILINEAR, expand=True, fillcolor=white)
    small = skewed.resize([round(side * dpi / FINE_DPI) for side in skewed.size], Image.BOX)
    return grainy(small.filter(ImageFilter.GaussianBlur(blur)), 3, rng)


def photograph(paper, rng):
    """A hand-held view of 3 to 5 pixels a module, tilted up to 30 degrees, in uneven light."""
    plane = paper.reduce(2)
    width, height = plane.size
    scale = rng.uniform(0.7, 1.1)
    size = round(1.3 * scale * width), round(1.3 * scale * height)
    # The sines of the tilt about each axis, seen from one to three label lengths away.
    across, down = (rng.uniform(-0.5, 0.5) * rng.choice([0.2, 1]) for _ in range(2))
    distance = scale * max(width, height) * rng.uniform(1, 3)
    a, e = (1 / scale / (1 - sine * sine) ** 0.5 for sine in (across, down))
    g, h = across / distance, down / distance
    x, y = size[0] / 2, size[1] / 2
    w = 1 - g * x - h * y
    view = [a + g * width / 2, h * width / 2, w * width / 2 - a * x]
    view += [g * height / 2, e + h * height / 2, w * height / 2 - e * y, g, h]
    seen = plane.transform(size, Image.PERSPECTIVE, [term / w for term in view], Image.BILINEAR, fillcolor=120)
    seen = seen.rotate(rng.gauss(0, 6) + rng.choice([0, 0, 90, 180]), Image.BILINEAR, True, fillcolor=120)
    brightest = rng.uniform(130, 255)
    light = Image.new("L", (2, 2))
    light.putdata([round(brightest * rng.uniform(0.7, 1)) for _ in range(4)])
    lit = ImageChops.multiply(seen, light.resize(seen.size, Image.BILINEAR))
    return grainy(lit.filter(ImageFilter.GaussianBlur(rng.uniform(0.5, 1.3))), rng.uniform(2, 5), rng)


def pictures(shipmark, folder, photos, rng):
    """Each picture, its group, and what must be found in it: nothing, no error, or one code."""
    for kind, style in GOOD:
        pdf = folder / f"{kind}.pdf"
        draw(pdf, example(shipmark, kind), style)
        yield pdf, "good PDF", "nothing"
        paper = printed(pdf, colour=False)
        for name, dpi, blur in [("300.jpg", 300, 0.5), ("300.png", 300, 1), ("600.jpg", 600, 1.2), ("200.jpg", 200, 0.6)]:
            scan(paper, dpi, blur, rng).save(path := folder / f"{kind}-{name}", dpi=(dpi, dpi), quality=85)
            yield path, f"good scan at {dpi} dpi", "nothing" if dpi > 200 else "no error"
        bilevel = scan(paper, 300, 0.5, rng).convert("1", dither=Image.Dither.NONE)
        bilevel.save(path := folder / f"{kind}-bilevel.tif", dpi=(300, 300), compression="group4")
        yield path, "good scan in black and white", "nothing"
        for number in range(photos):
            # Cameras record these resolutions, and a messenger program drops the rest of the Exif data.
            dpi, exif = rng.choice([72, 72, 300, 350]), Image.Exif()
            if dpi > 72 and rng.random() < 0.5:
                exif.get_ifd(0x8769)[0x920A] = 4.25
            path = folder / f"{kind}-photo-{number}.jpg"
            photograph(paper, rng).save(path, dpi=(dpi, dpi), exif=exif, quality=rng.randint(70, 92))
            yield path, "good photograph", "no error"

    read = example(shipmark, "msl-generic")
    for number, (code, style) in enumerate(BAD):
        pdf = folder / f"bad-{number}.pdf"
        draw(pdf, read, replace(style, code39="LOGMARS"))
        yield pdf, "bad PDF", code
        paper = printed(pdf, colour=len(set(style.ink)) > 1)
        for dpi, blur in [(300, 0.5), (600, 1)]:
            scan(paper, dpi, blur, rng).save(path := folder / f"bad-{number}-{dpi}.jpg", dpi=(dpi, dpi), quality=90)
            yield path, f"bad scan at {dpi} dpi", code


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("shipmark")
    parser.add_argument("--seed", type=int, default=1, metavar="N")
    parser.add_argument("--photos", type=int, default=4, metavar="N", help="photographs of each good label")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="an empty folder for the pictures")
    args = parser.parse_args()

    right, tried = Counter(), Counter()
    with tempfile.TemporaryDirectory() as scratch:
        cases = pictures(args.shipmark, args.keep or Path(scratch), args.photos, random.Random(args.seed))
        for path, group, expected in cases:
            checked = subprocess.run([args.shipmark, "check", "--json", path], capture_output=True)
            findings = [it for line in checked.stdout.splitlines() for it in json.loads(line)["findings"]]
            faults = [it for it in findings if it["severity"] != "note"]
            errors = [it["code"] for it in faults if it["severity"] == "error"]
            verdicts = {"nothing": not faults and checked.returncode == 0, "no error": checked.returncode == 0}
            is_right = verdicts.get(expected, expected in errors)
            tried[group] += 1
            right[group] += is_right
            if not is_right:
                print(f"{path.name}: expected {expected}", *(f"  {it['severity']}: {it['message']}" for it in findings), sep="\n")
    for group, count in tried.items():
        print(f"{group}: {right[group]} of {count}")
    sys.exit(right != tried)


if __name__ == "__main__":
    main()
