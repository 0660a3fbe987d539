# Two rooms of finely cut things behind a hall, for which `auto` makes images. crowd.path strolls and rests.
Scene { version = 2 }

Material plaster { color = "#e9e2d2" }
Material paving { texture = Texture { size = 1 resolution = 32 layers = [ Tiles { count = 2 colors = ["#d8d0c0" "#6b665f"] } ] } }

Group statue { children = [
    Sphere { radius = 0.3 sides = 128 translation = [0 0.3 0] material = "paving" }
    Sphere { radius = 0.15 sides = 64 translation = [0 0.58 0] material = Material { color = "#c0673f" } }
] }

Cell hall { material = "plaster" children = [
    Room { plan = Rectangle { min = [-3 0.1] max = [3 5] } height = 3 floor = "paving" openings = ["wide"] }
    Portal wide { target = "middle" outline = Rectangle { min = [-2 0] max = [2 2.6] } }
] }

Cell middle { material = Material { color = "#4f7a78" } children = [
    Room { plan = Rectangle { min = [-3 -3] max = [3 -0.1] } height = 3 floor = "paving" openings = ["wide" "arch"] }
    Portal arch { target = "end" outline = Arch { min = [-0.8 0] max = [0.8 2.4] } translation = [0 0 -3.1] }
    Repeat { count = 4 step = [1.1 0.3 -0.3] translation = [-1.7 0 -0.8] children = ["statue"] }
    Sheet { outline = Rectangle { min = [-2 0] max = [-1.6 1] } translation = [0 0 -0.6]
            material = Material { color = "#4fa4e070" twoSided = yes } }
] }

Cell end { material = Material { color = "#7d5a86" } children = [
    Room { plan = Rectangle { min = [-3 -6] max = [3 -3.2] } height = 3 floor = "paving" openings = ["arch"] }
    Repeat { count = 4 step = [0.4 0.45 -0.4] translation = [-0.6 0 -3.8] children = ["statue"] }
    # Too wide for a layer, so the arch becomes a texture.
    Sphere { radius = 1.2 sides = 192 translation = [-1.2 1.5 -4.7] material = "paving" }
] }
