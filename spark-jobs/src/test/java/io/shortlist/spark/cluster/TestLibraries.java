package io.shortlist.spark.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Jars that a cluster's Spark would have and the embedded one lacks, from the test class path. */
final class TestLibraries {
  private TestLibraries() {}

  static String yarn() {
    return matching("spark-yarn_");
  }

  static String s3a() {
    return matching("hadoop-aws|amazon|httpcomponents|reactive-streams|caffeine");
  }

  private static String matching(String pattern) {
    List<String> jars =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(Pattern.compile(pattern).asPredicate())
            .toList();
    assertThat(jars).as(pattern).isNotEmpty();
    return String.join(File.pathSeparator, jars);
  }
}
