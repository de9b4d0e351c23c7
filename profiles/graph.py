"""Draws sampled stacks as a flame graph in plain SVG, which repository viewers can show."""

import zlib
from collections import Counter, defaultdict
from html import escape

WIDTH, LINE, LETTER = 1200, 18, 6.7
NARROWEST = 0.5


def boxes(stacks, start=0, depth=0):
    """Yields each frame's name, first sample, number of samples and depth."""
    callees = defaultdict(Counter)
    for stack, count in stacks.items():
        if stack:
            callees[stack[0]][stack[1:]] += count
    for name, above in sorted(callees.items()):
        yield name, start, above.total(), depth
        yield from boxes(above, start, depth + 1)
        start += above.total()


def write(stacks, title, path):
    total = stacks.total()
    shown = [box for box in boxes(stacks) if WIDTH * box[2] / total >= NARROWEST]
    height = LINE * (3 + max(depth for *_, depth in shown))
    svg = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}"'
        ' font-family="monospace" font-size="11">',
        f'<rect width="{WIDTH}" height="{height}" fill="white"/>',
        f'<text x="4" y="{LINE}" font-size="14">{escape(title)} ({total} samples)</text>',
    ]
    for name, start, count, depth in shown:
        x, y, width = WIDTH * start / total, height - LINE * (depth + 1), WIDTH * count / total
        share = f"{count / total:.1%}"
        svg.append(
            f"<g><title>{escape(name)} {share}</title>"
            f'<rect x="{x:.1f}" y="{y}" width="{width:.1f}" height="{LINE}"'
            f' fill="{colour(name)}" stroke="white"/>'
            f'<text x="{x + 3:.1f}" y="{y + 13}">{escape(fitted(name, share, width))}</text></g>'
        )
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("\n".join([*svg, "</svg>\n"]), encoding="utf-8")


def fitted(name, share, width):
    """As much as fits. The class goes before the share does, as the box below usually shows it."""
    letters = int((width - 4) / LETTER)
    short = name.removesuffix(".run").rpartition(".")[2]
    labels = [f"{name} {share}", f"{short} {share}", short[:letters] if letters >= 3 else ""]
    return next((label for label in labels if len(label) <= letters), "")


def colour(name):
    """Warm, and the same for all methods of a class."""
    shade = zlib.crc32(name.partition(".")[0].encode())
    return f"#f8{150 + shade % 80:02x}{90 + shade // 80 % 60:02x}"
