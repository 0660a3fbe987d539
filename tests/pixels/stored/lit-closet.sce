Scene { version = 2 light = "closet.light" }
Include { file = "../closet.sce" }
