import Closed.Spec.Examples
import Closed.Theorems
import Closed.Proof.Views
import Closed.Model.Algorithm2
import Closed.Proof.Algorithm2.Singletons
import Closed.Proof.Algorithm3.Correct
