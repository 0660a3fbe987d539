# Lessons 8 to 12: a doorway 2 m square in the plane z = 0. A red pillar stands 1 m behind it, a
# yellow ball 2.5 m, and a striped wall 4 m. Its images are taken from 4 m away.
Scene { version = 2 viewer = Camera { translation = [0 1 4] } }

Material plaster { color = "#e9e2d2" }
Material stripes { texture = Texture { size = 1 layers = [
    Tiles { count = [2 1] colors = ["#2f5f8f" "#cfe0ee"] }
] } }

Cell hall { material = "plaster" children = [
    Room { plan = Rectangle { min = [-6 0.05] max = [6 9] } height = 3 openings = ["door"] }
    Portal door { target = "gallery" outline = Rectangle { min = [-1 0] max = [1 2] }
                  samplingDistance = 4 viewingHeight = 1 }
] }

Cell gallery { material = "plaster" children = [
    Room { plan = Rectangle { min = [-4 -4] max = [4 -0.05] } height = 3 openings = ["door"]
           walls = "stripes" reveals = "plaster" floor = Material { color = "#8a9a7b" } }
    Box pillar { min = [-0.2 0 -1.2] max = [0.2 1.7 -1] material = Material { color = "#c8402f" } }
    Sphere ball { radius = 0.25 translation = [0 1 -2.5] material = Material { color = "#f0c030" } }
] }
