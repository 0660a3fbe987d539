# Two triangles that share an edge. With --fov 90 --size 17x9, a metre is one pixel.
Scene { version = 2 background = "#ffffff" viewer = Camera { translation = [0 0 4.5] } }

#                   A         B        C
Mesh { positions = [-7 -3 0   3 -3 0   -3 3 0] triangles = [0 1 2]
       label = "orange" material = Material { color = "#e8821e" emissive = yes } }
#                   B        D       C
Mesh { positions = [3 -3 0   7 3 0   -3 3 0] triangles = [0 1 2]
       label = "blue" material = Material { color = "#2f6f9f" emissive = yes } }
