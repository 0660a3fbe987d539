# Three rooms in a row along -z, and two side by side beyond them. Each doorway is 2 m wide.
Scene { version = 2 background = "#ffffff" viewer = Camera { translation = [0 1.6 4] } }

Rectangle doorway { min = [-1 0] max = [1 2.4] }

Cell hall { material = Material { color = "#aaa294" } children = [
    Room { plan = Rectangle { min = [-4 0.05] max = [7 5] } height = 3 openings = ["first"] }
    Portal first { target = "parlour" outline = "doorway" translation = [0 0 0] }
] }
Cell parlour { material = Material { color = "#f0c040" } children = [
    Room { plan = Rectangle { min = [-4 -3.95] max = [7 -0.05] } height = 3 openings = ["first" "second"] }
    Portal second { target = "gallery" outline = "doorway" translation = [2 0 -4] }
] }
Cell gallery { material = Material { color = "#4f8fbf" } children = [
    Room { plan = Rectangle { min = [-4 -7.95] max = [7 -4.05] } height = 3 openings = ["second" "left" "right"] }
    Portal left { target = "study" outline = "doorway" translation = [-2 0 -8] }
    Portal right { target = "library" outline = "doorway" translation = [5 0 -8] }
] }
Cell study { material = Material { color = "#5f9f6f" } children = [
    Room { plan = Rectangle { min = [-4 -12] max = [2.45 -8.05] } height = 3 openings = ["left"] }
] }
Cell library { material = Material { color = "#c0503f" } children = [
    Room { plan = Rectangle { min = [2.55 -12] max = [7 -8.05] } height = 3 openings = ["right"] }
] }
