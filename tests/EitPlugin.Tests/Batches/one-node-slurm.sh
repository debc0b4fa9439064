#!/usr/bin/env bash
# Runs a one-node Slurm in the working folder until standard input ends. Its daemons listen on every interface, so it runs only
# as the first process of new namespaces, which also takes every daemon and job with it when it ends:
#   unshare --net --uts --pid --mount-proc --kill-child bash one-node-slurm.sh
set -euo pipefail
PATH="$PATH:/usr/sbin:/sbin"
if [ $$ -ne 1 ] || ip -o link show up | grep -q .; then
  echo "This is not a new pair of network and process namespaces." >&2
  exit 1
fi
hostname localhost
ip link set lo up
# Slurm resolves no name on a host whose only address is 127.0.0.1.
ip address add 127.0.0.2/8 dev lo

mkdir state spool
mungekey --create --keyfile munge.key
cat >slurm.conf <<CONF
ClusterName=test
SlurmctldHost=localhost(127.0.0.2)
SlurmUser=root
AuthInfo=socket=$PWD/munge.socket
StateSaveLocation=$PWD/state
SlurmdSpoolDir=$PWD/spool
SlurmctldPidFile=$PWD/slurmctld.pid
SlurmdPidFile=$PWD/slurmd.pid
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.2 CPUs=2
PartitionName=all Nodes=ALL Default=YES
CONF
export SLURM_CONF=$PWD/slurm.conf
munged --force --key-file munge.key --socket "$PWD/munge.socket" --pid-file "$PWD/munge.pid" --log-file "$PWD/munge.log" --seed-file "$PWD/munge.seed" 2>/dev/null
slurmctld -D >slurmctld.log 2>&1 &
slurmd -D >slurmd.log 2>&1 &
for _ in $(seq 120); do
  if [ "$(sinfo --noheader --format=%T 2>/dev/null)" = idle ]; then
    echo ready
    exec cat
  fi
  sleep 0.5
done
tail slurmctld.log slurmd.log >&2
exit 1
