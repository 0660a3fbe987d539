# Lesson 13: a flat that names no cells and no portals. It is 8 m by 5 m and 2.6 m high.
Scene { version = 2 viewer = Camera { translation = [3.6 1.6 2.1] rotation = [-6 62 0] } }

Group { material = Material { color = "#e9e2d2" } children = [
    Room { plan = Rectangle { min = [-4 -2.5] max = [4 2.5] } height = 2.6 }

    # A wall across the flat at x = 0, with a doorway 1 m wide and 2 m high.
    Box { min = [-0.1 0 -2.5] max = [0.1 2.6 -0.5] }
    Box { min = [-0.1 0 0.5] max = [0.1 2.6 2.5] }
    Box lintel { min = [-0.1 2 -0.5] max = [0.1 2.6 0.5] }

    # A beam parts the ceiling of the nearer room, and a cupboard stands in it.
    Box beam { min = [1.9 2.3 -2.5] max = [2.1 2.6 2.5] }
    Box cupboard { min = [0.6 0 -2.5] max = [1.6 1.5 -1.7] material = Material { color = "#c0673f" } }
] }
