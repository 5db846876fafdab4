#!/usr/bin/env cwl-runner
cwlVersion: v1.2
class: CommandLineTool
label: "seqtools merge"
doc: "Merges sorted BAM files into one sorted and indexed BAM file.\n\nOf records at the same place, those of the earlier file come first. So the sorted shards of an input, given in their order, merge into the very records that sorting the whole input gives. The headers are joined."
hints:
  ResourceRequirement:
    coresMin: "$(inputs.threads)"
    ramMin: 2048
baseCommand: [seqtools, merge]
arguments: [{position: 1, valueFrom: "--"}]
inputs:
  alignments:
    type: "File[]"
    doc: "The BAM or SAM files, each sorted by coordinate. Must exist."
    inputBinding:
      position: 2
  output:
    type: string
    doc: "The file to write: BAM with an index if it ends in .bam, else SAM; - is the standard output."
    inputBinding:
      prefix: "--output="
      separate: false
  sort:
    type: "boolean?"
    doc: "Takes files in any order, and sorts their records."
    inputBinding:
      prefix: "--sort"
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
    secondaryFiles: [".bai?", ".csi?"]
    outputBinding:
      glob: "$(inputs.output)"
