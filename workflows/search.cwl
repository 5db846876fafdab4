#!/usr/bin/env cwl-runner
cwlVersion: v1.2
class: Workflow
label: Find all hits of reads in shards
doc: >-
  Indexes the reference, cuts the reads into shards, searches each as a job of its own, and merges the results.
  The records are those of one run of seqtools search --sort, whatever the number of shards.

requirements:
  MultipleInputFeatureRequirement: {}
  ScatterFeatureRequirement: {}
  StepInputExpressionRequirement: {}
  SubworkflowFeatureRequirement: {}

inputs:
  reference: {type: File, doc: "The reference, in any sequence format, compressed or not."}
  reads: {type: File, doc: "The reads or patterns, in any sequence format, compressed or not."}
  shards: {type: "int?", doc: "The number of equal shards; fewer if there are fewer reads."}
  shard_size: {type: "long?", doc: "The reads in a shard, in place of their number. Default: 10000000."}
  errors: {type: "int?", doc: "The most errors in all; by default, the sum of the kinds that are named, or 0."}
  error_rate: {type: "double?", doc: "The most errors as a fraction of each read's length, in place of errors."}
  substitutions: {type: "int?", doc: "The most substitutions. On its own it asks for a search without gaps."}
  insertions: {type: "int?", doc: "The most letters of a read that the reference lacks."}
  deletions: {type: "int?", doc: "The most letters of the reference that a read lacks."}
  exact_start: {type: "int?", doc: "So many letters at the start of a read must match exactly."}
  exact_end: {type: "int?", doc: "So many letters at the end of a read must match exactly."}
  degenerate: {type: "boolean?", doc: "Lets an IUPAC code in a read match each base that it stands for."}
  strand:
    type: {type: enum, symbols: [Both, Forward, Reverse]}
    default: Both
    doc: The strands to search.
  hits:
    type: {type: enum, symbols: [All, AllBest, SingleBest]}
    default: All
    doc: Which of a read's hits to report.
  strata: {type: "int?", doc: "Reports the hits with at most so many errors more than the best."}
  max_hits: {type: "int?", doc: "The most hits to report for a read, the best first."}
  include_unmapped: {type: "boolean?", doc: "Writes a record for each read without a hit too."}
  threads: {type: int, default: 2, doc: "The cores of each job that splits, searches or merges."}
  output: {type: string, default: hits.bam, doc: "The name of the result."}

outputs:
  alignments:
    type: File
    doc: The hits, sorted by coordinate, with their index.
    secondaryFiles: [".bai?", ".csi?"]
    outputSource: merge/output_file

steps:
  index:
    run: steps/index.cwl
    in:
      reference: {source: [reference], linkMerge: merge_nested}
      output: {default: reference.fmi}
    out: [output_file]

  split:
    run: steps/split.cwl
    in:
      reads: reads
      shards: shards
      shard_size: shard_size
      threads: threads
      output: {default: shards}
    out: [files]

  # The search takes a list of files, and without JavaScript only a step can make a list of one shard.
  search:
    scatter: shard
    in:
      shard: split/files
      index: index/output_file
      errors: errors
      error_rate: error_rate
      substitutions: substitutions
      insertions: insertions
      deletions: deletions
      exact_start: exact_start
      exact_end: exact_end
      degenerate: degenerate
      strand: strand
      hits: hits
      strata: strata
      max_hits: max_hits
      include_unmapped: include_unmapped
      threads: threads
    out: [output_file]
    run:
      class: Workflow
      inputs:
        shard: File
        index: File
        errors: int?
        error_rate: double?
        substitutions: int?
        insertions: int?
        deletions: int?
        exact_start: int?
        exact_end: int?
        degenerate: boolean?
        strand: Any
        hits: Any
        strata: int?
        max_hits: int?
        include_unmapped: boolean?
        threads: int
      outputs:
        output_file: {type: "File?", outputSource: search_shard/output_file}
      steps:
        search_shard:
          run: steps/search.cwl
          in:
            reads: {source: [shard], linkMerge: merge_nested}
            index: index
            errors: errors
            error_rate: error_rate
            substitutions: substitutions
            insertions: insertions
            deletions: deletions
            exact_start: exact_start
            exact_end: exact_end
            degenerate: degenerate
            strand: strand
            hits: hits
            strata: strata
            max_hits: max_hits
            include_unmapped: include_unmapped
            threads: threads
            sort: {default: true}
            output: {default: shard.bam}
          out: [output_file]

  # A scatter keeps the shards' order, by which the merge breaks ties. The output of a shard's step is declared
  # optional; valueFrom puts off the check of its type until the run, in which a missing file is an error.
  merge:
    run: steps/merge.cwl
    in:
      alignments: {source: search/output_file, valueFrom: $(self)}
      threads: threads
      output: output
    out: [output_file]
