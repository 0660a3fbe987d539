# Two teleports that name each other make a passage. The tower stands 40 m away, and a quarter turn round.
Scene { version = 2 viewer = Camera { translation = [0.9 1.6 4.4] rotation = [-5 12 0] } }

Material plaster { color = "#e9e2d2" }
Material paving { texture = Texture { size = 1 layers = [ Tiles { count = 2 colors = ["#d8d0c0" "#55524e"] } ] } }
Material boards { texture = Texture { size = 2 layers = [
    Tiles { count = [2 12] stagger = 0.37 colors = ["#b98a58"] variation = 0.14 grain = 0.2 jointColor = "#5e4026" jointWidth = 0.002 } ] } }
Moulding skirting { profile = [[0 0] [0.02 0] [0.02 0.14] [0 0.16]] material = "plaster" }
Moulding casing { profile = [[0 0] [0 0.04] [0.14 0.05] [0.14 0]] material = Material { color = "#d2a94c" } }
Arch gate { min = [-0.8 0] max = [0.8 2.6] }

Cell cellar { material = "plaster" children = [
    Room { plan = Rectangle { min = [-2.5 0.15] max = [2.5 5] } height = 3.2 openings = ["toTower"] floor = "paving"
           walls = Material { color = "#4a5a80" } reveals = "plaster" mouldings = ["skirting"] casing = "casing" }
    Portal toTower { kind = "teleport" exit = "toCellar" outline = "gate" }
    Box { min = [-2.1 0 0.5] max = [-1.3 0.8 1.3] radius = 0.03 material = "boards" }
] }

Cell tower { material = "plaster" children = [
    Room { plan = Rectangle { min = [40.15 -2.5] max = [45 2.5] } height = 4.5 openings = ["toCellar"] floor = "boards"
           walls = Material { color = "#e8c27a" } reveals = "plaster" mouldings = ["skirting"] casing = "casing" }
    Portal toCellar { kind = "teleport" exit = "toTower" outline = "gate" translation = [40 0 0] rotation = 90 }
    Cylinder { radius = 0.35 height = 0.8 translation = [43 0 0.5] }
    Sphere { radius = 0.4 translation = [43 1.2 0.5] material = Material { color = "#b5483a" } }
] }
