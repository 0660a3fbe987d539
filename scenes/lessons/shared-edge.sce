# Lesson 14: two sheets that meet at x = 0.5, seen from 4 m. In a frame of 8x8 pixels and 90 degrees
# a metre is a pixel, and their edge runs through the very centres of a column.
Scene { version = 2 background = "#ffffff" viewer = Camera { translation = [0 0 4] } }

Sheet { outline = Rectangle { min = [-3 -3] max = [0.5 3] } material = Material { color = "#c8402f" } }
Sheet { outline = Rectangle { min = [0.5 -3] max = [3 3] } material = Material { color = "#2f5f8f" } }
