package io.shortlist.spark.cli;

import java.io.IOException;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;

/**
 * Hides MLlib's session extension while a session is built, and no other. It adds two functions on
 * vectors that no command uses, and starts Scala's reflection and the SQL function registry for
 * them: a fifth of a short run. Spark 4's builder has no setting that leaves it out.
 */
final class WithoutMlFunctions extends ClassLoader {
  private static final String EXTENSIONS =
      "META-INF/services/org.apache.spark.sql.SparkSessionExtensionsProvider";

  private WithoutMlFunctions(ClassLoader parent) {
    super(parent);
  }

  static SparkSession call(Supplier<SparkSession> builder) {
    Thread thread = Thread.currentThread();
    ClassLoader usual = thread.getContextClassLoader();
    thread.setContextClassLoader(new WithoutMlFunctions(usual));
    try {
      return builder.get();
    } finally {
      thread.setContextClassLoader(usual);
    }
  }

  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    List<URL> found = Collections.list(super.getResources(name));
    found.removeIf(url -> name.equals(EXTENSIONS) && url.getPath().contains("/spark-mllib_"));
    return Collections.enumeration(found);
  }
}
