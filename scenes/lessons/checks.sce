# A chequered wall that runs from 2 m to 6 m ahead, and a flat fake with the same corners on the screen.
Scene { version = 2 background = "#ffffff" viewer = Camera { } }

Material checks { emissive = yes texture = Texture { resolution = 256 layers = [
    Tiles { count = 8 colors = ["#f0c040" "#1f3f5f"] } ] } }

Mesh { positions = [-1 -1 -2   3 -1 -6   3 1 -6   -1 1 -2]
       uvs = [0 1  1 1  1 0  0 0] triangles = [0 1 2  0 2 3] material = "checks" }

# The fake stands far off, before a camera of its own. All its corners are 2 m ahead of that.
Camera fake { translation = [100 0 0] }
Mesh { positions = [-1 -1 -2   1 -0.3333 -2   1 0.3333 -2   -1 1 -2] translation = [100 0 0]
       uvs = [0 1  1 1  1 0  0 0] triangles = [0 1 2  0 2 3] material = "checks" }
