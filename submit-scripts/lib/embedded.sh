# shellcheck shell=bash disable=SC2154 # shares variables with the script that sources it
# spark-submit for the embedded Spark, a folder of jars at SPARK_HOME.

# Sets jvm to the java command that Spark's own launcher makes of these spark-submit arguments.
spark_command() {
  local java=${JAVA_HOME:+$JAVA_HOME/bin/}java word words=0
  command -v "$java" >/dev/null || refuse 'Java was not found. Install Java 17, or set JAVA_HOME.' 1
  local launcher=("$SPARK_HOME"/jars/spark-launcher_*.jar)
  jvm=()
  # It prints NUL and a newline, then the words, each ended by NUL.
  while IFS= read -r -d '' word; do
    words=$((words + 1))
    ((words > 1)) || continue
    ((words > 2)) || word=${word#$'\n'}
    case $word in
      # Only MLlib's linear algebra could use it, and it makes every run print a warning.
      --add-modules=jdk.incubator.vector) ;;
      # A class archive serves only a class path that begins with the jars it was made from.
      "$SPARK_CONF_DIR/:$SPARK_HOME/jars/"*) jvm+=("${word#"$SPARK_CONF_DIR/:"}:$SPARK_CONF_DIR") ;;
      *) jvm+=("$word") ;;
    esac
  done < <("$java" -Xmx64m -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -cp "${launcher[0]}" \
    org.apache.spark.launcher.Main org.apache.spark.deploy.SparkSubmit "$@")
  ((${#jvm[@]} > 0)) || refuse 'Spark could not be started.' 1
}

# Loading Spark's classes is much of a short run. Java can map them from an archive instead, which
# is made once for these jars and this Java, by a tiny solve. Without one, all works as before.
make_class_archive() (
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch" "$1.$$"' EXIT
  echo 'Preparing Spark for fast starts. This happens once.' >&2
  printf 'user,item,score\na,x,2\na,y,1\nb,y,2\nb,z,1\nc,z,2\nc,x,1\n' >"$scratch/log.csv"
  spark_command --master 'local[2]' --driver-memory 1g "${main[@]}" solve --engine spark \
    --log "file:$scratch/log.csv" --size 2 --picks 1 --out "file:$scratch/out"
  SPARK_LOCAL_IP=127.0.0.1 "${jvm[0]}" -XX:TieredStopAtLevel=1 "-XX:ArchiveClassesAtExit=$1.$$" \
    "${jvm[@]:1}" >/dev/null 2>&1 </dev/null || rm -f "$1.$$"
  touch "$1.$$" # an empty archive records a failure, so that it is not tried again
  rm -f "$SPARK_HOME"/classes-*.jsa
  mv -f "$1.$$" "$1"
)

embedded_submit() {
  local tuning=() archive
  spark_command "$@"
  archive=$({ echo "$SPARK_HOME"/jars/*; cat "${jvm[0]%/bin/java}/release" 2>&1 || true; } | cksum)
  archive=$SPARK_HOME/classes-${archive%% *}.jsa
  if [[ ! -e $archive && -w $SPARK_HOME && -z ${SHORTLIST_NO_BUILD:-} ]]; then
    make_class_archive "$archive" || true
  fi
  if [[ -s $archive ]]; then tuning+=("-XX:SharedArchiveFile=$archive" '-Xlog:cds*=off'); fi
  # A batch job wants throughput, unless the user has chosen a collector.
  [[ "${jvm[*]} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" == *-XX:+Use*GC* ]] ||
    tuning+=(-XX:+UseParallelGC)
  exec "${jvm[0]}" ${tuning[@]+"${tuning[@]}"} "${jvm[@]:1}"
}
