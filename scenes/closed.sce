# Three doorways: one open, one closed, and one whose leaf stands open whatever --doors says.
Scene { version = 2 viewer = Camera { translation = [0.5 1.6 4.6] rotation = [-5 5 0] } }

Material plaster { color = "#e9e2d2" }
Material boards { texture = Texture { size = 2 layers = [
    Tiles { count = [2 12] stagger = 0.37 colors = ["#b98a58"] variation = 0.14 grain = 0.2 jointColor = "#5e4026" jointWidth = 0.002 } ] } }
Moulding skirting { profile = [[0 0] [0.02 0] [0.02 0.14] [0 0.16]] material = "plaster" }
Moulding casing { profile = [[0 0] [0 0.03] [0.12 0.04] [0.12 0]] material = "plaster" }
Rectangle doorway { min = [-0.5 0] max = [0.5 2.2] }

Cell landing { material = "plaster" children = [
    Room { plan = Rectangle { min = [-3.2 0.1] max = [3.2 5] } height = 3 openings = ["left" "middle" "right"]
           floor = "boards" walls = Material { color = "#7f9fb0" } reveals = "plaster" mouldings = ["skirting"] casing = "casing" }
    Portal left { target = "studio" outline = "doorway" translation = [-2 0 0] }
    Portal middle { target = "studio" outline = "doorway" open = no color = "#b5483a" }
    Portal right { target = "studio" outline = "doorway" translation = [2 0 0] open = yes }
    Leaf { portal = "right" hinge = [2.5 0 0] swing = 105 children = [
        Box { min = [1.5 0 -0.02] max = [2.5 2.2 0.02] material = Material { color = "#3f6b4f" } }
        Sphere { radius = 0.035 translation = [1.6 1 0.05] material = Material { color = "#e0b84a" } } ] }
] }

Cell studio { material = "plaster" children = [
    Room { plan = Rectangle { min = [-4.5 -3.5] max = [4.5 -0.1] } height = 3 openings = ["left" "middle" "right"]
           floor = "boards" walls = Material { color = "#e0c080" } reveals = "plaster" mouldings = ["skirting"] casing = "casing" }
    Repeat { count = 3 step = [3.1 0 0] translation = [-3.3 0 -2.4] children = [
        Cylinder { radius = 0.25 height = 0.8 }
        Sphere { radius = 0.28 translation = [0 1.08 0] material = Material { color = "#2f6f9f" } } ] }
] }
