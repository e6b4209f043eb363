import Lean
import Closed

/-!
# The audit

`proofs/check` runs this file after the build. It writes `.lake/audit.tsv`, each audited theorem
with the axioms under it, and fails unless:

* every file under `Closed/` is imported by `Closed.lean`;
* every `Closed.Statement.x` is declared under `Spec/`, and `Closed.x` is a theorem of that type;
* no declaration under `Closed/` rests on an axiom beyond Lean's three standard ones;
* none is `unsafe`, `partial`, `opaque`, `extern` or `implemented_by`, each of which lets the code
  that runs differ from the code that is proved.
-/

open Lean

def standardAxioms : List Name := [``propext, ``Classical.choice, ``Quot.sound]

/-- Collects every fault, so that one run reports them all. -/
abbrev AuditM := StateT (Array String) CoreM

def fault (message : String) : AuditM Unit := modify (·.push message)

def checkImported : AuditM Unit := do
  let imported := (← getEnv).header.moduleNames
  for path in ← System.FilePath.walkDir "Closed" do
    let module := (path.withExtension "").components.foldl Name.str .anonymous
    if path.extension == some "lean" && !imported.contains module then
      fault s!"{path} is not imported by Closed.lean"

/-- Why the compiled code of a declaration might not be its definition. -/
def escape? (env : Environment) (info : ConstantInfo) : Option String :=
  -- Lean compiles each recursive definition `f` through a `partial` copy, `f._unsafe_rec`.
  let generated := (Compiler.isUnsafeRecName? info.name).isSome
  if info.isUnsafe then "unsafe"
  else if isExtern env info.name then "extern"
  else if info matches .opaqueInfo _ || info.isPartial && !generated then "partial or opaque"
  else if (Compiler.getImplementedBy? env info.name).isSome then "implemented_by"
  else none

def checkDeclaration (info : ConstantInfo) : AuditM Unit := do
  if let some reason := escape? (← getEnv) info then
    fault s!"{info.name} is {reason}"
  for name in ← collectAxioms info.name do
    unless standardAxioms.contains name do
      fault s!"{info.name} rests on the axiom {name}"

/-- The theorem's type must be the statement's name or, symbol for symbol, its body. -/
def checkStatement (module : Name) (statement : DefinitionVal) (name : Name) : AuditM Unit := do
  unless (`Closed.Spec).isPrefixOf module do
    fault s!"{statement.name} is declared outside Closed/Spec"
  if let some info := (← getEnv).find? name then
    unless info.type == .const statement.name [] || info.type == statement.value do
      fault s!"{name} does not have the type {statement.name}"

def row (name : Name) : AuditM String := do
  unless (← getEnv).find? name matches some (.thmInfo _) do
    fault s!"the theorem {name} is missing"
    return ""
  let axioms := ((← collectAxioms name).map toString).qsort (· < ·)
  return s!"{name}\t{",".intercalate axioms.toList}\n"

/-- The text of `audit.tsv`. -/
def audit : AuditM String := do
  checkImported
  let header := (← getEnv).header
  let mut theorems : Array Name := #[]
  for module in header.moduleNames, data in header.moduleData do
    unless module.getRoot == `Closed do continue
    for info in data.constants do
      checkDeclaration info
      if let (.str `Closed.Statement x, .defnInfo statement) := (info.name, info) then
        checkStatement module statement (.str `Closed x)
        theorems := theorems.push (.str `Closed x)
  let rows ← (theorems.qsort (·.toString < ·.toString)).mapM row
  return String.join ("theorem\taxioms\n" :: rows.toList)

#eval show CoreM Unit from do
  let (table, faults) ← audit.run #[]
  unless faults.isEmpty do
    throwError "the audit failed:\n{"\n".intercalate faults.toList}"
  IO.FS.writeFile ".lake/audit.tsv" table
