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

embedded_submit() {
  local tuning=()
  spark_command "$@"
  # A batch job wants throughput, unless the user has chosen a collector.
  [[ "${jvm[*]} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" == *-XX:+Use*GC* ]] ||
    tuning+=(-XX:+UseParallelGC)
  exec "${jvm[0]}" ${tuning[@]+"${tuning[@]}"} "${jvm[@]:1}"
}
