#!/usr/bin/env bash
# A one-node Slurm on loopback, for tests and for trying `galmodes sweep --executor slurm`.
#
#   export SLURM_CONF="$(scripts/slurm.sh start DIR [MAX_ARRAY_SIZE])"
#   scripts/slurm.sh stop DIR
#
# It needs Debian's slurmctld, slurmd, slurm-client, munge and iproute2. It keeps its key, sockets, state and logs in DIR,
# so it neither uses nor disturbs a Slurm that the machine already runs.
set -euo pipefail
PATH="$PATH:/usr/sbin"
daemons=(slurmd slurmctld munged)

fail() {
  echo "slurm.sh: $*" >&2
  exit 1
}

# Repeats a command until it succeeds, for at most a minute.
eventually() {
  local deadline=$((SECONDS + 60))
  until "$@"; do
    ((SECONDS < deadline)) || return 1
    sleep 0.2
  done
}

# Prints a daemon's process id, if the id still belongs to a process that was started on this folder.
id_of() {
  local id
  id=$(cat "$folder/$1.id" 2>/dev/null) && grep -qsF "$folder/" "/proc/$id/cmdline" && echo "$id"
}

has_ended() { ! id_of "$1" >/dev/null; }
node_is_idle() { [[ $(sinfo --noheader --format=%T 2>/dev/null) == idle ]]; }
queue_is_empty() { [[ -z $(squeue --noheader 2>/dev/null) ]]; }

launch() {
  "$@" </dev/null >"$folder/$1.out" 2>&1 &
  echo $! >"$folder/$1.id"
}

free_ports() {
  node -e '
    const servers = [0, 1].map(() => net.createServer().listen(0, "127.0.0.1"));
    Promise.all(servers.map((server) => events.once(server, "listening"))).then(() => {
      console.log(servers.map((server) => server.address().port).join(" "));
      process.exit();
    });'
}

write_configuration() {
  local controller_port node_port
  read -r controller_port node_port < <(free_ports)
  cat >"$SLURM_CONF" <<END
ClusterName=galmodes
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=$controller_port
SlurmdPort=$node_port
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthInfo=socket=$folder/munge.socket
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0
ReturnToService=2
KillWait=2
MaxArraySize=$1
NodeName=$host NodeAddr=127.0.0.1 CPUs=2 RealMemory=4096
PartitionName=main Nodes=$host Default=YES MaxTime=INFINITE State=UP
END
}

require_loopback() {
  local daemon addresses
  for daemon in slurmctld slurmd; do
    addresses=$(ss --listening --tcp --udp --numeric --processes | awk -v id="pid=$(id_of $daemon)," 'index($0, id) { print $5 }')
    [[ -n $addresses ]] || fail "$daemon is not listening."
    if grep -qv '^127\.' <<<"$addresses"; then fail "$daemon listens beyond loopback, on $addresses."; fi
  done
}

start() {
  host=$(hostname -s)
  # With NoInAddrAny the daemons bind to the address of the host's name, whatever NodeAddr says.
  [[ $(getent ahostsv4 "$(hostname)") == 127.* ]] || fail "the name $(hostname) must resolve to loopback; see /etc/hosts."
  has_ended munged || fail "a cluster already runs in $folder."
  mkdir -p "$folder/state" "$folder/spool"
  # munged wants a folder that all may enter and only its owner may write to. The key in it stays private.
  chmod go-w,go+x "$folder"
  write_configuration "$1"
  trap stop EXIT
  mungekey --create --force --keyfile="$folder/munge.key"
  launch munged --foreground --socket="$folder/munge.socket" --key-file="$folder/munge.key" \
    --pid-file="$folder/munged.pid" --seed-file="$folder/munged.seed" --origin=127.0.0.1
  eventually test -S "$folder/munge.socket" || fail "munged did not start: $(tail -n 1 "$folder/munged.out")"
  launch slurmctld -D -c -f "$SLURM_CONF"
  launch slurmd -D -f "$SLURM_CONF"
  eventually node_is_idle || fail "the node did not come up; see slurmctld.out and slurmd.out in $folder."
  require_loopback
  trap - EXIT
  echo "$SLURM_CONF"
}

stop() {
  local daemon id
  if ! has_ended slurmctld; then
    scancel --partition=main || true
    eventually queue_is_empty || true
  fi
  for daemon in "${daemons[@]}"; do
    id=$(id_of "$daemon") || continue
    kill "$id"
    eventually has_ended "$daemon" || kill -KILL "$id"
  done
}

[[ $# -ge 2 && ($1 == start || $1 == stop) ]] || fail "usage: slurm.sh start DIR [MAX_ARRAY_SIZE] | stop DIR"
folder=$(realpath -m "$2")
[[ $folder =~ ^[[:alnum:]/._-]+$ ]] || fail "slurm.conf cannot hold the path $folder; use letters, digits and ._- only."
export SLURM_CONF="$folder/slurm.conf"
"$1" "${3:-1001}"
