# shellcheck shell=bash disable=SC2034,SC2154 # shares variables with the script that sources it
# Finds the jar, and in a checkout builds it when it is missing or older than the sources.

# find_build SCALA_VERSION: sets build, the folder of shortlist.jar and of the embedded Spark.
find_build() {
  if [[ ! -f $home/pom.xml ]]; then
    build=$home/lib
    any_file "$build"/spark/jars/spark-core_"$1"* || [[ -z $spark_submit ]] ||
      refuse "This release is for another Spark than $spark_submit, which has Scala $1. Take the\
 release for that Spark, or set SHORTLIST_SPARK=embedded."
    if any_file "$build"/spark/jars/spark-core_2.12*; then scala=2.12; else scala=2.13; fi
    return
  fi
  local maven=(mvn -B -q -Dquick -Dmaven.test.skip=true -pl spark-jobs -am package)
  build=$home/spark-jobs/target
  if [[ $1 == 2.12 ]]; then
    build=$build/spark-3.5
    maven+=(-Pspark-3.5)
  fi
  if [[ -z ${SHORTLIST_NO_BUILD:-} ]] && out_of_date; then
    mkdir -p "$build"
    (rebuild "${maven[@]}") 9>"$build/launcher.lock"
  fi
}

out_of_date() {
  [[ ! -f $build/shortlist.jar || ! -d $build/spark/jars || -e $build/launcher.unfinished ]] ||
    [[ -n $(find "$home"/{,core/,data-prep/,spark-jobs/}pom.xml \
      "$home"/{core,data-prep,spark-jobs}/src/main "$home"/conf/{spark-defaults,local}.conf \
      -newer "$build/shortlist.jar" -print -quit 2>/dev/null) ]]
}

rebuild() {
  # A second launcher waits here, and then finds the work done.
  if command -v flock >/dev/null; then flock 9; fi
  out_of_date || return 0
  command -v mvn >/dev/null || refuse 'Building needs Maven. Install it, or use a release archive.' 1
  echo 'Building Shortlist. The first time, Maven also downloads Spark.' >&2
  touch "$build/launcher.unfinished"
  run_maven "$@"
  # Maven only adds jars, so a change of version leaves two of the same library.
  if [[ -n $(cd "$build/spark/jars" && printf '%s\n' * | sed -E 's/-[0-9][0-9.]*//' | sort | uniq -d) ]]; then
    rm -r "$build/spark"
    run_maven "$@"
  fi
  rm "$build/launcher.unfinished"
}

run_maven() {
  if ! (cd "$home" && "$@") >"$build/launcher.log" 2>&1 </dev/null; then
    tail -n 30 "$build/launcher.log" >&2
    refuse "The build failed. Its log is $build/launcher.log." 1
  fi
}
