# For the method auto: one dear thing is worth a layer, and many cheap ones a texture.
# The balls in the hall make a frame dear enough to pay for both.
Scene { version = 2 viewer = Camera { translation = [0 1.2 5.5] } }

Cell hall { children = [
    Room { plan = Rectangle { min = [-2 0.1] max = [2 6] } height = 3 openings = ["left" "right"] }
    Portal left { target = "studio" outline = Rectangle { min = [-1.7 0] max = [-0.3 2] } }
    Portal right { target = "store" outline = Rectangle { min = [0.3 0] max = [1.7 2] } }
    Repeat { count = 30 step = [0.1 0 0] children = [
        Sphere { radius = 0.05 sides = 128 translation = [-1.5 2.5 0.5] } ] }
] }
Cell studio { children = [
    Room { plan = Rectangle { min = [-2 -2] max = [-0.1 -0.1] } height = 3 openings = ["left"] }
    Sphere { radius = 0.3 sides = 64 translation = [-1.2 1 -1] }
] }
Cell store { children = [
    Room { plan = Rectangle { min = [0.1 -2] max = [2 -0.1] } height = 3 openings = ["right"] }
    Repeat { count = 5 step = [0 0.3 0] children = [ Repeat { count = 4 step = [0.3 0 0] children = [
        Sphere { radius = 0.1 sides = 20 translation = [0.7 0.3 -1] } ] } ] }
] }
