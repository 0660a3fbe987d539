# 64 pillars of 12 triangles, at the odd numbers from -7 to 7 in x and z. The eye is in their midst.
Scene { version = 2 background = "#ffffff" viewer = Camera { } }

Repeat { count = 8 step = [0 0 2] translation = [-7 0 -7] children = [
    Repeat { count = 8 step = [2 0 0] children = [
        Box { size = [0.8 1 0.8] material = Material { color = "#f4f0e6" } } ] } ] }
