"""The drawings of Fontcurve Sample: the centre lines along which a round pen moves.

A drawing is strokes separated by "|". A stroke is points "x,y", joined by a line, or by a curve where "~" stands
between them. A point may give its heading: u, d, l, r or "@degrees"; otherwise it has that of the line beside it.
"!" marks an end that is buried in another stroke, "cycle" closes a stroke, and a point alone is a dot.

Heights are those that the ink should reach: a line at 0 stands on the baseline, whatever the weight.
"""

from typing import NamedTuple

X_HEIGHT, CAP_HEIGHT = 500, 700


class Skeleton(NamedTuple):
    left: int  # side bearings
    right: int
    drawing: str
    height: int = CAP_HEIGHT  # the line that its top hangs from
    pen: float = 1.0  # crowded signs need a finer one


def small(left: int, right: int, drawing: str) -> Skeleton:
    return Skeleton(left, right, drawing, X_HEIGHT)


def sign(left: int, right: int, drawing: str, pen: float = 0.88) -> Skeleton:
    return Skeleton(left, right, drawing, pen=pen)


def oval(left: int, bottom: int, right: int, top: int) -> str:
    x, y = (left + right) / 2, (bottom + top) / 2
    return f"{x},{bottom}r ~ {right},{y}u ~ {x},{top}l ~ {left},{y}d ~ cycle"


ARCH = "!0,320@70 ~ 190,510r ~ 350,310 350,0"
RIGHT_BOWL = "!0,340@68 ~ 195,510r ~ 385,250d ~ 195,-10l ~ !0,160@112"
LEFT_BOWL = "!385,340@112 ~ 190,510l ~ 0,250d ~ 190,-10r ~ !385,160@68"
CAP_BOWL = "0,0 0,700 200,700 ~ 400,500d ~ 200,300 !0,300"
CAP_S = "385,630@135 ~ 205,710l ~ 15,535d ~ 205,355@-17 ~ 400,170d ~ 200,-10l ~ 0,75@136"

LOWERCASE = {
    "a": small(46, 72, "35,450@40 ~ 180,510r ~ 335,320 335,0 | !335,285 190,285 ~ 0,135d ~ 140,-10r ~ !335,170@72"),
    "b": small(78, 46, f"0,740 0,0 | {RIGHT_BOWL}"),
    "c": small(46, 34, "335,440@132 ~ 195,510l ~ 0,250d ~ 195,-10r ~ 335,60@48"),
    "d": small(46, 78, f"385,740 385,0 | {LEFT_BOWL}"),
    "e": small(46, 44, "!0,260 365,260 365,290 ~ 192,510l ~ 0,250d ~ 200,-10r ~ 345,45@39"),
    "f": small(22, 4, "90,0 90,590 ~ 215,745r ~ 270,738@-14 | 0,490 245,490"),
    "g": small(46, 78, f"385,500 385,-20 ~ 195,-220l ~ 35,-165@142 | {LEFT_BOWL.replace('-10r', '10r')}"),
    "h": small(78, 72, f"0,740 0,0 | {ARCH}"),
    "dotlessi": small(78, 78, "0,500 0,0"),
    "i": small(68, 68, "0,500 0,0 | 0,710"),
    "j": small(-44, 68, "120,500 120,-70 ~ 0,-215l | 120,710"),
    "k": small(78, 22, "0,740 0,0 | 290,500 !0,190 | !115,313 310,0"),
    "l": small(78, 18, "0,740 0,120 ~ 105,-5r"),
    "m": small(
        78, 72, "0,500 0,0 | !0,330@70 ~ 165,510r ~ 305,320 305,0 | !305,330@70 ~ 470,510r ~ 610,320 610,0"
    ),
    "n": small(78, 72, f"0,500 0,0 | {ARCH}"),
    "o": small(46, 46, oval(0, -10, 400, 510)),
    "p": small(78, 46, f"0,500 0,-210 | {RIGHT_BOWL}"),
    "q": small(46, 78, f"385,500 385,-210 | {LEFT_BOWL}"),
    "r": small(78, 12, "0,500 0,0 | !0,290@76 ~ 210,505r"),
    "s": small(44, 44, "290,460@143 ~ 155,510l ~ 8,385d ~ 155,253@-14 ~ 305,118d ~ 150,-10l ~ 0,45@143"),
    "t": small(20, 26, "90,650 90,140 ~ 205,-8r ~ 260,0@14 | 0,490 250,490"),
    "u": small(72, 78, "350,0 350,500 | !350,180@-110 ~ 160,-10l ~ 0,190 0,500"),
    "v": small(26, 26, "0,500 185,0 370,500"),
    "w": small(30, 30, "0,500 150,0 315,490 480,0 630,500"),
    "x": small(32, 32, "5,500 340,0 | 335,500 0,0"),
    "y": small(26, 26, "380,500 150,-110 ~ 30,-215l | 0,500 !192,2"),
    "z": small(44, 40, "10,500 315,500 0,0 325,0"),
    "fi": small(22, 78, "90,0 90,580 ~ 255,745r ~ 375,705@-35 | 0,490 390,490 390,0"),
}

CAPITALS = {
    "A": Skeleton(26, 26, "0,0 260,700 520,0 | !74,200 !446,200"),
    "B": Skeleton(88, 52, "!0,370 205,370 ~ 375,535u ~ 200,700 0,700 0,0 225,0 ~ 410,185u ~ !190,366l"),
    "C": Skeleton(54, 40, "485,620@132 ~ 295,710l ~ 0,350d ~ 295,-10r ~ 485,80@48"),
    "D": Skeleton(88, 54, "0,0 190,0 ~ 490,350u ~ 190,700 0,700 cycle"),
    "E": Skeleton(88, 44, "365,700 0,700 0,0 370,0 | !0,360 330,360"),
    "F": Skeleton(88, 30, "360,700 0,700 0,0 | !0,345 320,345"),
    "G": Skeleton(54, 66, "490,625@134 ~ 300,710l ~ 0,350d ~ 290,-10r ~ 520,230 520,335 330,335"),
    "H": Skeleton(88, 88, "0,0 0,700 | 470,0 470,700 | !0,360 !470,360"),
    "I": Skeleton(88, 88, "0,0 0,700"),
    "J": Skeleton(24, 84, "250,700 250,180 ~ 95,-10l ~ 0,15@152"),
    "K": Skeleton(88, 26, "0,0 0,700 | 390,700 !0,250 | !145,417 415,0"),
    "L": Skeleton(88, 26, "0,700 0,0 350,0"),
    "M": Skeleton(80, 80, "0,0 25,700 305,130 585,700 610,0"),
    "N": Skeleton(88, 88, "0,0 0,700 470,0 470,700"),
    "O": Skeleton(54, 54, oval(0, -10, 570, 710)),
    "P": Skeleton(88, 40, CAP_BOWL),
    "Q": Skeleton(54, 44, oval(0, -10, 570, 710) + " | 350,190 560,-70"),
    "R": Skeleton(88, 40, f"{CAP_BOWL} | !200,300 410,0"),
    "S": Skeleton(48, 50, CAP_S),
    "T": Skeleton(20, 20, "0,700 480,700 | !240,700 240,0"),
    "U": Skeleton(82, 82, "0,700 0,250 ~ 235,-10r ~ 470,250 470,700"),
    "V": Skeleton(26, 26, "0,700 250,0 500,700"),
    "W": Skeleton(32, 32, "0,700 195,0 410,690 625,0 820,700"),
    "X": Skeleton(34, 34, "10,700 460,0 | 450,700 0,0"),
    "Y": Skeleton(22, 22, "0,700 235,300 470,700 | !235,310 235,0"),
    "Z": Skeleton(44, 40, "10,700 425,700 0,0 440,0"),
}

FIGURES = {
    "zero": Skeleton(54, 54, oval(0, -10, 400, 710)),
    "one": Skeleton(74, 54, "10,570 200,700 200,340 !200,0 | 0,0 380,0"),
    "two": Skeleton(58, 54, "10,610@55 ~ 190,710r ~ 365,530d ~ 265,310 5,0 390,0"),
    "three": Skeleton(
        54, 62, "15,635@44 ~ 190,710r ~ 365,540d ~ 185,368 135,368 | !170,364r ~ 390,180d ~ 190,-10l ~ 0,70@136"
    ),
    "four": Skeleton(36, 36, "320,0 320,700 0,170 435,170"),
    "five": Skeleton(58, 58, "355,700 65,700 25,385 65,405 ~ 195,440r ~ 390,215d ~ 180,-10l ~ 0,65@137"),
    "six": Skeleton(
        56, 52, "355,670@146 ~ 235,710l ~ 0,310d ~ 210,-10r ~ 398,215u ~ 212,440l ~ !0,250@-108"
    ),
    "seven": Skeleton(54, 58, "0,700 395,700 115,0"),
    "eight": Skeleton(54, 54, f"{oval(22, 378, 378, 710)} | {oval(0, -10, 400, 370)}"),
    "nine": Skeleton(52, 56, "43,30@-34 ~ 163,-10r ~ 398,390u ~ 188,710l ~ 0,485d ~ 186,260r ~ !398,450@72"),
}

SIGNS = {
    "exclam": Skeleton(74, 74, "0,700 0,250 | 0,10"),
    "quotedbl": sign(66, 66, "0,715 0,510 | 170,715 170,510"),
    "numbersign": sign(36, 36, "170,700 80,0 | 400,700 310,0 | 25,480 480,480 | 0,220 455,220", 0.76),
    "dollar": Skeleton(52, 54, f"{CAP_S} | 200,830 200,-130", pen=0.92),
    "dollar.heavy": Skeleton(52, 54, f"{CAP_S} | 200,840 !200,710 | !200,-10 200,-140", pen=0.92),
    "percent": sign(44, 44, f"{oval(0, 380, 220, 715)} | {oval(450, -15, 670, 320)} | 525,710 145,-10", 0.74),
    "ampersand": sign(
        52,
        26,
        "530,0 150,425 ~ 95,570u ~ 225,712r ~ 350,580d ~ 230,405 130,340 ~ 0,165d ~ 195,-12r ~ 490,320@78",
    ),
    "quotesingle": sign(66, 66, "0,715 0,510"),
    "parenleft": sign(70, 34, "140,760@-122 ~ 0,300d ~ 140,-160@-58"),
    "parenright": sign(34, 70, "0,760@-58 ~ 140,300d ~ 0,-160@-122"),
    "asterisk": sign(40, 40, "145,730 145,370 | 0,642 290,458 | 0,458 290,642", 0.72),
    "plus": sign(56, 56, "0,320 400,320 | 200,545 200,95"),
    "comma": Skeleton(56, 60, "40,10 | !56,10@-85 ~ 5,-165@-128", pen=0.96),
    "hyphen": sign(56, 56, "0,275 220,275"),
    "period": Skeleton(62, 62, "0,10"),
    "slash": sign(18, 18, "260,750 0,-90"),
    "colon": Skeleton(66, 66, "0,10 | 0,440"),
    "semicolon": Skeleton(60, 64, "40,10 | !56,10@-85 ~ 5,-165@-128 | 40,440", pen=0.96),
    "less": sign(60, 64, "385,530 0,320 385,110"),
    "equal": sign(56, 56, "0,440 400,440 | 0,200 400,200"),
    "greater": sign(64, 60, "0,530 385,320 0,110"),
    "question": Skeleton(34, 44, "0,625@52 ~ 160,710r ~ 315,560d ~ 232,410@-138 ~ 150,255d | 150,10"),
    "at": sign(
        50,
        50,
        "540,-85@-160 ~ 385,-115l ~ 0,300u ~ 390,715r ~ 750,340d ~ 628,105l ~ 530,225 530,490"
        " | !530,380@112 ~ 378,500l ~ 215,300d ~ 368,105r ~ !530,240@68",
        0.74,
    ),
    "bracketleft": sign(88, 26, "150,760 0,760 0,-160 150,-160"),
    "backslash": sign(18, 18, "0,750 260,-90"),
    "bracketright": sign(26, 88, "0,760 150,760 150,-160 0,-160"),
    "asciicircum": sign(60, 60, "0,350 180,700 360,350"),
    "underscore": sign(6, 6, "0,-140 430,-140"),
    "grave": sign(70, 70, "0,750 120,610"),
    "braceleft": sign(34, 26, "220,760l ~ 110,645 110,420 ~ 0,302l | 220,-160l ~ 110,-45 110,180 ~ !10,298l"),
    "bar": sign(96, 96, "0,760 0,-200"),
    "braceright": sign(26, 34, "0,760r ~ 110,645 110,420 ~ 220,302r | 0,-160r ~ 110,-45 110,180 ~ !210,298r"),
    "asciitilde": sign(56, 56, "0,280@58 ~ 105,365r ~ 200,320@-36 ~ 295,275r ~ 400,360@58"),
}

# These have no advance, and sit over or under the origin.
MARKS = {
    "gravecomb": Skeleton(0, 0, "-85,745 25,635", X_HEIGHT, 0.86),
    "acutecomb": Skeleton(0, 0, "85,745 -25,635", X_HEIGHT, 0.86),
    "uni0302": Skeleton(0, 0, "-110,640 0,745 110,640", X_HEIGHT, 0.78),
    "tildecomb": Skeleton(0, 0, "-135,660@62 ~ -65,715r ~ 0,688@-36 ~ 65,661r ~ 135,716@62", X_HEIGHT, 0.66),
    "uni0308": Skeleton(0, 0, "-95,695 | 95,695", X_HEIGHT, 0.9),
}

SKELETONS = {**SIGNS, **FIGURES, **CAPITALS, **LOWERCASE, **MARKS}
