# An Enfilade scene, which may be edited. Keep its pack beside it: that holds the
# meshes and textures. Of two surfaces at one depth, their order here picks one.
Scene {
    version = 2
    pack = "closet.051217d1bff2b7d3.pack"
    viewer = "camera"
    packedLight = 8
    sunAzimuth = 15
    sunElevation = 52
}

# What the nodes share
Texture texture { packed = 0 }
Material material { color = "#ffffff" texture = "texture" }
Material material2 { color = "#ffffff" }
Material material3 { color = "#c0392b" }
Material material4 { color = "#80c0ff" glow = 3 emissive = yes }

# The nodes
Cell closet { children = [
    Group { children = [
        Mesh { packed = 1 material = "material" }
        Mesh { packed = 2 material = "material2" }
        Mesh { packed = 3 material = "material2" }
        Mesh { packed = 4 material = "material2" }
    ] }
    Portal { label = "window" target = "grounds" points = [[-0.3 0.6 0] [0.3 0.6 0] [0.3 1.2 0] [-0.3 1.2 0]] translation = [0 0 -0.75] }
    Mesh { packed = 5 material = "material3" }
    Mesh { packed = 6 material = "material4" }
    Mesh { packed = 7 material = "material2" translation = [0.15 0.3 -0.3] }
    Light { kind = "point" linearColor = [0.6 0.44724252572423256 0.26049218170484933] range = 3 translation = [0.4 1.2 0.2] }
] }
Cell grounds { }
Camera camera { label = "" translation = [0.45 1.1 0.6] rotation = [-24 28 0] }
Reference { target = "camera" }
# As saved: f730ee1cc488541d. After a change by hand, the viewer saves beside this file.
