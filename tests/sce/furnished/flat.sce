# Two furnished rooms, with a door and a hatch between them.
Scene { version = 2 viewer = Camera { translation = [1.2 1.6 4.2] rotation = [-10 12 0] } }
Include { file = "parts/materials.sce" }

Cell hall { material = "plaster" children = [
    Room { plan = Rectangle { min = [-2.5 0.1] max = [2.5 5] } height = 2.8 floor = "paving" openings = ["door" "hatch"] }
    Portal door { children = ["study"] outline = Arch { min = [-0.6 0] max = [0.6 2.3] } }
    Portal hatch { children = ["study"] outline = Rectangle { min = [1.1 1.1] max = [2.1 1.9] } }
    Model { file = "parts/chair.obj" units = "cm" translation = [-1.4 0 0.8] rotation = 20 }
] }

Cell study { material = "paint" children = [
    Room { plan = Rectangle { min = [-3 -4] max = [2.5 -0.1] } height = 2.8 floor = "paving" openings = ["door" "hatch"] }
    Cylinder { radius = 0.4 height = 0.7 translation = [0.1 0 -2.4] material = "plaster" }
    Model armchair { file = "parts/chair.obj" units = "cm" height = 1.1 translation = [-0.7 0 -2.2] rotation = 60 }
] }
