package io.shortlist.spark.job;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/** Item ids that a caller has listed, or that a file lists. */
@FunctionalInterface
public interface ItemSource {
  List<String> read(Configuration hadoop) throws IOException;

  static ItemSource of(Collection<String> ids) {
    List<String> copy = List.copyOf(ids);
    return hadoop -> copy;
  }
}
