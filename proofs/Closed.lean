import Closed.Spec.Statements
import Closed.Proof.Word.Mrc
