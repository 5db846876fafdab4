#!/usr/bin/env cwl-runner
cwlVersion: v1.2
class: Workflow
label: Map single or paired reads in shards
doc: >-
  Indexes the reference, learns the insert size, cuts the reads into shards, maps each as a job of its own, and
  merges the results. The records are those of one run of seqtools map --sort, whatever the number of shards.

requirements:
  MultipleInputFeatureRequirement: {}
  ScatterFeatureRequirement: {}
  StepInputExpressionRequirement: {}

inputs:
  reference: {type: File, doc: "The reference, in any sequence format, compressed or not."}
  reads: {type: File, doc: "The reads, in any sequence format, compressed or not."}
  mates: {type: "File?", doc: "Their mates, in the same order."}
  interleaved: {type: "boolean?", doc: "Takes the reads as pairs: each is followed by its mate."}
  shards: {type: "int?", doc: "The number of equal shards; fewer if there are fewer reads."}
  shard_size: {type: "long?", doc: "The reads, or pairs, in a shard, in place of their number. Default: 10000000."}
  sample: {type: "string?", doc: "The sample's name. It makes a read group, or is added to the one given."}
  read_group: {type: "string?", doc: "An ID, or a whole @RG line."}
  threads: {type: int, default: 2, doc: "The cores of each job that splits, maps or merges."}
  output: {type: string, default: mapped.bam, doc: "The name of the result."}

outputs:
  alignments:
    type: File
    doc: The records, sorted by coordinate, with their index.
    secondaryFiles: [".bai?", ".csi?"]
    outputSource: merge/output_file

steps:
  index:
    run: steps/index.cwl
    in:
      reference: {source: [reference], linkMerge: merge_nested}
      output: {default: reference.fmi}
    out: [output_file]

  # Before the scatter: shards that each learnt their own figures would disagree about which pairs are proper.
  insert_size:
    run: steps/insert-size.cwl
    in:
      reads: reads
      mates: mates
      interleaved: interleaved
      index: index/output_file
    out: [standard_output]

  split:
    run: steps/split.cwl
    in:
      reads: reads
      mates: mates
      interleaved: interleaved
      shards: shards
      shard_size: shard_size
      threads: threads
      output: {default: shards}
    out: [files]

  # The insert size's file also tells whether a shard holds pairs.
  map:
    run: steps/map.cwl
    scatter: reads
    in:
      reads: split/files
      index: index/output_file
      insert_size_file: insert_size/standard_output
      sample: sample
      read_group: read_group
      threads: threads
      sort: {default: true}
      output: {default: shard.bam}
    out: [output_file]

  # A scatter keeps the shards' order, by which the merge breaks ties. The output of a shard's step is declared
  # optional; valueFrom puts off the check of its type until the run, in which a missing file is an error.
  merge:
    run: steps/merge.cwl
    in:
      alignments: {source: map/output_file, valueFrom: $(self)}
      threads: threads
      output: output
    out: [output_file]
