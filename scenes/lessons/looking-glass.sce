# A letter F stands 1 m before a mirror in the plane z = 0, and the eye 3 m.
Scene { version = 2 viewer = Camera { translation = [0 1.5 3] } }

Material paving { texture = Texture { size = 2 layers = [ Tiles { count = 2 colors = ["#d8d0c0" "#8a857c"] } ] } }

Cell room { children = [
    Room { plan = Rectangle { min = [-3.5 0] max = [3.5 4] } height = 3.4
           floor = "paving" walls = Material { color = "#4f7a78" } }
    Portal { kind = "mirror" outline = Rectangle { min = [-1.8 0.1] max = [1.8 2.8] } color = "#ffffff30" }
    Extrusion { label = "F" translation = [-1.6 1 1] depth = 0.02 material = Material { color = "#e8821e" }
                outline = [[0 0] [0.2 0] [0.2 0.4] [0.45 0.4] [0.45 0.6] [0.2 0.6] [0.2 0.8] [0.6 0.8] [0.6 1] [0 1]] }
] }
