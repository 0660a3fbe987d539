# An Enfilade scene, which may be edited. Keep its pack beside it: that holds the
# meshes and textures. Of two surfaces at one depth, their order here picks one.
Scene {
    version = 2
    pack = "cottage.abeae91ba2ef2862.pack"
    atlas = Atlas { packed = 0 cells = [
        "outside"
        "room1"
        "room2"
    ] }
}

# What the nodes share
Material plaster { color = "#d9d1bf" twoSided = yes }
Material blue { color = "#3359b3" twoSided = yes }
Material door { color = "#b3261a" twoSided = yes }

# The nodes
Cell outside { }
Cell room1 { children = [
    Portal { label = "portal1" target = "outside" thickness = 0.09999999999999998 points = [[3.974849957275391 0.965649976158142 -0.6517500129699707] [3.0998499572753904 0.965649976158142 -0.6517500129699707] [3.0998499572753904 1.940649976158142 -0.6517500129699707] [3.974849957275391 1.940649976158142 -0.6517500129699707]] }
    Portal portal2 { target = "room2" thickness = 0.03999960743228259 points = [[2.284622414343918 -0.020000000000000018 0.28763050749750063] [2.4305191694143424 -0.020000000000000018 1.114931506024832] [2.4305191694143424 2.02 1.114931506024832] [2.284622414343918 2.02 0.28763050749750063]] }
] }
Cell room2 { }
Group { translation = [2.4994 1 0.2265] children = [
    Mesh { label = "floor" packed = 1 material = "plaster" }
    Mesh { label = "roof" packed = 2 material = "plaster" }
    Mesh { label = "west" packed = 3 material = "plaster" }
    Mesh { label = "east" packed = 4 material = "blue" }
    Mesh { label = "south" packed = 5 material = "plaster" }
    Mesh { label = "north" packed = 6 material = "plaster" }
    Mesh { label = "corner" packed = 7 material = "plaster" }
    Mesh { label = "sill" packed = 8 material = "plaster" }
    Mesh { label = "head" packed = 9 material = "plaster" }
    Mesh { label = "left" packed = 10 material = "plaster" }
    Mesh { label = "right" packed = 11 material = "plaster" }
    Mesh { label = "lintel" packed = 12 material = "plaster" }
    Mesh { label = "chest" packed = 13 material = "door" }
] }
Leaf { label = "leaf1" portal = "portal2" hinge = [2.307791744129802 0 0.3038531554304714] swing = 88 children = [
    Mesh { label = "leaf" packed = 14 material = "door" translation = [2.4994 1 0.2265] }
] }
# As saved: c8976a220fcdaf5d. After a change by hand, the viewer saves beside this file.
