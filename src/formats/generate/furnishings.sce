# Parts of generated buildings, made of the built-in house's materials and furniture. Each stands on
# the floor at its origin and faces +z. Ceilings are 3.7 m high, and floors 4 m apart.

# In the first hall, on the line of the first enfilade.
Camera entrance { translation = [1.9 1.6 1.7] rotation = [0 -116 0] }

Light roomLight { kind = "ambient" color = "#fafaf8" groundColor = "#f8f2e8" intensity = 0.54 }
Group daylight { children = [ Light { color = "#f4f8ff" intensity = 0.7 range = 4 translation = [0 1.9 0] } ] }
Light lampGlow { color = "#ffdcae" intensity = 0.42 range = 2.4 translation = [0 2.3 0] }
Group lantern { children = [ "lampGlow" Reference { target = "pendant" translation = [0 3.7 0] scale = 0.8 } ] }
Group candelabrum { children = [ "lampGlow" Reference { target = "chandelier" translation = [0 3.7 0] } ] }

Material duckEgg { color = "#a9c6c9" texture = "plaster" lightMap = "corners" }
Material plum { color = "#8a5a66" texture = "plaster" lightMap = "corners" }
Material stairCarpet { color = "#9c3f36" texture = "weave" }

# Every room has its own copy of these two, so they have few corners.
Moulding plinth { profile = [[0 0] [0.03 0] [0.03 0.17] [0 0.21]] material = "ivory" }
Moulding cove { profile = [[0 3.42] [0.03 3.42] [0.05 3.52] [0.2 3.66] [0.2 3.7] [0 3.7]] material = "ivory" }

Arch roundway { min = [-0.75 0] max = [0.75 3.05] }
Sweep singleFrame { path = [[0.55 0] [0.55 2.45] [-0.55 2.45] [-0.55 0]] profile = "casingProfile" material = "ivory" }
Group doubleFrame { children = [ "overdoor"
    Sweep { path = [[0.75 0] [0.75 2.75] [-0.75 2.75] [-0.75 0]] profile = "casingProfile" material = "ivory" } ] }
Sweep archFrame { path = "roundway" profile = "casingProfile" material = "ivory" }

# A window's view is painted: a real one would let each room see all the others across its court.
Group paintedWindow { material = "ivory" children = [
    Sheet { outline = "windowway" translation = [0 0 0.01] material = Material { emissive = yes texture = Texture {
        resolution = [192 384] layers = [
        Gradient { colors = ["#f2f0dc" "#f2f0dc" "#e4eef0" "#bcd8ee" "#9cc4ea"] }
        Noise { color = "#ffffffb0" count = [2 8] levels = [0.5 0.8] }
        Fill { outline = Curve { points = [[-0.4 0] [-0.1 0.46] [0.3 0.5] [0.7 0.4] [1.1 0.48] [1.4 0]] } color = "#a9c2b8" blur = 0.01 }
        Fill { outline = Ellipse { min = [-0.14 0.24] max = [0.26 0.43] } count = [4 1] step = 0.3 color = "#7fa474" blur = 0.02 }
        Fill { outline = Rectangle { min = [-1 -1] max = [2 0.3] } color = "#a9c47e" blur = 0.02 }
        Fill { outline = Rectangle { min = [-1 -1] max = [2 0.09] } color = "#5f8858" blur = 0.02 }
        Fill { outline = Rectangle { min = [0.478 -1] max = [0.522 2] } color = "#e6dfce" }
        Fill { outline = Rectangle { min = [-1 0.245] max = [2 0.257] } count = [1 3] step = 0.245 color = "#e6dfce" } ] } } }
    Sweep { path = "windowway" closed = yes profile = "casingProfile" scale = [1 1 1.6] }
    Box { min = [-0.8 0.53 0] max = [0.8 0.58 0.11] } ] }
Box pelmet { min = [-1.05 3.18 0] max = [1.05 3.35 0.29] material = "ivoryPanel" }
Group goldDraped { material = Material { color = "#e0bd74" texture = "weave" lightMap = "grounded" } children = [ "paintedWindow" "pelmet"
    Model { geometry = "drape" translation = [-0.81 0.02 0.12] } Model { geometry = "drape" translation = [0.81 0.02 0.12] } ] }
Group rustDraped { material = Material { color = "#b0583a" texture = "weave" lightMap = "grounded" } children = [ "paintedWindow" "pelmet"
    Model { geometry = "drape" translation = [-0.81 0.02 0.12] } Model { geometry = "drape" translation = [0.81 0.02 0.12] } ] }
Group linenDraped { material = Material { color = "#f8f0e0" texture = "weave" lightMap = "grounded" } children = [ "paintedWindow" "pelmet"
    Model { geometry = "drape" translation = [-0.81 0.02 0.12] } Model { geometry = "drape" translation = [0.81 0.02 0.12] } ] }

Reference hungHills { target = "hills" translation = [0 2.1 0] }
Reference hungSea { target = "sea" translation = [0 2.1 0] }
Reference hungSunrise { target = "sunrise" translation = [0 2.1 0] }
Group hungPair { translation = [0 2.1 0] scale = 0.8 children = [
    Reference { target = "fern" translation = [-0.6 0 0] } Reference { target = "fern" translation = [0.6 0 0] scale = [-1 1 1] } ] }
Reference hungSconce { target = "sconce" translation = [0 2.1 0] }

Reference wallSofa { target = "sofa" translation = [0 0 0.52] }
Reference wallBed { target = "bed" translation = [0 0 0.03] }
Reference wallBench { target = "bench" translation = [0 0 0.27] }
Group lampCommode { children = [ "commode" Reference { target = "tableLamp" translation = [-0.3 0.875 0.28] scale = 0.85 }
    Reference { target = "bookPile" translation = [0.25 0.875 0.3] } ] }
Group jarCommode { children = [ "commode" Model { geometry = "jar" translation = [0.25 0.875 0.28] material = "delft" }
    Reference { target = "candlestick" translation = [-0.3 0.875 0.28] } ] }
Group writingDesk { children = [ Reference { target = "table" translation = [0 0 0.45] }
    Reference { target = "chair" translation = [0 0 1] rotation = 172 }
    Reference { target = "tableLamp" translation = [-0.52 0.77 0.3] } Reference { target = "bookPile" translation = [0.4 0.77 0.4] rotation = 20 } ] }
Group kitchenRange { children = [ "cooker" Repeat { count = 2 step = [1.8 0 0] translation = [-0.9 0 0] children = ["cupboard"] } ] }
Group kitchenDresser { children = [ Repeat { count = 2 step = [0.6 0 0] translation = [-0.3 0 0] children = ["cupboard"] }
    Reference { target = "crockery" translation = [0 1.55 0] } ] }
Group kitchenTable { children = [ Reference { target = "table" translation = [0 0 0.45] }
    Reference { target = "stool" translation = [0.2 0 0.88] } Reference { target = "fruit" translation = [-0.35 0.77 0.45] }
    Reference { target = "pan" translation = [0.4 0.77 0.4] rotation = 110 } ] }

Box redRug { min = [-1.45 0 -1] max = [1.45 0.01 1] material = "persian" }
Box greyRug { min = [-1.2 0 -1] max = [1.2 0.01 1] material = "trellis" }
Group teaTable { children = [ "sideTable" Model { geometry = "jar" scale = 0.7 translation = [0 0.612 0] material = "delft" } ] }
Group goldCircle { children = [ "redRug" "teaTable"
    Repeat { count = 2 turn = 180 children = [ Reference { target = "goldArmchair" translation = [-0.9 0 0.1] rotation = 98 } ] } ] }
Group leatherCircle { children = [ "greyRug" "teaTable"
    Repeat { count = 2 turn = 180 children = [ Reference { target = "leatherArmchair" translation = [-0.9 0 0.1] rotation = 98 } ] } ] }
Group dinnerTable { children = [ "redRug" Reference { target = "table" scale = [1.4 1 1.2] } Reference { target = "fruit" translation = [0 0.77 0] }
    Repeat { count = 2 turn = 180 children = [ Reference { target = "candlestick" translation = [0.6 0.77 0] }
        Repeat { count = 2 step = [0.9 0 0] translation = [-0.45 0 0] children = [ Reference { target = "chair" translation = [0 0 -0.65] }
            Model { geometry = "plate" translation = [0 0.77 -0.3] material = "delft" } ] } ] } ] }
Group readingTable { children = [ "greyRug" "table" Reference { target = "chair" translation = [0.2 0 -0.62] rotation = -8 }
    Reference { target = "tableLamp" translation = [-0.45 0.77 0] } Reference { target = "bookPile" translation = [0.35 0.77 0] rotation = 15 } ] }
Group exhibit { children = [ "urn" Repeat { count = 2 turn = 180 children = [ Reference { target = "bench" translation = [1.4 0 0] } ] } ] }

# The middle of a hall.
Group colonnade { children = [ Repeat { count = 4 turn = 90 children = [ Group { translation = [2.3 0 2.3] material = "marble" children = [
    Reference { target = "roundShade" scale = [1.1 1 1.1] }
    Lathe { profile = [[0.3 0] [0.3 0.12] [0.25 0.16] [0.26 0.22] [0.21 0.27] [0.205 1.4] [0.175 3.36] [0.21 3.39] [0.18 3.43]
                       [0.18 3.52] [0.3 3.62] [0.3 3.7]] } ] } ] } ] }
Group centrepiece { children = [ Reference { target = "redRug" scale = [1.3 1 1.4] } Reference { target = "roundShade" scale = [2 1 2] }
    Model { geometry = "pedestalTable" scale = [1.5 1.1 1.5] material = "walnut" }
    Reference { target = "flowers" translation = [0 0.792 0] scale = 1.5 } ] }

# It climbs along +x in 24 risers of 1/6 m, the last of which is the edge of the floor above.
Rectangle stairwell { min = [-1.2 -1] max = [3.22 1] }
Lathe baluster { sides = 8 material = "ivory" profile = [[0.03 0] [0.03 0.1] [0.016 0.14] [0.036 0.3] [0.015 0.6] [0.02 0.9]] }
Group staircase { material = "ivory" children = [
    Extrusion { outline = [[-3.2 0] [-2.8 0] [3.22 3.58] [3.22 3.8] [3.14 3.8]] depth = 1.76 translation = [0 0 -0.88] }
    Repeat { count = 23 step = [0.28 0.166667 0] children = [
        Box { min = [-3.22 0 -0.9] max = [-2.92 0.16 0.9] material = "marble" }
        Box { min = [-3.228 0 -0.55] max = [-2.93 0.166667 0.55] material = "stairCarpet" }
        Reference { target = "baluster" translation = [-3.08 0.16 -0.84] } Reference { target = "baluster" translation = [-3.08 0.16 0.84] } ] }
    Repeat { count = 2 step = [0 0 1.68] children = [
        Extrusion { outline = [[-3.2 0.95] [3.2 4.76] [3.2 4.84] [-3.2 1.03]] depth = 0.07 translation = [0 0 -0.875] material = "walnut" } ] }
    # The lining of the well hides the seam between two rooms, whose placements differ.
    Sweep { horizontal = yes closed = yes path = "stairwell" profile = Rectangle { min = [-0.02 3.66] max = [0.12 3.98] } } ] }
Group wellRailing { children = [
    Sweep { horizontal = yes path = [[3.22 1.06] [-1.26 1.06] [-1.26 -1.06] [3.22 -1.06]] material = "walnut"
            profile = Rectangle { min = [-0.035 0.86] max = [0.035 0.92] } }
    Repeat { count = 2 step = [0 0 2.12] children = [
        Repeat { count = 17 step = [0.277 0 0] translation = [-1.26 0 -1.06] children = ["baluster"] } ] }
    Repeat { count = 7 step = [0 0 0.265] translation = [-1.26 0 -0.795] children = ["baluster"] } ] }
