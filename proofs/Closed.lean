import Closed.Theorems
