#!/usr/bin/env cwl-runner
cwlVersion: v1.2
class: CommandLineTool
label: "seqtools split"
doc: "Cuts single or paired reads into shards of consecutive reads.\n\nThe shards are named shard-000001.fq.gz and so on, or .fa.gz where the reads have no qualities. A shard of pairs is one file in which each read is followed by its mate: map it with --interleaved."
hints:
  ResourceRequirement:
    coresMin: "$(inputs.threads)"
    ramMin: 1024
baseCommand: [seqtools, split]
arguments: [{position: 1, valueFrom: "--"}]
inputs:
  reads:
    type: File
    doc: "The reads, in any sequence format, compressed or not; - is the standard input. Must exist."
    inputBinding:
      position: 2
  mates:
    type: "File?"
    doc: "Their mates, in the same order. Must exist."
    inputBinding:
      position: 3
  output:
    type: string
    doc: "The directory for the shards."
    inputBinding:
      prefix: "--output="
      separate: false
  interleaved:
    type: "boolean?"
    doc: "Takes the reads as pairs: each is followed by its mate."
    inputBinding:
      prefix: "--interleaved"
  shards:
    type: "int?"
    doc: "The number of equal shards; fewer if there are fewer reads. The input is read twice. From 1 to 999999."
    inputBinding:
      prefix: "--shards="
      separate: false
  shard_size:
    type: "long?"
    doc: "The reads, or pairs, in each shard but the last. More than 0."
    inputBinding:
      prefix: "--shard-size="
      separate: false
  force:
    type: "boolean?"
    doc: "Removes the shards that the directory already holds, instead of refusing it."
    inputBinding:
      prefix: "--force"
  threads:
    type: int
    doc: "The number of threads. The result does not depend on it. From 1 to 1024."
    default: 2
    inputBinding:
      prefix: "--threads="
      separate: false
outputs:
  output_directory:
    type: Directory
    outputBinding:
      glob: "$(inputs.output)"
  files:
    type: "File[]"
    outputBinding:
      glob: "$(inputs.output)/shard-*.gz"
