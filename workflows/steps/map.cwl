#!/usr/bin/env cwl-runner
cwlVersion: v1.2
class: CommandLineTool
label: "seqtools map"
doc: "Maps single or paired reads, and writes SAM or BAM for calling variants.\n\nEach read gets one record, mapped or not, with gaps, soft clips and a mapping quality. It is made for reads of 30 to 1,000 bases. A summary goes to the standard error."
hints:
  ResourceRequirement:
    coresMin: "$(inputs.threads)"
    ramMin: 2048
baseCommand: [seqtools, map]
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
    doc: "The file to write. Suffixes: .sam, .bam."
    inputBinding:
      prefix: "--output="
      separate: false
  sort:
    type: "boolean?"
    doc: "Sorts by coordinate, and indexes a BAM file."
    inputBinding:
      prefix: "--sort"
  sample:
    type: "string?"
    doc: "The sample's name. It makes a read group, or is added to the one given."
    inputBinding:
      prefix: "--sample="
      separate: false
  read_group:
    type: "string?"
    doc: "An ID, or a line such as '@RG\\tID:lane1\\tSM:patient1'. SM defaults to the ID, and PL to ILLUMINA."
    inputBinding:
      prefix: "--read-group="
      separate: false
  insert_size_mean:
    type: "double?"
    doc: "The mean length of the fragments; give the deviation too. From 1 to 20000."
    inputBinding:
      prefix: "--insert-size-mean="
      separate: false
  insert_size_deviation:
    type: "double?"
    doc: "The standard deviation of the fragments' lengths. From 0 to 5000."
    inputBinding:
      prefix: "--insert-size-deviation="
      separate: false
  insert_size_file:
    type: "File?"
    doc: "Takes both figures from a file that seqtools insert-size wrote. If it was of pairs, a single file of reads is taken as interleaved. Must exist."
    inputBinding:
      prefix: "--insert-size-file="
      separate: false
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
stdout: seqtools-map.stdout.sam
