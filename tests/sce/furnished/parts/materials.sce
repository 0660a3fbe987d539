# The finishes of the flat.
Material plaster { color = "#e9e2d2" }
Material paint { color = "#4f7a78" }
Material paving {
    texture = Texture { size = 1 resolution = 64 layers = [ Tiles { count = 2 colors = ["#d8d0c0" "#8a847c"] } ] }
    lightMap = Texture { resolution = 32 color = "#a0a0a0" layers = [ Fill { outline = Ellipse { min = [0.1 0.1] max = [0.9 0.9] } color = "#ffffff" blur = 0.2 } ] }
}
