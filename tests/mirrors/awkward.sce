# Links in awkward places. Every surface has a colour of its own, and none has the background's.
Scene { version = 1 background = "#ff00ff" }

Cell hall { children = [
    Room { plan = Rectangle { min = [-2 0] max = [2 4] } height = 3 openings = ["valve" "shutter"]
           floor = Material { color = "#404040" } ceiling = Material { color = "#e0e0e0" }
           reveals = Material { color = "#a0a000" } walls = Material { color = "#806040" twoSided = yes } }
    # A concave mirror, right in a two-sided wall and down to the floor, with a rod stuck through it.
    Portal { kind = "mirror" depth = 3 outline = [[-2 0] [1.5 0] [1.5 2.8] [0 1.6] [-2 2.8]] }
    Box { min = [0.5 0.8 -0.5] max = [0.7 1 0.6] material = Material { color = "#ff0000" } }
    Box { min = [-1.5 0 -0.6] max = [0 2 -0.01] material = Material { color = "#00ff00" twoSided = yes } }
    # Another meets it in the corner, and is mirrored by its own transform.
    Portal { kind = "mirror" color = "#102030" outline = Rectangle { min = [-2 0.5] max = [0 2.5] }
             translation = [-2 0 0] rotation = 90 scale = [1 -1 1] matrix = [1 0 0  0 -1 0  0 0 1] }
    # These two stand free, and askew.
    Portal { kind = "teleport" exit = "arrival" outline = Ellipse { size = [1 1.4] sides = 7 }
             translation = [1 1.4 2.4] rotation = [20 -70 10] }
    Portal { kind = "screen" exit = "spy" fov = 70 depth = 2 outline = Rectangle { min = [0 0] max = [1.2 0.8] }
             translation = [-1.6 1.2 3.6] rotation = [-10 100 25] }
    Camera spy { translation = [1.5 2 3.5] rotation = [-15 50 20] }
    Portal valve { kind = "oneWay" target = "annex" color = "#00c0c0" outline = "door" translation = [-0.8 0 4.1] rotation = 180 }
    Portal shutter { target = "annex" open = no color = "#c000c0" outline = "door" translation = [0.8 0 4.1] rotation = 180 }
] }

Arch door { min = [-0.5 0] max = [0.5 2.2] sides = 4 }

Cell annex { children = [
    Room { plan = Rectangle { min = [-2 4.2] max = [2 8] } height = 3 openings = ["valve" "shutter"]
           floor = Material { color = "#204080" } ceiling = Material { color = "#c0d0f0" }
           reveals = Material { color = "#00a000" } walls = Material { color = "#6080c0" } }
    Camera arrival { translation = [0.3 1.5 6.2] rotation = [-30 25 40] scale = 2 }
    Box { min = [-0.6 0 5] max = [0.2 1.1 5.5] material = Material { color = "#ff8000" } }
    Portal { kind = "mirror" outline = Rectangle { min = [-1.5 0.3] max = [1.5 2.6] } translation = [0 0 8] rotation = 180 }
] }
