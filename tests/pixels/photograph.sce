# A JPEG texture, which only a build with stb_image reads.
Scene { version = 2 viewer = Camera { translation = [0.1 0 1] rotation = 8 } }
Sheet { outline = Rectangle { size = [1.6 1] } material = Material { texture = Texture { file = "painting.jpg" } } }
