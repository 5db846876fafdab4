#!/usr/bin/env cwl-runner
cwlVersion: v1.2
class: CommandLineTool
label: "seqtools index"
doc: "Builds the FM index of a reference.\n\nThe index holds the reference's names and letters too, so searching and mapping need no other file."
hints:
  ResourceRequirement:
    coresMin: "$(inputs.threads)"
    ramMin: 4096
baseCommand: [seqtools, index]
arguments: [{position: 1, valueFrom: "--"}]
inputs:
  reference:
    type: "File[]"
    doc: "The reference, in any sequence format, compressed or not; - is the standard input. Must exist."
    inputBinding:
      position: 2
  output:
    type: string
    doc: "The index file to write."
    inputBinding:
      prefix: "--output="
      separate: false
  alphabet:
    type: ["null", {type: enum, symbols: [Dna, Rna, Protein, Text]}]
    doc: "What the letters are. One of: Dna, Rna, Protein, Text."
    inputBinding:
      prefix: "--alphabet="
      separate: false
  sampling:
    type: "int?"
    doc: "Keeps one in so many positions: more makes the index smaller and locating slower. From 1 to 1024."
    inputBinding:
      prefix: "--sampling="
      separate: false
  unidirectional:
    type: "boolean?"
    doc: "Leaves out the reverse direction, for a smaller index that searches with errors more slowly."
    inputBinding:
      prefix: "--unidirectional"
  threads:
    type: int
    doc: "The number of threads. The result does not depend on it. From 1 to 1024."
    default: 2
    inputBinding:
      prefix: "--threads="
      separate: false
outputs:
  output_file:
    type: File
    outputBinding:
      glob: "$(inputs.output)"
