# shellcheck shell=bash disable=SC2154 # shares variables with the script that sources it
# spark-submit for the embedded Spark, a folder of jars at SPARK_HOME.

# Prints the java command that Spark's own launcher makes of these spark-submit arguments, up to
# its main class, each word ended by NUL.
ask_launcher() {
  local launcher=("$SPARK_HOME"/jars/spark-launcher_*.jar) word words=0 ended=''
  # It prints NUL and a newline, then the words.
  while IFS= read -r -d '' word; do
    words=$((words + 1))
    [[ $word != org.apache.spark.deploy.SparkSubmit ]] || ended=1
    [[ $words -gt 1 && -z $ended ]] || continue
    case $word in
      # Only MLlib's linear algebra could use it, and it makes every run print a warning.
      --add-modules=jdk.incubator.vector) ;;
      # A class archive serves only a class path that begins with the jars it was made from.
      "$SPARK_CONF_DIR/:$SPARK_HOME/jars/"*) printf '%s\0' "${word#"$SPARK_CONF_DIR/:"}:$SPARK_CONF_DIR" ;;
      *) printf '%s\0' "${word#$'\n'}" ;;
    esac
  done < <("$java" -Xmx64m -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -cp "${launcher[0]}" \
    org.apache.spark.launcher.Main org.apache.spark.deploy.SparkSubmit "$@")
  [[ -n $ended ]]
}

# Sets jvm to the words that a command prints.
read_jvm() {
  local word
  jvm=()
  while IFS= read -r -d '' word; do jvm+=("$word"); done < <("$@")
  ((${#jvm[@]} > 0)) || refuse 'Spark could not be started.' 1
}

# Without options for Spark, the launcher's answer is kept for as long as its inputs stay the same.
find_jvm() {
  local kept name
  if ((${#spark_options[@]} == 0)); then
    kept=$({
      echo "$installation $settings"
      for name in ${!SPARK_@} ${!HADOOP_@} ${!YARN_@} ${!JAVA_@}; do echo "$name=${!name}"; done
    } | cksum)
    kept=$SPARK_HOME/java-${kept%% *}.words
    if [[ ! -e $kept ]] && may_write; then
      rm -f "$SPARK_HOME"/java-*.words
      if ask_launcher "$@" >"$kept.$$"; then mv -f "$kept.$$" "$kept"; else rm -f "$kept.$$"; fi
    fi
  fi
  read_jvm kept_or_asked "${kept:-}" "$@"
}

kept_or_asked() { cat "$1" 2>/dev/null || ask_launcher "${@:2}"; }

may_write() { [[ -w $SPARK_HOME && -z ${SHORTLIST_NO_BUILD:-} ]]; }

# Puts the jar on Java's own class path, right after Spark's jars, where an archive can cover it.
add_jar_to_jvm() {
  local at jars="$SPARK_HOME/jars/*"
  for at in "${!jvm[@]}"; do
    if [[ ${jvm[at]} == *"$jars"* ]]; then
      jvm[at]=${jvm[at]%%"$jars"*}$jars:$jar${jvm[at]#*"$jars"}
      return
    fi
  done
  return 1
}

# make_class_archive FILE [with-jar]. Loading classes is much of a short run. Java can map them from
# an archive instead, which a rehearsal of tiny runs makes. Without one, all works as before.
make_class_archive() (
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch" "$1.$$"' EXIT
  echo 'Preparing Spark for fast starts. This happens once.' >&2
  unset HADOOP_CONF_DIR YARN_CONF_DIR SPARK_SUBMIT_OPTS
  application=$jar
  rehearsal=(--master 'local[2]' --driver-memory 1g --class io.shortlist.spark.cli.ClassArchiveRun)
  SPARK_CONF_DIR=$home/conf read_jvm ask_launcher "${rehearsal[@]}" "$jar"
  if [[ -n ${2:-} ]] && add_jar_to_jvm; then application=spark-internal; fi
  (cd "$scratch" && SPARK_CONF_DIR=$home/conf SPARK_LOCAL_IP=127.0.0.1 "${jvm[0]}" \
    -XX:TieredStopAtLevel=1 -XX:+UseParallelGC \
    "-XX:ArchiveClassesAtExit=$1.$$" "${jvm[@]:1}" org.apache.spark.deploy.SparkSubmit \
    "${rehearsal[@]}" "$application" .) >/dev/null 2>&1 </dev/null || rm -f "$1.$$"
  touch "$1.$$" # an empty archive records a failure, so that it is not tried again
  [[ ! $jar -nt $1.$$ ]] || touch -r "$jar" "$1.$$" # a jar from a clock that is ahead
  for old in "$SPARK_HOME"/classes-*.jsa; do
    [[ $old == */classes-"$installation"[.-]* ]] || rm -f "$old"
  done
  mv -f "$1.$$" "$1"
)

# Sets archive. One that covers the jar too is void once the jar is rebuilt. So it is made on first
# use and for a jar that has settled, and a checkout that is being worked on gets one of Spark alone.
find_class_archive() {
  local alone=$SPARK_HOME/classes-$installation.jsa whole=$SPARK_HOME/classes-$installation-jar.jsa
  if [[ -n $jar_on_class_path && $jar -nt $whole ]] && may_write &&
    [[ ! -e $alone && ! -e $whole || ! -f $home/pom.xml || -n $(find "$jar" -mmin +720) ]]; then
    make_class_archive "$whole" with-jar || true
  fi
  archive=$whole
  if [[ -z $jar_on_class_path || $jar -nt $whole ]]; then
    archive=$alone
    if [[ ! -e $alone ]] && may_write; then make_class_archive "$alone" || true; fi
  fi
}

# The space for new objects. A small one is used again and again, where Java's third of the heap
# would be touched page by page for the first time, and it leaves more room for cached data.
young_megabytes() {
  local heap=1024 young=$((96 * $(getconf _NPROCESSORS_ONLN)))
  if [[ " ${jvm[*]} " =~ \ -Xmx([0-9]+)([mMgG])\  ]]; then
    heap=$((10#${BASH_REMATCH[1]}))
    [[ ${BASH_REMATCH[2]} == [mM] ]] || heap=$((heap * 1024))
  fi
  young=$((young > heap / 64 ? young : heap / 64))
  echo "$((young < heap / 4 ? young : heap / 4))"
}

embedded_submit() {
  local tuning=() words=("$@") at options
  local pages=/sys/kernel/mm/transparent_hugepage/enabled
  java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") ||
    refuse 'Java was not found. Install Java 17, or set JAVA_HOME.' 1
  installation=$({
    echo "$SPARK_HOME"/jars/*
    cat "$(dirname "$(readlink -f "$java")")/../release" 2>&1 || true
  } | cksum)
  installation=${installation%% *}
  find_jvm "$@"

  # With no executor to send the jar to, and no jars of the user's that it must see, Spark need not
  # know of it. The name spark-internal stands for an application that is on the class path.
  jar_on_class_path=''
  if [[ $master == local* && $master != local-cluster* && $jar != *:* &&
    ! "${spark_options[*]:-} $settings" =~ jars|packages|ClassPath|class-path ]] &&
    add_jar_to_jvm; then
    jar_on_class_path=1 at=0
    until [[ ${words[at]} == "$jar" ]]; do at=$((at + 1)); done
    words[at]=spark-internal
  fi
  find_class_archive
  if [[ -s $archive ]]; then
    # Mapped where it was made, the archive need not be read through and patched.
    tuning+=("-XX:SharedArchiveFile=$archive" '-Xlog:cds*=off'
      -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0)
  fi

  # A batch job wants throughput, unless the user has chosen a collector.
  options="${jvm[*]} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}"
  if [[ $options != *-XX:+Use*GC* ]]; then
    tuning+=(-XX:+UseParallelGC)
    [[ $options =~ -Xmn|NewSize|NewRatio|SurvivorRatio ]] ||
      tuning+=("-Xmn$(young_megabytes)m" -XX:MinSurvivorRatio=8)
  fi
  # Large pages, where Linux gives them on request, spare a growing heap most of its page faults.
  if [[ -r $pages && $(<"$pages") == *'[madvise]'* ]]; then tuning+=(-XX:+UseTransparentHugePages); fi
  # Each growth of the heap or of the space for classes costs a full collection.
  tuning+=(-XX:InitialRAMPercentage=12.5 -XX:MetaspaceSize=256m)
  # Compiling is a third of a short run. So a method needs five to ten times the usual calls for
  # each compiler, which start-up code seldom has and a pass soon does, and less is inlined.
  tuning+=(-XX:Tier3InvocationThreshold=1000 -XX:Tier3MinInvocationThreshold=500
    -XX:Tier3CompileThreshold=8000 -XX:FreqInlineSize=100 -XX:InlineSmallCode=1000
    -XX:MaxInlineLevel=9)
  tuning+=(-XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=6000
    -XX:Tier4CompileThreshold=150000 -XX:Tier4BackEdgeThreshold=200000)
  tuning+=(-Dio.netty.jfr.enabled=false) # or Netty starts Java's flight recorder
  exec "${jvm[0]}" "${tuning[@]}" "${jvm[@]:1}" org.apache.spark.deploy.SparkSubmit "${words[@]}"
}
