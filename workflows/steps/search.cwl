#!/usr/bin/env cwl-runner
cwlVersion: v1.2
class: CommandLineTool
label: "seqtools search"
doc: "Finds every place where reads or patterns match an index, and writes SAM.\n\nAn error is a substituted, inserted or deleted letter. No hit within the allowed errors is missed, and unless\nthey are sorted the hits come in the order of the reads."
hints:
  ResourceRequirement:
    coresMin: "$(inputs.threads)"
    ramMin: 2048
baseCommand: [seqtools, search]
arguments: [{position: 1, valueFrom: "--"}]
inputs:
  reads:
    type: "File[]"
    doc: "The reads or patterns, in any sequence format, compressed or not; - is the standard input. Must exist."
    inputBinding:
      position: 2
  index:
    type: File
    doc: "The file that seqtools index wrote. Must exist."
    inputBinding:
      prefix: "--index="
      separate: false
  output:
    type: "string?"
    doc: "The file to write. Suffixes: .sam, .bam."
    inputBinding:
      prefix: "--output="
      separate: false
  sort:
    type: "boolean?"
    doc: "Sorts the hits by their place, and indexes a BAM file."
    inputBinding:
      prefix: "--sort"
  errors:
    type: "int?"
    doc: "The most errors in all; by default, the sum of the kinds that are named, or 0. From 0 to 255."
    inputBinding:
      prefix: "--errors="
      separate: false
  error_rate:
    type: "double?"
    doc: "The most errors as a fraction of each read's length, such as 0.04, in place of --errors. From 0 to 1."
    inputBinding:
      prefix: "--error-rate="
      separate: false
  substitutions:
    type: "int?"
    doc: "The most substitutions. On its own it asks for a search without gaps. From 0 to 255."
    inputBinding:
      prefix: "--substitutions="
      separate: false
  insertions:
    type: "int?"
    doc: "The most letters of a read that the reference lacks. From 0 to 255."
    inputBinding:
      prefix: "--insertions="
      separate: false
  deletions:
    type: "int?"
    doc: "The most letters of the reference that a read lacks. From 0 to 255."
    inputBinding:
      prefix: "--deletions="
      separate: false
  exact_start:
    type: "int?"
    doc: "So many letters at the start of a read must match exactly. At least 0."
    inputBinding:
      prefix: "--exact-start="
      separate: false
  exact_end:
    type: "int?"
    doc: "So many letters at the end of a read must match exactly. At least 0."
    inputBinding:
      prefix: "--exact-end="
      separate: false
  degenerate:
    type: "boolean?"
    doc: "Lets an IUPAC code in a read match each base that it stands for."
    inputBinding:
      prefix: "--degenerate"
  strand:
    type:
      type: enum
      symbols: [Both, Forward, Reverse]
    doc: "The strands to search. One of: Both, Forward, Reverse."
    default: Both
    inputBinding:
      prefix: "--strand="
      separate: false
  hits:
    type:
      type: enum
      symbols: [All, AllBest, SingleBest]
    doc: "Which of a read's hits to report. One of: All, AllBest, SingleBest."
    default: All
    inputBinding:
      prefix: "--hits="
      separate: false
  strata:
    type: "int?"
    doc: "Reports the hits with at most so many errors more than the best. At least 0."
    inputBinding:
      prefix: "--strata="
      separate: false
  max_hits:
    type: "int?"
    doc: "The most hits to report for a read, the best first. More than 0."
    inputBinding:
      prefix: "--max-hits="
      separate: false
  include_unmapped:
    type: "boolean?"
    doc: "Writes a line for each read without a hit too."
    inputBinding:
      prefix: "--include-unmapped"
  threads:
    type: int
    doc: "The number of threads. The result does not depend on it. From 1 to 1024."
    default: 2
    inputBinding:
      prefix: "--threads="
      separate: false
outputs:
  output_file:
    type: "File?"
    secondaryFiles: [".bai?", ".csi?"]
    outputBinding:
      glob: "$(inputs.output)"
  standard_output:
    type: stdout
stdout: seqtools-search.stdout.sam
