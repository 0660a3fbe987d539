# A round mirror, which also shows the next room through the arch behind the viewer.
Scene { version = 2 viewer = Camera { translation = [0.9 1.55 3.1] rotation = [-4 16 0] } }

Material plaster { color = "#e9e2d2" }
Material walnut { color = "#6b4428" }
Material paving { texture = Texture { size = 1 layers = [ Tiles { count = 2 colors = ["#d8d0c0" "#55524e"] } ] } }
Moulding skirting { profile = [[0 0] [0.02 0] [0.02 0.14] [0 0.16]] material = "plaster" }
Ellipse glass { size = [1.7 1.7] sides = 48 }

Cell dressingRoom { material = "plaster" children = [
    Room { plan = Rectangle { min = [-2.6 0] max = [2.6 3.6] } height = 3 openings = ["arch"] floor = "paving"
           walls = Material { color = "#4f7a78" } reveals = "plaster" mouldings = ["skirting"] }
    Portal arch { target = "hall" outline = Arch { min = [-0.65 0] max = [0.65 2.4] } translation = [-1.1 0 3.7] rotation = 180 }

    Portal mirror { kind = "mirror" outline = "glass" translation = [0 1.6 0] children = [
        Sweep { path = "glass" closed = yes profile = [[0 0] [0.09 0] [0.07 0.05] [0 0.03]] material = Material { color = "#d2a94c" } } ] }

    Group { material = "walnut" children = [
        Box { min = [-1 0.7 0.03] max = [1 0.76 0.55] radius = 0.015 }
        Repeat { count = 2 step = [1.8 0 0] children = [ Box { min = [-0.93 0 0.08] max = [-0.87 0.7 0.5] } ] } ] }
    Lathe { translation = [-0.35 0.76 0.35] material = Material { color = "#c0673f" twoSided = yes }
            profile = Curve { points = [[0.08 0] [0.19 0.2] [0.04 0.42] [0.07 0.55]] } }
    Sphere { radius = 0.13 translation = [0.45 0.89 0.35] material = Material { color = "#f0c040" } }
] }

Cell hall { material = "plaster" children = [
    Room { plan = Rectangle { min = [-4 3.8] max = [1 8] } height = 3 openings = ["arch"] floor = "paving"
           walls = Material { color = "#d9b36c" } reveals = "plaster" mouldings = ["skirting"] }
    Cylinder { radius = 0.3 height = 1 translation = [-2 0 6.5] }
    Sphere { radius = 0.35 translation = [-2 1.35 6.5] material = Material { color = "#2f6f9f" } }
] }
