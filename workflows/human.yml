# Memory and disk, in MiB, for a 30x human genome in shards of the default size. Give this file as --overrides.
cwltool:overrides:
  steps/index.cwl:
    requirements:
      ResourceRequirement: {coresMin: 2, ramMin: 16384, outdirMin: 10240}
  steps/insert-size.cwl:
    requirements:
      ResourceRequirement: {coresMin: 1, ramMin: 12288}
  steps/split.cwl:
    requirements:
      ResourceRequirement: {coresMin: $(inputs.threads), ramMin: 1024, outdirMin: 102400}
  steps/map.cwl:
    requirements:
      ResourceRequirement: {coresMin: $(inputs.threads), ramMin: 12288, outdirMin: 10240}
  steps/search.cwl:
    requirements:
      ResourceRequirement: {coresMin: $(inputs.threads), ramMin: 12288, outdirMin: 10240}
  steps/merge.cwl:
    requirements:
      ResourceRequirement: {coresMin: $(inputs.threads), ramMin: 2048, outdirMin: 102400}
