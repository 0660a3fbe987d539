# Three rooms with every kind of solid, texture, alpha and light. gallery.path walks up to the arch.
Scene { version = 2 viewer = Camera { translation = [0.9 1.6 4.6] rotation = [-7 11 2] } }

Material plaster { color = "#e9e2d2" }
Material parquet { texture = Texture { size = 1.3 rotation = 17 resolution = 48 layers = [
    Herringbone { length = 4 colors = ["#b98a58" "#8a5f38"] variation = 0.2 grain = 0.2 } ] }
    lightMap = Texture { resolution = 16 layers = [
        Gradient { colors = ["#a0a0c0" "#ffffff"] }
        Fill { outline = Ellipse { min = [0.2 0.3] max = [0.7 0.8] } color = "#fff0c0" blur = 0.1 } ] } }
Material marble { texture = Texture { size = 0.9 resolution = 32 wrapU = "mirror" layers = [
    Tiles { count = 2 colors = ["#d8d0c0" "#6b665f"] jointColor = "#303030" jointWidth = 0.02 }
    Noise { color = "#4f7a7860" seed = 3 } Veins { color = "#202020" width = 0.05 } ] } }
Material lattice { texture = Texture { file = "lattice.png" size = 0.5 } alpha = "test" twoSided = yes }
Material blueGlass { color = "#4fa4e070" twoSided = yes }
Material redGlass { color = "#e0403080" twoSided = yes }

Group column { children = [
    Lathe { profile = [[0.22 0] [0.22 0.1] [0.14 0.2] [0.11 1.1] [0.2 1.3]] sides = 9 material = "marble" }
    Sphere { radius = 0.24 sides = 12 translation = [0 1.5 0] material = Material { color = "#c0673f" } }
] }

Cell hall { material = "plaster" children = [
    Room { plan = Rectangle { min = [-3 0.1] max = [3 5] } height = 3 floor = "parquet" openings = ["arch" "window"]
           mouldings = [ Moulding { profile = [[0 0] [0.03 0] [0.03 0.14] [0 0.16]] material = Material { color = "#40506a" } } ] }
    Portal arch { target = "gallery" outline = Arch { min = [-0.8 0] max = [0.8 2.6] sides = 6 }
                  transitionDistance = 2.5 transitionFrames = 3 }
    Portal window { target = "study" outline = Ellipse { min = [1.5 0.9] max = [2.7 2.3] sides = 10 } }
    Sheet { outline = Rectangle { min = [-2.7 1] max = [-1.2 2.4] } translation = [0 0 0.12]
            material = Material { texture = Texture { file = "painting.png" } } }
    Sheet { outline = Rectangle { min = [0 0] max = [1.1 1.3] } translation = [1 0 1.2] rotation = -20 material = "lattice" }
    # The panes cross, so their order differs from pixel to pixel.
    Sheet { outline = Rectangle { min = [-0.7 0] max = [0.7 1.4] } translation = [-0.9 0 1.5] rotation = 35 material = "blueGlass" }
    Sheet { outline = Rectangle { min = [-0.7 0] max = [0.7 1.2] } translation = [-0.9 0 1.5] rotation = -30 material = "redGlass" }
    Box { size = [0.5 0.4 0.5] radius = 0.06 translation = [-1.9 0.2 1.9] rotation = 25 material = "marble" }
    Mesh { positions = [-0.4 2.3 1.5 0.6 2.3 1.5 0.1 2.9 1.6] triangles = [0 1 2] colors = ["#ff0000" "#00ff00" "#0000ff"] }
    Light { kind = "ambient" intensity = 0.45 groundColor = "#806040" }
    Light { translation = [1.5 2.4 2] color = "#ffe0b0" intensity = 0.8 }
    Light { kind = "spot" translation = [-1.9 2.8 1.6] rotation = [-35 0 0] innerAngle = 12 outerAngle = 30 }
] }

Cell gallery { material = "plaster" children = [
    Room { plan = Rectangle { min = [-1.5 -6] max = [1.2 -0.1] } height = 3 floor = "marble"
           walls = Material { color = "#4f7a78" } openings = ["arch"] }
    Repeat { count = 3 step = [0.1 0 -1.5] turn = 5 growth = 0.9 translation = [-0.6 0 -1.2] children = ["column"] }
    Extrusion { outline = Curve { points = [[0 0] [0.8 0] [0.8 1.6] [0 1]] } depth = 0.2 translation = [0.1 0 -3] }
    Light { kind = "ambient" intensity = 0.5 }
    Light { kind = "directional" rotation = [-40 30 0] intensity = 0.7 }
] }

Cell study { material = "plaster" children = [
    Room { plan = Rectangle { min = [1.4 -3] max = [5 -0.1] } height = 3 walls = Material { color = "#7d5a86" }
           openings = ["window"] }
    Reference { target = "column" translation = [2.5 0 -1.3] }
    Cylinder { radius = 0.15 height = 0.4 sides = 7 translation = [2.9 1.9 -2] material = Material { color = "#ffe080" emissive = yes } }
] }
