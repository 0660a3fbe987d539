# The cottage with its rooms found, as the list saves it, and with light coarse enough to bake in a moment.
Scene { version = 2 lightDetail = 0.25 }
Include { file = "saved-cottage.sce" }
