#!/usr/bin/env bash
# Starts a one-node Slurm, runs map-reads.cwl on it under Toil, kills one shard's job while it maps, checks that the
# merged records are still those of one process, and stops Slurm. Run it as root after ./build.sh build.
#
#   tests/cluster/slurm-retry.sh [REFERENCE READS MATES]
#
# It runs in network and process namespaces of its own. So there is no interface but loopback, a Slurm that the
# machine already has is not touched, and no daemon outlives the script, however that ends.
set -euo pipefail

fail() { echo "slurm-retry: $*" >&2; exit 1; }

root=$(realpath "$(dirname "$0")/../..")
export PATH=$root/artifacts/bin:$PATH
(($#)) || set -- "$root"/examples/data/{ref.fa,r1.fq,r2.fq}
(($# == 3)) || fail 'give a reference and two files of mates, or nothing.'
reference=$(realpath -e "$1") reads=$(realpath -e "$2") mates=$(realpath -e "$3")
shards=3

if (($$ != 1)); then
    ((EUID == 0)) || fail 'Slurm needs root.'
    [[ -x $root/artifacts/bin/seqtools ]] || fail 'run ./build.sh build first.'
    for program in ip munged pgrep samtools slurmctld slurmd toil-cwl-runner; do
        command -v $program >/dev/null || fail "$program is missing: apt-get install iproute2 munge procps samtools slurm-wlm toil"
    done
    exec unshare --net --uts --pid --mount-proc --kill-child bash "$0" "$@"
fi

# Runs a command until it succeeds, for at most so many seconds.
await() {
    local deadline=$((SECONDS + $1)) what=$2
    shift 2
    until "$@"; do
        ((SECONDS < deadline)) || fail "gave up waiting for $what."
        sleep 0.05
    done
}

node_is_idle() { [[ $(sinfo --noheader --format %T 2>/dev/null) == idle ]]; }

start_slurm() {
    hostname localhost
    ip link set lo up
    # Slurm resolves names with AI_ADDRCONFIG, under which a machine with only 127.0.0.1 has no IPv4 at all.
    ip address add 127.0.0.2/8 dev lo

    mkdir state spool
    mungekey --create --keyfile "$work/munge.key"
    munged --foreground --force --key-file "$work/munge.key" --socket "$work/munge.socket" \
        --pid-file "$work/munged.pid" --seed-file "$work/munged.seed" &>munged.log &
    daemons+=($!)
    await 30 munged test -S munge.socket

    export SLURM_CONF=$work/slurm.conf
    cat >"$SLURM_CONF" <<CONF
ClusterName=seqtools
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=$work/munge.socket
SlurmUser=root
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SlurmdParameters=config_overrides
MailProg=/bin/true
MinJobAge=3600
KillWait=2
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=8192
PartitionName=main Nodes=localhost Default=YES
CONF
    slurmctld -D &>slurmctld.log &
    daemons+=($!)
    slurmd -D &>slurmd.log &
    daemons+=($!)
    await 60 Slurm node_is_idle
}

finish() {
    local status=$?
    if ((${#daemons[@]})); then
        kill "${daemons[@]}" 2>/dev/null || true
        wait "${daemons[@]}" || true
        echo 'Slurm has stopped.'
    fi
    if ((status)); then echo "The logs are in $work." >&2; else rm -rf "$work"; fi
}

# Freezes the mapper of the second shard, so that it cannot finish before its job is cancelled.
freeze_mapper() {
    kill -0 "$toil" 2>/dev/null || fail 'Toil ended before the shard was mapped.'
    local mapper
    mapper=$(pgrep --oldest --full '^[^ ]*seqtools map .*shard-000002') && kill -STOP "$mapper"
}

records() { samtools view --no-PG --with-header "$1" | grep -v '^@PG'; }

work=$(mktemp -d) daemons=()
cd "$work"
trap finish EXIT
trap 'exit 130' INT TERM

seqtools index "$reference" -o whole.fmi
seqtools map -i whole.fmi "$reads" "$mates" --sample one --sort -o whole.bam 2>whole.log

start_slurm
echo "$(slurmd -V) listens on" $(ss --listening --tcp --udp --numeric --no-header | awk '{ print $5 }' | sort)

# With a zone given, Toil never asks a cloud's metadata service for one.
export TOIL_AWS_ZONE=us-east-1a AWS_EC2_METADATA_DISABLED=true
mkdir toil
toil-cwl-runner --batchSystem slurm --retryCount 1 --statePollingWait 1 --disableCaching --no-container \
    --jobStore "file:$work/store" --workDir "$work/toil" --outdir out "$root/workflows/map-reads.cwl" \
    --reference "$reference" --reads "$reads" --mates "$mates" --sample one --shards $shards >toil.json 2>toil.log &
toil=$!

await 3600 'the second shard' freeze_mapper
# A mapping job takes both of the node's cores, so it is the only one that runs.
job=$(squeue --noheader --states running --format %i)
scancel "$job"
echo "Killed job $job while it mapped shard 2 of $shards."
wait "$toil" || fail 'the workflow failed.'

squeue --states all --sort i --format '%.5i %.10T %.4C %.6m %j' | tee jobs.txt
(($(grep -c 'CANCELLED.*map\.cwl' jobs.txt) == 1)) || fail 'no mapping job was cancelled.'
(($(grep -c 'COMPLETED.*map\.cwl' jobs.txt) == shards)) || fail 'the shard was not mapped again.'
records whole.bam >whole.sam
records out/mapped.bam >merged.sam
cmp whole.sam merged.sam || fail 'the merged records differ from those of one process.'
[[ -s out/mapped.bam.bai || -s out/mapped.bam.csi ]] || fail 'the merged file has no index.'
echo "After the retry, all $(samtools view --count out/mapped.bam) records equal those of one process."
