# Two mirrors face each other, ten reflections deep. Each tints the view a little, so the row fades out.
Scene { version = 2 viewer = Camera { translation = [0.65 1.6 1.5] rotation = [-7 6 0] } }

Material plaster { color = "#e9e2d2" }
Material paving { texture = Texture { size = 1 layers = [ Tiles { count = 2 colors = ["#d8d0c0" "#55524e"] } ] } }
Moulding skirting { profile = [[0 0] [0.02 0] [0.02 0.14] [0 0.16]] material = "plaster" }
Arch glass { min = [-1.2 0.25] max = [1.2 2.9] rise = 0.6 }

Portal mirror { kind = "mirror" outline = "glass" depth = 10 color = "#30484428" children = [
    Sweep { path = "glass" closed = yes profile = [[0 0] [0.12 0] [0.1 0.06] [0 0.03]] material = Material { color = "#d2a94c" } } ] }

Cell cabinet { material = "plaster" children = [
    Room { plan = Rectangle { size = [4.4 4] } height = 3.3 floor = "paving"
           walls = Material { color = "#8d4a43" } mouldings = ["skirting"] }
    Reference { target = "mirror" translation = [0 0 -2] }
    Reference { target = "mirror" translation = [0 0 2] rotation = 180 }
    Cylinder { radius = 0.2 height = 0.9 translation = [-0.5 0 -0.7] }
    Sphere { radius = 0.2 translation = [-0.5 1.1 -0.7] material = Material { color = "#2f6f9f" } }
    Sphere { radius = 0.14 translation = [0 2.5 0] material = Material { color = "#fff0c0" emissive = yes } }
    Cylinder { radius = 0.01 height = 0.7 translation = [0 2.6 0] sides = 6 }
] }
