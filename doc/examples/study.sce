# A room with a desk and a chair, for golden.c.
Scene { viewer = Camera { translation = [1.2 1.5 3.6] rotation = [-18 20 0] } }

Material walnut { color = "#6b4428" }

Cell study { children = [
    Room { plan = Rectangle { min = [-2 0] max = [2 4] } height = 2.6
           material = Material { color = "#e9e2d2" } walls = Material { color = "#4f7a78" } }
    Group desk { material = "walnut" children = [
        Box { min = [-0.9 0.7 0.05] max = [0.9 0.75 0.75] }
        Box { min = [-0.9 0 0.05] max = [-0.85 0.7 0.75] }
        Box { min = [0.85 0 0.05] max = [0.9 0.7 0.75] } ] }
    Group chair { translation = [0 0 1.3] material = Material { color = "#c0673f" } children = [
        Box { min = [-0.22 0 -0.22] max = [0.22 0.45 0.22] radius = 0.03 }
        Box { min = [-0.22 0.45 0.16] max = [0.22 0.9 0.22] radius = 0.02 } ] }
] }
