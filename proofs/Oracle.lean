import Closed.Model.Algorithm2
import Closed.Model.Algorithm3
import Closed.Model.Compact
import Closed.Model.Maximal

/-!
# The `oracle` executable

Reading and printing around the proved programs. Nothing in this file is proved.
-/

open Closed

def usage := "\
usage: oracle avl|crochemore [--view mrc|compact|mcs] FILE
       oracle avl|crochemore [--view mrc|compact|mcs] --batch

Runs the proved Algorithm 2 (avl) or Algorithm 3 (crochemore) on the bytes of FILE, taken as one
word, and prints tab-separated rows with 1-based positions and no header.

  --view mrc      start length border (the default)
  --view compact  start shortest longest
  --view mcs      start end length border period kind
  --batch         read one word per line of standard input, as numbers separated by spaces,
                  and answer each at once with its rows and then an empty line"

abbrev MrcArray := Array (List (Nat × Nat))

def refuse {α : Type} (message : String) : IO α := throw (.userError message)

/-! ## Printing -/

def ByteArray.pushNat (out : ByteArray) (n : Nat) : ByteArray :=
  (if n < 10 then out else out.pushNat (n / 10)).push (48 + (n % 10).toUInt8)

/-- A number and the tab after it. -/
def ByteArray.field (out : ByteArray) (n : Nat) : ByteArray := (out.pushNat n).push 9

/-- The row `start first second`, without its line break. -/
def pairRow (out : ByteArray) (start first second : Nat) : ByteArray :=
  ((out.field (start + 1)).field first).pushNat second

def mcsRow (out : ByteArray) (start length border : Nat) : ByteArray :=
  let kind := match Kind.of length border with
    | .singleton => "singleton"
    | .run => "run"
    | .gapped => "gapped"
  [start + 1, start + length, length, border, length - border].foldl .field out ++ kind.toUTF8

def printRows (array : MrcArray) (row : ByteArray → Nat → Nat → Nat → ByteArray) : IO Unit := do
  let stdout ← IO.getStdout
  let mut out := ByteArray.empty
  for h : start in [:array.size] do
    for (first, second) in array[start] do
      out := (row out start first second).push 10
    if out.size ≥ 65536 then
      stdout.write out
      out := .empty
  stdout.write out

/-! ## Reading -/

def parseWord? (line : String) : Option (Array Nat) :=
  ((line.split Char.isWhitespace).toArray.filter (!·.isEmpty)).mapM (·.toNat?)

def readWord (path : String) : IO (Array Nat) := do
  try
    return (← IO.FS.readBinFile path).foldl (·.push ·.toNat) #[]
  catch error =>
    refuse s!"cannot read {path.quote}: {(toString error).takeWhile (· ≠ '\n')}"

def serve (answer : Array Nat → IO Unit) : IO Unit := do
  let stdout ← IO.getStdout
  let mut number := 0
  repeat
    let line ← (← IO.getStdin).getLine
    if line.isEmpty then break
    number := number + 1
    let some word := parseWord? line
      | refuse s!"line {number} of standard input is not numbers separated by spaces"
    answer word
    stdout.putStr "\n"
    stdout.flush

/-! ## The command -/

def engine : String → IO (Array Nat → MrcArray)
  | "avl" => pure algorithm2
  | "crochemore" => pure algorithm3
  | other => refuse s!"unknown engine {other.quote}; use avl or crochemore"

def view : String → IO (Array Nat → MrcArray → IO Unit)
  | "mrc" => pure fun _ array => printRows array pairRow
  | "compact" => pure fun _ array => printRows (algorithm4 array) pairRow
  | "mcs" => pure fun word array => printRows (algorithm5 word array) mcsRow
  | other => refuse s!"unknown view {other.quote}; use mrc, compact or mcs"

def run (engineName viewName source : String) : IO Unit := do
  let algorithm ← engine engineName
  let print ← view viewName
  let answer word := print word (algorithm word)
  if source = "--batch" then serve answer else answer (← readWord source)

def main (arguments : List String) : IO UInt32 := do
  try
    match arguments with
    | ["--help"] | ["-h"] => IO.println usage
    | [engine, source] => run engine "mrc" source
    | [engine, "--view", view, source] => run engine view source
    | _ => refuse "expected an engine and a file; see oracle --help"
    (← IO.getStdout).flush
    return 0
  catch
    | .resourceVanished .. => return 0  -- a closed pipe
    | error =>
      IO.eprintln s!"error: {error}"
      return 2
