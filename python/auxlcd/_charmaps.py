# SPDX-License-Identifier: GPL-2.0
"""The code that RPLCD sends for each character, by the name of the ROM that a script says it has.

These follow that library and not the driver's charts, since a script may rely on a code that suits
another ROM than the one it names: chr(223) is 0xdf here, and so the degree sign on most modules.
"""

import re

_GAP = "\0"
_ASCII = "".join(map(chr, range(0x20, 0x7f)))
_LATIN_1 = "".join(map(chr, range(0xc0, 0x100)))
_KANA = "".join(map(chr, range(0xff61, 0xffa0)))


def _chart(runs: dict[int, str], also: dict[int, str]) -> dict[str, int]:
    """Each of `runs` has the characters from a code on, and `also` has further ones for a code."""
    by_code = {code: chr(code) for code in range(8)}
    for first, run in {0x20: _ASCII, **runs}.items():
        by_code.update(enumerate(run, first))
    chart = {character: code for code, character in by_code.items() if character != _GAP or not code}
    for code, characters in {0x20: "\u00a0", 0x2d: "\u2010\u2011\u2012\u2013\u2014\u2015", **also}.items():
        chart.update(dict.fromkeys(characters, code))
    return chart


CHARMAPS = {
    "A00": _chart({
        0x5c: "¥", 0x7e: "→←", 0xa0: "\u3000" + _KANA,
        0xe0: "αäβεμσρ\0√\0\0¤¢£ñö", 0xf2: "ϴ∞ΩüΣπ\0\0千万円÷\0█",
    }, {0xde: "゛", 0xdf: "゜°", 0xeb: "ˣ", 0xed: "Ⱡ", 0xf4: "\u2126", 0xf6: "∑", 0xff: "■"})
    | {"⁻¹": 0xe9, "x\u0304": 0xf8},
    "A02": _chart({
        0x10: "▶◀“”⏫⏬●↲↑↓→←≤≥▲▼", 0x7f: "⌂", 0x80: "БДЖЗИЙЛПУЦЧШЩЪЫЭ", 0x90: "α♪ΓπΣσ♬τ🔔θΩδ∞♥ε∩",
        0xa0: "‖¡¢£¤¥¦§ƒ©ª«ЮЯ®´", 0xb0: "ᴼ±²³\0μ¶·ω¹º»¼½¾¿", 0xc0: _LATIN_1, 0xd8: "Φ",
    }, {0x94: "∑", 0x9a: "\u2126", 0x9d: "♡❤"}),
    "ST0B": _chart({
        0x10: "±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫₌˷²³", 0x60: "‘", 0x7f: "⌂", 0x80: "ÇüéâäàåçêëèïîìÄÅ", 0x90: "ÉæÆôöòûùÿÖÜñÑªº¿",
        0xa0: "áíóú¢£¥Яƒ¡ÃãÕõØø", 0xb0: "˙¨°`´½¼×÷≤≥«»≠√⁻", 0xc0: "⌠⌡∞◸↲↑↓→←┌┐└┘●®©",
        0xd0: "™†§¶ΓΔΘΛΞΠΣΥΦΨΩα", 0xe0: "βγδεζηθικλμνξπρσ", 0xf0: "τυχψω▼▶◀𝐑↤𝐅⇥☐━🅂🄿",
    }, {0xd5: "◿", 0xe0: "ß"}),
}

RETURN = -1
NEW_LINE = -2


def encode(text: str, chart: dict[str, int]) -> list[int]:
    """The codes for a text, with RETURN and NEW_LINE among them. What the ROM lacks is a space."""
    pairs = "⁻¹|x\u0304|" if "⁻¹" in chart else ""
    return [RETURN if piece == "\r" else NEW_LINE if piece == "\n" else chart.get(piece, 0x20)
            for piece in re.findall(pairs + ".", text, re.DOTALL)]
