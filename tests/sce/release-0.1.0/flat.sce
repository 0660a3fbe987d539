# An Enfilade scene, which may be edited. Keep its pack beside it: that holds the
# meshes and textures. Of two surfaces at one depth, their order here picks one.
Scene {
    version = 1
    pack = "flat.0064a3bc378adaf5.pack"
    atlas = Atlas { packed = 0 cells = [
        "outside"
        "room1"
        "room2"
    ] }
}

# What the nodes share
Material floor { color = "#805933" twoSided = yes }
Material wall { color = "#d9d9cc" twoSided = yes }
Material chest { color = "#334db3" twoSided = yes }

# The nodes
Cell outside { }
Cell room1 { }
Cell room2 { children = [
    Portal { label = "portal1" target = "room1" points = [[0.4906499999999996 -0.03434999999999999 0.028150095367431405] [-0.4843500000000005 -0.03434999999999999 0.028150095367431405] [-0.4843500000000005 2.0906499999999997 0.028150095367431405] [0.4906499999999996 2.0906499999999997 0.028150095367431405]] }
] }
Group { translation = [-0.45 0.8 -0.1] children = [
    Mesh { label = "part0" packed = 1 material = "floor" }
    Mesh { label = "part1" packed = 2 material = "wall" }
    Mesh { label = "part2" packed = 3 material = "wall" }
    Mesh { label = "part3" packed = 4 material = "wall" }
    Mesh { label = "part4" packed = 5 material = "wall" }
    Mesh { label = "part5" packed = 6 material = "wall" }
    Mesh { label = "part6" packed = 7 material = "wall" }
    Mesh { label = "part7" packed = 8 material = "wall" }
    Mesh { label = "part8" packed = 9 material = "wall" }
    Mesh { label = "part9" packed = 10 material = "chest" }
] }
