# The two triangles, with a dot at the centre of each pixel of a 17x9 picture.
Include { file = "triangles.sce" }

Repeat { count = 9 step = [0 1 0] translation = [-8 -4 0.001] children = [
    Repeat { count = 17 step = [1 0 0] children = [
        Sheet { outline = Ellipse { size = 0.2 } material = Material { color = "#000000" } } ] } ] }
