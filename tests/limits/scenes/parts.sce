Material tiled { texture = Texture { resolution = 8 size = 1 layers = [
    Tiles { count = 2 colors = ["#d8d0c0" "#55524e"] }
    Fill { outline = Rectangle { min = [0 0] max = [0.3 0.3] } color = "#3050a0" }
] } }
Extrusion pane { outline = Rectangle { min = [-0.2 1.3] max = [0 1.6] } depth = 0.02 translation = [0 0 -1.4]
                 material = Material { color = "#40c0e080" } }
