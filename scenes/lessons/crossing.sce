# A blue strip pierces an orange wall. The eye is in a booth of clear glass, with an oval portal.
Scene { version = 2 background = "#ffffff" viewer = Camera { } }

Cell yard { children = [
    Mesh { positions = [-1 -1 -2   3 -1 -6   3 1 -6   -1 1 -2] triangles = [0 1 2  0 2 3]
           material = Material { color = "#e8821e" emissive = yes twoSided = yes } }
    Mesh { positions = [1.2 -0.2 -1.8   -7 -0.2 -10   -7 0.2 -10   1.2 0.2 -1.8] triangles = [0 1 2  0 2 3]
           material = Material { color = "#2f6f9f" emissive = yes twoSided = yes } }
] }

Cell booth { children = [
    Room { plan = Rectangle { size = 2 } height = 2 translation = [0 -1 0] openings = ["oval"]
           material = Material { color = "#ffffff00" alpha = "test" } }
    Portal oval { target = "yard" outline = Ellipse { size = [0.7 0.4] } translation = [0 0 -1.01] }
] }
