# Two very small rooms with a little of everything that a scene can hold.
Include { file = "parts.sce" }
Scene { version = 2 viewer = Camera { translation = [0.2 1.5 1.7] rotation = [-15 0 0] } lightDetail = 0.1 }

Cell front { material = "tiled" children = [
    Room { plan = Rectangle { min = [-1 0.1] max = [1 2] } height = 2.2 openings = ["door"] }
    Portal door { target = "back" outline = Rectangle { min = [-0.3 0] max = [0.5 2] } }
    Portal { kind = "mirror" translation = [-0.65 1 0.11] outline = Rectangle { size = 0.5 } }
    Box crate { min = [0.55 0 0.2] max = [0.8 1 0.45] material = Material { color = "#c0392b" } }
    Light lamp { translation = [0 2 1] }
] }
Cell back { children = [
    Room { plan = Rectangle { min = [-1 -1.5] max = [1 -0.1] } height = 2.2 openings = ["door"]
           walls = Material { texture = Texture { file = "checks.ppm" size = 1 } } }
    Model { file = "tent.obj" height = 1.2 translation = [0 0 -1.1] }
    Repeat { count = 2 step = [0.3 0 0] children = ["pane"] }
] }
