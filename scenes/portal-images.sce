# Images at portals: four openings in one hall, each with choices of its own. Try
#     enfilade view scenes/portal-images.sce --method texture --outline-portals
# and press M for the other methods. portal-images.path walks past them all.
Scene { version = 1 viewer = "start" }
Camera start { translation = [0.3 1.6 6.5] rotation = [4 2 0] }

Material plaster { color = "#e9e2d2" }
Material paving { texture = Texture { size = 1 layers = [ Tiles { count = 2 colors = ["#d8d0c0" "#6b665f"] } ] } }
Material glass { color = "#7fc4e060" twoSided = yes }

Group column { children = [
    Cylinder { radius = 0.16 height = 1.3 material = Material { color = "#f4efe4" } }
    Sphere { radius = 0.24 translation = [0 1.54 0] material = Material { color = "#c0673f" } }
] }

Cell hall { material = "plaster" children = [
    Room { plan = Rectangle { min = [-4.5 0.1] max = [4.5 7] } height = 3 floor = "paving"
           openings = ["arch" "door" "window" "hatch"] }

    # A modeller who knows where people walk spends the images there: 90 is head on.
    Portal arch { target = "gallery" outline = Arch { min = [-0.8 0] max = [0.8 2.6] }
                  viewingAngles = [[50 75] [85 130]] samplingDistance = 4
                  transitionDistance = 2.5 transitionFrames = 8 }

    # Near columns hide much of this room, so it is a layered depth image under every method.
    Portal door { target = "store" outline = Rectangle { min = [-3.4 0] max = [-2.2 2.2] }
                  replacement = "ldi" splat = "computed" }
    # Glass before a portal is blended over its image.
    Sheet { outline = Rectangle { min = [-2.8 0] max = [-1.6 1.4] } translation = [0 0 1] material = "glass" }

    # A small opening makes do with one small texture. Its pane lies in the portal's own plane.
    Portal window { target = "study" outline = Ellipse { min = [2.1 0.9] max = [3.5 2.3] }
                    replacement = "texture" strategy = "single" imageSize = 128 }
    Sheet { outline = Ellipse { min = [2.1 0.9] max = [3.5 2.3] } material = "glass" }

    # An opening in this ceiling, and so in the loft's floor.
    Portal hatch { target = "loft" points = [[-0.9 3.1 1.1] [0.9 3.1 1.1] [0.9 3.1 2.9] [-0.9 3.1 2.9]]
                   transitionDistance = 1.8 }
] }

Cell gallery { material = "plaster" children = [
    Room { plan = Rectangle { min = [-1.5 -7] max = [1.5 -0.1] } height = 3 floor = "paving"
           walls = Material { color = "#4f7a78" } openings = ["arch"] }
    Repeat { count = 3 step = [0 0 -1.8] children = [
        Reference { target = "column" translation = [-0.9 0 -2] }
        Reference { target = "column" translation = [0.9 0 -2] }
    ] }
] }

Cell store { material = "plaster" children = [
    Room { plan = Rectangle { min = [-6 -4] max = [-1.7 -0.1] } height = 3 floor = "paving"
           walls = Material { color = "#c9a24b" } openings = ["door"] }
    Repeat { count = 4 step = [-0.55 0 -0.7] translation = [-2.9 0 -0.8] children = ["column"] }
] }

Cell study { material = "plaster" children = [
    Room { plan = Rectangle { min = [1.7 -4] max = [6 -0.1] } height = 3 floor = "paving"
           walls = Material { color = "#7d5a86" } openings = ["window"] }
    Reference { target = "column" translation = [3.5 0 -2] }
] }

Cell loft { material = "plaster" children = [
    Room { translation = [0 3.2 0] plan = Rectangle { min = [-2 -2] max = [2 4] } height = 2.2 floor = "paving"
           walls = Material { color = "#46699c" } openings = ["hatch"] }
    Reference { target = "column" translation = [-0.4 3.2 0.6] }
] }
