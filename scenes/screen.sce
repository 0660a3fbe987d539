# Two screens. The left one shows a room with no door; the right one shows this room, and so itself.
Scene { version = 2 viewer = Camera { translation = [0.7 1.6 3.4] rotation = [-3 11 0] } }

Material plaster { color = "#e9e2d2" }
Material paving { texture = Texture { size = 1 layers = [ Tiles { count = 2 colors = ["#d8d0c0" "#55524e"] } ] } }
Material boards { texture = Texture { size = 2 layers = [
    Tiles { count = [2 12] stagger = 0.37 colors = ["#b98a58"] variation = 0.14 grain = 0.2 jointColor = "#5e4026" jointWidth = 0.002 } ] } }
Moulding skirting { profile = [[0 0] [0.02 0] [0.02 0.14] [0 0.16]] material = "plaster" }
Box bezel { min = [-1.02 -0.6 -0.08] max = [1.02 0.6 0] material = Material { color = "#26282c" } }
Rectangle picture { size = [1.92 1.08] }

Cell lodge { material = "plaster" children = [
    Room { plan = Rectangle { min = [-2.8 0] max = [2.8 4.5] } height = 3 floor = "boards"
           walls = Material { color = "#7f9fb0" } mouldings = ["skirting"] }
    Portal watch { kind = "screen" exit = "overVault" fov = 50 outline = "picture" translation = [-1.15 1.7 0.08] children = ["bezel"] }
    Portal echo { kind = "screen" exit = "overLodge" fov = 35 depth = 6 color = "#26282c"
                  outline = "picture" translation = [1.15 1.7 0.08] children = ["bezel"] }
    Camera overLodge { translation = [1.7 1.8 2.9] rotation = [-5 12 5] }
    Box { min = [-2.2 0 0.05] max = [2.2 0.75 0.6] radius = 0.02 }
    Sphere { radius = 0.15 translation = [0.4 0.9 0.35] material = Material { color = "#c0673f" } }
] }

Cell vault { material = "plaster" children = [
    Room { plan = Rectangle { min = [10 0] max = [14 4] } height = 3 floor = "paving"
           walls = Material { color = "#8d4a43" } mouldings = ["skirting"] }
    Camera overVault { translation = [13.6 2.3 3.6] rotation = [-26 45 0] }
    Cylinder { radius = 0.45 height = 0.6 translation = [11.6 0 1.6] }
    Sphere { radius = 0.38 translation = [11.6 0.98 1.6] material = Material { color = "#f0c040" } }
] }
