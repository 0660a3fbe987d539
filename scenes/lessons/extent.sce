# The five rooms, with a shadow on the floor wherever a line through the first two doorways can go.
Include { file = "five-rooms.sce" }

Sheet { horizontal = yes translation = [0 0.01 0] material = Material { color = "#00000050" twoSided = yes }
        outline = [[-1 0] [1 0] [3 -4] [7 -8] [7 -12] [1 -12] [1 -4]] }
