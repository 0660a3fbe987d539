# From the left: a tinted mirror that faces another, a teleport, a screen, and below it a one-way and a closed portal.
Scene { version = 2 viewer = Camera { translation = [0.3 1.5 3.9] rotation = [-3 6 0] } }

Material paving { texture = Texture { size = 1 resolution = 16 layers = [ Tiles { count = 2 colors = ["#d8d0c0" "#55524e"] } ] } }
Sphere ball { radius = 0.3 sides = 10 material = Material { color = "#b5483a" } }

Cell hall { children = [
    Room { plan = Rectangle { min = [-3.2 0.1] max = [3.2 4.2] } height = 3 floor = "paving"
           walls = Material { color = "#7f9fb0" } openings = ["gate" "hatch" "shut"] }
    Portal { kind = "mirror" outline = Ellipse { size = [2 2.4] sides = 12 } translation = [-1.9 1.4 0.4] rotation = 17 color = "#30484428" }
    Portal { kind = "mirror" outline = Rectangle { size = [2 2.4] } translation = [-1.9 1.4 4.1] rotation = 180 }
    Portal gate { kind = "teleport" exit = "arrival" outline = Arch { min = [-0.6 0] max = [0.6 2.4] sides = 6 } }
    Portal { kind = "screen" exit = "watch" fov = 50 outline = Rectangle { size = [1.9 1.1] } translation = [1.9 2.1 0.15] }
    Portal hatch { kind = "oneWay" target = "store" outline = Rectangle { min = [1 0] max = [1.9 1.3] } }
    Portal shut { open = no color = "#508040" target = "store" outline = Rectangle { min = [2.1 0] max = [2.9 1.3] } }
    Reference { target = "ball" translation = [-1.6 0.6 1.5] }
] }

Cell store { children = [
    Room { plan = Rectangle { min = [0.8 -2] max = [3.2 -0.1] } height = 2 walls = Material { color = "#7d5a86" }
           openings = ["hatch" "shut"] }
    Reference { target = "ball" translation = [1.8 0.3 -0.8] }
] }

Cell tower { children = [
    Room { plan = Rectangle { min = [40 -2] max = [44 2] } height = 3 floor = "paving" walls = Material { color = "#e8c27a" } }
    Camera arrival { translation = [40.3 0 0] rotation = -80 }
    Camera watch { translation = [43.6 2.2 1.6] rotation = [-30 40 4] }
    Reference { target = "ball" translation = [42.3 0.9 -0.2] }
] }
