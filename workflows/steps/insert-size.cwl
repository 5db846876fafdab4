#!/usr/bin/env cwl-runner
cwlVersion: v1.2
class: CommandLineTool
label: "seqtools insert-size"
doc: "Learns the insert size of paired reads once, for mapping their shards alike.\n\nWrites the mean and the standard deviation that seqtools map would learn from the first pairs, as JSON. Single reads have none, and get {}, so that one workflow serves both kinds."
hints:
  ResourceRequirement:
    coresMin: 1
    ramMin: 2048
baseCommand: [seqtools, insert-size]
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
  index:
    type: File
    doc: "The file that seqtools index wrote. Must exist."
    inputBinding:
      prefix: "--index="
      separate: false
  interleaved:
    type: "boolean?"
    doc: "Takes the reads as pairs: each is followed by its mate."
    inputBinding:
      prefix: "--interleaved"
  output:
    type: "string?"
    doc: "The file to write."
    inputBinding:
      prefix: "--output="
      separate: false
outputs:
  output_file:
    type: "File?"
    outputBinding:
      glob: "$(inputs.output)"
  standard_output:
    type: stdout
stdout: seqtools-insert-size.stdout.txt
