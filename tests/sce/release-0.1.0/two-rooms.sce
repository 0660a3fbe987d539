# An Enfilade scene, which may be edited. Keep its pack beside it: that holds the
# meshes and textures. Of two surfaces at one depth, their order here picks one.
Scene {
    version = 1
    pack = "two-rooms.a03b3cffc723e4db.pack"
    viewer = "start"
}

# What the nodes share
Texture texture { packed = 0 }
Material paving { color = "#ffffff" texture = "texture" }
Material plaster { color = "#e9e2d2" }
Material material { color = "#4f7a78" }
Material material2 { color = "#c0673f" }

# The nodes
Cell hall { children = [
    Group { children = [
        Mesh { packed = 1 material = "paving" }
        Mesh { packed = 2 material = "plaster" }
        Mesh { packed = 3 material = "plaster" }
        Mesh { packed = 4 material = "plaster" }
    ] }
    Portal { label = "arch" target = "study" points = [[0.6 0 0] [0.6 1.7999999999999998 0] [0.5884711682419382 1.9170541932096767 0] [0.5543277195067721 2.0296100594190536 0] [0.49888176738152723 2.133342139811761 0] [0.42426406871192845 2.2242640687119284 0] [0.3333421398117613 2.298881767381527 0] [0.22961005941905388 2.354327719506772 0] [0.11705419320967692 2.388471168241938 0] [0 2.4 0] [-0.11705419320967692 2.388471168241938 0] [-0.22961005941905388 2.354327719506772 0] [-0.3333421398117613 2.298881767381527 0] [-0.4242640687119285 2.2242640687119284 0] [-0.4988817673815272 2.133342139811761 0] [-0.5543277195067721 2.0296100594190536 0] [-0.5884711682419382 1.9170541932096767 0] [-0.6 1.7999999999999998 0] [-0.6 0 0]] }
] }
Cell study { children = [
    Group { children = [
        Mesh { packed = 5 material = "paving" }
        Mesh { packed = 6 material = "material" }
        Mesh { packed = 7 material = "plaster" }
        Mesh { packed = 8 material = "material" }
    ] }
    Mesh { packed = 9 material = "material2" }
] }
Camera start { translation = [1 1.6 4.5] rotation = [-8 10 0] }
Reference { target = "start" }
