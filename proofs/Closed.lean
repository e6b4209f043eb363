import Closed.Spec.Statements
