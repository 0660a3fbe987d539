# Enfilade's built-in house: seven rooms in a garden.
#
#         -z   +---/\---+                 The doors of the west range line up on x = 0, from
#              |orangery                  the salon to the triangular window.
#              +--  ----+--+------  -+
#              |  dining     kitchen |    Walls are 0.4 m thick, with each portal in the middle.
#              +--  -------+------  -+
#              |  library  |  hall   |    A piece of furniture stands on its origin and faces +z.
#       z = 0  +--  -------+------  -+    What hangs on a wall has its back at z = 0. A portal's
#              |  salon      bedroom |    own +z points into the room that holds it.
#         +z   +-----------+---------+

Scene { version = 2 viewer = "start" background = "#c5dbee" sky = 2 sun = 6 lamps = 0.7
        sunAzimuth = 242 sunElevation = 33 exposure = -0.45 lightDetail = 0.7 light = "house.light" }
Camera start { translation = [0 1.5 5.7] rotation = [-2 -13 0] }

# ==== Light that is painted on ====================================================================

Texture corners { resolution = 64 color = "#a39c98" layers = [
    Fill { outline = Rectangle { size = 4 } color = "#ffffff30" }
    Fill { outline = Rectangle { min = [0.02 0.02] max = [0.98 0.96] } color = "#ffffff" blur = 0.2 }
    Fill { outline = Rectangle { min = [0.02 0.02] max = [0.98 0.98] } color = "#ffffff50" blur = 0.04 } ] }
Texture plump { resolution = 32 color = "#a9a4a2" layers = [
    Fill { outline = Rectangle { min = [0.06 0.09] max = [0.94 0.97] } color = "#ffffff" blur = 0.25 } ] }
Texture grounded { resolution = [1 32] layers = [ Gradient { colors = ["#a8a4a0" "#e8e6e4" "#ffffff" "#ffffff"] } ] }
Texture niche { resolution = [1 32] layers = [ Gradient { colors = ["#c0c0c0" "#909090" "#484848"] } ] }

Material shadow { alpha = "blend" emissive = yes paintedLight = yes texture = Texture { resolution = 64 color = "#1c120c00" layers = [
    Fill { outline = Rectangle { min = [0.17 0.17] max = [0.83 0.83] } color = "#1c120c88" blur = 0.16 } ] } }
Material roundShadow { alpha = "blend" emissive = yes paintedLight = yes texture = Texture { resolution = 64 color = "#1c120c00" layers = [
    Fill { outline = Ellipse { min = [0.19 0.19] max = [0.81 0.81] } color = "#1c120c88" blur = 0.19 } ] } }
Material glow { alpha = "blend" emissive = yes paintedLight = yes texture = Texture { resolution = 64 color = "#ffe2a800" layers = [
    Fill { outline = Ellipse { min = [0.27 0.27] max = [0.73 0.73] } color = "#ffe2a878" blur = 0.27 } ] } }
Material sunlight { alpha = "blend" emissive = yes paintedLight = yes texture = Texture { resolution = 128 color = "#fff0c800" layers = [
    Fill { outline = [[0.04 0.96] [0.12 0.75] [0.37 0.75] [0.29 0.96]] count = [2 1] step = 0.28 color = "#fff0c858" blur = 0.016 }
    Fill { outline = [[0.13 0.72] [0.21 0.51] [0.46 0.51] [0.38 0.72]] count = [2 1] step = 0.28 color = "#fff0c850" blur = 0.016 }
    Fill { outline = [[0.22 0.48] [0.30 0.27] [0.55 0.27] [0.47 0.48]] count = [2 1] step = 0.28 color = "#fff0c846" blur = 0.016 }
    Fill { outline = [[0.31 0.24] [0.40 0.13] [0.52 0.07] [0.68 0.04] [0.81 0.07] [0.86 0.13] [0.84 0.24]] color = "#fff0c83a" blur = 0.032 } ] } }

Rectangle unitSquare { size = 1 }
Sheet shade { outline = "unitSquare" horizontal = yes material = "shadow" translation = [0 0.014 0] }
Sheet roundShade { outline = "unitSquare" horizontal = yes material = "roundShadow" translation = [0 0.014 0] }
Sheet wallShade { outline = "unitSquare" material = "shadow" translation = [0 0 0.003] }
Sheet wallGlow { outline = "unitSquare" material = "glow" translation = [0 0 0.002] }
Sheet sunPatch { outline = Rectangle { min = [-0.65 0.75] max = [1.6 3.1] } horizontal = yes material = "sunlight" translation = [0 0.012 0] }

# ==== Materials ===================================================================================

Texture plaster { resolution = 128 size = 1.5 layers = [ Noise { color = "#d8d2ca38" count = 5 octaves = 4 } ] }
Texture weave { resolution = 64 size = 0.22 layers = [
    Noise { color = "#80787030" count = [32 6] octaves = 1 } Noise { color = "#80787030" count = [6 32] octaves = 1 seed = 1 } ] }
Texture grain { resolution = 128 size = [1.2 0.5] layers = [
    Noise { color = "#70503870" count = [2 14] levels = [0.3 0.9] } Noise { color = "#60402830" count = [4 64] octaves = 1 } ] }
Texture veined { resolution = [128 256] size = 1 rotation = 35 layers = [
    Noise { color = "#c8c6c470" count = [2 5] octaves = 2 } Veins { color = "#8a888858" count = [2 3] octaves = 3 width = 0.035 seed = 4 } ] }

Material ivory { color = "#ede6d6" }
Material oldIvory { color = "#dcd3be" }
Material ivoryPanel { color = "#ede6d6" lightMap = "corners" }
Material ceilingWhite { color = "#fbf7ee" lightMap = "corners" }
Material sage { color = "#a9bba6" texture = "plaster" lightMap = "corners" }
Material paleSage { color = "#d5ddc8" }
Material inkBlue { color = "#34596c" texture = "plaster" lightMap = "corners" }
Material inkPaint { color = "#2d4d5f" }
Material coral { color = "#c9765c" texture = "plaster" lightMap = "corners" }
Material limewash { color = "#e9e0cb" texture = "plaster" lightMap = "corners" }
Material treillage { lightMap = "corners" texture = Texture { resolution = 64 size = 0.24 rotation = 45 layers = [
    Tiles { count = 1 colors = ["#a9c4b4"] jointColor = "#e6ebdc" jointWidth = 0.13 } ] } }
Material ochre { color = "#dfbd7c" texture = "plaster" lightMap = "corners" }
Material sprigged { lightMap = "corners" texture = Texture { resolution = 128 size = 0.36 color = "#e7cdc2" layers = [
    Fill { outline = Rectangle { min = [0 -1] max = [0.5 2] } color = "#eedcd1" }
    Fill { outline = Rectangle { min = [0.03 -1] max = [0.045 2] } count = [2 1] step = 0.425 color = "#faf3e8" }
    Fill { outline = [[0.25 0.17] [0.29 0.25] [0.25 0.33] [0.21 0.25]] count = [1 2] color = "#cfa596" } ] } }

Material parquet { lightMap = "corners" texture = Texture { resolution = 512 size = 1.2 rotation = 45 layers = [
    Herringbone { length = 6 colors = ["#c09362" "#b48656"] variation = 0.1 grain = 0.11 jointColor = "#5a3c22b0" jointWidth = 0.0025 } ] } }
Material boards { lightMap = "corners" texture = Texture { size = [3 1.44] rotation = 90 layers = [
    Tiles { count = [2 8] stagger = 0.375 colors = ["#cdab80"] variation = 0.08 grain = 0.1 jointColor = "#6a4c30a0" jointWidth = 0.003 } ] } }
Material chequer { lightMap = "corners" texture = Texture { size = 1.8 rotation = 45 layers = [
    Tiles { count = 4 colors = ["#ece6da" "#474b4c"] variation = 0.04 jointColor = "#8a867e" jointWidth = 0.002 }
    Veins { color = "#a09c9460" count = 4 octaves = 4 } ] } }
Material cabochon { lightMap = "corners" texture = Texture { size = 1.25 layers = [
    Tiles { count = 2 colors = ["#e8dec8"] variation = 0.04 grain = 0.03 jointColor = "#a89c84" }
    Fill { outline = [[-0.07 0] [0 -0.07] [0.07 0] [0 0.07]] count = 3 step = 0.5 color = "#40564e" } ] } }
Material quarryTiles { lightMap = "corners" texture = Texture { size = 1.5 layers = [
    Tiles { count = 6 stagger = 0.5 colors = ["#bd7650" "#c58258" "#b66e4c"] variation = 0.07 grain = 0.05 jointColor = "#d2bea2" jointWidth = 0.006 } ] } }
Material wallTiles { lightMap = "corners" texture = Texture { resolution = 128 size = 0.6 layers = [
    Tiles { count = [4 8] stagger = 0.5 colors = ["#eef1ea"] variation = 0.035 jointColor = "#b4b6ae" jointWidth = 0.008 } ] } }

Material walnut { color = "#7d5236" texture = "grain" }
Material walnutFront { color = "#93623e" texture = "grain" lightMap = "plump" }
Material darkWood { color = "#6a432b" }
Material oak { color = "#dab684" texture = "grain" }
Material marble { color = "#f6f3ec" texture = "veined" }
Material brass { color = "#d0ae66" texture = Texture { resolution = 32 size = 1.7 layers = [
    Noise { color = "#8c705080" count = 3 octaves = 1 levels = [0.3 0.8] } ] } }
Material copper { color = "#c97b4c" lightMap = "grounded" }
Material iron { color = "#2e3032" }
Material porcelain { color = "#f6f6f2" }
Material celadon { color = "#93b8ac" lightMap = "grounded" }
Material delft { texture = Texture { resolution = 128 color = "#f2f3f0" layers = [
    Veins { color = "#28488c" count = [9 6] octaves = 2 width = 0.17 }
    Fill { outline = Rectangle { min = [-1 0.1] max = [2 0.2] } count = [1 2] step = 0.68 color = "#28488c" } ] } }
Material terracotta { color = "#c47a52" lightMap = "grounded" }
Material glass { color = "#cfe6e448" twoSided = yes }
Material lampshade { emissive = yes twoSided = yes texture = Texture { resolution = [1 32] layers = [
    Gradient { colors = ["#ffe3ac" "#fff3d2" "#f8dca8" "#e8c48c"] } ] } }
Material flame { color = "#fff0b8" emissive = yes }

Material blueVelvet { color = "#3d6480" texture = "weave" lightMap = "plump" }
Material goldVelvet { color = "#dba648" texture = "weave" lightMap = "plump" }
Material rustVelvet { color = "#bd5d3c" texture = "weave" lightMap = "plump" }
Material greenVelvet { color = "#66866c" texture = "weave" lightMap = "plump" }
Material linen { color = "#f6eedd" texture = "weave" lightMap = "plump" }
Material sheeting { color = "#ffffff" lightMap = "plump" }
Material leather { color = "#a85f32" texture = "plaster" lightMap = "plump" }

Material persian { texture = Texture { resolution = [384 288] color = "#2f4258" layers = [
    Fill { outline = Rectangle { min = [0.015 0.02] max = [0.985 0.98] } color = "#dcc8a2" }
    Fill { outline = Rectangle { min = [0.027 0.036] max = [0.973 0.964] } color = "#34495f" }
    Fill { outline = [[0.04 0.085] [0.065 0.05] [0.09 0.085] [0.065 0.12]] count = [15 11] step = [0.0621 0.083] color = "#cfa468" }
    Fill { outline = Rectangle { min = [0.1 0.133] max = [0.9 0.867] } color = "#dcc8a2" }
    Fill { outline = Rectangle { min = [0.112 0.149] max = [0.888 0.851] } color = "#a8503c" }
    Fill { outline = [[0.128 0.19] [0.14 0.168] [0.152 0.19] [0.14 0.212]] count = [19 11] step = [0.04 0.062] color = "#dcb488b0" }
    Fill { outline = [[0.24 0.5] [0.5 0.21] [0.76 0.5] [0.5 0.79]] color = "#dcc8a2" }
    Fill { outline = [[0.265 0.5] [0.5 0.238] [0.735 0.5] [0.5 0.762]] color = "#34495f" }
    Fill { outline = [[0.36 0.5] [0.44 0.43] [0.5 0.33] [0.56 0.43] [0.64 0.5] [0.56 0.57] [0.5 0.67] [0.44 0.57]] color = "#cfa468" }
    Noise { color = "#d8c0a048" count = [24 96] octaves = 1 } ] } }
Material trellis { texture = Texture { color = "#74899a" layers = [
    Fill { outline = Rectangle { min = [0.03 0.03] max = [0.97 0.97] } color = "#e9dfc9" }
    Fill { outline = Rectangle { min = [0.055 0.055] max = [0.945 0.945] } color = "#b5b8b0" }
    Fill { outline = [[0.064 0.115] [0.115 0.064] [0.166 0.115] [0.115 0.166]] count = 8 step = 0.11 color = "#e9dfc9" }
    Fill { outline = [[0.103 0.115] [0.115 0.103] [0.127 0.115] [0.115 0.127]] count = 8 step = 0.11 color = "#b9785c" }
    Noise { color = "#b0a48c38" count = [96 32] octaves = 1 } ] } }

# ==== Joinery =====================================================================================

Polygon skirtingProfile { points = [[0 0] [0.035 0] [0.035 0.15] [0.025 0.165] [0.025 0.19] [0 0.21]] }
Polygon corniceProfile { points = [[0 3.38] [0.025 3.38] [0.025 3.43] [0.05 3.45] [0.05 3.49] [0.07 3.55]
                                   [0.12 3.6] [0.18 3.62] [0.18 3.65] [0.24 3.66] [0.24 3.7] [0 3.7]] }
Polygon casingProfile { points = [[0 0] [0.16 0] [0.16 0.062] [0.13 0.062] [0.11 0.04] [0.04 0.04] [0.03 0.05] [0 0.05]] }
Polygon bead { points = [[0 0] [0.04 0] [0.028 0.012] [0.012 0.012]] }
Moulding skirting { profile = "skirtingProfile" material = "ivory" }
Moulding cornice { profile = "corniceProfile" material = "ivory" }
Moulding casing { profile = "casingProfile" material = "ivory" }
Moulding dado { material = "ivory"
    profile = [[0 0.2] [0.012 0.2] [0.012 0.84] [0.025 0.86] [0.025 0.88] [0.038 0.89] [0.038 0.91] [0 0.93]] }

Rectangle doorway { min = [-0.75 0] max = [0.75 2.75] }
Rectangle sideDoorway { min = [-0.55 0] max = [0.55 2.45] }
Arch windowway { min = [-0.62 0.55] max = [0.62 3.1] }
Arch archway { min = [-0.62 0] max = [0.62 3.1] }
Polygon sashProfile { points = [[-0.06 -0.03] [0.01 -0.03] [0.01 0.03] [-0.06 0.03]] }

Group overdoor { material = "ivory" children = [
    Box { min = [-0.88 2.91 0] max = [0.88 3.06 0.04] material = "ivoryPanel" }
    Sweep { horizontal = yes path = [[0.88 0] [0.88 0.04] [-0.88 0.04] [-0.88 0]]
            profile = [[-0.03 3.06] [0.02 3.06] [0.03 3.09] [0.08 3.12] [0.08 3.15] [-0.03 3.15]] } ] }
Group fanlight { material = "ivory" children = [
    Box { min = [-0.6 2.44 -0.025] max = [0.6 2.5 0.025] }
    Repeat { count = 3 turn = [0 0 45] translation = [0 2.48 0] rotation = [0 0 -45]
             children = [ Box { min = [-0.011 0 -0.014] max = [0.011 0.59 0.014] } ] } ] }
Group glazing { material = "ivory" children = [ "fanlight"
    Sweep { path = "windowway" closed = yes profile = "sashProfile" }
    Box { min = [-0.028 0.57 -0.022] max = [0.028 2.46 0.022] }
    Repeat { count = 2 step = [0 0.62 0] children = [ Box { min = [-0.6 1.2 -0.014] max = [0.6 1.222 0.014] } ] }
    Box { min = [-0.8 0.52 0.04] max = [0.8 0.565 0.29] radius = 0.01 }
    Box { min = [-0.78 0.2 0.2] max = [0.78 0.52 0.215] material = "ivoryPanel" } ] }
Group openArch { material = "ivory" children = [ "fanlight" Sweep { path = "archway" profile = "sashProfile" } ] }
Group glazedDoor { material = "inkPaint" children = [ "openArch"
    Repeat { count = 2 step = [0.562 0 0] children = [
        Extrusion { outline = Rectangle { min = [-0.56 0] max = [-0.002 2.44] } depth = 0.04 translation = [0 0 -0.02] holes = [
            Rectangle { min = [-0.48 0.7] max = [-0.08 1.23] } Rectangle { min = [-0.48 1.26] max = [-0.08 1.79] }
            Rectangle { min = [-0.48 1.82] max = [-0.08 2.35] } ] } ] }
    Sheet { outline = Rectangle { min = [-0.5 0.68] max = [0.5 2.37] } material = "glass" }
    Sphere { radius = 0.028 sides = 10 translation = [0.045 1.05 0.05] material = "brass" } ] }

Extrusion drape { horizontal = yes depth = 3.24 creaseAngle = 90 outline = Curve { steps = 3 points = [
    [-0.22 0] [-0.23 0.13] [-0.15 0.15] [-0.135 0.01] [-0.1 0.13] [-0.04 0.14] [-0.025 0.01] [0.01 0.15]
    [0.07 0.13] [0.085 0.01] [0.12 0.14] [0.22 0.14] [0.22 0] [0 -0.02]] } }
Group curtainPole { material = "brass" translation = [0 3.29 0.33] children = [
    Cylinder { radius = 0.014 height = 2.1 sides = 8 rotation = [0 0 90] translation = [1.05 0 0] }
    Repeat { count = 2 step = [2.14 0 0] children = [ Sphere { radius = 0.035 sides = 10 translation = [-1.07 0 0] } ] } ] }
Group goldWindow { material = Material { color = "#e0bd74" texture = "weave" lightMap = "grounded" } children = [ "glazing" "curtainPole"
    Repeat { count = 2 step = [1.6 0 0] children = [ Model { geometry = "drape" translation = [-0.8 0.02 0.3] } ] } ] }
Group rustWindow { material = Material { color = "#b0583a" texture = "weave" lightMap = "grounded" } children = [ "glazing" "curtainPole"
    Repeat { count = 2 step = [1.6 0 0] children = [ Model { geometry = "drape" translation = [-0.8 0.02 0.3] } ] } ] }
Group linenWindow { material = Material { color = "#f8f0e0" texture = "weave" lightMap = "grounded" } children = [ "glazing" "curtainPole"
    Repeat { count = 2 step = [1.6 0 0] children = [ Model { geometry = "drape" translation = [-0.8 0.02 0.3] } ] } ] }

Sweep lowPanel { path = Rectangle { min = [-0.36 0.33] max = [0.36 0.72] } closed = yes profile = "bead"
                 material = "oldIvory" translation = [0 0 0.012] }
Sweep narrowPanel { path = Rectangle { min = [-0.16 1.12] max = [0.16 3.16] } closed = yes profile = "bead" material = "paleSage" }
Sweep tallPanel { path = Rectangle { min = [-0.5 1.12] max = [0.5 3.16] } closed = yes profile = "bead" material = "paleSage" }
Sweep widePanel { path = Rectangle { min = [-1.05 1.12] max = [1.05 3.16] } closed = yes profile = "bead" material = "paleSage" }

# ==== Pictures ====================================================================================

Polygon frameProfile { points = [[-0.01 0] [0.07 0] [0.07 0.05] [0.05 0.055] [0.03 0.035] [0.005 0.03] [-0.01 0.036]] }
Rectangle wide { size = [1.5 1] }
Rectangle tall { size = [0.75 1] }
Group wideFrame { children = [ Sweep { path = "wide" closed = yes profile = "frameProfile" material = "brass" }
    Reference { target = "wallShade" scale = [2.05 1.45 1] translation = [0.02 -0.04 0] } ] }
Group tallFrame { children = [ Sweep { path = "tall" closed = yes profile = "frameProfile" material = "brass" }
    Reference { target = "wallShade" scale = [1.12 1.45 1] translation = [0.02 -0.04 0] } ] }

Group hills { children = [ "wideFrame" Sheet { outline = "wide" translation = [0 0 0.02] material = Material { texture = Texture {
    resolution = [288 192] layers = [
    Gradient { colors = ["#f0c890" "#f0c890" "#f6dcae" "#cfd8cc" "#93b4c0"] }
    Fill { outline = Ellipse { min = [0.64 0.58] max = [0.74 0.73] } color = "#fff6dc" }
    Fill { outline = Curve { points = [[-0.4 0] [-0.1 0.6] [0.2 0.7] [0.5 0.5] [0.8 0.56] [1.1 0.7] [1.4 0]] } color = "#9aa8b0" }
    Fill { outline = Curve { points = [[-0.4 -0.2] [-0.1 0.5] [0.25 0.42] [0.6 0.56] [1.1 0.4] [1.4 -0.2]] } color = "#6f8c88" }
    Fill { outline = Curve { points = [[-0.4 -0.4] [-0.1 0.34] [0.2 0.48] [0.6 0.26] [1.1 0.4] [1.4 -0.4]] } color = "#d3a352" }
    Fill { outline = Curve { points = [[-0.4 -0.4] [-0.1 0.14] [0.35 0.12] [0.75 0.33] [1.2 0.15] [1.4 -0.4]] } color = "#ad623e" }
    Fill { outline = Curve { points = [[0.125 0.35] [0.16 0.35] [0.16 0.5] [0.142 0.7] [0.125 0.5]] } count = [3 1] step = 0.05 color = "#2f4a3c" }
    Noise { color = "#fff0d030" count = [24 48] octaves = 1 } ] } } } ] }
Group sea { children = [ "wideFrame" Sheet { outline = "wide" translation = [0 0 0.02] material = Material { texture = Texture {
    resolution = [192 128] layers = [
    Gradient { colors = ["#f2dfbc" "#f2dfbc" "#dfe2d4" "#a3c0cc" "#7ba2bc"] }
    Noise { color = "#fffaf0c0" count = [3 7] levels = [0.5 0.8] }
    Fill { outline = Rectangle { min = [-1 -1] max = [2 0.36] } color = "#3f7080" }
    Fill { outline = [[0.02 0.05] [0.11 0.065] [0.2 0.05]] count = [5 5] step = [0.21 0.062] color = "#b8d4d0a0" }
    Fill { outline = [[0.56 0.34] [0.655 0.74] [0.655 0.34] [0.665 0.34] [0.665 0.68] [0.75 0.34]] color = "#fffaf0" }
    Fill { outline = [[0.55 0.325] [0.58 0.28] [0.73 0.28] [0.76 0.325]] color = "#7c3c2c" } ] } } } ] }
Group sunrise { children = [ "tallFrame" Sheet { outline = "tall" translation = [0 0 0.02] material = Material { texture = Texture {
    resolution = [144 192] color = "#f1e6d0" layers = [
    Fill { outline = Arch { min = [0.16 0.12] max = [0.84 0.86] rise = 0.255 } color = "#d9a548" }
    Fill { outline = Arch { min = [0.27 0.12] max = [0.73 0.7] rise = 0.172 } color = "#bd5d3c" }
    Fill { outline = Arch { min = [0.37 0.12] max = [0.63 0.55] rise = 0.097 } color = "#34596c" }
    Fill { outline = Arch { min = [0.45 0.12] max = [0.55 0.4] rise = 0.037 } color = "#f1e6d0" } ] } } } ] }
Group fern { children = [ "tallFrame" Sheet { outline = "tall" translation = [0 0 0.02] material = Material { texture = Texture {
    resolution = [144 192] color = "#f6f0e2" layers = [
    Fill { outline = Rectangle { min = [0.12 0.09] max = [0.88 0.91] } color = "#e6dcc0" }
    Fill { outline = Rectangle { min = [0.493 0.14] max = [0.507 0.8] } color = "#4a6848" }
    Fill { outline = Curve { points = [[0.48 0.2] [0.68 0.21] [0.82 0.36] [0.6 0.31]] } count = [1 5] step = 0.115 color = "#5c7e56" }
    Fill { outline = Curve { points = [[0.52 0.25] [0.32 0.26] [0.18 0.41] [0.4 0.36]] } count = [1 5] step = 0.115 color = "#7a9868" } ] } } } ] }
Group mirror { material = "brass" children = [
    Sweep { path = Arch mirrorGlass { min = [-0.5 0] max = [0.5 1.6] } closed = yes profile = "frameProfile" }
    Sheet { outline = "mirrorGlass" translation = [0 0 0.02] material = Material { emissive = yes texture = Texture { resolution = 64 layers = [
        Gradient { colors = ["#93a39c" "#b4c2ba" "#dde2da"] }
        Fill { outline = [[-0.2 0.2] [1.2 0.8] [1.2 0.98] [-0.2 0.38]] color = "#ffffff58" blur = 0.07 } ] } } } ] }

# ==== Lamps, plants and small things ==============================================================

Lathe jar { sides = 16 profile = Curve { steps = 3 points = [
    [0 0] [0.07 0] [0.07 0] [0.08 0.06] [0.15 0.22] [0.1 0.31] [0.04 0.32] [0.055 0.37] [0.055 0.37] [0 0.35]] } }
Lathe bowl { sides = 16 profile = [[0 0] [0.06 0] [0.12 0.03] [0.16 0.08] [0.15 0.08] [0.11 0.04] [0 0.02]] }
Lathe pot { sides = 16 profile = [[0 0] [0.16 0] [0.23 0.36] [0.25 0.36] [0.25 0.42] [0.21 0.42] [0.21 0.37]] }
Lathe leg { sides = 8 profile = [[0 0] [0.013 0] [0.026 0.78] [0.018 0.82] [0.03 0.87] [0.03 1] [0 1]] }
Sphere ball { radius = 1 sides = 10 }
Material orange { color = "#f09a28" }

Group tableLamp { children = [ Model { geometry = "jar" material = "celadon" }
    Cylinder { radius = 0.01 height = 0.5 sides = 6 material = "brass" }
    Lathe { profile = [[0.21 0.43] [0.13 0.7]] material = "lampshade" } ] }
Group floorLamp { material = "brass" children = [ Reference { target = "roundShade" scale = [0.6 1 0.6] }
    Lathe { sides = 12 profile = [[0 0] [0.15 0] [0.15 0.025] [0.03 0.05] [0.012 0.1] [0.012 1.5] [0 1.5]] }
    Lathe { profile = [[0.25 1.4] [0.16 1.72]] material = "lampshade" } ] }
Group candle { children = [ Cylinder { radius = 0.011 height = 0.16 sides = 6 material = "porcelain" }
    Model { geometry = "ball" scale = [0.011 0.026 0.011] translation = [0 0.19 0] material = "flame" } ] }
Group candlestick { children = [ Reference { target = "candle" translation = [0 0.22 0] }
    Lathe { sides = 10 material = "brass" profile = [[0 0] [0.05 0] [0.045 0.015] [0.01 0.04] [0.02 0.1] [0.009 0.18] [0.026 0.22] [0 0.22]] } ] }
Group arm { material = "brass" children = [
    Sweep { profile = Ellipse { size = 0.016 sides = 6 } creaseAngle = 70
            path = Curve { points = [[0 0.08] [0.12 0.12] [0.22 -0.08] [0.42 -0.06] [0.42 0.1]] } }
    Model { geometry = "bowl" scale = 0.3 translation = [0.42 0.09 0] }
    Reference { target = "candle" translation = [0.42 0.1 0] }
    Model { geometry = "ball" scale = [0.016 0.04 0.016] translation = [0.33 -0.12 0] material = "glass" } ] }
Group rose { children = [ Lathe { material = "ivory" profile = [
    [0 -0.07] [0.1 -0.06] [0.14 -0.025] [0.3 -0.02] [0.33 -0.04] [0.38 -0.04] [0.42 0]] } ] }
Group chandelier { children = [ "rose"
    Lathe { sides = 12 material = "brass" profile = [[0 -1.2] [0.05 -1.16] [0.07 -1.1] [0.02 -1.03] [0.05 -0.96] [0.02 -0.88]
                                                     [0.035 -0.72] [0.009 -0.62] [0.009 -0.12] [0.06 -0.06]] }
    Repeat { count = 8 turn = 45 translation = [0 -1.05 0] children = ["arm"] } ] }
Group sconce { children = [ Reference { target = "wallGlow" scale = [1.1 1.3 1] translation = [0 0.15 0] }
    Model { geometry = "ball" scale = [0.04 0.09 0.02] material = "brass" }
    Box { min = [-0.008 -0.008 0] max = [0.008 0.008 0.13] material = "brass" }
    Cylinder { radius = 0.011 height = 0.16 sides = 6 translation = [0 -0.02 0.13] material = "brass" }
    Lathe { sides = 16 profile = [[0.095 0.1] [0.055 0.26]] translation = [0 0 0.13] material = "lampshade" } ] }
Group pendant { material = "brass" children = [ Cylinder { radius = 0.006 height = 1.2 sides = 6 translation = [0 -1.2 0] }
    Lathe { sides = 16 profile = [[0 -1.24] [0.07 -1.24] [0.03 -1.17] [0 -1.17]] }
    Sphere { radius = 0.16 sides = 20 translation = [0 -1.37 0] material = "lampshade" } ] }

Material frondGreen { alpha = "test" twoSided = yes texture = Texture { resolution = 128 color = "#4f7e4400" layers = [
    Fill { outline = Rectangle { min = [0.48 -1] max = [0.52 0.9] } color = "#6c9450" }
    Fill { outline = [[0.5 0.22] [0.75 0.27] [1 0.37] [0.7 0.305] [0.5 0.265]] count = [1 13] step = 0.052 color = "#5b8c4a" }
    Fill { outline = [[0.5 0.22] [0.25 0.27] [0 0.37] [0.3 0.305] [0.5 0.265]] count = [1 13] step = 0.052 color = "#487a42" } ] } }
Mesh frond { material = "frondGreen"
    positions = [-0.1 0 0  0.1 0 0  -0.17 0.4 0.07  0.17 0.4 0.07  -0.2 0.75 0.22  0.2 0.75 0.22
                 -0.17 0.97 0.46  0.17 0.97 0.46  -0.06 1.02 0.78  0.06 1.02 0.78]
    normals = [0 0 -1  0 0 -1  0 0.28 -0.96  0 0.28 -0.96  0 0.6 -0.8  0 0.6 -0.8  0 0.88 -0.47  0 0.88 -0.47  0 1 0  0 1 0]
    uvs = [0 1  1 1  0 0.75  1 0.75  0 0.5  1 0.5  0 0.25  1 0.25  0 0  1 0]
    colors = ["#a0a0a0" "#a0a0a0" "#c8c8c8" "#c8c8c8" "#f0f0f0" "#f0f0f0" "#ffffff" "#ffffff" "#ffffff" "#ffffff"]
    triangles = [0 2 1  1 2 3  2 4 3  3 4 5  4 6 5  5 6 7  6 8 7  7 8 9] }
Group fronds { children = [
    Repeat { count = 9 turn = 137.5 growth = 0.96 scale = [0.7 1.45 0.7] children = ["frond"] }
    Repeat { count = 7 turn = 137.5 growth = 0.95 rotation = 50 scale = [0.85 0.8 0.85] children = ["frond"] } ] }
Sheet soil { outline = Ellipse { size = 0.43 sides = 16 } horizontal = yes translation = [0 0.38 0] material = Material { color = "#3c2c20" } }
Group palm { children = [ Model { geometry = "pot" material = "delft" } "soil"
    Reference { target = "fronds" translation = [0 0.36 0] } Reference { target = "roundShade" scale = [0.9 1 0.9] } ] }
Group potHerb { scale = 0.36 children = [ Model { geometry = "pot" material = "terracotta" } "soil"
    Reference { target = "fronds" translation = [0 0.3 0] scale = [1 0.7 1] } ] }

Material foliage { texture = Texture { resolution = 128 size = 1.1 color = "#3d6238" layers = [
    Noise { color = "#284628" count = 20 octaves = 2 levels = [0.45 0.7] }
    Noise { color = "#78a052" count = 28 octaves = 2 levels = [0.5 0.8] seed = 3 } ] } lightMap = "grounded" }
Material leaves { alpha = "test" twoSided = yes lightMap = "grounded" texture = Texture { resolution = 128 size = 1.1 color = "#5c8a4400" layers = [
    Noise { color = "#527e40" count = 18 octaves = 2 levels = [0.55 0.58] seed = 5 }
    Noise { color = "#86ac58" count = 22 octaves = 2 levels = [0.6 0.63] seed = 6 } ] } }
Group crown { children = [ Sphere { radius = 0.41 sides = 12 material = "foliage" }
    Sphere { radius = 0.5 sides = 12 material = "leaves" } ] }
Group orangeTree { children = [ Reference { target = "shade" scale = [0.95 1 0.95] }
    Box { min = [-0.25 0.05 -0.25] max = [0.25 0.52 0.25] material = "greenPanel" }
    Repeat { count = 4 turn = 90 material = "greenPaint" children = [ Box { min = [0.22 0 0.22] max = [0.28 0.56 0.28] }
        Model { geometry = "ball" scale = 0.035 translation = [0.25 0.59 0.25] } ] }
    Reference { target = "soil" translation = [0 0.145 0] }
    Cylinder { radius = 0.028 height = 1.4 sides = 8 material = "walnut" }
    Reference { target = "crown" translation = [0 1.7 0] }
    Repeat { count = 16 turn = [23 137.5 0] translation = [0 1.7 0] children = [
        Model { geometry = "ball" scale = 0.042 translation = [0 0 0.47] material = "orange" } ] } ] }
Group fruit { children = [ Model { geometry = "bowl" material = "porcelain" }
    Repeat { count = 5 turn = 72 children = [ Model { geometry = "ball" scale = 0.042 translation = [0.072 0.075 0] material = "orange" } ] }
    Model { geometry = "ball" scale = 0.042 translation = [0 0.125 0] material = "orange" } ] }
Group flowers { children = [ Model { geometry = "jar" scale = 0.62 material = "glass" }
    Repeat { count = 13 turn = 137.5 growth = 0.975 children = [ Group { rotation = [17 0 0] children = [
        Cylinder { radius = 0.004 height = 0.48 sides = 4 material = Material { color = "#5c8648" } }
        Model { geometry = "ball" scale = [0.04 0.034 0.04] translation = [0 0.49 0] material = Material { color = "#f6c9bc" lightMap = "grounded" } } ] } ] }
    Repeat { count = 6 turn = 60 scale = 0.26 translation = [0 0.12 0] children = ["frond"] } ] }

# One box is a set of volumes: the texture parts their spines, and the light map gilds them.
Texture spines { resolution = [128 4] size = 0.34 layers = [
    Tiles { count = [8 1] colors = ["#e4e4e4"] variation = 0.12 }
    Fill { outline = Rectangle { min = [-0.006 -1] max = [0.006 2] } count = [9 1] step = 0.125 color = "#303030" } ] }
Texture tooling { resolution = [1 64] color = "#b0b0b0" layers = [
    Fill { outline = Rectangle { min = [-1 0.08] max = [2 0.11] } count = [1 2] step = 0.8 color = "#fff0b0" }
    Fill { outline = Rectangle { min = [-1 0.6] max = [2 0.74] } color = "#ffeab8" } ] }
Material redCloth { color = "#e06850" texture = "spines" lightMap = "tooling" keepLightMap = yes }
Material greenCloth { color = "#74a884" texture = "spines" lightMap = "tooling" keepLightMap = yes }
Material tanCloth { color = "#f0ac68" texture = "spines" lightMap = "tooling" keepLightMap = yes }
Material blueCloth { color = "#7c9cc8" texture = "spines" lightMap = "tooling" keepLightMap = yes }
Material vellum { color = "#fff4dc" texture = "spines" lightMap = "tooling" keepLightMap = yes }
Group bookPile { children = [
    Box { min = [-0.15 0 -0.11] max = [0.15 0.035 0.11] material = "inkPaint" }
    Box { min = [-0.13 0.035 -0.1] max = [0.13 0.06 0.1] rotation = 9 material = "ivory" }
    Box { min = [-0.11 0.06 -0.08] max = [0.11 0.09 0.08] rotation = -7 material = "terracotta" } ] }
Group booksA { children = [
    Box { min = [-0.425 0 0.05] max = [-0.17 0.29 0.27] material = "redCloth" }
    Box { min = [-0.17 0 0.05] max = [0 0.24 0.24] material = "vellum" }
    Box { min = [0 0 0.05] max = [0.2125 0.31 0.28] material = "greenCloth" }
    Box { min = [0.2125 0 0.05] max = [0.3825 0.26 0.25] material = "tanCloth" } ] }
Group booksB { children = [
    Box { min = [-0.425 0 0.05] max = [-0.085 0.27 0.26] material = "tanCloth" }
    Box { min = [-0.085 0 0.05] max = [0.0425 0.31 0.28] material = "blueCloth" }
    Model { geometry = "jar" scale = 0.7 translation = [0.25 0 0.17] material = "porcelain" } ] }
Group booksC { children = [ Reference { target = "bookPile" translation = [-0.25 0 0.17] }
    Box { min = [-0.0425 0 0.05] max = [0.17 0.3 0.27] material = "vellum" }
    Box { min = [0.17 0 0.05] max = [0.425 0.25 0.25] material = "redCloth" } ] }
Group booksD { children = [
    Box { min = [-0.425 0 0.05] max = [-0.2125 0.25 0.25] material = "greenCloth" }
    Box { min = [-0.2125 0 0.05] max = [-0.1275 0.3 0.28] material = "redCloth" }
    Box { min = [-0.1275 0 0.05] max = [0.17 0.28 0.26] material = "tanCloth" }
    Box { min = [0.17 0 0.05] max = [0.425 0.23 0.24] material = "blueCloth" } ] }

# ==== Furniture ===================================================================================

Box cushion { size = [0.44 0.42 0.15] radius = 0.07 }
Material greenPaint { color = "#6f8f7c" }
Material greenPanel { color = "#799986" lightMap = "plump" }
Model knob { geometry = "ball" scale = 0.016 material = "brass" }

Group sofa { material = "blueVelvet" children = [ Reference { target = "shade" scale = [3.1 1 1.5] }
    Box { min = [-1.08 0.15 -0.42] max = [1.08 0.33 0.42] radius = 0.03 }
    Box { min = [-1.08 0.2 -0.46] max = [1.08 0.84 -0.28] radius = 0.07 }
    Repeat { count = 2 step = [2.1 0 0] children = [ Box { min = [-1.15 0.15 -0.44] max = [-0.95 0.64 0.44] radius = 0.08 }
        Repeat { count = 2 step = [0 0 0.7] children = [ Model { geometry = "leg" scale = [1.3 0.17 1.3] translation = [-1.05 0 -0.35] material = "darkWood" } ] } ] }
    Repeat { count = 3 step = [0.633 0 0] children = [ Box { min = [-0.95 0.32 -0.3] max = [-0.317 0.48 0.46] radius = 0.06 }
        Box { size = [0.63 0.48 0.18] radius = 0.08 translation = [-0.633 0.69 -0.22] rotation = [-10 0 0] } ] }
    Model { geometry = "cushion" translation = [-0.71 0.66 -0.02] rotation = [-20 22 0] material = "goldVelvet" }
    Model { geometry = "cushion" translation = [0.72 0.66 -0.02] rotation = [-20 -22 0] material = "rustVelvet" }
    Model { geometry = "cushion" translation = [0.42 0.63 0.05] rotation = [-24 -8 0] scale = 0.85 material = "linen" } ] }

Group chairLegs { children = [ Reference { target = "shade" scale = [1.15 1 1.15] }
    Repeat { count = 4 turn = 90 children = [ Model { geometry = "leg" scale = [1.1 0.24 1.1] translation = [0.29 0 0.29] material = "darkWood" } ] } ] }
Box chairSeat { min = [-0.29 0.22 -0.3] max = [0.29 0.47 0.39] radius = 0.07 }
Box chairBack { min = [-0.34 0 -0.08] max = [0.34 0.72 0.08] radius = 0.08 }
Box chairArm { min = [-0.07 0.21 -0.36] max = [0.07 0.63 0.36] radius = 0.06 }
Group goldArmchair { material = "goldVelvet" children = [ "chairLegs" Model { geometry = "chairSeat" }
    Model { geometry = "chairBack" translation = [0 0.23 -0.28] rotation = [-10 0 0] }
    Repeat { count = 2 step = [0.66 0 0] children = [ Model { geometry = "chairArm" translation = [-0.33 0 0] } ] }
    Model { geometry = "cushion" translation = [0 0.6 -0.16] rotation = [-18 0 0] scale = [0.95 0.7 0.9] material = "linen" } ] }
Group leatherArmchair { material = "leather" children = [ "chairLegs" Model { geometry = "chairSeat" }
    Model { geometry = "chairBack" translation = [0 0.23 -0.28] rotation = [-10 0 0] scale = [1 1.15 1] }
    Repeat { count = 2 step = [0.66 0 0] children = [ Model { geometry = "chairArm" translation = [-0.33 0 0] } ] }
    Model { geometry = "cushion" translation = [0 0.6 -0.16] rotation = [-18 0 0] scale = [0.95 0.7 0.9] material = "greenVelvet" } ] }

Group chair { material = "walnut" children = [ Reference { target = "roundShade" scale = [0.85 1 0.85] }
    Repeat { count = 4 turn = 90 children = [ Model { geometry = "leg" scale = [0.85 0.4 0.85] translation = [0.19 0 0.19] material = "darkWood" } ] }
    Box { min = [-0.225 0.38 -0.225] max = [0.225 0.43 0.225] radius = 0.012 }
    Box { min = [-0.215 0.41 -0.215] max = [0.215 0.49 0.215] radius = 0.04 material = "linen" }
    Group { translation = [0 0.42 -0.2] rotation = [-9 0 0] children = [
        Repeat { count = 2 step = [0.22 0 0] children = [ Box { min = [-0.125 0 -0.014] max = [-0.095 0.18 0.014] } ] }
        Sweep { path = Ellipse medallion { min = [-0.18 0.14] max = [0.18 0.56] sides = 20 } closed = yes
                profile = Rectangle { min = [0 -0.018] max = [0.032 0.018] } }
        Extrusion { outline = "medallion" depth = 0.044 translation = [0 0 -0.022] material = "linen" } ] } ] }
Lathe pedestalTable { sides = 32 profile = [[0 0] [0.3 0] [0.3 0.03] [0.1 0.08] [0.05 0.16] [0.085 0.32] [0.045 0.55] [0.1 0.69]
                                            [0.5 0.69] [0.5 0.72] [0 0.72]] }
Group sideTable { children = [ Reference { target = "roundShade" scale = [0.75 1 0.75] }
    Model { geometry = "pedestalTable" scale = [0.54 0.85 0.54] material = "walnut" } ] }
Group coffeeTable { material = "brass" children = [ Reference { target = "roundShade" scale = [1.6 1 1] }
    Repeat { count = 2 step = [0 0.26 0] children = [ Sweep { horizontal = yes closed = yes
        path = Rectangle tableTop { size = [1.1 0.56] } profile = Rectangle { min = [0 0.12] max = [0.02 0.14] } } ] }
    Repeat { count = 2 step = [1.12 0 0] children = [ Repeat { count = 2 step = [0 0 0.58] children = [
        Box { min = [-0.572 0 -0.302] max = [-0.548 0.405 -0.278] } ] } ] }
    Sheet { outline = "tableTop" horizontal = yes translation = [0 0.398 0] material = "glass" }
    Extrusion { outline = "tableTop" horizontal = yes depth = 0.016 translation = [0 0.122 0] material = "marble" }
    Reference { target = "bookPile" translation = [-0.26 0.4 0.03] rotation = 12 }
    Reference { target = "flowers" translation = [0.25 0.4 0] scale = 0.85 } ] }
Group commode { material = "walnut" children = [ Reference { target = "shade" scale = [1.6 1 0.9] translation = [0 0 0.25] }
    Box { min = [-0.55 0.2 0.04] max = [0.55 0.84 0.48] }
    Box { min = [-0.58 0.84 0.04] max = [0.58 0.875 0.51] radius = 0.01 material = "marble" }
    Repeat { count = 2 step = [1 0 0] children = [ Repeat { count = 2 step = [0 0 0.34] children = [
        Model { geometry = "leg" scale = [1.2 0.2 1.2] translation = [-0.5 0 0.09] material = "darkWood" } ] } ] }
    Repeat { count = 3 step = [0 0.2 0] children = [ Box { min = [-0.51 0.23 0.47] max = [0.51 0.41 0.495] material = "walnutFront" }
        Reference { target = "knob" translation = [-0.27 0.32 0.51] } Reference { target = "knob" translation = [0.27 0.32 0.51] } ] } ] }
Group table { children = [ Reference { target = "shade" scale = [2 1 1.15] }
    Box { min = [-0.8 0.73 -0.4] max = [0.8 0.77 0.4] radius = 0.01 material = "oak" }
    Box { min = [-0.73 0.63 -0.33] max = [0.73 0.73 0.33] material = "walnut" }
    Repeat { count = 2 step = [1.38 0 0] children = [ Repeat { count = 2 step = [0 0 0.58] children = [
        Model { geometry = "leg" scale = [1.4 0.64 1.4] translation = [-0.69 0 -0.29] material = "darkWood" } ] } ] } ] }
Group fireplace { material = "marble" children = [
    Box { min = [-0.9 0 0] max = [0.9 0.03 0.6] }
    Extrusion { depth = 0.26 outline = [[-0.78 0] [-0.5 0] [-0.5 0.76] [-0.4 0.86] [0.4 0.86] [0.5 0.76] [0.5 0] [0.78 0] [0.78 1.1] [-0.78 1.1]] }
    Repeat { count = 2 step = [1.3 0 0] children = [ Box { min = [-0.73 0.03 0.25] max = [-0.57 1.1 0.3] radius = 0.015 } ] }
    Box { min = [-0.88 1.1 0] max = [0.88 1.16 0.36] radius = 0.015 }
    Box { min = [-0.52 0 0] max = [0.52 0.88 0.05] material = Material { emissive = yes texture = Texture { resolution = 64 color = "#1c1614" layers = [
        Fill { outline = Ellipse { min = [0.2 -0.2] max = [0.8 0.5] } color = "#a8421c" blur = 0.25 }
        Fill { outline = [[0.28 0.1] [0.36 0.42] [0.43 0.26] [0.5 0.6] [0.57 0.28] [0.64 0.46] [0.72 0.1]] color = "#ffb040" blur = 0.04 }
        Fill { outline = [[0.38 0.1] [0.5 0.38] [0.62 0.1]] color = "#fff0b0" blur = 0.04 } ] } } }
    Cylinder log { radius = 0.045 height = 0.6 sides = 8 rotation = [0 0 90] translation = [0.3 0.08 0.13] material = "walnut" }
    Reference { target = "log" translation = [0.02 0 0.1] } Reference { target = "log" translation = [-0.03 0.075 0.05] }
    Reference { target = "candlestick" translation = [-0.7 1.16 0.2] } Reference { target = "candlestick" translation = [0.7 1.16 0.2] }
    Reference { target = "mirror" translation = [0 1.3 0] } ] }

Group bay { material = "inkPaint" children = [
    Box { min = [-0.5 0 0] max = [0.5 0.84 0.4] } Box { min = [-0.5 0.84 0] max = [0.5 0.88 0.43] material = "walnut" }
    Repeat { count = 2 step = [0.45 0 0] children = [ Box { min = [-0.43 0.14 0.4] max = [-0.02 0.78 0.415]
        material = Material { color = "#38607a" lightMap = "plump" } } ] }
    Reference { target = "knob" translation = [-0.06 0.56 0.43] } Reference { target = "knob" translation = [0.06 0.56 0.43] }
    Repeat { count = 2 step = [0.94 0 0] children = [ Box { min = [-0.5 0.88 0] max = [-0.44 3.2 0.33] } ] }
    Box { min = [-0.5 3.2 0] max = [0.5 3.38 0.35] }
    Repeat { count = 6 step = [0 0.39 0] children = [ Box { min = [-0.44 1.24 0] max = [0.44 1.27 0.31] }
        Sheet { outline = Rectangle { min = [-0.44 0.88] max = [0.44 1.24] } translation = [0 0 0.045]
                material = Material { color = "#34596c" lightMap = "niche" } } ] } ] }
Group bookcaseA { children = [ "bay"
    Reference { target = "booksA" translation = [0 0.88 0] } Reference { target = "booksB" translation = [0 1.27 0] }
    Reference { target = "booksD" translation = [0 1.66 0] } Reference { target = "booksC" translation = [0 2.05 0] }
    Reference { target = "booksA" translation = [0 2.44 0] scale = [-1 1 1] } Reference { target = "booksD" translation = [0 2.83 0] } ] }
Group bookcaseB { children = [ "bay"
    Reference { target = "booksC" translation = [0 0.88 0] } Reference { target = "booksD" translation = [0 1.27 0] scale = [-1 1 1] }
    Reference { target = "booksA" translation = [0 1.66 0] } Reference { target = "booksB" translation = [0 2.05 0] scale = [-1 1 1] }
    Reference { target = "booksD" translation = [0 2.44 0] } Reference { target = "booksB" translation = [0 2.83 0] } ] }
Group bookcases { children = [ Reference { target = "shade" scale = [3.8 1 0.8] translation = [0 0 0.3] }
    Reference { target = "bookcaseA" translation = [-1 0 0] } "bookcaseB" Reference { target = "bookcaseA" translation = [1 0 0] scale = [-1 1 1] } ] }
Group globe { material = "brass" children = [ Reference { target = "roundShade" scale = [0.8 1 0.8] }
    Lathe { sides = 16 material = "walnut" profile = [[0 0] [0.2 0] [0.2 0.03] [0.04 0.1] [0.06 0.3] [0.025 0.5] [0.04 0.66] [0 0.66]] }
    Group { translation = [0 0.95 0] rotation = [0 0 23] children = [
        Sweep { path = Ellipse { size = 0.55 } closed = yes profile = Rectangle { size = [0.025 0.01] } }
        Sphere { radius = 0.25 material = Material { texture = Texture { resolution = 128 color = "#86aaa6" layers = [
            Noise { color = "#e2c88e" count = [6 4] octaves = 4 levels = [0.52 0.54] } ] } } } ] } ] }

Group bed { children = [ Reference { target = "shade" scale = [2.5 1 3] translation = [0 0 1.1] }
    Extrusion { outline = Arch headboard { min = [-0.92 0.1] max = [0.92 1.5] rise = 0.35 } depth = 0.09 translation = [0 0 0.04] material = "greenVelvet" }
    Sweep { path = "headboard" profile = Rectangle { min = [0 0.04] max = [0.045 0.15] } material = "walnut" }
    Box { min = [-0.88 0.1 0.12] max = [0.88 0.36 2.2] radius = 0.03 material = "greenVelvet" }
    Repeat { count = 2 step = [1.6 0 0] children = [ Model { geometry = "leg" scale = [1.5 0.12 1.5] translation = [-0.8 0 2.1] material = "darkWood" } ] }
    Box { min = [-0.85 0.34 0.13] max = [0.85 0.58 2.16] radius = 0.07 material = "sheeting" }
    Box { min = [-0.92 0.28 0.75] max = [0.92 0.64 2.23] radius = 0.1 material = "linen" }
    Box { min = [-0.93 0.36 0.7] max = [0.93 0.66 1.05] radius = 0.1 material = "sheeting" }
    Box { min = [-0.94 0.22 1.5] max = [0.94 0.655 2.05] radius = 0.1 material = "rustVelvet" }
    Repeat { count = 2 step = [0.82 0 0] children = [
        Model { geometry = "cushion" scale = [1.7 1.2 1.3] translation = [-0.41 0.78 0.3] rotation = [-28 0 0] material = "sheeting" }
        Model { geometry = "cushion" scale = [1.1 0.85 1] translation = [-0.41 0.74 0.52] rotation = [-28 0 0] material = "goldVelvet" } ] } ] }
Group bench { children = [ Reference { target = "shade" scale = [1.8 1 0.75] }
    Box { min = [-0.65 0.33 -0.2] max = [0.65 0.47 0.2] radius = 0.05 material = "blueVelvet" }
    Repeat { count = 2 step = [1.14 0 0] children = [ Repeat { count = 2 step = [0 0 0.26] children = [
        Model { geometry = "leg" scale = [1 0.35 1] translation = [-0.57 0 -0.13] material = "darkWood" } ] } ] } ] }
Group longcaseClock { material = "walnut" children = [ Reference { target = "shade" scale = [0.85 1 0.65] translation = [0 0 0.18] }
    Box { min = [-0.26 0 0.04] max = [0.26 0.5 0.34] radius = 0.015 } Box { min = [-0.19 0.5 0.04] max = [0.19 1.6 0.29] }
    Box { min = [-0.13 0.6 0.29] max = [0.13 1.5 0.3] material = "walnutFront" }
    Extrusion { outline = Arch { min = [-0.26 1.6] max = [0.26 2.2] rise = 0.16 } depth = 0.3 translation = [0 0 0.04] }
    Group { translation = [0 1.88 0.345] material = "iron" children = [
        Sheet { outline = Ellipse dial { size = 0.36 } material = "ivory" } Sweep { path = "dial" closed = yes profile = "bead" material = "brass" }
        Repeat { count = 12 turn = [0 0 30] children = [ Box { min = [-0.005 0.13 0] max = [0.005 0.165 0.002] } ] }
        Box { min = [-0.005 0 0] max = [0.005 0.14 0.005] rotation = [0 0 -60] } Box { min = [-0.007 0 0] max = [0.007 0.1 0.004] rotation = [0 0 55] } ] } ] }
Group cupboard { children = [ Box { min = [-0.3 0 0] max = [0.3 0.1 0.52] material = "iron" }
    Box { min = [-0.3 0.1 0] max = [0.3 0.87 0.58] material = "greenPaint" } Box { min = [-0.3 0.87 0] max = [0.3 0.91 0.63] material = "marble" }
    Box { min = [-0.28 0.13 0.58] max = [0.28 0.66 0.6] material = "greenPanel" } Box { min = [-0.28 0.69 0.58] max = [0.28 0.85 0.6] material = "greenPanel" }
    Reference { target = "knob" translation = [0 0.77 0.615] } Reference { target = "knob" translation = [0 0.6 0.615] } ] }
Group pan { material = "copper" children = [ Lathe { sides = 16 profile = [[0 0] [0.11 0] [0.12 0.11] [0.11 0.11] [0.1 0.02] [0 0.02]] }
    Box { min = [-0.012 0.09 -0.32] max = [0.012 0.1 -0.11] material = "iron" } ] }
Group cooker { material = "ivory" children = [ Box { min = [-0.6 0 0] max = [0.6 0.88 0.62] radius = 0.02 }
    Box { min = [-0.6 0.88 0] max = [0.6 0.92 0.64] radius = 0.01 material = "iron" }
    Repeat { count = 2 step = [0.56 0 0] children = [ Box { min = [-0.53 0.14 0.6] max = [-0.03 0.66 0.65] radius = 0.02 material = "ivoryPanel" }
        Box { min = [-0.44 0.58 0.65] max = [-0.12 0.6 0.68] material = "brass" } ] }
    Repeat { count = 6 step = [0.18 0 0] children = [ Reference { target = "knob" scale = 1.5 translation = [-0.45 0.77 0.63] } ] }
    Reference { target = "pan" translation = [-0.27 0.92 0.35] rotation = 130 }
    Extrusion { outline = [[-0.7 1.8] [0.7 1.8] [0.7 1.98] [0.42 2.6] [0.42 3.7] [-0.42 3.7] [-0.42 2.6] [-0.7 1.98]] depth = 0.5 creaseAngle = 10 material = "ivoryPanel" }
    Box { min = [-0.73 1.77 0] max = [0.73 1.87 0.53] material = "oak" } ] }
Lathe plate { sides = 20 profile = [[0 0] [0.08 0] [0.135 0.018] [0.085 0.01] [0 0.008]] }
Group crockery { children = [ Box { min = [-0.6 -0.035 0] max = [0.6 0 0.24] material = "oak" }
    Reference { target = "wallShade" scale = [1.5 0.25 1] translation = [0 -0.07 0.02] }
    Repeat { count = 2 step = [0.29 0 0] children = [ Model { geometry = "plate" rotation = [78 0 0] translation = [-0.43 0.135 0.06] material = "delft" } ] }
    Model { geometry = "jar" scale = 0.6 translation = [0.15 0 0.12] material = "terracotta" }
    Repeat { count = 3 step = [0 0.03 0] children = [ Model { geometry = "bowl" scale = 0.7 translation = [0.43 0 0.12] material = "porcelain" } ] } ] }
Group stool { material = "oak" children = [ Reference { target = "roundShade" scale = [0.6 1 0.6] }
    Cylinder { radius = 0.17 height = 0.04 sides = 16 translation = [0 0.44 0] }
    Repeat { count = 3 turn = 120 children = [ Cylinder { radius = 0.016 height = 0.46 sides = 6 translation = [0 0 0.17] rotation = [-9 0 0] } ] } ] }
Group urn { children = [ Reference { target = "shade" scale = [0.8 1 0.8] }
    Box { min = [-0.22 0 -0.22] max = [0.22 0.1 0.22] material = "marble" } Box { min = [-0.17 0.1 -0.17] max = [0.17 0.75 0.17] material = "marble" }
    Box { min = [-0.21 0.75 -0.21] max = [0.21 0.8 0.21] material = "marble" }
    Lathe { sides = 16 material = "ivory" translation = [0 0.8 0]
            profile = [[0 0] [0.12 0] [0.04 0.06] [0.05 0.11] [0.16 0.17] [0.18 0.25] [0.17 0.34] [0.24 0.42] [0.18 0.42] [0 0.36]] }
    Reference { target = "fronds" translation = [0 1.12 0] scale = [0.75 0.45 0.75] } ] }

# ==== The west range ==============================================================================

Light indoorAmbient { kind = "ambient" color = "#fafaf8" groundColor = "#f8f2e8" intensity = 0.52 }
Light windowLight { color = "#f4f8ff" intensity = 1.05 range = 4 }
Light lampLight { color = "#ffd49a" intensity = 0.5 range = 1.7 }

# It lies just before the painted glass of a "mirror", which stands in where no links are drawn.
Portal lookingGlass { kind = "mirror" outline = "mirrorGlass" translation = [0 0 0.022] color = "#b4c2ba20" depth = 2 }

Cell salon { children = [
    Room { plan = Rectangle { min = [-2.5 0] max = [4.5 6.6] } height = 3.7
           floor = "parquet" walls = "sage" ceiling = "ceilingWhite" reveals = "ivory"
           mouldings = ["skirting" "dado" "cornice"] casing = "casing"
           openings = ["salonLibrary" "salonBedroom" "salonWest1" "salonWest2" "salonSouth"] }
    Portal salonLibrary { target = "library" outline = "doorway" translation = [0 0 -0.2] }
    Portal salonBedroom { target = "bedroom" outline = "sideDoorway" translation = [4.7 0 5.5] rotation = -90 }
    Portal salonWest1 { target = "garden" outline = "windowway" translation = [-2.7 0 1.7] rotation = 90 children = ["goldWindow" "sunPatch"] }
    Portal salonWest2 { target = "garden" outline = "windowway" translation = [-2.7 0 4.9] rotation = 90 children = ["goldWindow" "sunPatch"] }
    Portal salonSouth { target = "garden" outline = "windowway" translation = [0 0 6.8] rotation = 180 children = ["goldWindow"] }
    "indoorAmbient"
    Reference { target = "windowLight" translation = [-1.3 1.9 3.4] }
    Reference { target = "lampLight" translation = [3.6 1.5 1.1] }

    Group { children = [ "overdoor" # the north wall
        Reference { target = "tallPanel" translation = [-1.7 0 0] } Reference { target = "widePanel" translation = [2.7 0 0] }
        Reference { target = "narrowPanel" translation = [1.27 0 0] } Reference { target = "narrowPanel" translation = [4.13 0 0] }
        Repeat { count = 4 step = [0.87 0 0] translation = [1.41 0 0] children = ["lowPanel"] }
        Reference { target = "hills" translation = [2.7 2.05 0] scale = 1.12 }
        Reference { target = "sconce" translation = [1.27 2 0] } Reference { target = "sconce" translation = [4.13 2 0] }
        Reference { target = "commode" translation = [-1.7 0 0] }
        Reference { target = "sunrise" translation = [-1.7 2.25 0] scale = 0.9 }
        Reference { target = "tableLamp" translation = [-1.98 0.875 0.28] }
        Reference { target = "bookPile" translation = [-1.45 0.875 0.3] } ] }
    Group { translation = [4.5 0 2.5] rotation = -90 children = [ "fireplace" # the east wall
        Reference { target = "lookingGlass" translation = [0 1.3 0] }
        Repeat { count = 2 step = [3.2 0 0] translation = [-1.6 0 0] children = ["tallPanel" "lowPanel"] }
        Reference { target = "fern" translation = [-1.6 2.05 0] scale = 0.8 } Reference { target = "fern" translation = [1.6 2.05 0] scale = [-0.8 0.8 0.8] } ] }
    Group { translation = [2.7 0 6.6] rotation = 180 children = [ "widePanel" "commode" # the south wall
        Reference { target = "sea" translation = [0 2.05 0] } Reference { target = "tallPanel" translation = [4.45 0 0] }
        Model { geometry = "jar" translation = [0.25 0.875 0.28] material = "delft" } Reference { target = "candlestick" translation = [-0.3 0.875 0.28] } ] }
    Reference { target = "narrowPanel" translation = [-2.5 0 3.3] rotation = 90 }

    Box { min = [0.95 0 0.7] max = [3.85 0.01 3.7] material = "persian" }
    Reference { target = "sofa" translation = [2.6 0 0.56] }
    Reference { target = "coffeeTable" translation = [2.55 0 1.9] }
    Group { translation = [1.3 0 1.75] children = [ Reference { target = "roundShade" scale = [0.95 1 0.95] }
        Lathe { material = "goldVelvet" profile = Curve { points = [[0.22 0] [0.3 0.1] [0.3 0.41] [0 0.42]] } } ] }
    Reference { target = "goldArmchair" translation = [-1.55 0 2.45] rotation = 62 }
    Reference { target = "bench" translation = [2.55 0 2.95] scale = 0.9 }
    Reference { target = "goldArmchair" translation = [-1.55 0 5.85] rotation = 140 }
    Reference { target = "sideTable" translation = [-1.9 0 3.3] } Reference { target = "bookPile" translation = [-1.9 0.612 3.3] }
    Reference { target = "floorLamp" translation = [4.1 0 0.45] }
    Reference { target = "palm" translation = [3.85 0 4.2] }
    Reference { target = "chandelier" translation = [1.7 3.7 2.3] scale = 0.9 }
] }

Cell library { children = [
    Room { plan = Rectangle { min = [-2.5 -5.4] max = [4.5 -0.4] } height = 3.7
           floor = "parquet" walls = "inkBlue" ceiling = "ceilingWhite" reveals = "ivory"
           mouldings = ["skirting" "cornice"] casing = "casing"
           openings = ["salonLibrary" "libraryDining" "libraryWest1" "libraryWest2"] }
    Portal libraryDining { target = "dining" outline = "doorway" translation = [0 0 -5.6] }
    Portal libraryWest1 { target = "garden" outline = "windowway" translation = [-2.7 0 -1.7] rotation = 90 children = ["rustWindow" "sunPatch"] }
    Portal libraryWest2 { target = "garden" outline = "windowway" translation = [-2.7 0 -4.1] rotation = 90 children = ["rustWindow" "sunPatch"] }
    "indoorAmbient"
    Reference { target = "windowLight" translation = [-1.3 1.9 -2.6] }
    Reference { target = "lampLight" translation = [2.8 1.7 -3.2] }

    Reference { target = "overdoor" translation = [0 0 -5.4] } Reference { target = "overdoor" translation = [0 0 -0.4] rotation = 180 }
    Reference { target = "bookcases" translation = [2.55 0 -5.4] }
    Reference { target = "bookcases" translation = [2.55 0 -0.4] rotation = 180 }
    Reference { target = "bookcases" translation = [4.5 0 -2.9] rotation = -90 }
    Reference { target = "sea" translation = [-1.65 1.9 -5.4] scale = 0.65 } Reference { target = "fern" translation = [-1.65 1.9 -0.4] rotation = 180 }
    Box { min = [0.9 0 -4.3] max = [3.8 0.01 -1.5] material = "persian" }
    Reference { target = "leatherArmchair" translation = [1.75 0 -4.1] rotation = -10 }
    Reference { target = "leatherArmchair" translation = [3.25 0 -3.75] rotation = -55 }
    Reference { target = "sideTable" translation = [2.55 0 -4.35] } Reference { target = "tableLamp" translation = [2.55 0.612 -4.35] }
    Group { translation = [2.5 0 -2.05] children = [ "table" Reference { target = "chair" translation = [0 0 0.5] rotation = 180 }
        Reference { target = "bookPile" translation = [-0.5 0.77 0] rotation = 20 } Reference { target = "candlestick" translation = [0.55 0.77 -0.15] }
        Box { size = [0.3 0.004 0.22] translation = [0.05 0.772 0.1] rotation = -8 material = "porcelain" } ] }
    Reference { target = "globe" translation = [-1.3 0 -4.8] }
    Reference { target = "chandelier" translation = [2 3.7 -2.9] scale = 0.85 }
] }

Cell dining { children = [
    Room { plan = Rectangle { min = [-2.5 -10.8] max = [4.5 -5.8] } height = 3.7
           floor = "parquet" walls = "coral" ceiling = "ceilingWhite" reveals = "ivory"
           mouldings = ["skirting" "dado" "cornice"] casing = "casing"
           openings = ["libraryDining" "diningOrangery" "diningKitchen" "diningWest1" "diningWest2"] }
    Portal diningOrangery { target = "orangery" outline = "doorway" translation = [0 0 -11] }
    Portal diningKitchen { target = "kitchen" outline = "sideDoorway" translation = [4.7 0 -6.7] rotation = -90 }
    Portal diningWest1 { target = "garden" outline = "windowway" translation = [-2.7 0 -7.1] rotation = 90 children = ["linenWindow" "sunPatch"] }
    Portal diningWest2 { target = "garden" outline = "windowway" translation = [-2.7 0 -9.5] rotation = 90 children = ["linenWindow" "sunPatch"] }
    "indoorAmbient"
    Reference { target = "windowLight" translation = [-1.3 1.9 -8] }
    Reference { target = "lampLight" translation = [2.4 2.3 -8.5] }

    Group { translation = [0 0 -10.8] children = [ "overdoor" Reference { target = "sea" translation = [2.7 2.1 0] scale = 1.15 }
        Repeat { count = 4 step = [0.87 0 0] translation = [1.41 0 0] children = ["lowPanel"] }
        Repeat { count = 2 step = [2.8 0 0] translation = [1.3 2 0] children = ["sconce"] }
        Reference { target = "fern" translation = [-1.6 2 0] } Reference { target = "lowPanel" translation = [-1.6 0 0] } ] }
    Group { translation = [0 0 -5.8] rotation = 180 children = [ "overdoor" Reference { target = "hills" translation = [-2.7 2.1 0] }
        Repeat { count = 4 step = [-0.87 0 0] translation = [-1.41 0 0] children = ["lowPanel"] }
        Reference { target = "sunrise" translation = [1.6 2 0] } Reference { target = "lowPanel" translation = [1.6 0 0] } ] }
    Group { translation = [4.5 0 -9] rotation = -90 children = [ Reference { target = "commode" scale = [1.5 1 1] }
        Reference { target = "lookingGlass" translation = [0 1.25 0] }
        Reference { target = "mirror" translation = [0 1.25 0] } Reference { target = "fruit" translation = [0 0.875 0.3] }
        Repeat { count = 2 step = [1.36 0 0] children = [ Model { geometry = "jar" translation = [-0.68 0.875 0.28] scale = 1.15 material = "delft" } ] } ] }
    Group { translation = [2.3 0 -8.5] children = [ Box { min = [-1.5 0 -1.5] max = [1.5 0.01 1.5] material = "trellis" }
        Model { geometry = "pedestalTable" scale = [1.6 1.05 1.6] material = "walnut" } Reference { target = "roundShade" scale = [2.2 1 2.2] }
        Repeat { count = 6 turn = 60 children = [ Reference { target = "chair" translation = [0 0 -0.92] }
            Model { geometry = "plate" translation = [0 0.757 -0.6] material = "porcelain" }
            Lathe { sides = 10 translation = [-0.17 0.757 -0.46] material = "glass"
                    profile = [[0.03 0] [0.004 0.008] [0.004 0.07] [0.034 0.1] [0.036 0.13] [0.028 0.17]] } ] }
        Reference { target = "flowers" translation = [0 0.757 0] }
        Repeat { count = 2 turn = 180 children = [ Reference { target = "candlestick" translation = [0.27 0.757 0] } ] }
        Reference { target = "chandelier" translation = [0 3.7 0] scale = 1.15 } ] }
] }

Cell orangery { children = [
    Room { plan = Rectangle { min = [-2.5 -16.6] max = [2.5 -11.2] } height = 4.3
           floor = "cabochon" walls = "treillage" ceiling = "ceilingWhite" reveals = "ivory"
           mouldings = ["skirting" Moulding { profile = [[0 3.7] [0.04 3.72] [0.04 3.78] [0.015 3.8] [0.015 4.3] [0 4.3]] material = "ivory" }] casing = "casing"
           openings = ["diningOrangery" "triangle" "orangeryWest1" "orangeryWest2" "orangeryWest3"
                       "orangeryEast1" "orangeryGarden" "orangeryEast2"] }
    Portal triangle { target = "garden" outline = [[-1.15 0] [1.15 0] [0 2.15]] translation = [0 0.85 -16.8] children = [
        Sweep { path = Polygon clearPane { points = [[-0.86 0.17] [0.86 0.17] [0 1.78]] } closed = yes
                profile = Rectangle { size = [0.025 0.04] } material = "iron" }
        Sweep { path = Polygon stainedPane { points = [[-1.14 0.005] [1.14 0.005] [0 2.14]] } closed = yes
                profile = Rectangle { size = [0.05 0.04] } material = "iron" }
        Sheet { outline = "stainedPane" holes = ["clearPane"] material = Material { alpha = "blend" twoSided = yes emissive = yes
            texture = Texture { resolution = 128 color = "#00000000" layers = [
                Tiles { count = [9 11] stagger = 0.5 colors = ["#f8b038e0" "#e07830e0"] variation = 0.1 jointColor = "#403020" jointWidth = 0.006 } ] } } } ] }
    Portal orangeryWest1 { target = "garden" outline = "windowway" translation = [-2.7 0 -12.2] rotation = 90 children = ["glazing" "sunPatch"] }
    Portal orangeryWest2 { target = "garden" outline = "windowway" translation = [-2.7 0 -13.9] rotation = 90 children = ["glazing" "sunPatch"] }
    Portal orangeryWest3 { target = "garden" outline = "windowway" translation = [-2.7 0 -15.6] rotation = 90 children = ["glazing"] }
    Portal orangeryEast1 { target = "garden" outline = "windowway" translation = [2.7 0 -12.2] rotation = -90 children = ["glazing"] }
    Portal orangeryGarden { target = "garden" outline = "archway" translation = [2.7 0 -13.9] rotation = -90 children = ["openArch"] }
    Portal orangeryEast2 { target = "garden" outline = "windowway" translation = [2.7 0 -15.6] rotation = -90 children = ["glazing"] }
    Light { kind = "ambient" color = "#ffffff" groundColor = "#f4ead8" intensity = 0.66 }
    Light { color = "#fff8ea" intensity = 0.7 range = 4 translation = [-1.2 2.2 -13.6] }

    Repeat { count = 5 step = [0 0 -1.08] children = [ Box { min = [-2.5 4.1 -11.82] max = [2.5 4.3 -11.66] material = "oak" } ] }
    Reference { target = "pendant" translation = [-1.1 4.3 -13.9] scale = 0.9 } Reference { target = "pendant" translation = [1.1 4.3 -13.9] scale = 0.9 }
    Repeat { count = 2 step = [3.7 0 0] children = [ Reference { target = "orangeTree" translation = [-1.85 0 -16] } ] }
    Reference { target = "palm" translation = [1.7 0 -11.95] scale = 1.1 } Reference { target = "urn" translation = [-1.7 0 -11.85] }
    Reference { target = "bench" translation = [0 0 -16.25] }
    Group { translation = [-1.55 0 -13.9] children = [ Reference { target = "roundShade" scale = [1.2 1 1.2] }
        Model { geometry = "pedestalTable" scale = [0.85 1 0.85] material = "marble" } Reference { target = "fruit" translation = [0 0.72 0] }
        Repeat { count = 2 turn = 180 rotation = -10 children = [ Reference { target = "chair" translation = [0 0 -0.68] } ] } ] }
] }

# ==== The east range ==============================================================================

Cell kitchen { children = [
    Room { plan = Rectangle { min = [4.9 -10.8] max = [9.9 -5.8] } height = 3.7
           floor = "quarryTiles" walls = "limewash" ceiling = "ceilingWhite" reveals = "ivory"
           mouldings = ["skirting"] casing = "casing"
           openings = ["diningKitchen" "kitchenHall" "kitchenGarden" "kitchenEast"] }
    Portal kitchenHall { target = "hall" outline = "sideDoorway" translation = [8.3 0 -5.6] rotation = 180 }
    Portal kitchenGarden { target = "garden" outline = "archway" translation = [8.3 0 -11] children = ["openArch"] }
    Portal kitchenEast { target = "garden" translation = [10.1 0 -8.3] rotation = -90 material = "ivory"
        outline = Arch casement { min = [-0.62 1.2] max = [0.62 3.1] } children = [ "fanlight"
        Sweep { path = "casement" closed = yes profile = "sashProfile" } Box { min = [-0.028 1.22 -0.022] max = [0.028 2.46 0.022] }
        Box { min = [-0.6 1.82 -0.014] max = [0.6 1.842 0.014] } ] }
    "indoorAmbient"
    Reference { target = "windowLight" translation = [8.6 1.9 -8.6] }
    Reference { target = "lampLight" translation = [6.6 2 -8.5] }

    Repeat { count = 4 step = [0 0 -1.2] children = [ Box { min = [4.9 3.5 -6.58] max = [9.9 3.7 -6.42] material = "oak" } ] }
    Group { translation = [4.9 0 -9] rotation = 90 children = [ "cooker" Reference { target = "shade" scale = [4 1 1] translation = [0.15 0 0.4] }
        Box { min = [-1.5 0.9 0] max = [1.8 1.8 0.012] material = "wallTiles" }
        Reference { target = "cupboard" translation = [-1.05 0 0] scale = [1.5 1 1] }
        Repeat { count = 2 step = [0.6 0 0] translation = [0.9 0 0] children = ["cupboard"] }
        Repeat { count = 3 step = [0.3 0 0] growth = 0.85 translation = [0.95 1.4 0.012] children = [ Reference { target = "pan" rotation = [90 0 0] } ] }
        Model { geometry = "jar" scale = 0.75 translation = [-1.1 0.91 0.25] material = "celadon" } ] }
    Group { translation = [9.9 0 -8.3] rotation = -90 children = [ Reference { target = "shade" scale = [5.2 1 1] translation = [0 0 0.4] }
        Repeat { count = 7 step = [0.6 0 0] translation = [-1.8 0 0] children = ["cupboard"] }
        Box { min = [-2.1 0.9 0] max = [2.1 1.04 0.015] material = "wallTiles" }
        Extrusion { horizontal = yes outline = Rectangle { min = [-0.3 0.14] max = [0.3 0.66] } depth = 0.27 translation = [0 0.68 0] material = "porcelain"
                    holes = [ Rectangle { min = [-0.26 0.18] max = [0.26 0.632] } ] }
        Sweep { rotation = -90 translation = [0 0.91 0.09] material = "brass" profile = Ellipse { size = 0.022 sides = 6 } creaseAngle = 70
                path = Curve { points = [[0 0] [0 0.36] [0.2 0.36] [0.2 0.22]] } }
        Repeat { count = 2 step = [2.96 0 0] translation = [-1.48 1.6 0] children = [ Repeat { count = 2 step = [0 0.48 0] children = ["crockery"] } ] }
        Reference { target = "potHerb" translation = [-0.8 0.91 0.3] } Reference { target = "potHerb" translation = [1.1 0.91 0.3] } ] }
    Group { translation = [6.95 0 -8.6] rotation = 90 children = [ "table" Reference { target = "fruit" translation = [0.2 0.77 0] }
        Model { geometry = "jar" scale = 0.7 translation = [-0.35 0.77 0.05] material = "delft" }
        Repeat { count = 2 step = [0.7 0 0] translation = [-0.35 0 0.5] children = ["stool"] }
        Repeat { count = 2 step = [0.9 0 0] translation = [-0.45 3.7 0] children = ["pendant"] } ] }
    Reference { target = "fern" translation = [6.6 1.9 -10.8] scale = 0.9 }
    Group { translation = [6.4 0 -5.8] rotation = 180 children = [ "commode"
        Repeat { count = 2 step = [0 0.48 0] translation = [0 1.45 0] children = ["crockery"] } ] }
] }

Cell hall { children = [
    Room { plan = Rectangle { min = [4.9 -5.4] max = [9.9 -0.4] } height = 3.7
           floor = "chequer" walls = "ochre" ceiling = "ceilingWhite" reveals = "ivory"
           mouldings = ["skirting" "dado" "cornice"] casing = "casing"
           openings = ["kitchenHall" "hallBedroom" "frontDoor"] }
    Portal hallBedroom { target = "bedroom" outline = "sideDoorway" translation = [8.3 0 -0.2] rotation = 180 }
    Portal frontDoor { target = "garden" outline = "archway" translation = [10.1 0 -2.9] rotation = -90 children = ["glazedDoor"] }
    "indoorAmbient"
    Reference { target = "windowLight" translation = [8.8 1.9 -2.9] }
    Reference { target = "lampLight" translation = [6 1.9 -2.9] }

    Group { translation = [4.9 0 -2.9] rotation = 90 children = [ Reference { target = "commode" scale = [1.3 1 1] }
        Reference { target = "lookingGlass" translation = [0 1.2 0] }
        Reference { target = "mirror" translation = [0 1.2 0] } Reference { target = "flowers" translation = [0.35 0.875 0.3] }
        Model { geometry = "bowl" translation = [-0.3 0.875 0.3] material = "celadon" }
        Repeat { count = 2 step = [2.1 0 0] translation = [-1.05 2 0] children = ["sconce"] }
        Repeat { count = 2 step = [2.7 0 0] translation = [-1.35 0 0.35] children = ["chair"] }
        Repeat { count = 5 step = [0.95 0 0] translation = [-1.9 0 0] children = ["lowPanel"] } ] }
    Group { translation = [6.3 0 -0.4] rotation = 180 children = [ Reference { target = "bench" translation = [0 0 0.3] }
        Reference { target = "sea" translation = [0 2 0] } Repeat { count = 3 step = [0.86 0 0] translation = [-0.84 0 0] children = ["lowPanel"] } ] }
    Group { translation = [6.3 0 -5.4] children = [ "longcaseClock"
        Repeat { count = 2 step = [1.7 0 0] translation = [-0.85 0 0] children = [ "lowPanel" Reference { target = "fern" translation = [0 1.9 0] scale = 0.6 } ] } ] }
    Repeat { count = 2 step = [0 0 2.7] translation = [9.35 0 -4.25] children = ["urn"] }
    Reference { target = "chandelier" translation = [7.4 3.7 -2.9] }
] }

Cell bedroom { children = [
    Room { plan = Rectangle { min = [4.9 0] max = [9.9 6.6] } height = 3.7
           floor = "boards" walls = "sprigged" ceiling = "ceilingWhite" reveals = "ivory"
           mouldings = ["skirting" "dado" "cornice"] casing = "casing"
           openings = ["hallBedroom" "salonBedroom" "bedroomEast1" "bedroomEast2" "bedroomSouth"] }
    Portal bedroomEast1 { target = "garden" outline = "windowway" translation = [10.1 0 1.7] rotation = -90 children = ["linenWindow"] }
    Portal bedroomEast2 { target = "garden" outline = "windowway" translation = [10.1 0 4.9] rotation = -90 children = ["linenWindow"] }
    Portal bedroomSouth { target = "garden" outline = "windowway" translation = [8.3 0 6.8] rotation = 180 children = ["linenWindow"] }
    "indoorAmbient"
    Reference { target = "windowLight" translation = [8.7 1.9 3.4] }
    Reference { target = "lampLight" translation = [5.7 1.5 2.4] }

    Group { translation = [4.9 0 2.4] rotation = 90 children = [ Box { min = [-1.6 0 0.7] max = [1.6 0.01 3.2] material = "trellis" }
        "bed" Reference { target = "bench" translation = [0 0 2.52] } Reference { target = "hills" translation = [0 2.3 0] scale = 0.8 }
        Repeat { count = 2 step = [2.8 0 0] translation = [-1.4 0 0] children = [ Reference { target = "commode" scale = [0.5 0.72 0.85] }
            Reference { target = "tableLamp" translation = [0 0.63 0.25] scale = 0.9 }
            Reference { target = "wallGlow" translation = [0 1.35 0] scale = [1.3 1.6 1] } ] } ] }
    Reference { target = "sunrise" translation = [6.4 2 0] }
    Group { translation = [6.2 0 6.6] rotation = 180 children = [ "commode" Reference { target = "mirror" translation = [0 1.2 0] scale = 0.8 }
        Reference { target = "lookingGlass" translation = [0 1.2 0] scale = 0.8 }
        Reference { target = "flowers" translation = [-0.35 0.875 0.3] scale = 0.8 } ] }
    Reference { target = "goldArmchair" translation = [9.1 0 5.75] rotation = -135 }
    Reference { target = "palm" translation = [9.3 0 3.3] scale = 0.85 }
    Reference { target = "chandelier" translation = [7.4 3.7 3.3] scale = 0.85 }
] }

# ==== The garden ==================================================================================

Material stone { color = "#ece0c8" }
Material ashlar { texture = Texture { resolution = 128 size = [2.4 1.6] layers = [
    Tiles { count = [3 4] stagger = 0.5 colors = ["#e6cfa4"] variation = 0.035 grain = 0.03 jointColor = "#bda67c" jointWidth = 0.005 } ] } }
Material slate { texture = Texture { resolution = 128 size = 2 layers = [
    Tiles { count = [6 8] stagger = 0.5 colors = ["#66727e"] variation = 0.1 jointColor = "#404850" jointWidth = 0.008 } ] } }
Material gravel { color = "#dfd0b2" texture = Texture { resolution = 128 size = 1.2 layers = [
    Noise { color = "#84786878" count = 48 octaves = 2 levels = [0.4 0.9] } ] } }
Material lawn { texture = Texture { resolution = 128 size = 4 color = "#82a558" layers = [
    Fill { outline = Rectangle { min = [0 -1] max = [0.5 2] } color = "#8fb062" } Noise { color = "#587e4070" count = 24 } ] } }
Material sky { emissive = yes texture = Texture { resolution = [256 128] wrapU = "repeat" layers = [
    Gradient { colors = ["#6c9fd8" "#74a6dc" "#88b4e2" "#accdea" "#eef0e6"] }
    Noise { color = "#ffffffd8" count = [12 14] levels = [0.55 0.85] }
    Gradient { colors = ["#6c9fd8" "#74a6dcc0" "#88b4e200" "#accdea00" "#eef0e6a0"] } ] } }

Group cypress { children = [ Reference { target = "roundShade" scale = [3.4 1 1.8] translation = [0.8 0 -0.3] }
    Lathe spire { sides = 10 profile = Curve { steps = 3 points = [[0 0] [0.6 0.3] [0.75 2] [0.4 4.8] [0 6.2]] } material = "foliage" }
    Model { geometry = "spire" scale = [1.15 1.03 1.15] material = "leaves" } ] }
Group tree { children = [ Reference { target = "roundShade" scale = [8 1 7] translation = [1.2 0 -0.5] }
    Lathe { sides = 8 profile = [[0.3 -0.1] [0.19 0.5] [0.14 3.5]] material = "walnut" }
    Reference { target = "crown" scale = 3.6 translation = [0 5 0] }
    Repeat { count = 6 turn = 137.5 growth = 1.05 children = [ Reference { target = "crown" scale = 2.3 translation = [1.25 3.3 0] } ] } ] }
Group parterre { children = [ Reference { target = "shade" scale = [6.2 1 6.2] translation = [0.15 0 0] }
    Sweep { horizontal = yes closed = yes path = Rectangle bedEdge { size = 3.8 } material = "foliage"
            profile = [[0 0] [0.4 0] [0.4 0.42] [0.33 0.5] [0.07 0.5] [0 0.42]] }
    Extrusion { horizontal = yes outline = "bedEdge" depth = 0.36 material = Material { texture = Texture { resolution = 128 size = 1.6 color = "#58804c" layers = [
        Noise { color = "#9480c8" count = 20 octaves = 2 levels = [0.4 0.6] } Noise { color = "#f6dce4" count = 32 octaves = 1 levels = [0.78 0.86] seed = 2 } ] } } }
    Lathe { sides = 12 profile = [[0.6 0.3] [0.5 0.7] [0 2.1]] material = "foliage" } ] }
Group fountain { material = "stone" children = [ Reference { target = "roundShade" scale = [6 1 6] }
    Lathe { sides = 32 profile = [[2 0] [2 0.36] [2.06 0.38] [2.06 0.46] [1.76 0.46] [1.76 0.2]] }
    Sheet { horizontal = yes outline = Ellipse { size = 3.6 } translation = [0 0.33 0] material = Material { color = "#7fb4c0" texture = "veined" } }
    Lathe { profile = [[0.35 0.2] [0.15 0.6] [0.22 0.9] [0.12 1.2] [0.6 1.35] [0.85 1.55] [0.75 1.55] [0.1 1.45] [0.08 2] [0.3 2.1] [0.42 2.25] [0.06 2.2] [0.1 2.5] [0 2.7]] }
    Lathe { profile = [[0.98 0.33] [0.95 1.1] [0.85 1.55]] material = Material { color = "#e8f6fa40" twoSided = yes emissive = yes } } ] }

Cell garden { children = [
    Room { outside = yes height = 4.6 material = "stone" walls = "ashlar" reveals = "stone"
           plan = [[-2.9 7] [10.3 7] [10.3 -11.2] [2.9 -11.2] [2.9 -17] [-2.9 -17]]
           casing = Moulding { profile = "casingProfile" }
           mouldings = [ Moulding { profile = [[0 -0.1] [0.06 -0.1] [0.06 0.32] [0 0.37]] }
                         Moulding { profile = [[0 3.7] [0.05 3.72] [0.05 3.82] [0 3.84]] }
                         Moulding { profile = [[0 4.25] [0.06 4.25] [0.1 4.4] [0.3 4.48] [0.3 4.62] [0 4.62]] } ]
           openings = ["salonWest1" "salonWest2" "salonSouth" "libraryWest1" "libraryWest2" "diningWest1" "diningWest2"
                       "triangle" "orangeryWest1" "orangeryWest2" "orangeryWest3" "orangeryEast1" "orangeryGarden" "orangeryEast2"
                       "kitchenGarden" "kitchenEast" "frontDoor" "bedroomEast1" "bedroomEast2" "bedroomSouth"] }
    Sweep { horizontal = yes closed = yes path = Rectangle { min = [-2.9 -11.2] max = [10.3 7] } material = "slate" creaseAngle = 10
            profile = [[0.2 4.62] [-1.3 6.6] [-6.6 7.6] [-6.6 4.62]] }
    Extrusion { outline = [[-3 4.62] [3 4.62] [0 6.1]] depth = 7.2 translation = [0 0 -17] material = "stone" }
    Sweep { path = [[3.2 4.56] [0 6.14] [-3.2 4.56]] profile = Rectangle { min = [0 -17.3] max = [0.1 -9.8] } material = "slate" }
    Repeat { count = 2 step = [0 0 -11.5] material = "ashlar" children = [ Box { min = [4.2 6 1.8] max = [5.1 8.6 3.2] }
        Box { min = [4.1 8.6 1.7] max = [5.2 8.75 3.3] material = "stone" } ] }
    Light { kind = "ambient" color = "#eef3ff" groundColor = "#e4e0d4" intensity = 0.72 }
    Light { kind = "directional" color = "#fff0d4" intensity = 0.62 rotation = [-42 -68 0] }

    Lathe { material = "sky" sides = 32 profile = [[0 90] [34 83] [64 64] [83 34] [90 -1]] creaseAngle = 90 }
    Group { translation = [0 -0.03 0] children = [
        Sheet { horizontal = yes outline = Ellipse { size = 184 } translation = [0 -0.02 0] material = "lawn" }
        Sheet { horizontal = yes material = "gravel" outline = [[-12 11] [15 11] [15 -20] [7.5 -20] [7.5 -31] [1.6 -31] [1.6 -52]
                                                                [-1.6 -52] [-1.6 -31] [-7.5 -31] [-7.5 -20] [-12 -20]] }
        Reference { target = "fountain" translation = [0 0 -26] }
        Repeat { count = 4 step = [0 0 -6.2] translation = [-8 0 4.8] children = ["parterre"] }
        Reference { target = "parterre" translation = [11.6 0 -17] }
        Repeat { count = 2 step = [7 0 0] translation = [-3.5 0 -33] children = [ Repeat { count = 5 step = [0 0 -4.5] children = ["cypress"] } ] }
        Repeat { count = 2 step = [0 0 2.6] translation = [11 0 -4.2] children = ["orangeTree"] }
        Reference { target = "orangeTree" translation = [6.7 0 -11.9] } Reference { target = "urn" translation = [9.7 0 -11.8] }
        Repeat { count = 6 step = [0 0 -5.6] translation = [-14.5 0 10] children = ["cypress"] }
        Repeat { count = 4 step = [0 0 -7] translation = [17 0 8] children = ["cypress"] }
        Sweep { horizontal = yes material = "foliage" profile = Rectangle { min = [0 0] max = [0.9 1.5] }
                path = [[-5 -31.5] [-16 -31.5] [-16 15] [19 15] [19 -31.5] [5 -31.5]] }
        Repeat { count = 14 turn = 23 translation = [2 0 -6] rotation = 120 children = [ Reference { target = "tree" translation = [29 0 0] scale = 1.25 } ] }
        Reference { target = "tree" translation = [0 -2.2 -55] scale = 1.5 }
        Reference { target = "tree" translation = [12 0 -25] } Reference { target = "tree" translation = [-11.5 0 -25.5] rotation = 70 }
        Repeat { count = 8 turn = 41 rotation = 125 children = [ Sphere { radius = 1 sides = 20 scale = [12 8 30] translation = [72 -1 0]
                                                           material = Material { color = "#8fae94" } } ] } ] }
] }
