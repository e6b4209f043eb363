import Closed.Spec.Examples
import Closed.Theorems
import Closed.Proof.Views
