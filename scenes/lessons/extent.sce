# The five rooms, with a shadow wherever a line through the first two doorways can go, as far as z = -8.
Include { file = "five-rooms.sce" }

Sheet { horizontal = yes translation = [0 0.01 0] material = Material { color = "#00000050" twoSided = yes }
        outline = [[-1 0] [1 0] [3 -4] [7 -8] [1 -8] [1 -4]] }

# A black bar marks each doorway for one who looks from above.
Box bar { min = [-1 0 -0.2] max = [1 0.1 0.2] material = Material { color = "#000000" } }
Reference { target = "bar" translation = [0 0 0] }
Reference { target = "bar" translation = [2 0 -4] }
Reference { target = "bar" translation = [-2 0 -8] }
Reference { target = "bar" translation = [5 0 -8] }
