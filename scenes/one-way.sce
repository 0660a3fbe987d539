# A one-way portal. From the gallery it is an open arch. Walk through and turn round: it is a wall.
Scene { version = 2 viewer = Camera { translation = [1.1 1.6 4.6] rotation = [-6 12 0] } }

Material plaster { color = "#e9e2d2" }
Material paving { texture = Texture { size = 1 layers = [ Tiles { count = 2 colors = ["#d8d0c0" "#55524e"] } ] } }
Moulding skirting { profile = [[0 0] [0.02 0] [0.02 0.14] [0 0.16]] material = "plaster" }
Group urn { children = [
    Box { min = [-0.2 0 -0.2] max = [0.2 0.8 0.2] radius = 0.02 material = "plaster" }
    Lathe { translation = [0 0.8 0] material = Material { color = "#2f6f9f" twoSided = yes }
            profile = Curve { points = [[0.1 0] [0.08 0.08] [0.24 0.35] [0.07 0.55] [0.12 0.65]] } } ] }

Cell gallery { material = "plaster" children = [
    Room { plan = Rectangle { min = [-2.5 0.15] max = [2.5 5] } height = 3.2 openings = ["arch"] floor = "paving"
           walls = Material { color = "#d9b36c" } reveals = "plaster" mouldings = ["skirting"] }
    Portal arch { kind = "oneWay" target = "vault" color = "#8d4a43" outline = Arch { min = [-0.75 0] max = [0.75 2.6] } }
    Reference { target = "urn" translation = [-1.5 0 0.6] } Reference { target = "urn" translation = [1.5 0 0.6] }
] }

Cell vault { material = "plaster" children = [
    Room { plan = Rectangle { min = [-2.5 -4] max = [2.5 -0.15] } height = 3.2 openings = ["arch"] floor = "paving"
           walls = Material { color = "#8d4a43" } reveals = "plaster" mouldings = ["skirting"] }
    Cylinder { radius = 0.45 height = 0.6 translation = [-0.6 0 -2.6] }
    Sphere { radius = 0.38 translation = [-0.6 0.98 -2.6] material = Material { color = "#f0c040" } }
] }
