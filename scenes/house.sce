# Two rooms and the arch between them.
Scene { version = 1 viewer = "start" }
Camera start { translation = [1 1.6 4.5] rotation = [-8 10 0] }

Material plaster { color = "#e9e2d2" }
Material paving { texture = Texture { size = 1 layers = [ Tiles { count = 2 colors = ["#d8d0c0" "#55524e"] } ] } }

Cell hall { material = "plaster" children = [
    Room { plan = Rectangle { min = [-2 0.1] max = [2 5] } height = 3 floor = "paving" openings = ["arch"] }
    Portal arch { target = "study" outline = Arch { min = [-0.6 0] max = [0.6 2.4] } }
] }

Cell study { children = [
    Room { plan = Rectangle { min = [-3 -4] max = [2 -0.1] } height = 3 openings = ["arch"]
           material = "plaster" floor = "paving" walls = Material { color = "#4f7a78" } }
    Box { min = [-1 0 -3] max = [0.2 0.45 -2.4] radius = 0.05 material = Material { color = "#c0673f" } }
] }
