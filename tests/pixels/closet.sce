# Small enough to bake in a moment: the sun through a window, a lamp, a glowing box, and a ball lit at its vertices.
Scene { version = 2 sunAzimuth = 15 sunElevation = 52
        viewer = Camera { translation = [0.45 1.1 0.6] rotation = [-24 28 0] } }

Cell closet { children = [
    Room { plan = Rectangle { min = [-0.7 -0.7] max = [0.7 0.7] } height = 1.4 openings = ["window"]
           floor = Material { texture = Texture { size = 0.5 resolution = 8 layers = [ Tiles { count = 2 colors = ["#d8d0c0" "#a08a70"] } ] } } }
    Portal window { target = "grounds" outline = Rectangle { min = [-0.3 0.6] max = [0.3 1.2] } translation = [0 0 -0.75] }
    Box { min = [-0.55 0 -0.5] max = [-0.2 0.4 -0.15] material = Material { color = "#c0392b" } }
    Box { min = [-0.7 0.6 -0.2] max = [-0.62 0.8 0.1] material = Material { color = "#80c0ff" emissive = yes glow = 3 } }
    Sphere { radius = 0.13 sides = 10 translation = [0.15 0.3 -0.3] }
    Light { translation = [0.4 1.2 0.2] intensity = 0.6 color = "#ffe0b0" }
] }
Cell grounds {}
